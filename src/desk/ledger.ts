import type { Candidate } from '../election/candidate.ts';
import type { Count } from '../election/count.ts';
import type { RaceSetup } from './election.ts';
import { type Drop, type RaceStatus, type Ruled, SET_UP } from './events.ts';
import { votesOf } from './first-choices.ts';
import { countUnits, type CountedUnits } from './ledger-count.ts';
import { reconcile, type Reconciled } from './matching/between-sources.ts';
import { type Book, type Entry, keepBooks, reportsIn } from './matching/books.ts';
import { namedIn, underSetup, withAliases } from './matching/candidates.ts';
import { Directory } from './matching/directory.ts';
import type { Judgement } from './matching/fuller.ts';
import { type Roster, rosterOf } from './matching/roster.ts';
import { Rulings } from './matching/rulings.ts';
import { outlineOf } from './outline.ts';

/** A drop that bears on the count. `turn` is its place among the race's events. */
export interface Standing {
  readonly drop: Drop;
  readonly at: string;
  readonly turn: number;
}

/** All that a count depends on. */
export interface Basis {
  readonly setup: RaceSetup;
  readonly openedAt: string;
  readonly rulings: readonly Ruled[];
  /** In their order of arrival. */
  readonly drops: readonly Standing[];
  /** The expected total according to the editor, and according to the drops. */
  readonly estimate?: number;
  readonly stated?: number;
  readonly status?: RaceStatus;
  readonly complete: boolean;
}

/** Who has reported what, and the count that follows. */
export interface Ledger extends Reconciled, CountedUnits {
  readonly basis: Basis;
  readonly rulings: Rulings;
  readonly directory: Directory;
  readonly books: readonly Book[];
  readonly roster: Roster;
  readonly judgement: Judgement;
  readonly count: Count;
}

export function statusOf({ status, complete }: Pick<Basis, 'status' | 'complete'>): RaceStatus {
  if (status && status !== 'counting') return status;
  return complete ? 'complete' : 'counting';
}

/** Counts every ballot once. */
export function drawUp(basis: Basis): Ledger {
  const { setup } = basis;
  const finished = statusOf(basis) !== 'counting';
  const rulings = new Rulings(basis.rulings);
  const { entries, strangers } = entriesOf(basis, rulings);
  const listings = entries.map(({ drop, units }) => ({ source: drop.source, units }));
  const directory = new Directory(setup.units ?? [], rulings.all, listings);
  const books = keepBooks(entries, directory, rulings);
  const roster = rosterOf(setup.units ?? [], books, directory, rulings);
  const preferred = new Map(
    rulings
      .of('prefer')
      .map(({ source, unit, at }) => [`${source}\n${directory.keyOf(unit, source).slot}`, at]),
  );
  const judgement = { rulings, roster: roster.list, preferred, finished };
  const reconciled = reconcile(books, roster, directory, judgement);
  const parts = { ...reconciled, basis, rulings, directory, books, roster };
  const counted = countUnits(parts, finished);

  const { id, contest, source, simulated, rules, polls, transfers, endorsements } = setup;
  const { units, expectedBallots } = counted;
  const region = setup.region ?? basis.drops.findLast(({ drop }) => drop.region)?.drop.region;
  const pairConfirmed =
    setup.pairConfirmed ?? books.some(({ entries }) => entries.at(-1)?.drop.pairConfirmed);
  const count: Count = {
    format: 'count/1',
    id,
    contest,
    ...(region && { region }),
    ...(source !== undefined && { source }),
    ...(simulated && { simulated }),
    candidates: [
      ...setup.candidates.map(({ aliases, ...candidate }) => candidate),
      ...voted(strangers, books),
    ],
    ...(expectedBallots !== undefined && { expectedBallots }),
    complete: finished,
    ...(finished && pairConfirmed && { pairConfirmed }),
    ...(rules && { rules }),
    ...(polls && { polls }),
    ...(transfers && { transfers }),
    ...(endorsements && { endorsements }),
    units,
  };
  return { ...parts, ...counted, judgement, count };
}

function entriesOf(basis: Basis, rulings: Rulings): { entries: Entry[]; strangers: Candidate[] } {
  const ours = withAliases(basis.setup, rulings);
  const strangers: Candidate[] = [];
  const entries = basis.drops.map(({ drop, at, turn }): Entry => {
    const read = underSetup(drop, ours, rulings);
    strangers.push(...read.strangers);
    return { drop, units: read.units, book: drop.source, at, turn };
  });
  return { entries: [...setupEntry(basis), ...entries], strangers };
}

const setupVotes = new WeakMap<RaceSetup, Pick<Entry, 'drop' | 'units'>>();

/** The votes of a count file that lies in the folder. Posted units go on from them, unless they start afresh. */
function setupEntry({ setup, drops, openedAt }: Basis): Entry[] {
  if (!setupVotes.has(setup)) {
    const units = (setup.units ?? []).filter((unit) => votesOf(unit).total > 0);
    const drop = {
      id: SET_UP,
      source: SET_UP,
      mode: 'replace',
      outline: outlineOf({ units }, false),
    } as const;
    setupVotes.set(setup, { drop, units });
  }
  const { drop, units } = setupVotes.get(setup)!;
  if (units.length === 0) return [];
  const posts = drops.filter(({ drop }) => drop.source === 'post');
  const goesOn = posts.length > 0 && posts.every(({ drop }) => drop.mode !== 'cumulative');
  return [{ drop, units, book: goesOn ? 'post' : SET_UP, at: openedAt, turn: 0 }];
}

/** Of the people whom the set-up does not know, those whom a source's present figures name. */
function voted(strangers: readonly Candidate[], books: readonly Book[]): Candidate[] {
  if (strangers.length === 0) return [];
  const units = books.flatMap((book) => [...reportsIn(book), ...book.empty.values()].map(({ unit }) => unit));
  const distinct = strangers.filter(({ id }, at) => strangers.findIndex((other) => other.id === id) === at);
  return distinct.filter(({ id }) => units.some((unit) => namedIn(unit).has(id)));
}
