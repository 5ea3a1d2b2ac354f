import type { Command } from 'commander';
import { hasVotesThen } from '../../election/count.ts';
import { eligibleIds } from '../../election/eligible.ts';
import { figure } from '../../election/figure.ts';
import { InputError } from '../../election/input-error.ts';
import { rulesInForce } from '../../election/rules.ts';
import { caveatsOf } from '../../election/unreported.ts';
import { forecast } from '../../forecast/forecast.ts';
import { swingSeen, swingsElsewhere } from '../../forecast/together.ts';
import type {
  Elsewhere,
  Forecast,
  ForecastInput,
  ForecastOptions,
  Method,
  Scenario,
} from '../../forecast/types.ts';
import type { ContestImport, Imported } from '../../formats/import-types.ts';
import { at } from '../../formats/schema.ts';
import { turnoutSentence } from '../../words/en-past.ts';
import { namesById } from '../../words/names.ts';
import { columns } from '../columns.ts';
import { percent } from '../figures.ts';
import { describeInsight, describeTwoCandidate, signed } from '../insight.ts';
import {
  addImportOptions,
  type ImportFlags,
  ownFlags,
  type ReadOptions,
  readOptions,
} from '../import-options.ts';
import { describeRemarks, rulesLines } from '../import-report.ts';
import { accepted, IF_FINISHED, placeOf, readContest, readContests } from '../input-file.ts';
import { bucketOption, jointOption, modelOption, seedOption, wholeNumber } from '../options.ts';
import {
  addPastOptions,
  type PastFlags,
  readRecall,
  type Recall,
  withoutPastFlags,
} from '../past-options.ts';
import { describeScenario, leanOption, moreOption } from '../scenario-options.ts';
import { print, warn } from '../terminal.ts';
import { addTransferOptions, type TransferFlags, withTransfers } from '../transfer-option.ts';
import { dialectOf } from '../../election/presets.ts';
import { firstChoicesIn } from '../../election/releases.ts';
import { swingsOf } from '../../election/swing.ts';
import { validVotes } from '../../election/two-candidate.ts';
import { wordsIn } from '../../words/australia-charts.ts';
import { en } from '../../words/en.ts';

interface Flags extends ForecastOptions, ImportFlags, PastFlags, Scenario, TransferFlags {
  readonly all?: boolean;
  readonly together?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  addTransferOptions(addPastOptions(addImportOptions(command)))
    .description("each candidate's chance to win")
    .argument('<file...>', 'files, folders or zips, a contest each')
    .option('--together', 'the files make one contest')
    .option('--all', 'every single-winner contest in the files, one after another')
    .addOption(modelOption())
    .option('--expected <ballots>', "the expected total, in place of the file's", wholeNumber(0, 1e10))
    .addOption(leanOption())
    .addOption(moreOption())
    .addOption(bucketOption())
    .addOption(seedOption())
    .addOption(jointOption())
    .option('--json', 'one forecast/1 line a contest')
    .addHelpText('after', '\nExample:\n  runoff-needle forecast mayor.json --expected 52000 --json')
    .action(run);
}

async function run(files: readonly string[], flags: Flags): Promise<void> {
  const reading = await readOptions(flags);
  const recall = await readRecall(flags);
  let printed = 0;
  const show = (lines: readonly string[]): Promise<void> =>
    print(...(printed++ > 0 && !flags.json ? [''] : []), ...lines);
  for (const paths of flags.together ? [files] : files.map((file) => [file])) {
    const file = placeOf(paths);
    if (!flags.all) {
      const imported = await readContest(paths, reading);
      const elsewhere = await toldByTheRest(imported, paths, reading);
      await show(report(imported, file, { ...flags, elsewhere }, recall));
      continue;
    }
    const contests = await readContests(paths, reading);
    const told = swingsAmong(contests, reading);
    for (const [race, each] of contests.entries()) {
      const lines = reportOrPassOver(each, file, reading, { ...flags, elsewhere: told(race) }, recall);
      if (lines) await show(lines);
    }
  }
  if (printed === 0) throw new InputError(`${placeOf(files)}: no contest in it can be forecast`);
}

/** A contest that is passed over tells the others nothing. */
function swingsAmong(
  contests: readonly ContestImport[],
  reading: ReadOptions,
): (race: number) => Elsewhere | undefined {
  return swingsElsewhere(
    contests.map((each) => {
      try {
        const { input } = accepted(each, reading);
        return input.format === 'count/1' ? swingSeen(input) : undefined;
      } catch (error) {
        if (error instanceof InputError) return undefined;
        throw error;
      }
    }),
  );
}

/** A contest that is chosen from a whole election's file gets the forecast that `--all` gives it. */
async function toldByTheRest(
  { input }: Imported,
  paths: readonly string[],
  { contest, ...reading }: ReadOptions,
): Promise<Elsewhere | undefined> {
  if (contest === undefined || input.format !== 'count/1' || !hasVotesThen(input)) return undefined;
  const contests = await readContests(paths, reading);
  const own = contests.findIndex(
    ({ result }) => result.status === 'imported' && result.input.contest === input.contest,
  );
  return swingsAmong(contests, reading)(own);
}

