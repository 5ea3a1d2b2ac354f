import { type Count, type Tally, countedBallots, tallyTotal } from '../election/count.ts';
import { tabulate } from '../election/tabulate.ts';
import type { Margin, Spread } from '../forecast/insight.ts';
import type { Forecast } from '../forecast/types.ts';
import { flareHeld } from './flare-check.ts';
import type { Order } from './order.ts';
import { releaseSnapshots, type Snapshot, type SnapshotOptions, snapshots } from './snapshots.ts';
import { trueWinner } from './true-winner.ts';

/** Keeps one impossible result from making the log loss infinite. */
const LEAST_CHANCE = 1e-4;

export type Forecaster = (count: Count) => Forecast;

export const NIGHT_KINDS = ['real', 'simulated'] as const;

export interface BacktestOptions extends SnapshotOptions {
  /** Score one kind of night, not both. */
  readonly only?: (typeof NIGHT_KINDS)[number];
  /** Also check each flare, at the cost of a second forecast. */
  readonly flares?: boolean;
}

/** A forecast of the final-round margin beside the real one. */
export interface MarginCheck {
  readonly votes: Spread & { readonly actual: number };
  readonly points: Spread & { readonly actual: number };
}

/** One forecast of a partial count, scored against the result. Candidates are named by id. */
export interface BacktestRow {
  /** The contest's id. */
  readonly contest: string;
  /** `reported` is the real night. */
  readonly order: Order;
  readonly night: number;
  readonly checkpoint: number;
  /** The share of the ballots really counted: whole units overshoot the checkpoint. */
  readonly counted: number;
  readonly win: Forecast['win'];
  readonly favourite: string;
  readonly winner: string;
  readonly callable: string | null;
  readonly brier: number;
  readonly logLoss: number;
  /** Where the forecast gave a margin, and its pair really met in the final round. */
  readonly margin?: MarginCheck;
  /** Where a flare was checked. */
  readonly flareHeld?: boolean;
}

/** Scores the forecasts of a finished count's nights. Empty for a tie, one unit, or no tabulated winner. */
export function backtestContest(
  count: Count,
  options: BacktestOptions,
  forecaster: Forecaster,
): BacktestRow[] {
  return [...backtestRows(count, options, forecaster)];
}

export function* backtestRows(
  count: Count,
  options: BacktestOptions,
  forecaster: Forecaster,
): Generator<BacktestRow> {
  const tabulation = tabulate(count);
  const winner = trueWinner(count, tabulation);
  if (winner === null) return;
  for (const snapshot of cuts(count, options)) {
    const { order, night, checkpoint } = snapshot;
    const forecast = forecaster(snapshot.count);
    const scores = scored(forecast, winner, tabulation.rounds.at(-1)!.tally);
    yield {
      contest: count.id,
      order,
      night,
      checkpoint,
      counted: countedBallots(snapshot.count) / tabulation.ballots,
      ...scores,
      flareHeld:
        options.flares && order !== 'reported'
          ? flareHeld(snapshot, forecast, scores.favourite, options, forecaster)
          : undefined,
    };
  }
}

/** As much of a forecast as is scored. */
export type Judged = Pick<Forecast, 'win' | 'callable' | 'margin'>;

export function scored(
  { win, callable, margin }: Judged,
  winner: string,
  lastRound: Tally,
): Pick<BacktestRow, 'win' | 'favourite' | 'winner' | 'callable' | 'brier' | 'logLoss' | 'margin'> {
  const chances = Object.entries(win);
  const [favourite] = chances.reduce((best, next) => (next[1] > best[1] ? next : best));
  return {
    win,
    favourite,
    winner,
    callable,
    brier: chances.reduce((sum, [id, chance]) => sum + (chance - Number(id === winner)) ** 2, 0),
    logLoss: -Math.log(Math.max(win[winner]!, LEAST_CHANCE)),
    margin: margin && checkMargin(margin, lastRound),
  };
}

function* cuts(count: Count, options: BacktestOptions): Generator<Snapshot> {
  if (options.only !== 'simulated') yield* releaseSnapshots(count, options);
  if (options.only !== 'real') yield* snapshots(count, options);
}

function checkMargin({ ahead, behind, votes, points }: Margin, lastRound: Tally): MarginCheck | undefined {
  const finalists = Object.keys(lastRound);
  if (finalists.length !== 2 || !finalists.includes(ahead) || !finalists.includes(behind)) return undefined;
  const gap = lastRound[ahead]! - lastRound[behind]!;
  return {
    votes: { ...votes, actual: gap },
    points: { ...points, actual: (100 * gap) / tallyTotal(lastRound) },
  };
}
