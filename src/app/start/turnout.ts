import type { UnitLabel } from '../../desk/events.ts';
import { nameOf, type UnitName } from '../../election/unit-key.ts';
import type { OfferedContest } from '../../desk/start.ts';
import { figure } from '../../election/figure.ts';
import { placeKey } from '../../election/spelling.ts';
import type { Row } from '../../formats/sheets/sheet.ts';
import { typedBallots } from '../entry/typed-number.ts';
import type { Role, TurnoutSheet } from './turnout-sheet.ts';

export const LEFT_OUT = 'left out';

/** What the editor has said of the sheet. */
export interface Mends {
  /** By the sheet's name for a race: the contest's position, or `LEFT_OUT`. */
  readonly races: ReadonlyMap<string, number | typeof LEFT_OUT>;
  /** By a row's number: the precinct that it is. */
  readonly rows: ReadonlyMap<number, UnitLabel | typeof LEFT_OUT>;
  /** By a contest's position: its expected ballots, as typed. */
  readonly totals: ReadonlyMap<number, string>;
}

export const NO_MENDS: Mends = { races: new Map(), rows: new Map(), totals: new Map() };

export interface RaceTurnout {
  readonly position: number;
  readonly contest: OfferedContest;
  /** With their expected ballots, where a row is of that unit alone. */
  readonly units: readonly (UnitLabel & { readonly expectedBallots?: number })[];
  /** The units that no row speaks of. */
  readonly missing: readonly UnitLabel[];
  readonly expected?: number;
  /** What must be mended before it is saved. */
  readonly fault?: string;
}

export interface Stray {
  readonly row: Row;
  readonly why: string;
  /** The races among whose precincts it may be placed. None, if its fault is not in its precinct. */
  readonly among: readonly number[];
}

export interface Turnout {
  readonly races: readonly RaceTurnout[];
  /** The sheet's names for races that are not in the office's file. */
  readonly strangers: readonly string[];
  readonly strays: readonly Stray[];
  readonly used: number;
  /** Rows of contests that are not ticked, and rows that the editor left out. */
  readonly leftOut: number;
  /** The rows that only add up the others, and are left out. */
  readonly sums: readonly Row[];
}

const TOTAL = /^(grand )?totals?$/i;
const SAYS_TOTAL = /\btotals?\b/i;
/** By how much a race's total in the sheet may pass the sum of all its precincts, as a share of that sum. */
const SLACK = 0.02;

/** What the rows so far say of one contest. */
class Book {
  readonly position: number;
  readonly rowOf = new Map<UnitLabel | 'total', number>();
  readonly own = new Map<UnitLabel, number>();
  sum = 0;
  total: number | undefined;
  readonly #byKey = new Map<string, UnitLabel[]>();

  constructor({ units }: OfferedContest, position: number) {
    this.position = position;
    for (const unit of units) {
      const { id, place } = nameOf(unit);
      for (const key of new Set([id, place])) this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), unit]);
    }
  }

  /** A row that names no vote method is of all its precinct's. */
  unitsOf(label: UnitLabel): UnitLabel[] {
    const name = nameOf(label);
    const placed = (this.#byKey.get(name.place) ?? []).filter((unit) => {
      const { place, method, areas } = nameOf(unit);
      const isMethod = name.method === method || (name.method === '' && place !== '');
      return place === name.place && isMethod && (within(areas, name.areas) || within(name.areas, areas));
    });
    if (placed.length > 0 || label.area || label.group) return placed;
    return (this.#byKey.get(name.id) ?? []).filter((unit) => nameOf(unit).id === name.id);
  }

  take(units: readonly UnitLabel[] | 'total', ballots: number, row: number): void {
    for (const part of units === 'total' ? [units] : units) this.rowOf.set(part, row);
    if (units === 'total') return void (this.total = ballots);
    this.sum += ballots;
    if (units.length === 1) this.own.set(units[0]!, ballots);
  }
}

const within = (some: UnitName['areas'], all: UnitName['areas']): boolean =>
  some.every((area) => all.includes(area));

const cellOf = ({ columns }: TurnoutSheet, row: Row, role: Role): string =>
  row.cells[columns[role] ?? -1] ?? '';

/** The rows that are called a total, name no race, and are the sum of the rest. */
function sumsIn(sheet: TurnoutSheet): Row[] {
  const says = (row: Row, role: Role): boolean => SAYS_TOTAL.test(cellOf(sheet, row, role));
  const isTotal = (row: Row): boolean => says(row, 'race') || says(row, 'precinct') || says(row, 'area');
  const ballotsOf = (row: Row): number => typedBallots(cellOf(sheet, row, 'ballots')) ?? NaN;
  const sum = sheet.rows.reduce((all, row) => all + (isTotal(row) ? 0 : ballotsOf(row) || 0), 0);
  return sheet.rows.filter(
    (row) => isTotal(row) && (says(row, 'race') || !cellOf(sheet, row, 'race')) && ballotsOf(row) === sum,
  );
}

