// The Minnesota Secretary of State's results files: sixteen fields to a line, and no headings.
import { sum } from 'd3-array';
import { placeName } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import { type Origin, WRITE_IN } from '../../election/marked-ballots.ts';
import { fileByFile } from '../file-by-file.ts';
import type { Format, ReadContext, Reading } from '../format.ts';
import { wholeNumber } from '../sheets/numbers.ts';
import type { Row, Sheet, SheetFormat } from '../sheets/sheet.ts';
import type { SourceFile } from '../source.ts';
import { Columns, type Fields, groupedBy, recordsOf, sheetBySheet, streamedLines } from './records.ts';
import { candidateName, contestReading, type ContestHeading, Returns, type Votes } from './returns.ts';

const TITLE = 'Minnesota results file';
const FIELDS = [
  'state',
  'county',
  'precinct',
  'office id',
  'office',
  'district',
  'candidate code',
  'candidate',
  'suffix',
  'incumbent',
  'party',
  'precincts reporting',
  'precincts',
  'votes',
  'percentage',
  'total votes',
];
/** `Mayor First Choice (Minneapolis)`, or in 2009 `MAYOR - 1st CHOICE (CITY OF Minneapolis-135)`. */
const CHOICE =
  /[\s,-]*\(?\b(first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth|\d+(?:st|nd|rd|th)) choice\b(?:(?<=\([^()]*)\))?/i;
const SEATS = /\s*\(elect (\d+)\)/i;
/** Minneapolis fills these by the single transferable vote, and their titles do not always say so. */
const UNSTATED_SEATS: readonly (readonly [RegExp, number])[] = [
  [/board of estimate.*minneapolis/i, 2],
  [/park.* at.large.*minneapolis/i, 3],
];
/** Every county uses the office ids in this range for offices of its own. */
const COUNTY_OFFICES = { from: 390, to: 999 };
const WRITE_IN_CODE = '9901';
/** The file's own cells are never quoted, and a name may begin with a nickname that is. */
const CELL = /(?:^|;)(?: *"((?:[^"]|"")*)" *(?=;|$)|([^;]*))/g;

export const minnesotaFormat: Format = fileByFile(
  TITLE,
  (head) => /^MN;\d*;[^;\n]*;\d{1,4};(?:[^;\n]*;){7}\d+;\d+;[^;\n]*;[^;\n]*;/m.test(head),
  (file, context) => readSheet({ name: file.name, rows: () => rowsOf(file) }, context),
);

/** The same rows, after a spreadsheet has saved them. */
export const minnesotaSheet: SheetFormat = sheetBySheet(
  TITLE,
  ({ preview }) => preview.find(isResult),
  (sheet, _first, context) => readSheet(sheet, context),
);