function reportOrPassOver(
  each: ContestImport,
  file: string,
  reading: ReadOptions,
  flags: Flags,
  recall: Recall,
): string[] | undefined {
  const place = `${file}: ${each.contest.name}`;
  try {
    const imported = accepted(each, reading);
    describeRemarks(imported, place).forEach(warn);
    return report(imported, place, flags, recall);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error.message.replace(`${place}: `, '').replace(`${file}: `, '');
    warn(`warning: ${place} is passed over: ${cause}`);
    return undefined;
  }
}

/** One contest's forecast, as the lines to print. Its warnings go to standard error. */
function report(imported: Imported, place: string, flags: Flags, recall: Recall): string[] {
  const {
    transfer,
    pact,
    endorse,
    oppose,
    json,
    all,
    together: _,
    lean,
    more,
    ...plain
  } = withoutPastFlags(ownFlags(flags));
  const options = lean || more !== undefined ? { ...plain, scenario: { lean, more } } : plain;
  const { precincts, declared } = imported;
  const input = recall(imported.input, place);
  const count = input.format === 'count/1' ? input : undefined;
  const result = at(place, () =>
    forecast(withTransfers(input, { transfer, pact, endorse, oppose }, options.model), options),
  );
  const caveats = count ? caveatsOf(count) : [];
  for (const warning of result.warnings ?? [])
    warn(`warning: ${place}: ${warning}${caveats.includes(warning) ? ` ${IF_FINISHED}` : ''}`);
  if (!result.final && options.expected !== undefined && options.expected < result.expected) {
    warn(
      `warning: ${place}: --expected ${options.expected} is too few for this count; ${figure(result.expected)} is used.`,
    );
  }
  const turnout = json && turnoutSentence(result);
  if (turnout) warn(`warning: ${place}: ${turnout}`);
  if (!json) return describe({ ...imported, input }, result, caveats);
  const named = all && {
    contest: input.contest,
    candidates: input.candidates.map(({ id, name }) => ({ id, name })),
  };
  return [
    JSON.stringify({
      ...result,
      ...named,
      ...(count && swingsOf(count, result)),
      precincts,
      declared,
      rules: count && rulesInForce(count.rules),
    }),
  ];
}

function describe(imported: Imported, result: Forecast, caveats: readonly string[]): string[] {
  const { input } = imported;
  const { win, final } = result;
  const range = final ? undefined : result.range;
  const names = namesById(input.candidates);
  const eligible = input.format === 'count/1' ? eligibleIds(input) : [...names.keys()];
  const count = input.format === 'count/1' ? input : undefined;
  const words = wordsIn(en, dialectOf(count?.rules));
  const { firstChoiceSwing: swing, twoCandidate, fromPast } = count ? swingsOf(count, result) : {};
  const first = count && swing ? firstChoicesIn(count.units) : {};
  const swingCells = (id: string, points: number | null): string[] => [
    words.percent((first[id] ?? 0) / validVotes(first)),
    points === null ? words.swing.newcomer : signed(points, 1),
  ];
  const rows = [...names]
    .filter(([id]) => eligible.includes(id))
    .sort(([a], [b]) => win[b]! - win[a]!)
    .map(([id, name]) => [
      name,
      ...(swing ? swingCells(id, swing[id] ?? null) : []),
      percent(win[id]!, final),
      ...(range ? [[...new Set(range[id]!.map((bound) => percent(bound, false)))].join(' to ')] : []),
    ]);
  return [
    `${input.contest}${input.format === 'count/1' && input.simulated ? ' (simulated)' : ''}`,
    basis(input, result),
    ...(fromPast ? [Object.values(words.live.fromPast).join(' ')] : []),
    ...caveats.filter((caveat) => result.warnings?.includes(caveat)),
    ...(result.scenario ? [describeScenario(result.scenario, names)] : []),
    '',
    ...columns([
      [
        'Candidate',
        ...(swing ? [words.standings.firstChoices, words.swing.heading] : []),
        'Chance to win',
        ...(range ? ['Range'] : []),
      ],
      ...rows,
    ]),
    ...describeTwoCandidate(twoCandidate, names, words),
    ...describeInsight(result, names, words),
    ...(input.format === 'count/1' && input.rules ? ['', ...rulesLines(imported)] : []),
  ];
}

function basis(
  input: ForecastInput,
  { final, counted, expected, model, bucketSize, method }: Forecast,
): string {
  if (final && input.format === 'count/1' && input.preliminary)
    return `${figure(counted)} ballots in this report`;
  if (final) return `All ${figure(counted)} ballots counted`;
  const progress = `${figure(counted)} of ${figure(expected)} expected ballots counted`;
  return [
    input.format === 'table/1' ? 'Probability table' : progress,
    `${model} model`,
    ...(bucketSize === undefined ? [] : [`buckets of ${figure(bucketSize)}`]),
    ...approximation(method),
  ].join(', ');
}

function approximation(method: Method): string[] {
  if (method.kind === 'exact') return [];
  if (method.kind === 'pruned') return [`${percent(method.prunedMass, true)} of the probability pruned`];
  return [`${figure(method.draws)} draws, standard error ${(method.standardError * 100).toFixed(2)} points`];
}
