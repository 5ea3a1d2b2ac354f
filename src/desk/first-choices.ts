import type { Tally, Unit } from '../election/count.ts';
import { RANKING_SEPARATOR } from '../election/ranking.ts';

/** Ballots by first choice, blanks under `""`. */
export interface Votes {
  readonly by: ReadonlyMap<string, number>;
  readonly total: number;
}

const known = new WeakMap<Tally, Votes>();
const NONE: Votes = { by: new Map(), total: 0 };

export function votesOf(unit: Unit): Votes {
  const tally = unit.rankings ?? unit.firstChoices ?? unit.rounds?.[0];
  if (!tally) return NONE;
  let votes = known.get(tally);
  if (!votes) {
    const by = new Map<string, number>();
    let total = 0;
    for (const [key, ballots] of Object.entries(tally)) {
      const first = key.split(RANKING_SEPARATOR, 1)[0]!;
      by.set(first, (by.get(first) ?? 0) + ballots);
      total += ballots;
    }
    known.set(tally, (votes = { by, total }));
  }
  return votes;
}

export function votesIn(units: readonly Unit[]): Votes {
  const by = new Map<string, number>();
  let total = 0;
  for (const unit of units) {
    const votes = votesOf(unit);
    votes.by.forEach((ballots, id) => by.set(id, (by.get(id) ?? 0) + ballots));
    total += votes.total;
  }
  return { by, total };
}

export const ballotsIn = (units: readonly Unit[]): number =>
  units.reduce((total, unit) => total + votesOf(unit).total, 0);

export const votesFor = (votes: Votes, id: string): number => votes.by.get(id) ?? 0;

export const validIn = (votes: Votes): number => votes.total - votesFor(votes, '');

/** Equal for two tallies with the same first choices. */
export function signatureOf({ by }: Votes): string {
  return JSON.stringify([...by].filter(([id, ballots]) => id !== '' && ballots > 0).sort());
}

/** The votes that `part` has beyond `whole`. Blanks are left aside: many reports omit them. */
export function excess(part: Votes, whole: Votes): number {
  let beyond = 0;
  part.by.forEach((ballots, id) => (beyond += id === '' ? 0 : Math.max(0, ballots - votesFor(whole, id))));
  return beyond;
}

export function exchanged(votes: Votes, a: string, b: string): Votes {
  return { ...votes, by: new Map(votes.by).set(a, votesFor(votes, b)).set(b, votesFor(votes, a)) };
}

/** Two counts of the same ballots differ by this share at most, from adjudication and ballot rules. */
export const SLACK = 0.02;

export const fitsIn = (part: Votes, whole: Votes): boolean => excess(part, whole) <= SLACK * part.total;

export const sameVotes = (a: Votes, b: Votes): boolean => excess(a, b) === 0 && excess(b, a) === 0;

/** What is left of `whole` without `part`. A vote that moved between candidates is not left over. */
export function without(whole: Votes, part: Votes): Votes {
  const left = [...whole.by].map(([id, ballots]) => [id, Math.max(0, ballots - votesFor(part, id))] as const);
  const gross = left.reduce((sum, [, ballots]) => sum + ballots, 0);
  const total = Math.max(0, gross - excess(part, whole));
  const by = new Map<string, number>();
  let [seen, given] = [0, 0];
  for (const [id, ballots] of total > 0 ? left : []) {
    seen += ballots;
    by.set(id, Math.round((seen * total) / gross) - given);
    given += by.get(id)!;
  }
  return { by, total };
}
