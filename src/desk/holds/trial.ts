import type { Candidate } from '../../election/candidate.ts';
import type { Unit } from '../../election/count.ts';
import type { Rules } from '../../election/rules.ts';
import { ballotsIn, sameVotes, type Votes, votesIn, votesOf } from '../first-choices.ts';
import type { Ledger } from '../ledger.ts';

/** A unit as a drop would leave it, and as it stood before. */
export interface Change {
  readonly unit: Unit;
  readonly old: Unit | undefined;
}

/** What a drop would do to the count. */
export interface Trial {
  readonly candidates: readonly Candidate[];
  readonly rules?: Rules;
  /** The units counted before it, and with it. */
  readonly earlier: readonly Unit[];
  readonly later: readonly Unit[];
  /** One for each of `later`. */
  readonly reports: readonly Change[];
  /** Those whose first choices it brings or changes. */
  readonly changes: readonly Change[];
  readonly was: Votes;
  readonly now: Votes;
  /** It gives rankings for ballots that were counted without them. */
  readonly refined: boolean;
  /** The ballots for which its source would take over from another, which may have counted them a little otherwise. */
  readonly takenOver: number;
}

export function trialOf(before: Ledger, after: Ledger, source: string): Trial {
  const [earlier, later] = [before, after].map(({ units, counted }) => units.slice(0, counted.length)) as [
    Unit[],
    Unit[],
  ];
  const keyOf = ({ counted }: Ledger, at: number): string => `${counted[at]!.key.id} ${counted[at]!.ranked}`;
  const old = new Map(earlier.map((unit, at) => [keyOf(before, at), unit]));
  const olds = new Map(earlier.map((unit, at) => [before.counted[at]!.key.id, unit]));
  const reports = later.map((unit, at) => ({
    unit,
    old: old.get(keyOf(after, at)) ?? olds.get(after.counted[at]!.key.id),
  }));
  const changes = reports.filter(
    ({ unit, old }) =>
      !old || !sameVotes(votesOf(old), votesOf(unit)) || votesOf(old).total !== votesOf(unit).total,
  );
  const ranked = (units: Unit[]): number => ballotsIn(units.filter((unit) => unit.rankings ?? unit.rounds));
  const [was, now] = [votesIn(earlier), votesIn(later)];
  const refined = ranked(later) - ranked(earlier) > Math.max(0, now.total - was.total);
  const staying = new Set(after.counted.map(({ key, entry }) => `${key.id} ${entry.book}`));
  const takenOver = ballotsIn(
    before.counted
      .filter(({ key, entry }) => entry.book !== source && !staying.has(`${key.id} ${entry.book}`))
      .map(({ unit }) => unit),
  );
  const { candidates, rules } = after.count;
  return { candidates, rules, earlier, later, reports, changes, was, now, refined, takenOver };
}

export const nameIn = ({ candidates }: Trial, id: string): string =>
  candidates.find((candidate) => candidate.id === id)?.name ?? id;
