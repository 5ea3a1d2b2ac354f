import { type Count, type Unit, expectedBallots, isFinished, unitBallots } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { seededRandom } from '../election/random.ts';
import { untimed } from '../election/releases.ts';
import { tabulate } from '../election/tabulate.ts';
import { forecast } from '../forecast/forecast.ts';
import type { ForecastOptions } from '../forecast/types.ts';
import type { Frame } from './frame.ts';
import { type Order, type OrderDetails, arrivalOrder } from './order.ts';
import { isByStrongholds, MAX_STEPS } from './order-choice.ts';
import { outstandingUnit, partOfUnit } from './part-of-unit.ts';
import { firstChoicesOnly } from './snapshots.ts';
import { listFaults, named } from './unit-list.ts';
import { swingsOf } from '../election/swing.ts';

/** Stepping by unit, a count with more units than this takes several at a step. */
const MAX_UNIT_STEPS = 200;

export interface ReplayOptions extends OrderDetails {
  readonly order?: Order;
  readonly seed?: number;
  /** Cut the ballots into this many equal steps, through the middle of units. By whole units when absent. */
  readonly steps?: number;
  /** Only first choices are shown until this share of the expected ballots is in. At 1, until the count is finished. */
  readonly rankingsAt?: number;
}

export interface ReplayPlan {
  /** Step 0 has nothing counted; step `length - 1` has all that the file holds. */
  readonly length: number;
  /** The units that have votes, in their order of arrival. */
  readonly arrivals: readonly Unit[];
  /** Where hidden rankings come out, if they do. */
  readonly rankingsIn?: { readonly step: number; readonly share: number };
  countAt(step: number): Count;
  /** How many of the arrivals are wholly in at a step. */
  unitsAt(step: number): number;
}

/** Where a step ends: after so many whole units, and so many ballots of the next. */
interface Cut {
  readonly units: number;
  readonly ballots: number;
}

export function planReplay(count: Count, options: ReplayOptions = {}): ReplayPlan {
  checkOptions(count, options);
  const { order = 'shuffled', seed = 1, steps, rankingsAt = 0 } = options;
  const reported = count.units.filter((unit) => unitBallots(unit) > 0);
  const arrivals = arrivalOrder(reported, order, seed, options);
  const sizes = arrivals.map(unitBallots);
  const cuts = steps === undefined ? cutsByUnit(arrivals.length) : cutsByBallots(sizes, steps);
  const turns = new Map(arrivals.map((unit, turn) => [unit, turn]));
  const finished = isFinished(count);
  const waiting = count.units.map(outstandingUnit);
  const expected = expectedBallots(count);
  const before = [0];
  for (const size of sizes) before.push(before.at(-1)! + size);
  const shareAt = (step: number): number =>
    (before[cuts[step]!.units]! + cuts[step]!.ballots) / (expected || 1);
  const rankingsStep =
    rankingsAt < 1
      ? cuts.findIndex((_, step) => shareAt(step) >= rankingsAt)
      : finished
        ? cuts.length - 1
        : -1;
  // Times out of their order are no sequence, and a count's own releases are those of all its ballots.
  const {
    releases: _releases,
    pairConfirmed: _confirmed,
    ...open
  } = order === 'reported' ? count : untimed(count);
  const hidden = rankingsAt > 0 ? open.units.map(firstChoicesOnly) : open.units;

  function countAt(step: number): Count {
    const hiding = rankingsStep < 0 || step < rankingsStep;
    if (step === cuts.length - 1) {
      const units = hiding && rankingsAt > 0 ? count.units.map(firstChoicesOnly) : count.units;
      return { ...count, ...(finished && { complete: true }), units };
    }
    const shown = hiding ? hidden : open.units;
    const cut = cuts[step]!;
    const units = shown.map((unit, index) => {
      const turn = turns.get(count.units[index]!) ?? Infinity;
      if (turn < cut.units) return finished ? withoutExpectation(unit) : unit;
      if (turn === cut.units && cut.ballots > 0)
        return partOfUnit(unit, cut.ballots, seededRandom(seed + turn), rankingsAt > 0);
      return finished && turn === Infinity ? { ...waiting[index]!, expectedBallots: 0 } : waiting[index]!;
    });
    return { ...open, complete: false, expectedBallots: expected, units };
  }

  return {
    length: cuts.length,
    arrivals,
    countAt,
    unitsAt: (step) => cuts[step]!.units,
    ...(rankingsStep > 0 && { rankingsIn: { step: rankingsStep, share: shareAt(rankingsStep) } }),
  };
}

function checkOptions(count: Count, options: ReplayOptions): void {
  const { order = 'shuffled', steps, rankingsAt = 0, candidate, list = [] } = options;
  if (steps !== undefined && !(Number.isInteger(steps) && steps >= 1 && steps <= MAX_STEPS)) {
    throw new InputError(`a replay takes a whole number of steps from 1 to ${MAX_STEPS}, not ${steps}`);
  }
  if (!(rankingsAt >= 0 && rankingsAt <= 1)) {
    throw new InputError(`rankings come out at a share of the ballots from 0 to 1, not ${rankingsAt}`);
  }
  const ids = count.candidates.map(({ id }) => id);
  if (isByStrongholds(order) && !ids.some((id) => id === candidate)) {
    const fault =
      candidate === undefined
        ? 'strongholds need a candidate'
        : `there is no candidate ${named([candidate])}`;
    throw new InputError(`${fault} (the ids are ${ids.join(', ')})`);
  }
  const faults =
    order === 'list' &&
    listFaults(
      list,
      count.units.map(({ id }) => id),
    );
  if (faults) throw new InputError(faults);
}

export function frameAt(plan: ReplayPlan, step: number, options: ForecastOptions = {}): Frame {
  const count = plan.countAt(step);
  const unitsCounted = plan.unitsAt(step);
  const lastUnit = plan.arrivals[unitsCounted - 1]?.id;
  const stillOut = count.units.filter((unit) => unitBallots(unit) === 0 && unit.expectedBallots).length;
  const foreseen = forecast(count, options);
  return {
    forecast: foreseen,
    ...swingsOf(count, foreseen),
    tabulation: tabulate(count),
    unitsCounted,
    units: stillOut + count.units.filter((unit) => unitBallots(unit) > 0).length,
    ...(lastUnit !== undefined && { lastUnit }),
  };
}

function cutsByUnit(units: number): Cut[] {
  const steps = Math.min(Math.max(units, 1), MAX_UNIT_STEPS);
  return Array.from({ length: steps + 1 }, (_, step) => ({
    units: Math.round((step * units) / steps),
    ballots: 0,
  }));
}

function cutsByBallots(sizes: readonly number[], steps: number): Cut[] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let units = 0;
  let whole = 0;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const counted = Math.floor((step * total) / steps);
    while (units < sizes.length && whole + sizes[units]! <= counted) whole += sizes[units++]!;
    return { units, ballots: counted - whole };
  });
}

/** In a finished count, a unit that fell short of its estimate has nothing more to report. */
function withoutExpectation(unit: Unit): Unit {
  return unit.expectedBallots === undefined ? unit : { ...unit, expectedBallots: unitBallots(unit) };
}
