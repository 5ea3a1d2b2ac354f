import { sum } from 'd3-array';
import { type Finding, foundIn } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { WRITE_IN } from '../../election/marked-ballots.ts';
import type { TalliesReading } from '../format.ts';
import { labelOf, type Page, pagesOf } from '../report-pages.ts';
import { at } from '../schema.ts';
import type { Row, SheetFormat } from '../sheets/sheet.ts';
import { printedVotes } from '../stated-votes.ts';
import { totalDiffers } from '../total-differs.ts';
import { roundsReading, severalSeats } from './official-rounds.ts';

const ROUND = /^round (\d+)( votes)?$/i;
const ACTIVE = /^active ballots$/i;
const INACTIVE = /^(inactive|exhausted) ballots( total)?$/i;
const AFTER_CANDIDATES = /^((in)?active ballots|exhausted ballots|current round threshold|residual surplus)/i;

/** The row of rounds, which has a row of the eliminated and one of the elected under it in every version. */
function headerIn(rows: readonly Row[]): number {
  return rows.findIndex(
    (row, i) =>
      /^rounds$/i.test(labelOf(row)) &&
      /^(eliminated|defeated)\*?$/i.test(labelOf(rows[i + 1])) &&
      /^elected\*?$/i.test(labelOf(rows[i + 2])),
  );
}

/** RCTab's summary or detailed report as CSV. Early versions have one column a round, and no total of ballots. */
export const rctabReportSheet: SheetFormat = {
  title: 'RCTab report',
  recognises: (sheets) => sheets.some(({ preview }) => headerIn(preview) >= 0),
  read: async (sheets) =>
    (await pagesOf(sheets))
      .filter(({ rows }) => headerIn(rows) >= 0)
      .map((page) => at(page.name, () => readReport(page))),
};

function readReport({ name: file, rows }: Page): TalliesReading {
  const start = headerIn(rows);
  const stated = (label: RegExp): string | undefined =>
    rows
      .slice(0, start)
      .find((row) => label.test(labelOf(row)))
      ?.cells.filter(Boolean)[1];
  const columns = roundColumns(rows[start]!);
  const namesIn = (row: Row): string[][] =>
    columns.map((column) => (row.cells[column] ?? '').split(/;\s*/).filter(Boolean).map(ourName));
  const contest = stated(/^contest$/i);
  const seats = Math.max(
    namesIn(rows[start + 2]!).flat().length,
    Number(stated(/^number to be elected$/i) ?? 1),
  );
  if (seats > 1) return severalSeats(contest, seats);

  const body = rows.slice(start + 3);
  const votesIn = ({ cells, number }: Row): number[] =>
    columns.map((column, i) => printedVotes(cells[column], `row ${number}: the figure for round ${i + 1}`));
  const figuresOf = (label: RegExp): number[] | undefined =>
    body.filter((row) => label.test(labelOf(row))).map(votesIn)[0];
  const inactive = figuresOf(INACTIVE);
  if (!inactive) throw new InputError('the total of inactive ballots, which ends the report, is missing');
  const candidates = body.slice(
    0,
    body.findIndex((row) => AFTER_CANDIDATES.test(labelOf(row))),
  );
  const votes = candidates.map(votesIn);
  const rounds = columns.map((_, round) => votes.map((row) => row[round]!));

  const count = (label: RegExp, what: string): number | undefined =>
    stated(label) === undefined ? undefined : printedVotes(stated(label), what);
  const unranked = count(/^number of undervotes/i, 'the number of undervotes') ?? 0;
  const ballots = count(/^total number of ballots$/i, 'the total number of ballots');
  const findings = checkTotals(
    rounds.map((round) => sum(round)),
    figuresOf(ACTIVE),
    inactive,
  );
  const valid = sum(rounds[0]!);
  const accounted = valid + inactive[0]! + unranked;
  // Some versions count the undervotes among the inactive ballots too.
  const agrees = ballots === accounted || ballots === accounted - unranked;
  if (ballots !== undefined && !agrees)
    findings.push(totalDiffers('ballots', 'the ballots of round 1', accounted, ballots));
  const batch = stated(/^batch$/i);
  const precinct = stated(/^precinct$/i) ?? (batch && `Batch ${batch}`);
  return roundsReading({
    contest,
    names: candidates.map(labelOf).map(ourName),
    rounds,
    blank: (agrees ? ballots : accounted) - valid,
    findings: findings.map((finding) => foundIn(file, finding)),
    ...(precinct && { part: { precinct, eliminated: namesIn(rows[start + 1]!) } }),
  });
}

/** Early versions call the undeclared write-ins `Undeclared`. */
function ourName(name: string): string {
  return /^undeclared$/i.test(name) ? WRITE_IN : name;
}

function roundColumns({ cells, number }: Row): number[] {
  const columns = cells.flatMap((cell, column) => (ROUND.test(cell) ? [column] : []));
  const missing = columns.findIndex((column, i) => Number(ROUND.exec(cells[column]!)![1]) !== i + 1);
  if (missing >= 0 || columns.length === 0)
    throw new InputError(`row ${number}: there is no column of votes for round ${Math.max(0, missing) + 1}`);
  return columns;
}

/** Each round's votes are its active ballots, and with the inactive ones make as many as in the first. */
function checkTotals(
  sums: readonly number[],
  active: readonly number[] | undefined,
  inactive: readonly number[],
): Finding[] {
  return sums.flatMap((sum, i) => {
    const stated = active?.[i] ?? sums[0]! + inactive[0]! - inactive[i]!;
    return sum === stated
      ? []
      : totalDiffers('active ballots', `round ${i + 1}: the candidates' votes`, sum, stated);
  });
}
