import type { Count, Tally, Unit } from '../../../election/count.ts';
import { hasCaughtUp, type PairedUnit, pairCounts } from '../../../election/two-candidate.ts';
import { sum } from '../matrix.ts';
import { added, byPosition, votesThen } from '../swing/matched.ts';

export type Pair = readonly [number, number];

/** First choices, and what a two-candidate count says of them. */
interface Lot {
  readonly votes: Float64Array;
  readonly pair: readonly [number, number];
  /** The share of the ballots that the count has reached. */
  readonly reached: number;
  /** What the first's share of the pair had to gain last time, from the places reached to all those with first choices. */
  readonly step?: number;
}

/** Last time's first choices, then the departed's, and the pair's votes. */
export interface Then {
  readonly votes: Float64Array;
  readonly pair: readonly [number, number];
}

/** All that a count holds on one pair. */
export interface PairEvidence {
  readonly pair: Pair;
  readonly exact: Lot | undefined;
  readonly lagging: readonly Lot[];
  /** Counted first choices that the pair's count has not reached. */
  readonly unreached: Float64Array | undefined;
  /** Last time, in the whole race and in the places that are in. */
  readonly then: Then | undefined;
  readonly thenSoFar: Then | undefined;
}

/** For each pair that is counted, the largest count first. Before any is, for the pair that the past has. */
export function pairEvidence({ units, candidates }: Count): PairEvidence[] {
  const ids = candidates.map(({ id }) => id);
  const { counts } = pairCounts(units);
  const before = Object.keys(units.find(({ past }) => past?.twoCandidate)?.past?.twoCandidate ?? {});
  const known = counts.length > 0 || before.length !== 2 ? counts : [{ pair: before, units: [] }];
  return known.map(({ pair: [a, b], units: paired }) => {
    const votesOf = (tally: Tally | undefined): [number, number] | undefined =>
      tally && Object.hasOwn(tally, a!) && Object.hasOwn(tally, b!) ? [tally[a!]!, tally[b!]!] : undefined;
    const lotOf = (own: readonly PairedUnit[]): Lot => {
      const votes = added(own.map(({ firstChoices }) => byPosition(firstChoices, ids)))!;
      const pair = totalled(own.map(({ twoCandidate }) => votesOf(twoCandidate)!));
      return { votes, pair, reached: Math.min(1, sum(pair) / sum(votes)) };
    };
    const thenOf = (pasts: readonly Unit['past'][]): Then | undefined => {
      const whole = pasts.filter((past) => past?.firstChoices && votesOf(past.twoCandidate));
      const votes = added(whole.map((past) => votesThen(past, ids)));
      return votes && { votes, pair: totalled(whole.map((past) => votesOf(past!.twoCandidate)!)) };
    };
    const counting = paired.filter(({ firstChoices }) => sum(byPosition(firstChoices, ids)) > 0);
    const exact = counting.filter(hasCaughtUp);
    const reached = new Set<Unit>(counting);
    return {
      pair: [ids.indexOf(a!), ids.indexOf(b!)],
      exact: exact.length > 0 ? lotOf(exact) : undefined,
      lagging: counting
        .filter((unit) => !hasCaughtUp(unit))
        .map((unit) => {
          const from = votesOf(unit.past?.matched?.twoCandidate);
          const to = votesOf(unit.past?.matched?.twoCandidateWhereFirstChoicesIn);
          return { ...lotOf([unit]), step: from && to && to[0] / sum(to) - from[0] / sum(from) };
        }),
      unreached: added(
        units.map((unit) =>
          reached.has(unit) ? undefined : byPosition(unit.firstChoices ?? unit.rounds?.[0] ?? {}, ids),
        ),
      ),
      then: thenOf(units.map(({ past }) => past)),
      thenSoFar: thenOf(
        counting.map(({ past }) => {
          const { matched } = past ?? {};
          return matched ? { ...matched, twoCandidate: matched.twoCandidateWhereFirstChoicesIn } : past;
        }),
      ),
    };
  });
}

function totalled(pairs: readonly (readonly [number, number])[]): [number, number] {
  return [sum(pairs.map(([first]) => first)), sum(pairs.map(([, second]) => second))];
}
