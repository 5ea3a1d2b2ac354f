import { groups, mean, sum } from 'd3-array';
import { type Count, countedBallots, type Tally, tallyTotal } from '../../election/count.ts';
import { seededRandom } from '../../election/random.ts';
import { calibratedForecast } from '../../forecast/calibrated/calibrated.ts';
import type { Constants } from '../../forecast/calibrated/constants.ts';
import { normalProbability, normalQuantile } from '../../forecast/calibrated/normal.ts';
import { CALL_CHANCE } from '../../forecast/call-rule.ts';
import type { Interval, Spread } from '../../forecast/insight.ts';
import { swingSeen, swingsElsewhere } from '../../forecast/together.ts';
import { type BacktestRow, type Judged, scored } from '../../replay/backtest.ts';
import type { Seat } from './history.ts';
import { addedTallies, type Feed, nightOf, STAGES } from './nights.ts';

export interface StageRows {
  readonly stage: number;
  readonly model: readonly BacktestRow[];
  readonly plain: readonly BacktestRow[];
}

/** Simulated nights of whole elections, forecast by the model and by plain matched swing. */
export function backtestSeats(
  seats: readonly Seat[],
  constants: Constants,
  {
    feed = 'detailed',
    seed = 1,
    stages = STAGES,
  }: { feed?: Feed; seed?: number; stages?: readonly number[] } = {},
): StageRows[] {
  const random = seededRandom(seed);
  const played = seats.map(({ count, year }) => ({
    finished: count,
    year,
    night: nightOf(count, random),
    result: addedTallies(count.units.map(({ twoCandidate }) => twoCandidate))!,
  }));
  return stages.map((stage) => {
    const rows = groups(played, ({ year }) => year).flatMap(([, own]) => {
      const counts = own.map(({ night }) => night(stage, feed).count);
      const elsewhere = swingsElsewhere(
        counts.map((count) => swingSeen(count, constants)),
        constants,
      );
      const shares = own.map(({ night, result }) => matchedShare(night(stage, 'detailed').count, result));
      // The plain method is told the size of its own errors, which flatters it.
      const error = Math.sqrt(mean(own, ({ result }, i) => (shares[i]! - firstShare(result)) ** 2)!);
      return own.map(({ finished, result }, i) => {
        const [first, second] = Object.keys(result);
        const moment = {
          contest: finished.id,
          order: 'by-group',
          night: seed,
          checkpoint: stage,
          counted: countedBallots(counts[i]!) / countedBallots(finished),
        } as const;
        const judge = (forecast: Judged): BacktestRow => ({
          ...moment,
          ...scored(forecast, firstShare(result) > 0.5 ? first! : second!, result),
        });
        return {
          model: judge(calibratedForecast(counts[i]!, { elsewhere: elsewhere(i) }, constants)),
          plain: judge(plainForecast(result, shares[i]!, error)),
        };
      });
    });
    return { stage, model: rows.map(({ model }) => model), plain: rows.map(({ plain }) => plain) };
  });
}

function firstShare(pair: Tally, [first]: readonly string[] = Object.keys(pair)): number {
  return pair[first!]! / tallyTotal(pair);
}

/** Last time's two-candidate share plus the swing in the booths that have both counts, or else the count as it stands. */
function matchedShare({ units }: Count, pair: Tally): number {
  const ids = Object.keys(pair);
  const shareIn = (tallies: readonly (Tally | undefined)[]): number => {
    const votes = addedTallies(tallies);
    return votes && tallyTotal(votes) > 0 ? firstShare(votes, ids) : NaN;
  };
  const both = units.filter(({ twoCandidate, past }) => twoCandidate && past?.twoCandidate);
  const before = shareIn(units.map(({ past }) => past?.twoCandidate));
  const swing =
    shareIn(both.map(({ twoCandidate }) => twoCandidate)) -
    shareIn(both.map(({ past }) => past!.twoCandidate));
  return (
    [before + swing, shareIn(units.map(({ twoCandidate }) => twoCandidate)), before].find(Number.isFinite) ??
    0.5
  );
}

function plainForecast(pair: Tally, share: number, error: number): Judged {
  const [ahead, behind] = Object.keys(pair) as [string, string];
  const chance = normalProbability((share - 0.5) / error);
  const spread = (scale: number): Spread => {
    const central = (mass: number): Interval => {
      const reach = normalQuantile(0.5 + mass / 2) * error;
      return [scale * (2 * (share - reach) - 1), scale * (2 * (share + reach) - 1)];
    };
    return {
      median: scale * (2 * share - 1),
      intervals: { 50: central(0.5), 80: central(0.8), 95: central(0.95) },
    };
  };
  return {
    win: { [ahead]: chance, [behind]: 1 - chance },
    callable: Math.max(chance, 1 - chance) < CALL_CHANCE ? null : chance > 0.5 ? ahead : behind,
    margin: {
      ahead,
      behind,
      candidatesLeft: 2,
      probability: 1,
      votes: spread(sum(Object.values(pair))),
      points: spread(100),
    },
  };
}
