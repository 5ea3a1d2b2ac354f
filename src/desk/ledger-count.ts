import type { Unit } from '../election/count.ts';
import type { RaceUnit } from './election.ts';
import { type ReportedUnit, SET_UP } from './events.ts';
import { ballotsIn, votesOf } from './first-choices.ts';
import type { Ledger } from './ledger.ts';
import { type Book, modeOf, type Report, reportsIn } from './matching/books.ts';
import { isWhole, type Key } from './matching/directory.ts';
import { groupBy } from './matching/fuller.ts';
import { type Listed, listOf, placeOf, UnitList } from './matching/roster.ts';
import { isPrecinct, labelOf } from '../election/unit-key.ts';
import { withoutProgress } from '../election/two-candidate.ts';

type Parts = Pick<Ledger, 'basis' | 'rulings' | 'directory' | 'books' | 'roster' | 'counted' | 'fullest'>;

/** The units of a count, as the forecast takes them. */
export interface CountedUnits {
  /** The counted ones, in the order of the ledger's `counted`, and then the outstanding. */
  readonly units: readonly Unit[];
  readonly expectedBallots: number | undefined;
  /** Every unit that the race expects, by key, with what is known of it apart from its votes. */
  readonly listed: ReadonlyMap<string, Listed>;
  /** Those of them that have not reported. */
  readonly waiting: readonly Listed[];
  /** The expected total as someone gave it: the editor, a drop, the set-up, or the listed units. 0 without one. */
  readonly statedTotal: number;
  /** Absent unless the count is by the precincts of a roster. */
  readonly precincts?: { readonly reporting: number; readonly total: number };
}

/** A first file with no empty rows is taken for all the precincts once it holds this much of the expected total. */
const NEARLY_ALL = 0.8;

const expectedIn = (units: Iterable<Listed>): number =>
  [...units].reduce((total, { unit }) => total + (unit.expectedBallots ?? 0), 0);

const VOTES = new Set(['rankings', 'tiedRanks', 'firstChoices', 'rounds', 'reportedAt']);

/** A copy without what only the desk needs, and perhaps without its votes. */
function copyOf(reported: ReportedUnit & RaceUnit, withVotes: boolean): Unit {
  const unit: Record<string, unknown> = {};
  for (const field in reported)
    if (field !== 'since' && field !== 'aliases' && (withVotes || !VOTES.has(field)))
      unit[field] = reported[field as keyof Unit];
  return unit as unknown as Unit;
}

export const withoutVotes = (unit: Unit): Unit => withoutProgress(copyOf(unit, false));

export function countUnits(parts: Parts, finished: boolean): CountedUnits {
  const { estimate, stated, setup } = parts.basis;
  const listed = listedUnits(parts);
  const waiting = unreported(listed, parts.books);
  const counted = countedUnits(parts.counted, listed);
  const given = estimate ?? stated ?? setup.expectedBallots;
  const out = finished ? neverReported(waiting) : outstanding(parts, { listed, waiting, counted, given });
  const units = withOwnIds([...counted, ...out]);
  const expects = (unit: Unit): boolean => unit.expectedBallots !== undefined;
  // When the last listed unit has come in, the race still has an estimate.
  const lapsed = !units.some(expects) && [...listed.values()].some(({ unit }) => expects(unit));
  const statedTotal = estimate ?? Math.max(expectedIn(listed.values()), given ?? 0);
  const nearlyAll = finished || (statedTotal > 0 && ballotsIn(counted) >= NEARLY_ALL * statedTotal);
  const precincts = statedPrecincts(parts) ?? precinctsOf(parts, listed, nearlyAll);
  return {
    units,
    expectedBallots: given ?? (lapsed ? ballotsIn(counted) : undefined),
    listed,
    waiting,
    statedTotal,
    ...(precincts && { precincts }),
  };
}

/** Whether a source's precincts that the roster lacks are further precincts, and not its own under other names. */
function extendsRoster({ roster, rulings }: Parts, book: Book): boolean {
  if (roster.owner === undefined || roster.owner === book.source) return true;
  const cover = rulings.between(roster.owner, book.source);
  if (cover === 'different' || cover === 'separate') return true;
  const own = listOf(book);
  return [...roster.list.units.values()].every(({ key, unit }) => !isPrecinct(unit) || own.covers(key));
}

