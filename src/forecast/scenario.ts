import type { Count } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { sum } from './calibrated/matrix.ts';
import type { Outstanding } from './calibrated/first-choices/outstanding.ts';
import type { Projection } from './calibrated/first-choices/projection.ts';
import type { Scenario } from './types.ts';

const MOST_POINTS = 50;
const MOST_PERCENT = 500;
/** Keeps every candidate's share above zero. */
const LEAST_SHARE = 1e-4;

export function checkScenario({ candidates }: Count, { lean, more = 0 }: Scenario): void {
  if (
    lean &&
    !candidates.some(({ id, writeIn, withdrawn }) => id === lean.candidate && !writeIn && !withdrawn)
  ) {
    throw new InputError(`the scenario leans to "${lean.candidate}", who is not standing in this race.`);
  }
  if (lean && !(Math.abs(lean.points) <= MOST_POINTS)) {
    throw new InputError(`a lean is at most ${MOST_POINTS} points either way, not ${lean.points}.`);
  }
  if (!(more > -100 && more <= MOST_PERCENT)) {
    throw new InputError(
      `the change in outstanding ballots must be above -100% and at most ${MOST_PERCENT}%, not ${more}%.`,
    );
  }
}

export function withMore(outstanding: Outstanding, { more = 0 }: Scenario): Outstanding {
  const factor = 1 + more / 100;
  const { ballots, byUnit, unplaced, most } = outstanding;
  return {
    ...outstanding,
    ballots: ballots * factor,
    likely: outstanding.likely * factor,
    byUnit: byUnit.map((inUnit) => inUnit * factor),
    unplaced: unplaced * factor,
    most: Math.ceil(most * factor),
  };
}

/** The candidate's share of the outstanding first choices moves, and the others' move back in proportion. */
export function withLean(projection: Projection, ids: readonly string[], { lean }: Scenario): Projection {
  const leaning = lean ? ids.indexOf(lean.candidate) : -1;
  if (!lean || leaning < 0) return projection;
  const leant = <T extends Pick<Projection, 'shares'>>(course: T): T => {
    const before = course.shares[leaning]!;
    const after = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, before + lean.points / 100));
    const others = sum(course.shares) - before;
    const shares = course.shares.map((share, i) => (i === leaning ? after : (share * (1 - after)) / others));
    return { ...course, shares };
  };
  return { ...leant(projection), upsets: projection.upsets?.map(leant) };
}