/** Every row ends up used, left out, a sum, under a stranger's name or a stray. With no race, a row is of every race that has its precinct. */
export function matchTurnout(
  contests: readonly OfferedContest[],
  ticked: ReadonlySet<number>,
  sheet: TurnoutSheet | undefined,
  mends: Mends,
): Turnout {
  const books = contests.map((contest, position) => new Book(contest, position));
  const isTicked = ({ position }: Book): boolean => ticked.has(position);
  const columns = sheet?.columns ?? {};
  const strangers = new Set<string>();
  const strays: Stray[] = [];
  const sums = sheet && columns.ballots !== undefined ? sumsIn(sheet) : [];
  let [used, leftOut] = [0, 0];

  function racesNamed(name: string): Book[] {
    const mend = mends.races.get(name);
    if (mend !== undefined) return mend === LEFT_OUT ? [] : [books[mend]!];
    const named = books.filter(({ position }) => placeKey(contests[position]!.name) === placeKey(name));
    if (named.length === 1 || (named.length > 1 && !named.some(isTicked))) return named;
    strangers.add(name);
    return [];
  }

  function isTotalRow(row: Row): boolean {
    if (mends.rows.has(row.number) || cellOf(sheet!, row, 'method')) return false;
    return columns.precinct === undefined || TOTAL.test(cellOf(sheet!, row, 'precinct'));
  }

  function place(row: Row): void {
    const cell = (role: Role): string => cellOf(sheet!, row, role);
    const mend = mends.rows.get(row.number);
    if (mend === LEFT_OUT) return void leftOut++;
    const hasRace = columns.race !== undefined;
    const possible = hasRace ? racesNamed(cell('race')) : books;
    if (hasRace && strangers.has(cell('race'))) return;
    const wanted = possible.filter(isTicked);
    if (wanted.length === 0) return void leftOut++;
    const stray = (why: string, among = wanted): void =>
      void strays.push({ row, why, among: among.map(({ position }) => position) });

    const [precinct, group] = [cell('precinct'), cell('method') || undefined];
    const isTotal = isTotalRow(row);
    // Whatever is ticked, it may be the county's: unless there is one contest, and every other row is of it.
    const isSure = hasRace || (books.length === 1 && used === sheet!.rows.length - 1);
    if (isTotal && !isSure) return stray('It does not say which race it is of.', []);
    const label = mend ?? { id: precinct, precinct, area: cell('area') || undefined, group };
    const found = wanted
      .map((book) => ({ book, units: isTotal ? ('total' as const) : book.unitsOf(label) }))
      .filter(({ units }) => units.length > 0);
    if (found.length === 0) {
      if (possible.some((book) => book.unitsOf(label).length > 0)) return void leftOut++;
      return stray('The office’s file has no such precinct.');
    }
    const areas = found.flatMap(({ units }) => (units === 'total' ? [] : units.map((u) => nameOf(u).areas)));
    if (!mend && areas.some((some) => some.join() !== areas[0]!.join()))
      return stray('Precincts in several areas have this name.');
    if (row.cells.slice(sheet!.headings.length).some(Boolean))
      return stray('It has more cells than there are headings.', []);
    const ballots = typedBallots(cell('ballots')) ?? NaN;
    if (Number.isNaN(ballots)) return stray(`“${cell('ballots')}” is not a whole number of ballots.`, []);
    const earlier = found
      .flatMap(({ book, units }) => (units === 'total' ? [units] : units).map((u) => book.rowOf.get(u)))
      .find((number) => number !== undefined);
    if (earlier !== undefined) return stray(`Row ${earlier} gives these ballots already.`);
    for (const { book, units } of found) book.take(units, ballots, row.number);
    used++;
  }

  const rows = columns.ballots === undefined ? [] : sheet!.rows.filter((row) => !sums.includes(row));
  const isLast = (row: Row): boolean => columns.race === undefined && isTotalRow(row);
  [...rows.filter((row) => !isLast(row)), ...rows.filter(isLast)].forEach(place);
  const races = books
    .filter(isTicked)
    .map((book) => turnoutOf(contests[book.position]!, book, mends.totals.get(book.position) ?? ''));
  return { races, strangers: [...strangers], strays, used, leftOut, sums };
}

function turnoutOf(contest: OfferedContest, book: Book, typed: string): RaceTurnout {
  const { position, sum } = book;
  const missing = contest.units.filter((unit) => !book.rowOf.has(unit));
  const units = contest.units.map((unit) => ({ ...unit, expectedBallots: book.own.get(unit) }));
  const race = { position, contest, units, missing };
  // The office's own figure stands in, unless the sheet accounts for every unit or for more ballots.
  const isComplete = units.length > 0 && missing.length === 0;
  const offered = !isComplete && contest.expectedBallots! >= sum ? contest.expectedBallots : undefined;
  const total = typedBallots(typed) ?? book.total ?? offered;
  if (Number.isNaN(total)) return { ...race, fault: `“${typed}” is not a whole number.` };
  if (total !== undefined && total < sum)
    return {
      ...race,
      fault: `Its precincts add up to ${figure(sum)}, more than its total of ${figure(total)}.`,
    };
  if (isComplete && typedBallots(typed) === undefined && total !== undefined && total > sum * (1 + SLACK))
    return {
      ...race,
      fault: `Row ${book.rowOf.get('total')} gives it ${figure(total)}, but all its precincts add up to ${figure(sum)}. Type the right total.`,
    };
  // The sum of some precincts would pass for the whole, and the count would seem over too soon.
  if (total === undefined && missing.length > 0 && missing.length < units.length)
    return {
      ...race,
      fault: `The others add up to ${figure(sum)}. Mend the sheet, or type the race’s total.`,
    };
  return { ...race, expected: (total ?? sum) || undefined };
}
