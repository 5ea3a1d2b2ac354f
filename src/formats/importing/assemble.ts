import type { Count, Precincts } from '../../election/count.ts';
import { foundIn, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { strayTimes, tellStrayTimes } from '../../election/stray-times.ts';
import { asComplete, withEstimate, withoutEstimate } from '../../election/unreported.ts';
import type { TalliesReading } from '../format.ts';
import type { ContestOptions, Imported } from '../import-types.ts';
import { at, quote } from '../schema.ts';
import { Account } from './account.ts';
import { type Contest, contestNameOf } from './contests.ts';
import type { Yield } from './readings.ts';
import type { Recognition } from './recognise.ts';

/** The files of an import, after a first reading. */
export interface Survey extends Recognition {
  readonly yields: readonly Yield[];
  readonly contests: readonly Contest[];
  /** What messages call the files. */
  readonly place: string;
}

/** One contest, from what each source holds of it in full. */
export async function assemble(
  survey: Survey,
  title: Contest,
  yields: readonly Yield[],
  options: ContestOptions,
): Promise<Imported> {
  const { place } = survey;
  const { rules } = options;
  const contest = { ...title, parts: yields.flatMap(({ parts }) => parts) };
  const readings = contest.parts.map(({ reading }) => reading);
  for (const reading of readings) if (reading.kind === 'refused') throw reading.fault;
  const account = openAccount(survey, yields);
  const files = yields.flatMap(({ source: { files, format } }) =>
    files.map(({ name }) => ({ name, format: format.title })),
  );
  const table = readings.find((reading) => reading.kind === 'table');
  if (table) {
    if (readings.length > 1)
      throw new InputError(`${place}: a probability table cannot be joined with other files`);
    if (rules) account.note(remark('rules', 'Rules do not apply to a probability table.'));
    return { status: 'imported', input: table.table, report: account.report(files) };
  }
  const [first] = readings;
  if (first?.kind === 'count' && readings.length === 1 && !rules) {
    const input = asFarAsCounted(first.count, [], options);
    noteStrayTimes(input, place, account);
    return { status: 'imported', input, report: account.report(files, input) };
  }

  const names = new Set(readings.flatMap((reading) => contestNameOf(reading)?.name ?? []));
  if (names.size > 1)
    account.note(remark('reading', `${[...names].map(quote).join(' and ')} are taken for one contest.`));
  const { mergeContest } = await import('./merge.ts');
  const { count, counted, declared, differences } = at(place, () => mergeContest(contest, rules, account));
  noteStrayTimes(count, place, account);
  const tallies = readings.filter((reading) => reading.kind === 'tallies');
  const reportedAt = tallies.flatMap(({ reportedAt }) => reportedAt ?? []).at(-1);
  const precincts = precinctsOf(counted);
  return {
    status: 'imported',
    input: asFarAsCounted(count, counted, options),
    report: account.report(files, count),
    ...(differences && { differences }),
    ...(precincts && { precincts }),
    ...(declared && { declared }),
    ...(reportedAt && { reportedAt }),
    ...(tallies.some(({ test }) => test) && { test: true }),
  };
}

function openAccount({ unclaimed, copies }: Recognition, yields: readonly Yield[]): Account {
  const account = new Account();
  for (const { name } of unclaimed)
    account.note(remark('left-out', `${name} is left out: it is in no format that Runoff Needle reads.`));
  for (const [copy, original] of copies)
    account.note(remark('left-out', `${copy.name} is left out: it is the same file as ${original.name}.`));
  for (const { findings, parts } of yields) {
    const ofContest = parts.flatMap(({ reading }) => ('findings' in reading && reading.findings) || []);
    for (const finding of [...findings, ...ofContest]) account.note(finding);
  }
  return account;
}

function noteStrayTimes({ units }: Count, place: string, account: Account): void {
  const found = strayTimes(units);
  if (found) account.note(foundIn(place, remark('stray-time', tellStrayTimes(found))));
}

/** The count, with what may be still to come. The user's word stands first, then the files', then the units'. */
function asFarAsCounted(
  count: Count,
  tallies: readonly TalliesReading[],
  { complete, estimate = true }: ContestOptions,
): Count {
  if (complete) return asComplete(count);
  if (!estimate) return withoutEstimate(count);
  // A count file says for itself whether it is finished, and ballots have no empty units.
  if (tallies.length === 0) return count;
  const unofficial = standing(tallies).filter(({ official }) => !official);
  if (unofficial.length === 0 && count.complete !== false) return asComplete(count);
  const preliminary = unofficial.some(({ units }) => units.some(({ rounds }) => rounds));
  return withEstimate(preliminary ? { ...count, preliminary } : count, precinctsOf(tallies));
}

/** Files of different places add up. */
function precinctsOf(tallies: readonly TalliesReading[]): Precincts | undefined {
  const stated = standing(tallies).flatMap(({ precincts }) => precincts ?? []);
  if (stated.length === 0) return undefined;
  return stated.reduce((a, b) => ({ reporting: a.reporting + b.reporting, total: a.total + b.total }));
}

/** The readings of which no later one has every unit. */
function standing(tallies: readonly TalliesReading[]): TalliesReading[] {
  const ids = tallies.map(({ units }) => new Set(units.map(({ id }) => id)));
  return tallies.filter(
    ({ units }, index) => !ids.slice(index + 1).some((later) => units.every(({ id }) => later.has(id))),
  );
}
