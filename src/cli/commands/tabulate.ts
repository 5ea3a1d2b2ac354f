import { type Command, Option } from 'commander';
import { type Count, isFinished, tallyTotal } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import { rulesInForce } from '../../election/rules.ts';
import { tabulate } from '../../election/tabulate.ts';
import type { Round, Tabulation } from '../../election/tabulation.ts';
import { rctabReport } from '../../formats/rctab-report.ts';
import { at } from '../../formats/schema.ts';
import { roundsCsv } from '../../formats/write.ts';
import { namesById } from '../../words/names.ts';
import { columns } from '../columns.ts';
import { addImportOptions, type ImportFlags, readOptions } from '../import-options.ts';
import { rulesLines } from '../import-report.ts';
import { placeOf, readCount } from '../input-file.ts';
import { print, warn, write } from '../terminal.ts';
import { dialectOf } from '../../election/presets.ts';

interface Flags extends ImportFlags {
  readonly json?: boolean;
  readonly csv?: boolean;
}

type NameOf = (id: string) => string;

export function define(command: Command): void {
  addImportOptions(command)
    .description('the rounds of the ballots counted so far')
    .argument('<file...>', 'the files, folders or zips of one contest')
    .option('--json', "one line in RCTab's result format")
    .addOption(new Option('--csv', 'the rounds as CSV').conflicts('json'))
    .addHelpText('after', '\nExample:\n  runoff-needle tabulate mayor.json')
    .action(run);
}

async function run(files: readonly string[], flags: Flags): Promise<void> {
  const imported = await readCount(files, await readOptions(flags));
  const { input: count, differences } = imported;
  const place = placeOf(files);
  const tabulation = at(place, () => tabulate(count));
  if (!flags.json && !flags.csv)
    return print(...describe(count, tabulation), ...(count.rules ? ['', ...rulesLines(imported)] : []));
  if (tabulation.unranked > 0) warn(`warning: ${place}: ${stoppedEarly(tabulation)}`);
  if (flags.csv) return write(roundsCsv(count, tabulation));
  await print(
    JSON.stringify({ ...rctabReport(count, tabulation), rules: rulesInForce(count.rules), differences }),
  );
}

function describe(count: Count, tabulation: Tabulation): string[] {
  const { rounds, ballots, blank } = tabulation;
  const names = namesById(count.candidates);
  const nameOf: NameOf = (id) => names.get(id)!;
  const votesOf = (id: string): number[] => rounds.flatMap(({ tally }) => tally[id] ?? []);
  const standings = [...names.keys()]
    .map((id) => ({ id, votes: votesOf(id) }))
    .filter(({ votes }) => votes.length > 0)
    .sort((a, b) => b.votes.length - a.votes.length || b.votes.at(-1)! - a.votes.at(-1)!);
  const isAustralian = dialectOf(count.rules) !== undefined;
  const exhausted = rounds.map((round) => round.exhausted);
  return [
    `${count.contest}${count.simulated ? ' (simulated)' : ''}`,
    `${figure(ballots)} ballots counted${isFinished(count) ? '' : ' so far'}, ${figure(blank)} of them ${isAustralian ? 'informal' : 'blank'}`,
    '',
    ...columns([
      ['Candidate', ...rounds.map((_, index) => `Round ${index + 1}`)],
      ...standings.map(({ id, votes }) => [nameOf(id), ...votes.map(figure)]),
      ...(isAustralian && !exhausted.some(Boolean) ? [] : [['Exhausted', ...exhausted.map(figure)]]),
    ]),
    '',
    ...rounds.flatMap((round, index) => tieBreaks(round, index + 1, nameOf)),
    outcome(tabulation, isFinished(count), nameOf),
  ];
}

function tieBreaks({ eliminations }: Round, number: number, nameOf: NameOf): string[] {
  return eliminations
    .filter(({ tiedWith }) => tiedWith.length > 0)
    .map(
      ({ candidate, tiedWith, byLot }) =>
        `Round ${number}: ${nameOf(candidate)} goes out on a ${byLot ? 'lot' : 'tie-break'} with ${tiedWith.map(nameOf).join(', ')}.`,
    );
}

function outcome(tabulation: Tabulation, finished: boolean, nameOf: NameOf): string {
  const { winner, tied, unranked, rounds } = tabulation;
  if (unranked > 0) return stoppedEarly(tabulation);
  if (tied.length > 0) return `${tied.map(nameOf).join(' and ')} are tied in the last round.`;
  if (tabulation.stoppedBefore) return `The rules stop the count after round ${rounds.length}.`;
  if (winner === null) return 'No votes have been counted.';
  const { tally } = rounds.at(-1)!;
  const share = `${figure(tally[winner]!)} of the last round's ${figure(tallyTotal(tally))} votes`;
  const tie = tabulation.wonTieWith
    ? `, on a tie-break with ${tabulation.wonTieWith.map(nameOf).join(', ')}`
    : '';
  return `${nameOf(winner)} ${finished ? 'finishes first' : 'leads'} with ${share}${tie}.`;
}

function stoppedEarly({ unranked }: Tabulation): string {
  return `The rounds stop early: the next choices of ${figure(unranked)} ballots are not published.`;
}