function listedUnits(parts: Parts): Map<string, Listed> {
  const { roster, books, directory } = parts;
  const listed = new Map<string, Listed>();
  for (const [id, { key, unit }] of roster.list.units) {
    const known = withoutVotes(unit);
    // What a drop expects of a unit that it has counted holds only until its next word on that unit.
    const passing = known.expectedBallots !== undefined && votesOf(unit).total > 0 && roster.owner !== SET_UP;
    listed.set(id, { key, unit: passing ? { ...known, expectedBallots: undefined } : known });
  }
  for (const book of books) {
    if (book.empty.size === 0 && book.entries.every(({ drop }) => drop.mode !== 'cumulative')) continue;
    const further = extendsRoster(parts, book);
    for (const { units, drop } of book.entries) {
      for (const unit of units) {
        if (votesOf(unit).total > 0) continue;
        const key = directory.keyOf(unit, drop.source);
        const known = listed.get(key.id)?.unit;
        if (known && unit.expectedBallots === undefined && !unit.baseline && !unit.past) continue;
        const isCurrent = book.empty.has(key.id) || book.reports.has(key.slot);
        if (!known && !(isCurrent && (further || !isPrecinct(unit) || roster.list.covers(key)))) continue;
        listed.set(key.id, { key, unit: { ...known, ...withoutVotes(unit), ...(known && labelOf(known)) } });
      }
    }
  }
  return listed;
}

/** The listed units that no source has reported. A precinct that is in only by some vote method keeps the rest. */
function unreported(listed: ReadonlyMap<string, Listed>, books: readonly Book[]): Listed[] {
  if (listed.size === 0) return [];
  const byPlace = <T extends { readonly key: Key }>(all: readonly T[]): Map<string, T[]> =>
    new Map(groupBy(all, ({ key }) => placeOf(key)).map((some) => [placeOf(some[0]!.key), some]));
  const reported = byPlace(books.flatMap(reportsIn));
  return [...byPlace([...listed.values()])].flatMap(([place, units]) => {
    const here = reported.get(place);
    if (!here) {
      // A precinct's own estimate stands for its vote methods until one of them reports.
      const total = units.find(({ key, unit }) => !key.method && unit.expectedBallots !== undefined);
      return total && expectedIn(units) === total.unit.expectedBallots ? [total] : units;
    }
    const holds = ({ key: its }: Report, { key }: Listed): boolean =>
      its.id === key.id ||
      (!(listed.has(its.id) && (its.method === key.method || expectedIn(units) > 0)) &&
        (!its.method || its.method === key.method) &&
        !(its.distinct && key.distinct));
    const out = units.filter((each) => !here.some((report) => holds(report, each)));
    const total = out.find(({ key }) => !key.method && here.some((report) => report.key.method));
    if (!total) return out;
    const methods = groupBy(here, ({ key }) => key.method);
    const ballots = methods.reduce(
      (sum, some) => sum + Math.max(...some.map(({ unit }) => votesOf(unit).total)),
      0,
    );
    const rest = (total.unit.expectedBallots ?? 0) - ballots;
    const others = out.filter((each) => each !== total);
    const isIn = rest <= 0 || (others.length === 0 && methods.length > 1);
    return isIn ? others : [...others, { ...total, unit: { ...total.unit, expectedBallots: rest } }];
  });
}

/** Each under the name that the roster gives it, and with what the roster knows of it. */
function countedUnits(counted: readonly Report[], listed: ReadonlyMap<string, Listed>): Unit[] {
  const ballots = new Map<string, number>();
  for (const { key, unit } of counted) ballots.set(key.id, (ballots.get(key.id) ?? 0) + votesOf(unit).total);
  const inPlace = new Map([...listed.values()].map((each) => [placeOf(each.key), each.unit]));
  const estimated = new Set<string>();
  return counted.map((report) => {
    const { key } = report;
    const unit = copyOf(report.unit, true);
    const known = listed.get(key.id)?.unit;
    const { precinct, area, point, baseline } = known ?? inPlace.get(placeOf(key)) ?? {};
    const named: { -readonly [Field in keyof Unit]: Unit[Field] } = unit;
    if (known) named.id = known.id;
    if (known?.group) named.group = known.group;
    if (precinct) named.precinct = precinct;
    if (area) named.area = area;
    if (point) named.point ??= point;
    if (baseline) named.baseline ??= baseline;
    if (known?.past) named.past ??= known.past;
    if (known?.expectedBallots === undefined || unit.expectedBallots !== undefined) return named;
    // A precinct reports whole, unless its drop says otherwise. A pool of mail ballots or a running total fills up.
    const fillsUp =
      !isPrecinct(named) || (listed.size === 1 && !named.precinct) || modeOf(report) === 'incremental';
    if (!fillsUp || estimated.has(key.id)) return named;
    estimated.add(key.id);
    const elsewhere = ballots.get(key.id)! - votesOf(unit).total;
    return { ...named, expectedBallots: Math.max(0, known.expectedBallots - elsewhere) };
  });
}