function isResult({ cells }: Row): boolean {
  const isNumber = (field: string): boolean =>
    /^\d[\d.,' \u00a0e+]*$/i.test(cells[FIELDS.indexOf(field)] ?? '');
  return (
    cells[0] === 'MN' &&
    cells.findLastIndex(Boolean) === FIELDS.length - 1 &&
    ['office id', 'candidate code', 'precincts reporting', 'precincts'].every(isNumber) &&
    ['office', 'candidate'].every((field) => !isNumber(field))
  );
}

async function* rowsOf(file: SourceFile): AsyncIterable<Row[]> {
  for await (const lines of streamedLines(file)) {
    yield lines.map(({ number, text }) => ({
      number,
      cells: Array.from(text.matchAll(CELL), ([, quoted, bare]) =>
        (bare ?? quoted!.replaceAll('""', '"')).trim(),
      ),
    }));
  }
}

async function readSheet(sheet: Pick<Sheet, 'name' | 'rows'>, context: ReadContext): Promise<Reading[]> {
  const layout = {
    columns: new Columns(FIELDS),
    firstRow: 1,
    width: FIELDS.length,
    isHeading: ({ cells }: Row): boolean => cells[0] !== 'MN' && !/\d/.test(cells.slice(1).join('')),
  };
  const records = await recordsOf(sheet, layout, context);
  const firsts = records.filter((record) =>
    /^(first|1st)$/i.test(CHOICE.exec(record.text('office'))?.[1] ?? 'first'),
  );
  if (firsts.length === 0 && records.length > 0)
    throw new InputError(`${sheet.name}: it holds only later choices, and the First Choice rows are needed`);
  const contests = groupedBy(firsts, (record) => `${idOf(record)} ${record.text('office')}`)
    .flatMap(byCounty)
    .map(({ rows, county }) => ({ rows, heading: headingOf(rows[0]!, county) }));
  const namesakes = new Set(
    groupedBy(contests, ({ heading }) => heading.name.toLowerCase())
      .filter((alike) => alike.length > 1)
      .flat(),
  );
  return contests.map((contest) => {
    const { rows, heading } = contest;
    const name = namesakes.has(contest) ? `${heading.name}, ${heading.id}` : heading.name;
    return contestReading(sheet.name, { ...heading, name }, context, () => readVotes(rows));
  });
}

/** A spreadsheet drops a code's leading zeros. */
function code(record: Fields, field: string, digits: number): string {
  const text = record.text(field);
  return wholeNumber(text)?.toString().padStart(digits, '0') ?? text;
}

function idOf(record: Fields): string {
  return [code(record, 'district', 1), code(record, 'office id', 4)].filter(Boolean).join('-');
}

/** One office's rows are one contest across counties, unless each county has that office or candidates of its own. */
function byCounty(rows: Fields[]): { rows: Fields[]; county?: string }[] {
  const counties = groupedBy(rows, (row) => code(row, 'county', 2));
  const fields = counties.map((some) => new Set(some.map(nameOf).filter((name) => name !== WRITE_IN)));
  const separate =
    isCountyOffice(rows[0]!) ||
    fields.some((names) => names.size > 0 && ![...names].some((name) => fields[0]!.has(name)));
  return separate
    ? counties.map((some) => ({ rows: some, county: code(some[0]!, 'county', 2) }))
    : [{ rows }];
}

function headingOf(record: Fields, county: string | undefined): ContestHeading {
  const office = record.text('office').replace(CHOICE, '').trim();
  const seats = Number(
    SEATS.exec(office)?.[1] ?? UNSTATED_SEATS.find(([title]) => title.test(office))?.[1] ?? 1,
  );
  const name = office.replace(SEATS, '');
  return county
    ? { name: `${name} (County ${county})`, id: `${county}-${idOf(record)}`, seats }
    : { name, id: idOf(record), seats };
}

function nameOf(record: Fields): string {
  if (code(record, 'candidate code', 4) === WRITE_IN_CODE && /^write/i.test(record.text('candidate')))
    return WRITE_IN;
  return candidateName(`${record.text('candidate')} ${record.text('suffix')}`.trim()).replace(/\s*\*+$/, '');
}

function originOf(record: Fields): Origin {
  const county = record.text('county') && `County ${code(record, 'county', 2)}`;
  const precinct = code(record, 'precinct', 4);
  if (precinct) return { precinct, ...(county && { area: county }) };
  return county ? { precinct: county } : {};
}

/** Where a file has precincts beside their counties or the whole contest, the smallest places are counted. */
function readVotes(rows: readonly Fields[]): Votes {
  const level = (row: Fields): number => (row.text('precinct') ? 0 : row.text('county') ? 1 : 2);
  const [smallest, ...larger] = groupedBy(rows, (row) => String(level(row)))
    .sort((a, b) => level(a[0]!) - level(b[0]!))
    .map(readPlaces);
  for (const { returns } of larger) smallest!.returns.checkAgainst(returns);
  return smallest!.returns.votes((larger.at(-1) ?? smallest!).precincts);
}

function readPlaces(records: readonly Fields[]): {
  returns: Returns;
  precincts: NonNullable<Votes['precincts']>;
} {
  const returns = new Returns();
  const precincts = { reporting: 0, total: 0 };
  const places = groupedBy(records, (record) => placeName(originOf(record)) ?? '');
  for (const listed of places) {
    const first = listed[0]!;
    const origin =
      places.length === 1 && !first.text('precinct') && isCountyOffice(first) ? {} : originOf(first);
    const place = placeName(origin) ?? 'the whole contest';
    const rows = listed.filter((row) => returns.isFirstRow(place, lineOf(row), row.row.number));
    const added = sum(rows, (row) => row.figure('votes'));
    for (const stated of new Set(rows.map((row) => row.figure('total votes'))))
      returns.checkSum(place, `the candidates' votes in ${place}`, added, stated);
    const [reporting, total] = [first.figure('precincts reporting'), first.figure('precincts')];
    if (reporting > total)
      throw new InputError(`row ${first.row.number}: ${reporting} of ${total} precincts are in`);
    precincts.reporting += reporting;
    precincts.total += total;
    // A precinct with no voters reports too, and nothing more is to come from it.
    const isEmpty = added === 0 && reporting === total && places.length > 1;
    for (const row of rows) {
      if (row.row.cells.slice(FIELDS.length).some(Boolean))
        throw new InputError(`row ${row.row.number} has more than ${FIELDS.length} fields`);
      const party = row.text('party').replaceAll(' ', '');
      const name = nameOf(row);
      returns.declare({
        name,
        code: code(row, 'candidate code', 4),
        ...(!/^(NP|WI|)$/.test(party) && { party }),
      });
      if (!isEmpty) returns.add(origin, name, row.figure('votes'));
    }
  }
  return { returns, precincts };
}

function lineOf(record: Fields): string {
  return `${code(record, 'candidate code', 4)} ${record.text('candidate')}`;
}

function isCountyOffice(record: Fields): boolean {
  const office = Number(code(record, 'office id', 4));
  return office >= COUNTY_OFFICES.from && office <= COUNTY_OFFICES.to;
}
