// The New York City Board of Elections' "ED Level" files: a row for each election district and line of the return.
import { sum } from 'd3-array';
import { graveFinding } from '../../election/finding.ts';
import { WRITE_IN } from '../../election/marked-ballots.ts';
import type { ReadContext, Reading } from '../format.ts';
import { wholeNumber } from '../sheets/numbers.ts';
import type { Row, Sheet, SheetFormat } from '../sheets/sheet.ts';
import {
  Columns,
  type Fields,
  groupedBy,
  headingKey,
  headingRow,
  layoutUnder,
  type RecordLayout,
  recordsOf,
  sheetBySheet,
} from './records.ts';
import { candidateName, contestReading, Returns, type Votes } from './returns.ts';

const HEADINGS = ['AD', 'ED', 'Office/Position Title', 'Unit Name', 'Tally'];
/** The lines that count ballots by how they were cast. The candidates' lines are not divided in that way. */
const BALLOTS =
  /^(publiccounter|(manuallycounted)?emergency|absentee(military)?|military|federal|specialpresidential|affidavit)$/;
const PARTY_LINE = /^(.+?) ?\(([^()]+)\)$/;

export const newYorkDistrictsSheet: SheetFormat = sheetBySheet(
  'New York City results by election district',
  (sheet) => headingRow(sheet, HEADINGS),
  readSheet,
);

async function readSheet(sheet: Sheet, heading: Row, context: ReadContext): Promise<Reading[]> {
  const records = await recordsOf(sheet, layoutOf(heading), context);
  const events = new Set(records.map((record) => record.text('Event')));
  const nameOf = (record: Fields): string =>
    titleOf(record) + (events.size > 1 ? ` (${record.text('Event')})` : '');
  return groupedBy(records, nameOf).map((rows) => {
    const contest = { name: nameOf(rows[0]!), seats: Number(rows[0]!.text('VoteFor')) || 1 };
    return contestReading(sheet.name, contest, context, () => readVotes(rows));
  });
}

/** In the later layout there is no row of headings: every row gives them all, and then its own values. */
function layoutOf(heading: Row): RecordLayout {
  const { cells, number } = heading;
  const keys = cells.map(headingKey);
  const [from, to] = [keys.indexOf('ad'), keys.indexOf('tally') + 1];
  if (cells.findLastIndex(Boolean) + 1 < to + (to - from)) return layoutUnder(heading, HEADINGS);
  const headings = cells.slice(from, to);
  return {
    columns: new Columns(headings, to),
    firstRow: number,
    width: to + headings.length,
    isHeading: () => false,
  };
}

function isPrimary(record: Fields): boolean {
  return (
    record.text('Party/Independent Body') !== '' &&
    !/general|special/i.test(record.text('Event').replace(/.*primary.*/i, ''))
  );
}

/** `Democratic Member of the City Council, District 7`. Each party's primary is a contest of its own. */
function titleOf(record: Fields): string {
  const party = isPrimary(record) ? `${record.text('Party/Independent Body')} ` : '';
  const key = record.text('District Key');
  const number = wholeNumber(key);
  const district = number === undefined ? key.replace(/^NYC$/, '') : `District ${number}`;
  return party + record.text('Office/Position Title') + (district && `, ${district}`);
}

/** As the city's ballot workbooks write it. */
function districtOf(record: Fields): string {
  return `AD: ${record.figure('AD')} ED: ${String(record.figure('ED')).padStart(3, '0')}`;
}

/** Outside a primary a candidate has a line for each party, as in `Ann Lee (Working Families)`. */
function candidateOf(record: Fields): { name: string; party?: string } {
  const label = record.text('Unit Name');
  const [, name = label, line] = PARTY_LINE.exec(label) ?? [];
  if (line && candidateName(line) === WRITE_IN) return { name: candidateName(name) };
  if (isPrimary(record)) return { name: candidateName(label) };
  const party = line ?? record.text('Party/Independent Body');
  return { name: candidateName(name), ...(party && { party }) };
}

function readVotes(records: readonly Fields[]): Votes {
  const returns = new Returns();
  const tallyOf = (row: Fields): number => row.figure('Tally');
  const countsBallots = (row: Fields): boolean => BALLOTS.test(headingKey(row.text('Unit Name')));
  const lineOf = (row: Fields): string =>
    isPrimary(row)
      ? row.text('Unit Name')
      : `${row.text('Unit Name')} ${row.text('Party/Independent Body')}`.trim();
  for (const listed of groupedBy(records, districtOf)) {
    const precinct = districtOf(listed[0]!);
    const status = listed[0]!.text('EDAD Status');
    // Its voters use another district's books and scanners, and it never reports.
    if (/^combined/i.test(status)) {
      if (listed.every((row) => row.figure('Tally', 0) === 0)) continue;
      const cause = `${precinct} is marked "${status}", yet has figures of its own. They are counted.`;
      returns.note(graveFinding('overlapping-places', precinct, cause));
    }
    const rows = listed.filter((row) => returns.isFirstRow(precinct, lineOf(row), row.row.number));
    const candidates = rows.filter((row) => !countsBallots(row));
    for (const row of candidates) {
      const candidate = candidateOf(row);
      returns.declare(candidate);
      returns.add({ precinct }, candidate.name, tallyOf(row));
    }
    if (!rows.some(countsBallots)) continue;
    const [votes, ballots] = [sum(candidates, tallyOf), sum(rows.filter(countsBallots), tallyOf)];
    if (votes > ballots) returns.checkSum(precinct, `the candidates' votes in ${precinct}`, votes, ballots);
    else returns.add({ precinct }, '', ballots - votes);
  }
  returns.checkRows((line) => /scatter|write.?in/i.test(line));
  return returns.votes();
}
