// `npm run fit` fits the calibrated model to finished counts and rewrites its constants.
// With `--validate` it scores each contest with constants fitted without it. With `--worth` it says what each
// constant is worth, in all groups or in those named. With `--australia` it scores Australia's election of 2019 with
// constants fitted without it. None of these writes anything.
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import type { Constants } from '../forecast/calibrated/constants.ts';
import { FITTED } from '../forecast/calibrated/fitted.ts';
import { type NightScores, summarise } from '../replay/backtest-summary.ts';
import { backtestSeats } from './australia/backtest.ts';
import { fitMatched } from './australia/fit-matched.ts';
import { FEED_YEAR, readSeats } from './australia/history.ts';
import { FEEDS, STAGES as NIGHT_STAGES } from './australia/nights.ts';
import { readContests } from './data.ts';
import { australianSeats } from './party-data.ts';
import { fitConstants, STAGES } from './stages.ts';
import { crossValidate, worthOf } from './validate.ts';

const TARGET = 'src/forecast/calibrated/fitted.ts';

async function write(constants: Constants): Promise<void> {
  const source = `import type { Constants } from './constants.ts';

/** Written by \`npm run fit\`. */
export const FITTED: Constants = ${JSON.stringify(constants, null, 2)};`;
  writeFileSync(TARGET, await format(source, { ...(await resolveConfig(TARGET)), filepath: TARGET }));
  console.log(`Wrote ${TARGET}`);
}

function report(title: string, scores: NightScores & { readonly calledAtHalf?: number }): void {
  const { forecasts, brier, logLoss, called, calledAtHalf, wrongCalls, margin, byStage, calibration } =
    scores;
  const covered = byStage.map((stage) => stage.margin?.intervals.find(({ level }) => level === 80)?.covered);
  const intervalScore = margin?.intervalScore;
  console.log(title, { forecasts, brier, logLoss, called, calledAtHalf, wrongCalls, intervalScore, covered });
  console.table(calibration);
}

/** Three nights of each feed, stage by stage, beside plain matched swing. */
async function reportAustralia(dataFolder: string): Promise<void> {
  const isEarlier = ({ year }: { year: number }): boolean => year < FEED_YEAR;
  const seats = await readSeats(dataFolder);
  const constants = {
    ...FITTED,
    ...fitMatched(seats.filter(isEarlier), australianSeats(dataFolder).filter(isEarlier)),
  };
  const unseen = seats.filter((seat) => !isEarlier(seat));
  for (const feed of FEEDS) {
    const nights = [1, 2, 3].map((seed) => backtestSeats(unseen, constants, { feed, seed }));
    console.log(`${FEED_YEAR} in simulated orders, from the ${feed} feed`);
    console.table(
      NIGHT_STAGES.flatMap((stage, at) =>
        (['model', 'plain'] as const).map((method) => {
          const { brier, logLoss, called, wrongCalls, margin } = summarise(
            nights.flatMap((night) => night[at]![method]),
          );
          const figures = {
            brier,
            logLoss,
            error: margin!.error,
            held80: margin!.intervals[1]!.covered,
            called,
            wrongCalls,
          };
          return {
            stage,
            method,
            ...Object.fromEntries(
              Object.entries(figures).map(([name, value]) => [name, Number(value.toFixed(3))]),
            ),
          };
        }),
      ),
    );
    report('All stages', summarise(nights.flat().flatMap(({ model }) => model)));
  }
}

const folder = resolve(process.env.NEEDLE_DATA ?? '../shared');
const missing = ['corpus', 'nights', 'past'].filter((name) => !existsSync(join(folder, name)));
if (missing.length > 0) {
  console.error(
    `${folder} has no ${missing.join(' or ')} folder. Set NEEDLE_DATA: see docs/reference/model.md.`,
  );
  process.exit(2);
}
if (process.argv.includes('--australia')) await reportAustralia(folder);
else if (process.argv.includes('--validate')) {
  const { rankings, firstChoices } = crossValidate(await readContests(folder), folder);
  const { real, ...simulated } = summarise(rankings);
  report('Simulated nights, rankings', simulated);
  report('Simulated nights, first choices', summarise(firstChoices));
  if (real) report('Real releases', real);
} else if (process.argv.includes('--worth')) {
  const contests = await readContests(folder);
  const named = STAGES.filter(({ name }) => process.argv.includes(name));
  for (const stage of named.length > 0 ? named : STAGES) {
    for (const { constant, loss, error } of worthOf(stage, contests, FITTED))
      console.log(`${constant}: ${loss.toFixed(1)} ± ${error.toFixed(1)}`);
  }
} else {
  const matched = fitMatched(await readSeats(folder), australianSeats(folder));
  await write(fitConstants(await readContests(folder), folder, matched));
}
