import type { PairConstants } from '../constants.ts';
import { dot, sum } from '../matrix.ts';
import type { Pair, PairEvidence, Then } from './pair-evidence.ts';
import type { AssumedSplit } from './prior.ts';

/** In standard deviations. */
const FAR = 4.5;
const NEAR = 2.5;

/** By first choice: the share of its ballots that ends with each of a pair, and the variance of that share. */
export interface Flows {
  readonly to: readonly [Float64Array, Float64Array];
  readonly variance: Float64Array;
}

/**
 * A final round between two candidates whom a two-candidate count compares. A `lean` is the share of the others'
 * ballots that goes to the first of them and not the second, beyond what the flows say.
 */
export interface PairOutlook {
  readonly pair: Pair;
  readonly flows: Flows;
  /** The whole race's lean, and its standard deviation. */
  readonly lean: number;
  readonly deviation: number;
  /** The outstanding ballots' lean, and how far it may stand from the race's besides. */
  readonly leanAhead: number;
  readonly drift: number;
  /** The pair's votes among the counted ballots without rankings. */
  readonly counted: readonly [number, number];
  /** How many of those votes move with one deviation of the lean, and the standard deviation of the rest. */
  readonly leaning: number;
  readonly doubt: number;
  /** The ballots in the two-candidate count, and whether those are all that are counted. */
  readonly ballots: number;
  readonly isWhole: boolean;
  /** A count is far from what the flows allow, and would be near it with its two figures exchanged. */
  readonly looksSwapped: boolean;
}

/** The flows to a pair if everyone else goes out weakest first. */
export function pairFlows(
  pair: Pair,
  shares: Float64Array,
  splitOf: (from: number, continuing: readonly number[]) => AssumedSplit,
): Flows {
  const towards = (one: number): Float64Array => shares.map((_, i) => Number(i === one));
  const flows = {
    to: [towards(pair[0]), towards(pair[1])] as const,
    variance: new Float64Array(shares.length),
  };
  const left = [...pair];
  for (const from of [...shares.keys()]
    .filter((i) => !pair.includes(i))
    .sort((a, b) => shares[b]! - shares[a]!)) {
    const continuing = left.toSorted((a, b) => a - b);
    const split = splitOf(from, continuing);
    for (const to of flows.to) to[from] = sum(continuing.map((next, i) => split.shares[i]! * to[next]!));
    flows.variance[from] = (flows.to[0][from]! * flows.to[1][from]!) / split.weight;
    left.push(from);
  }
  return flows;
}

