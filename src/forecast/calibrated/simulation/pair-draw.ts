import { dot } from '../matrix.ts';
import { type PairOutlook, pairVotes } from '../transfers/pairs.ts';
import type { TransferNoise } from './pile-draw.ts';

/** The pair's votes on the ballots without rankings, drawn from the outstanding first choices whatever the rounds between. */
export function drawPair(
  known: PairOutlook,
  firstChoices: Float64Array,
  { source, appeal, pair }: TransferNoise,
  draw: number,
): [number, number] {
  const [a, b] = known.pair;
  const tail = source.tail[draw]!;
  const luck = tail * (appeal[a]![draw]! - appeal[b]![draw]!) * Math.SQRT1_2;
  const lean = known.leanAhead + luck * known.deviation + tail * pair[a]![draw]! * known.drift;
  const moved = luck * known.leaning + tail * pair[b]![draw]! * known.doubt;
  const [first, second] = pairVotes(known, firstChoices, lean);
  return [known.counted[0] + first + moved, known.counted[1] + second - moved];
}

/**
 * By position, what the round of three gains for each vote by which the first of the pair ends higher than its
 * transfers would have it. The earlier rounds take their part of the doubt, and the third moves with whom they favour.
 */
export function regressionOn(
  { pair, flows }: PairOutlook,
  shares: Float64Array,
  third: number,
): Float64Array {
  const squares = shares.map((share) => share * share);
  const earlier = 1 - (flows.variance[third]! * squares[third]!) / (dot(flows.variance, squares) || 1);
  const [toFirst] = flows.to;
  const mean = (1 + toFirst[third]!) / 3;
  const gains = toFirst.map((flow, i) => (i === third || pair.includes(i) ? flow - mean : 0));
  const effect = dot(gains, toFirst);
  return gains.map((gain) => (earlier * gain) / effect);
}
