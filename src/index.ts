// The package's public surface: docs/reference/library.md.
// Objects that callers build get the checks that a file gets.
import { type ChamberSetup, racesIn } from './election/chamber.ts';
import type { Count } from './election/count.ts';
import { InputError } from './election/input-error.ts';
import { tabulate as tabulateCount } from './election/tabulate.ts';
import type { Tabulation } from './election/tabulation.ts';
import type { Outlook } from './engine/outlook.ts';
import { solve as solveColumns, type SolveOptions } from './engine/solve.ts';
import { tableColumns } from './engine/table-columns.ts';
import type { ProbabilityTable } from './engine/table.ts';
import { forecastChamber } from './forecast/chamber/chamber.ts';
import { type ChamberRace, seatOf } from './forecast/chamber/seat.ts';
import type { ChamberForecast } from './forecast/chamber/types.ts';
import { forecast as forecastInput } from './forecast/forecast.ts';
import { type RecountChances, recountChances, type RecountOptions } from './forecast/recount/ballot-model.ts';
import { recountable } from './forecast/recount/recountable.ts';
import { swingSeen, swingsElsewhere } from './forecast/together.ts';
import type { Forecast, ForecastInput, ForecastOptions } from './forecast/types.ts';
import { readCount } from './formats/count.ts';
import { readChamber } from './formats/election/chambers.ts';
import { readTable } from './formats/table.ts';
import type { PastElection } from './past/past-election.ts';
import { checkPast } from './past/read-past.ts';
import { type PastOptions, withPast as countWithPast } from './past/with-past.ts';
import type { Frame } from './replay/frame.ts';
import { frameAt, planReplay, type ReplayOptions } from './replay/replay.ts';

export type { Candidate } from './election/candidate.ts';
export type { Unit } from './election/count.ts';
export { InputError };
export { PRESETS } from './election/presets.ts';
export type { Rules } from './election/rules.ts';
export type { Round } from './election/tabulation.ts';
export type { TreeNode } from './engine/outlook.ts';
export { importContests, importFiles } from './formats/import-files.ts';
export type { ImportOptions, ImportResult } from './formats/import-types.ts';
export { fileOfBytes, type SourceFile } from './formats/source.ts';
export { readPast, type ReadPastOptions } from './past/read-past.ts';
export type { ChamberForecast, ChamberRace, ChamberSetup };
export type { PastElection, PastOptions };
export type { Count, Forecast, ForecastInput, ForecastOptions, Frame, Outlook };
export type { ProbabilityTable, RecountChances, RecountOptions, ReplayOptions, SolveOptions, Tabulation };

const DEFAULT_ID = 'race';

/** Each candidate's chance to win, and by which paths: a `forecast/1` line. */
export function forecast(input: ForecastInput, options: ForecastOptions = {}): Forecast {
  const isTable = input?.format === 'table/1';
  return forecastInput(isTable ? readTable(input, DEFAULT_ID) : readCount(input, DEFAULT_ID), options);
}

/** The races of one election, each informed by the swing in the others. */
export function forecastAll(
  counts: readonly Count[],
  options: Pick<ForecastOptions, 'seed'> = {},
): Forecast[] {
  const checked = counts.map((count) => readCount(count, DEFAULT_ID));
  const told = swingsElsewhere(checked.map((count) => swingSeen(count)));
  return checked.map((count, race) => forecastInput(count, { ...options, elsewhere: told(race) }));
}

/** Each bloc's seats and its chance of a majority, from the races' forecasts and calls: a `chamber/1` object. */
export function chamber(
  setup: Omit<ChamberSetup, 'races'> & Partial<ChamberSetup>,
  races: readonly ChamberRace[],
  { seed }: Pick<ForecastOptions, 'seed'> = {},
): ChamberForecast {
  const counts = races.map(({ count }) => readCount(count, DEFAULT_ID));
  const seats = races.map((race, at) => seatOf({ ...race, count: counts[at]! }));
  const checked = readChamber(setup, counts);
  const ids = racesIn(checked, seats);
  if (ids.length === 0) throw new InputError('a chamber needs a race');
  return forecastChamber(
    checked,
    seats.filter(({ id }) => ids.includes(id)),
    seed,
  );
}

/** The count with each unit's lean and size from an earlier election, and with `past`, which says what was found. */
export function withPast(count: Count, past: PastElection, options: PastOptions = {}): Count {
  return countWithPast(readCount(count, DEFAULT_ID), checkPast(past), options);
}

/** The rounds of the ballots counted so far, by the count's rules. */
export function tabulate(count: Count): Tabulation {
  return tabulateCount(readCount(count, DEFAULT_ID));
}

/** Each candidate's chance after a recount of a finished count, in which ballots are found, lost or reread. */
export function recount(count: Count, options: RecountOptions = {}): RecountChances {
  return recountChances(recountable(readCount(count, DEFAULT_ID)), options);
}

/** The paper's engine alone, on the distributions of a probability table. */
export function solve(table: ProbabilityTable, options: SolveOptions = {}): Outlook {
  const checked = readTable(table, DEFAULT_ID);
  const ids = checked.candidates.map(({ id }) => id);
  return solveColumns(ids, tableColumns(checked), options);
}

/** A count as it might have come in: a frame a step, each worked out when it is asked for. */
export function* replay(
  count: Count,
  options: ReplayOptions & Pick<ForecastOptions, 'model' | 'bucket' | 'joint'> = {},
): Generator<Frame, void, undefined> {
  const { model, bucket, joint, seed } = options;
  const plan = planReplay(readCount(count, DEFAULT_ID), options);
  for (let step = 1; step < plan.length; step++) yield frameAt(plan, step, { model, bucket, joint, seed });
}
