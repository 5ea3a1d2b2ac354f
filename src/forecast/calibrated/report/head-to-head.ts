import { everyone, setOf } from '../../../engine/candidate-set.ts';
import type { StillOut } from '../../insight.ts';
import { sum } from '../matrix.ts';
import type { Projection } from '../first-choices/projection.ts';
import { pairVotes } from '../transfers/pairs.ts';
import type { Rounds } from '../transfers/rounds.ts';
import { moveBy } from '../transfers/split.ts';

/** The expected votes of a final pair, by position, if everyone else goes out weakest first. */
export interface HeadToHead {
  readonly pair: readonly [number, number];
  readonly counted: readonly number[];
  readonly outstanding: readonly number[];
  /** The variance of the pair's gap that comes from transfers which nobody has counted. */
  readonly unknownVariance: number;
}

export function headToHead(
  rounds: Rounds,
  { shares }: Projection,
  ballots: number,
  pair: readonly [number, number],
): HeadToHead {
  const known = rounds.pairAmong(pair);
  if (known) {
    const byPosition = (votes: readonly number[]): number[] =>
      Array.from(shares, (_, i) => votes[known.pair.indexOf(i)] ?? 0);
    const toCome = shares.map((share) => share * ballots);
    const others = ballots - toCome[pair[0]]! - toCome[pair[1]]!;
    const ranked = rounds.at(setOf(pair)).counted;
    return {
      pair,
      counted: byPosition(known.counted).map((votes, i) => votes + ranked[i]!),
      outstanding: byPosition(pairVotes(known, toCome, known.leanAhead)),
      unknownVariance: known.ballots > 0 ? 0 : 4 * (known.leaning + others * known.deviation) ** 2,
    };
  }
  let round = rounds.at(everyone(shares.length));
  const outstanding = Array.from(shares, (share) => share * ballots);
  let tracks = round.tabled.map((votes) => [...votes!]);
  let unknownVariance = 0;
  const others = round.continuing.filter((candidate) => !pair.includes(candidate));
  for (const from of others.sort((a, b) => shares[a]! - shares[b]!)) {
    const splits = rounds.splits(round, from);
    round = rounds.after(round, from);
    const { continuing, tabled } = round;
    const unseen = outstanding[from]! + sum(tracks.map((votes, t) => (tabled[t] ? 0 : votes[from]!)));
    if (splits.unranked.seen === 0)
      unknownVariance += unseen ** 2 / splits.unranked.weight / continuing.length;
    moveBy(splits.outstanding, outstanding, from, continuing);
    tracks = tracks.map((votes, t) =>
      tabled[t] ? [...tabled[t]] : moveBy(splits.unranked, votes, from, continuing),
    );
  }
  const counted = round.counted.map((votes, i) => votes + sum(tracks.map((track) => track[i]!)));
  return { pair, counted, outstanding, unknownVariance };
}

/** What the one behind needs of the outstanding ballots that count for either. */
export function trailingNeed(
  ids: readonly string[],
  { pair, counted, outstanding }: HeadToHead,
  estimated: boolean,
): StillOut['need'] {
  const [leading, trailing] = counted[pair[0]]! >= counted[pair[1]]! ? pair : [pair[1], pair[0]];
  const deficit = counted[leading]! - counted[trailing]!;
  const soFar = counted[leading]! + counted[trailing]!;
  const toCome = outstanding[leading]! + outstanding[trailing]!;
  if (soFar === 0 || toCome === 0) return undefined;
  return {
    trailing: ids[trailing]!,
    leading: ids[leading]!,
    deficit: Math.round(deficit),
    share: 0.5 + deficit / (2 * toCome),
    shareSoFar: counted[trailing]! / soFar,
    shareExpected: outstanding[trailing]! / toCome,
    estimated,
  };
}
