// The Alaska Division of Elections' results by precinct: a row for each place, contest and candidate.
import { sum } from 'd3-array';
import { figure } from '../../election/figure.ts';
import { graveFinding, remark } from '../../election/finding.ts';
import { WRITE_IN } from '../../election/marked-ballots.ts';
import { usualMethod } from '../../election/vote-methods.ts';
import type { ReadContext, Reading } from '../format.ts';
import { quote } from '../schema.ts';
import type { Row, Sheet, SheetFormat } from '../sheets/sheet.ts';
import { type Fields, groupedBy, headingRow, layoutUnder, recordsOf, sheetBySheet } from './records.ts';
import { candidateName, contestReading, Returns, type Votes } from './returns.ts';

const HEADINGS = ['Precinct_name', 'Contest_title', 'candidate_name', 'total_ballots', 'total_votes'];
/** Ballots that are counted for a whole district, such as `District 1 - Absentee` and `HD99 Fed Overseas Absentee`. */
const DISTRICT_ROW = /^(?:District|HD) ?\d+\b.*?\b(absentee|early voting|question(?:ed)?|remote)$/i;
const TOTAL = 'total';

export const alaskaSheet: SheetFormat = sheetBySheet(
  'Alaska results by precinct',
  (sheet) => headingRow(sheet, HEADINGS),
  readSheet,
);

async function readSheet(sheet: Sheet, heading: Row, context: ReadContext): Promise<Reading[]> {
  const methods = heading.cells.flatMap((cell) => /^(?!total[_ ])(.+)[_ ]ballots$/i.exec(cell)?.[1] ?? []);
  const layout = layoutUnder(heading, [...HEADINGS, ...methods.map((method) => `${method}_votes`)]);
  const records = await recordsOf(sheet, layout, context);
  return groupedBy(records, (record) => `${record.text('Contest_Id')} ${titleOf(record)}`).map((rows) => {
    const first = rows[0]!;
    const id = first.text('Contest_Id');
    const contest = {
      name: titleOf(first),
      ...(id && { id }),
      seats: Number(first.text('Selectable_Options')) || 1,
    };
    return contestReading(sheet.name, contest, context, () => readVotes(rows, methods));
  });
}

function titleOf(record: Fields): string {
  const party = record.text('Contest_party_name');
  return record.text('Contest_title') + (party && ` (${party})`);
}

function readVotes(records: readonly Fields[], methods: readonly string[]): Votes {
  const returns = new Returns();
  const precincts = { reporting: 0, total: 0 };
  let unlisted = 0;
  for (const listed of groupedBy(records, (record) => record.text('Precinct_name'))) {
    const precinct = listed[0]!.text('Precinct_name');
    const rows = listed.filter((row) =>
      returns.isFirstRow(precinct, row.text('candidate_name'), row.row.number),
    );
    for (const row of rows) {
      const party = row.text('Party_Code');
      returns.declare({ name: nameOf(row), code: row.text('candidate_id'), ...(party && { party }) });
      if (methods.length === 0) continue;
      const what = `row ${row.row.number}: the votes by method for ${quote(nameOf(row))} in ${precinct}`;
      const byMethod = sum(methods, (method) => row.figure(`${method}_votes`, 0));
      returns.checkSum(precinct, what, byMethod, row.figure('total_votes', 0));
    }

    const districtMethod = DISTRICT_ROW.exec(precinct)?.[1];
    const counted = (methods.length > 0 ? methods : [TOTAL]).filter((method) =>
      rows.some((row) => row.figure(`${method}_ballots`, 0) + row.figure(`${method}_votes`, 0) > 0),
    );
    const usual = usualMethod(districtMethod ?? 'Election Day');
    if (counted.length === 0) returns.open({ precinct, group: usual });
    for (const method of counted)
      unlisted += addUnit(returns, rows, method, {
        precinct,
        group: method === TOTAL ? usual : usualMethod(method),
      });
    // `Reporting_flag` is no guide: it is 0 throughout the final file of 2024.
    if (districtMethod === undefined) {
      precincts.total++;
      if (counted.length > 0) precincts.reporting++;
    }
  }
  returns.checkRows((line) => candidateName(line) === WRITE_IN);
  returns.note(
    remark('reading', 'the file does not say how many absentee and question ballots are still to count.'),
  );
  return {
    ...returns.votes(precincts),
    setAside: new Map([['in no row of the file, such as write-ins', unlisted]]),
  };
}

function nameOf(record: Fields): string {
  return candidateName(record.text('candidate_name'));
}

/** Adds one method's votes in one place, and gives the number of its ballots that no row accounts for. */
function addUnit(
  returns: Returns,
  rows: readonly Fields[],
  method: string,
  origin: { precinct: string; group: string },
): number {
  const [ballots, under, over] = ['ballots', 'under_votes', 'over_votes'].map((column) => {
    // Each candidate's row repeats the figures of the place.
    const [stated, other] = new Set(rows.map((row) => row.figure(`${method}_${column}`, 0)));
    if (other !== undefined) {
      const cause = `the rows of ${origin.precinct} give both ${figure(stated!)} and ${figure(other)} under "${method}_${column}".`;
      returns.note(graveFinding('total-differs', `${origin.precinct}: ${column}`, cause));
    }
    return stated!;
  }) as [number, number, number];
  for (const row of rows) returns.add(origin, nameOf(row), row.figure(`${method}_votes`, 0));
  returns.add(origin, '', under + over);
  const marked = sum(rows, (row) => row.figure(`${method}_votes`, 0)) + under + over;
  if (marked > ballots) {
    const what = `the ${method} votes, undervotes and overvotes in ${origin.precinct}`;
    returns.checkSum(`${origin.precinct}: ballots`, what, marked, ballots);
  }
  return Math.max(0, ballots - marked);
}
