import type { Tally } from '../../election/count.ts';
import type { Elimination, Tabulation } from '../../election/tabulation.ts';
import type { Field } from '../field.ts';

/** Ballots that reached a bar together: as first choices (`from` is null) or from one candidate. */
export interface Segment {
  readonly from: string | null;
  /** How many went out together, where a table does not say whose ballots these were. */
  readonly pooled?: number;
  readonly votes: number;
  /** As a share of the bar's full length. */
  readonly length: number;
}

export interface RoundBar {
  readonly votes: number;
  /** Since the round before. */
  readonly gain: number;
  readonly segments: readonly Segment[];
}

export interface CandidateBar extends RoundBar {
  readonly id: string;
  /** For a candidate no longer in: the number of their last round, whose votes the bar shows. */
  readonly outAfter?: number;
}

export interface RoundLayout {
  readonly bars: readonly CandidateBar[];
  readonly exhausted: RoundBar;
  readonly continuing: number;
  /** Where half of the continuing ballots falls along a bar. */
  readonly half: number;
}

/** One round's bars. Order and scale come from all the rounds, so that only the votes move between them. */
export function layOutRound(field: Field, { rounds }: Tabulation, index: number): RoundLayout {
  const tallies = rounds.flatMap(({ tally, exhausted }) => [...Object.values(tally), exhausted]);
  const full = Math.max(1, sum(rounds[0]!.tally) / 2, ...tallies) * 1.02;
  const bar = (first: number, upTo: number, received: (exit: Elimination) => number): RoundBar => {
    const segments = [
      { from: null, votes: first },
      ...rounds.slice(0, upTo).flatMap(({ eliminations }) =>
        eliminations.map((exit) => ({
          from: exit.candidate,
          votes: received(exit),
          ...(exit.pooled && { pooled: eliminations.length }),
        })),
      ),
    ]
      .filter(({ votes }) => votes > 0)
      .map((segment) => ({ ...segment, length: segment.votes / full }));
    const gain = (rounds[index - 1]?.eliminations ?? []).reduce((total, exit) => total + received(exit), 0);
    return { votes: segments.reduce((total, { votes }) => total + votes, 0), gain, segments };
  };
  const bars = field.entrants
    .map(({ id }) => {
      const last = Math.max(
        0,
        rounds.findLastIndex(({ tally }) => Object.hasOwn(tally, id)),
      );
      return { id, last, lastVotes: votesOf(rounds[last]!.tally, id) };
    })
    .sort((a, b) => b.last - a.last || b.lastVotes - a.lastVotes)
    .map(({ id, last }): CandidateBar => {
      const upTo = Math.min(index, last);
      return {
        id,
        ...bar(votesOf(rounds[0]!.tally, id), upTo, (exit) => votesOf(exit.transfers, id)),
        votes: votesOf(rounds[upTo]!.tally, id),
        outAfter: last < index ? last + 1 : undefined,
      };
    });
  const continuing = sum(rounds[index]!.tally);
  const exhausted = {
    ...bar(rounds[0]!.exhausted, index, (exit) => exit.exhausted),
    votes: rounds[index]!.exhausted,
  };
  return { bars, exhausted, continuing, half: continuing / 2 / full };
}

/** Those out by this round whom the page does not name, if there are enough to share a row. */
export function foldedOut({ contenders }: Field, bars: readonly CandidateBar[]): Set<string> {
  const folded = bars.filter(({ id, outAfter }) => contenders && outAfter && !contenders.includes(id));
  return new Set(folded.length > 1 ? folded.map(({ id }) => id) : []);
}

function votesOf(tally: Tally, id: string): number {
  return Object.hasOwn(tally, id) ? tally[id]! : 0;
}

function sum(tally: Tally): number {
  return Object.values(tally).reduce((total, votes) => total + votes, 0);
}