/** A finished count keeps those that had votes last time, so that its swing is of the whole contest. */
const neverReported = (waiting: readonly Listed[]): Unit[] =>
  waiting.flatMap(({ unit: { expectedBallots: _, ...unit } }) => (unit.past?.firstChoices ? unit : []));

interface Progress extends Pick<CountedUnits, 'listed' | 'waiting'> {
  readonly counted: readonly Unit[];
  readonly given: number | undefined;
}

/** Their estimates shrink to fit the editor's total, or by ballots that came in under other names. */
function outstanding({ basis, counted: reports, roster }: Parts, progress: Progress): Unit[] {
  const { listed, waiting, counted, given } = progress;
  const units = waiting.map(({ unit }) => unit);
  const awaited = expectedIn(waiting);
  if (awaited === 0) return units;
  const unlistedRoom = Math.max(0, (given ?? 0) - expectedIn(listed.values()));
  const reportedListed = expectedIn(listed.values()) - awaited;
  const unlisted = ballotsIn(
    reports.filter(({ key }) => !listed.has(key.id) && !roster.list.covers(key)).map(({ unit }) => unit),
  );
  const strays = Math.min(unlisted, Math.max(0, ballotsIn(counted) - reportedListed));
  const taken = counted.reduce((total, u) => total + Math.max(votesOf(u).total, u.expectedBallots ?? 0), 0);
  const room =
    basis.estimate === undefined ? awaited - Math.max(0, strays - unlistedRoom) : basis.estimate - taken;
  if (room >= awaited) return units;
  let [seen, shared] = [0, 0];
  return units.map((unit) => {
    seen += unit.expectedBallots ?? 0;
    const expectedBallots = Math.round((seen * Math.max(0, room)) / awaited) - shared;
    shared += expectedBallots;
    return { ...unit, expectedBallots };
  });
}

function withOwnIds(units: readonly Unit[]): Unit[] {
  const taken = new Set<string>();
  return units.map((unit) => {
    let { id } = unit;
    for (let n = 2; taken.has(id); n++) id = `${unit.id} (${n})`;
    taken.add(id);
    return id === unit.id ? unit : { ...unit, id };
  });
}

/** What a file says of its precincts, when the count is that file's alone. */
function statedPrecincts({ fullest }: Parts): CountedUnits['precincts'] {
  const entry = fullest[0]?.entry;
  const stated = entry?.drop.precincts;
  return stated && stated.total > 0 && fullest.every((report) => report.entry === entry) ? stated : undefined;
}

function precinctsOf(
  parts: Parts,
  listed: ReadonlyMap<string, Listed>,
  nearlyAll: boolean,
): CountedUnits['precincts'] {
  const { roster, books, fullest } = parts;
  const placesOf = (units: Iterable<Listed>): Set<string> =>
    new Set([...units].flatMap(({ key, unit }) => (isPrecinct(unit) ? key.place : [])));
  const figures = (places: ReadonlySet<string>, reports: readonly Report[]): CountedUnits['precincts'] => {
    const reported = new Set(reports.map(({ key }) => key.place));
    const reporting = [...places].filter((place) => reported.has(place)).length;
    return places.size > 1 ? { reporting, total: places.size } : undefined;
  };
  const known = new UnitList(listed.values());
  const strays = fullest.filter(({ key, unit }) => !known.covers(key) && (isPrecinct(unit) || isWhole(key)));
  const own = figures(placesOf(listed.values()), books.flatMap(reportsIn));
  if (strays.length === 0) return roster.closed || nearlyAll ? own : undefined;
  // A source that goes on adding precincts has not said how many there are.
  if (!roster.closed) return undefined;
  const sources = books.filter(({ source }) => strays.some(({ entry }) => entry.book === source));
  if (fullest.some(({ key }) => known.covers(key)) && sources.every((book) => extendsRoster(parts, book)))
    return figures(placesOf([...listed.values(), ...strays]), books.flatMap(reportsIn));
  if (own && own.reporting === own.total) return own;
  const [book] = sources;
  const hasList = strays.length === fullest.length && book!.entries.some(({ drop }) => drop.outline.awaits);
  return hasList ? figures(placesOf(listOf(book!).units.values()), reportsIn(book!)) : undefined;
}
