import { sum } from 'd3-array';
import { type Finding, foundIn, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import type { TalliesReading } from '../format.ts';
import { standingOf } from '../report-pages.ts';
import { totalDiffers } from '../total-differs.ts';
import { type OfficialRounds, roundsReading } from './official-rounds.ts';

/** A line of Dominion's round table: a candidate, a kind of ballot that counts for nobody, or a total. */
export interface ReportRow {
  readonly label: string;
  readonly votes: readonly number[];
}

const CONTINUING = /^continuing ballots( total)?$/i;
export const NON_TRANSFERABLE = /^non.?transferable total$/i;
const NOBODY = /^(blanks|exhausted|overvotes|undervotes|suspended|remainder points)$/i;

export function statedSeats(text: string): number | undefined {
  const seats = /positions to elect is (\d+)/i.exec(text)?.[1];
  return seats === undefined ? undefined : Number(seats);
}

interface RoundReport {
  readonly file: string;
  readonly contest?: string;
  /** The lines above the tables. */
  readonly titles: readonly string[];
  readonly tables: readonly (readonly ReportRow[])[];
}

/** The rounds of the whole contest. Its table is the sum of the rest, or comes first and holds more than they do. */
export function dominionRounds({ file, contest, titles, tables }: RoundReport): TalliesReading {
  const checked = tables.map(checkedRounds);
  const votes = checked.map(({ rounds }) => sum(rounds[0] ?? []));
  const position = Math.max(0, votes.indexOf(sum(votes) / 2));
  const whole = checked[position];
  const inWhole = votes[position] ?? 0;
  const inParts = sum(votes) - inWhole;
  if (!whole || inParts > inWhole)
    throw new InputError(`the report has ${tables.length} round tables, and none is for the whole contest`);
  const findings = [...(whole.findings ?? [])];
  if (inParts > 0 && inParts < inWhole)
    findings.push(totalDiffers('tables', 'only the first round table is read: the others', inParts, inWhole));
  else if (tables.length > 1)
    findings.push(remark('left-out', 'only the round table for the whole contest is read.'));
  return roundsReading({
    ...whole,
    contest,
    official: standingOf(titles.filter((title) => title.trim() !== contest)) === 'official',
    findings: findings.map((finding) => foundIn(file, finding)),
  });
}

function checkedRounds(rows: readonly ReportRow[]): OfficialRounds {
  const end = rows.findIndex(({ label }) => CONTINUING.test(label));
  const inactive = rows.find(({ label }) => NON_TRANSFERABLE.test(label));
  if (end < 0 || !inactive) {
    throw new InputError('the totals of continuing and non-transferable ballots are missing');
  }
  const continuing = rows[end]!.votes;
  const short = rows.find(({ votes }) => votes.length !== continuing.length);
  if (short)
    throw new InputError(`${short.label} has ${short.votes.length} rounds, not ${continuing.length}`);
  const candidates = rows.slice(0, end).filter(({ label }) => !NOBODY.test(label));
  const findings: Finding[] = [];
  const rounds = continuing.map((stated, round) => {
    const votes = candidates.map((candidate) => candidate.votes[round]!);
    if (sum(votes) !== stated)
      findings.push(
        totalDiffers('continuing ballots', `round ${round + 1}: the candidates' votes`, sum(votes), stated),
      );
    return votes;
  });
  const names = candidates.map(({ label }) => label);
  return { names, rounds, blank: inactive.votes[0] ?? 0, findings };
}