/** Weighs the flows' prior against last time's count and today's. `whole` is the race's expected first choices. */
export function pairOutlook(
  { pair, exact, lagging, unreached, then, thenSoFar }: PairEvidence,
  flows: Flows,
  whole: Float64Array,
  constants: PairConstants,
): PairOutlook {
  const othersIn = (votes: Float64Array): number =>
    Math.max(1e-9, sum(votes) - votes[pair[0]]! - votes[pair[1]]!);
  // The ballots of the departed, which come last, are taken to have split evenly.
  const modelled = (votes: Float64Array): number[] =>
    flows.to.map((to) => dot(to, votes) + (votes[whole.length] ?? 0) / 2);
  const leanOf = (votes: Float64Array, share: number): number => {
    const own = modelled(votes);
    return (share * sum(own) - own[0]!) / othersIn(votes);
  };
  const leanThen = ({ votes, pair: own }: Then): number => leanOf(votes, own[0] / sum(own));

  let precision =
    1 /
    (constants.common +
      constants.own *
        dot(
          flows.variance,
          whole.map((share) => (share / othersIn(whole)) ** 2),
        ));
  let total = 0;
  const isPastOfUse =
    then &&
    pair.every((candidate) => then.votes[candidate]! > 0) &&
    sum(then.pair) > 0 &&
    othersIn(then.votes) >= 1;
  if (isPastOfUse) {
    const changed = then.votes.map((votes, i) =>
      pair.includes(i) ? 0 : (whole[i] ?? 0) / othersIn(whole) - votes / othersIn(then.votes),
    );
    const variance = constants.past + constants.changed * dot(changed, changed);
    precision += 1 / variance;
    total += leanThen(then) / variance;
  }
  // How the places that are in stood from the whole race last time.
  const usual =
    isPastOfUse && thenSoFar && sum(thenSoFar.pair) > 0 && othersIn(thenSoFar.votes) >= 1
      ? constants.lasting * (leanThen(thenSoFar) - leanThen(then))
      : 0;

  const lots = [...(exact ? [{ ...exact, reached: 1 }] : []), ...lagging].map((lot) => {
    const others = othersIn(lot.votes);
    const ballots = sum(lot.pair);
    const lag =
      (lot.step === undefined ? constants.unmatchedLag : constants.lag) /
      Math.sqrt(1 + ballots / constants.placeSize);
    return {
      ...lot,
      others,
      lean: leanOf(lot.votes, lot.pair[0] / ballots + (lot.step ?? 0)),
      // How far its lean may stand from the race's, and what is seen of it from the truth.
      apart: constants.place / Math.sqrt(1 + sum(lot.votes) / constants.placeSize) + 1 / (4 * others),
      unsure:
        ((1 - lot.reached) ** 2 * (lag + 1 / (4 * ballots)) + (1 - lot.reached) / (4 * sum(lot.votes))) *
        (sum(lot.votes) / others) ** 2,
    };
  });
  const expected = total / precision;
  const suspect = lots.find(({ votes, pair: own, step = 0, lean, apart, unsure }) => {
    const errors = (seen: number): number =>
      Math.abs(seen - usual - expected) / Math.sqrt(1 / precision + apart + unsure);
    return errors(lean) > FAR && errors(leanOf(votes, own[1] / sum(own) + step)) < NEAR;
  });
  for (const { lean, apart, unsure } of lots) {
    precision += 1 / (apart + unsure);
    total += (lean - usual) / (apart + unsure);
  }
  // A count that may be the wrong way round leaves both readings open, unless it is of all the ballots.
  const isOpen = suspect !== undefined && (suspect.reached < 1 || lots.length > 1);
  const lean = isOpen ? (suspect.lean + expected) / 2 : total / precision;
  const deviation = isOpen ? Math.abs(lean - expected) : 1 / Math.sqrt(precision);

  const counted: [number, number] = [0, 0];
  let [leaning, doubt] = [0, 0];
  const add = (votes: Float64Array, own: number): void =>
    leant(modelled(votes), own * othersIn(votes), [votes[pair[0]]!, votes[pair[1]]!]).forEach(
      (share, i) => (counted[i]! += share),
    );
  for (const lot of lots) {
    const isDoubted = isOpen && lot === suspect;
    const gain = isDoubted ? 0 : lot.apart / (lot.apart + lot.unsure);
    if (lot.reached === 1 && !isDoubted) lot.pair.forEach((votes, i) => (counted[i]! += votes));
    else add(lot.votes, gain * lot.lean + (1 - gain) * (lean + usual));
    leaning += (1 - gain) * lot.others * deviation;
    doubt += gain * lot.unsure * lot.others ** 2;
  }
  if (unreached) {
    add(unreached, lean);
    leaning += othersIn(unreached) * deviation;
    doubt += othersIn(unreached) / 4;
  }
  const seen = isPastOfUse && thenSoFar ? Math.min(0.9, othersIn(thenSoFar.votes) / othersIn(then.votes)) : 0;
  return {
    pair,
    flows,
    lean,
    deviation,
    leanAhead: lean - (usual * seen) / (1 - seen),
    drift: Math.sqrt(constants.drift),
    counted,
    leaning,
    doubt: Math.sqrt(doubt),
    ballots: sum(lots.map((lot) => sum(lot.pair))),
    isWhole: exact !== undefined && lagging.length === 0 && !unreached,
    looksSwapped: suspect !== undefined,
  };
}

/** The pair's votes with some moved to the first. Neither falls below their own first choices. */
function leant(
  [a, b]: readonly number[],
  moved: number,
  [leastA, leastB]: readonly [number, number],
): [number, number] {
  const within = Math.max(leastA - a!, Math.min(b! - leastB, moved));
  return [a! + within, b! - within];
}

/** The pair's votes among some outstanding first choices, if those lean so far. */
export function pairVotes({ pair, flows }: PairOutlook, votes: Float64Array, lean: number): [number, number] {
  const own = [votes[pair[0]]!, votes[pair[1]]!] as const;
  return leant(
    [dot(flows.to[0], votes), dot(flows.to[1], votes)],
    lean * (sum(votes) - own[0] - own[1]),
    own,
  );
}
