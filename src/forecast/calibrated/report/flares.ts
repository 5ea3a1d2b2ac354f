import type { Interval } from '../../insight.ts';
import { normalProbability, normalQuantile } from '../normal.ts';

/** A flare looks ahead by this part of the outstanding ballots, and holds the chance this often. */
export const FLARE_HORIZON = 0.1;
export const FLARE_COVERAGE = 0.8;
/** With heavy tails the usual step is smaller than a normal one of the same variance. `backtest --flares` checks it. */
const USUAL_STEP = 0.7;
/** Smaller again with matched swing, since much of its doubt lies in vote methods that are counted last. */
export const MATCHED_STEP = 0.7;

/**
 * The part of the outcome's variance that the next ballots will settle. A sample of n from N leaves a
 * variance in proportion to 1/n − 1/N; `countable` is the part that counting can settle at all.
 */
export function settledShare(counted: number, outstanding: number, countable: number): number {
  const next = FLARE_HORIZON * outstanding;
  return outstanding > 0
    ? Math.min(0.9, (USUAL_STEP * countable * FLARE_HORIZON * (counted + outstanding)) / (counted + next))
    : 0;
}

/** Where a chance will stand once that part is settled, taking the candidate's lead to be normal. */
export function flare(chance: number, settled: number): Interval {
  if (chance <= 0 || chance >= 1 || settled === 0) return [chance, chance];
  const step = normalQuantile(0.5 + FLARE_COVERAGE / 2) * Math.sqrt(settled);
  const after = (move: number): number =>
    normalProbability((normalQuantile(chance) + move) / Math.sqrt(1 - settled));
  return [Math.min(chance, after(-step)), Math.max(chance, after(step))];
}
