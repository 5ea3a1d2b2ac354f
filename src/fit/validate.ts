import type { Count } from '../election/count.ts';
import { calibratedForecast } from '../forecast/calibrated/calibrated.ts';
import type { Constants } from '../forecast/calibrated/constants.ts';
import { FITTED } from '../forecast/calibrated/fitted.ts';
import { sum } from '../forecast/calibrated/matrix.ts';
import type { Forecast } from '../forecast/types.ts';
import { type BacktestRow, backtestContest } from '../replay/backtest.ts';
import type { Contest } from './data.ts';
import { maximise } from './maximise.ts';
import { fitConstants, type Group, likelihoods, type Stage } from './stages.ts';

const FOLDS = 3;

/** What a constant is worth: the log-likelihood that unseen contests lose without it, and its standard error. */
export interface Worth {
  readonly constant: string;
  readonly loss: number;
  readonly error: number;
}

/** Backtests of every contest, with constants fitted without its third of them. */
export function crossValidate(
  contests: readonly Contest[],
  dataFolder: string,
): { rankings: BacktestRow[]; firstChoices: BacktestRow[] } {
  const [rankings, firstChoices]: [BacktestRow[], BacktestRow[]] = [[], []];
  for (let fold = 0; fold < FOLDS; fold++) {
    console.error(`Fold ${fold + 1} of ${FOLDS}`);
    const constants = fitConstants(
      contests.filter((_, i) => i % FOLDS !== fold),
      dataFolder,
      FITTED,
    );
    const forecaster = (count: Count): Forecast => calibratedForecast(count, {}, constants);
    for (const { count, real } of contests.filter((_, i) => i % FOLDS === fold)) {
      rankings.push(...backtestContest(count, { only: real.length > 0 ? 'real' : 'simulated' }, forecaster));
      if (real.length === 0) firstChoices.push(...backtestContest(count, { firstChoices: true }, forecaster));
    }
  }
  return { rankings, firstChoices };
}

/**
 * Switches off each of a stage's constants in turn. The others are fitted again without each third of the contests,
 * by one step from the shipped values, and scored on that third.
 */
export function* worthOf(stage: Stage, contests: readonly Contest[], fitted: Constants): Generator<Worth> {
  const contestOf = contests.flatMap((contest, i) => stage.examples(contest).map(() => i));
  const all = likelihoods(stage, contests, fitted);
  const heldOut = (fixed: Group): number[] => {
    const free = Object.fromEntries(Object.entries(fitted[stage.name]).filter(([name]) => !(name in fixed)));
    // The folds ask for the same slopes.
    const known = new Map<string, number[]>();
    const at = (group: Group): number[] => {
      const key = JSON.stringify(group);
      return known.get(key) ?? known.set(key, all({ ...group, ...fixed })).get(key)!;
    };
    const scores = contests.map(() => 0);
    for (let fold = 0; fold < FOLDS; fold++) {
      const isHeld = (example: number): boolean => contestOf[example]! % FOLDS === fold;
      const refitted = maximise((group: Group) => at(group).filter((_, i) => !isHeld(i)), free, 1);
      at(refitted).forEach((score, i) => (scores[contestOf[i]!]! += isHeld(i) ? score : 0));
    }
    return scores;
  };
  const full = heldOut({});
  for (const [name, value] of Object.entries(stage.off)) {
    const losses = heldOut({ [name]: value }).map((score, i) => full[i]! - score);
    const error = Math.sqrt(sum(losses.map((loss) => loss * loss)));
    yield { constant: `${stage.name}.${name}`, loss: sum(losses), error };
  }
}
