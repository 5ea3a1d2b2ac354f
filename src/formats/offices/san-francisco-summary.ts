// The `summary.txt` that San Francisco posted until 2018: a row for each contest and candidate.
import { sum } from 'd3-array';
import { remark } from '../../election/finding.ts';
import type { DeclaredCandidate, ReadContext, Reading } from '../format.ts';
import type { Row, Sheet, SheetFormat } from '../sheets/sheet.ts';
import { winEdsName } from './master-lookup.ts';
import { type Fields, groupedBy, headingRow, layoutUnder, recordsOf, sheetBySheet } from './records.ts';
import { contestReading, Returns, type Votes } from './returns.ts';

const HEADINGS = ['CONTEST_ID', 'CONTEST_FULL_NAME', 'CANDIDATE_FULL_NAME', 'TOTAL', 'CONTEST_TOTAL'];
const PARTY_CODE = /^([A-Z&]{2,4}) - (.+)$/;

export const sanFranciscoSummarySheet: SheetFormat = sheetBySheet(
  'San Francisco summary',
  (sheet) => headingRow(sheet, HEADINGS),
  readSheet,
);

async function readSheet(sheet: Sheet, heading: Row, context: ReadContext): Promise<Reading[]> {
  const records = await recordsOf(sheet, layoutUnder(heading, HEADINGS), context);
  // Registration and turnout are listed as contests, with a type below zero.
  const results = records.filter((record) => !(Number(record.text('CONTEST_TYPE')) < 0));
  return groupedBy(results, (record) => record.text('CONTEST_ID')).map((rows) => {
    const first = rows[0]!;
    const contest = {
      name: first.text('CONTEST_FULL_NAME'),
      id: first.text('CONTEST_ID'),
      seats: Number(first.text('VOTE_FOR')) || 1,
    };
    return contestReading(sheet.name, contest, context, () => readVotes(rows));
  });
}

function precinctOf(record: Fields): string {
  return record.text('IS_PRECINCT_LEVEL') === '1' ? record.text('PRECINCT_NAME') : '';
}

function readVotes(records: readonly Fields[]): Votes {
  const byPrecinct = records.filter(precinctOf);
  const whole = records.filter((record) => !precinctOf(record));
  const returns = readPlaces(byPrecinct.length > 0 ? byPrecinct : whole);
  if (byPrecinct.length > 0 && whole.length > 0) returns.checkAgainst(readPlaces(whole));
  returns.note(
    remark('reading', 'the file does not say how many mail and provisional ballots are still to count.'),
  );
  const [first] = whole;
  return returns.votes(
    first && { reporting: first.figure('PROCESSED_DONE', 0), total: first.figure('TOTAL_PRECINCTS', 0) },
  );
}

function readPlaces(records: readonly Fields[]): Returns {
  const returns = new Returns();
  for (const listed of groupedBy(records, precinctOf)) {
    const first = listed[0]!;
    const precinct = precinctOf(first);
    const [origin, place] = precinct ? [{ precinct }, precinct] : [{}, 'the whole contest'];
    const rows = listed.filter((row) =>
      returns.isFirstRow(
        place,
        `${row.text('CANDIDATE_ID')} ${row.text('CANDIDATE_FULL_NAME')}`,
        row.row.number,
      ),
    );
    for (const row of rows) {
      const candidate = candidateOf(row);
      returns.declare(candidate);
      returns.add(origin, candidate.name, row.figure('TOTAL'));
    }
    returns.add(origin, '', first.figure('undervote', 0) + first.figure('overvote', 0));
    const added = sum(rows, (row) => row.figure('TOTAL'));
    returns.checkSum(place, `the candidates' votes in ${place}`, added, first.figure('CONTEST_TOTAL'));
  }
  return returns;
}

function candidateOf(record: Fields): DeclaredCandidate {
  const label = record.text('CANDIDATE_FULL_NAME');
  const [, party, name = label] = PARTY_CODE.exec(label) ?? [];
  return { name: winEdsName(name), code: record.text('CANDIDATE_ID'), ...(party && { party }) };
}
