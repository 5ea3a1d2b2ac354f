import {
  type Count,
  countedBallots,
  expectedBallots,
  isFinished,
  unitBallots,
} from '../../../election/count.ts';
import { methodOf } from '../../../election/turnout.ts';
import type { Turnout } from '../../insight.ts';
import { normalised, sum } from '../matrix.ts';
import { revise, type Revision, TOTAL_ESTIMATE_ERROR, UNIT_ESTIMATE_ERROR } from './revision.ts';

/** The ballots still to be counted, blanks included. */
export interface Outstanding {
  readonly ballots: number;
  /** The median of the draws. It is less than `ballots` where that is only the least that a live count is allowed. */
  readonly likely: number;
  readonly byUnit: Float64Array;
  /** Those that belong to no unit. */
  readonly unplaced: number;
  /** The standard deviation of the logarithm of their number. */
  readonly spread: number;
  /** The most that any draw has. */
  readonly most: number;
  /** The total that the units which are in suggest, where they can tell. */
  readonly turnout?: Turnout;
}

/** Sizes taken from the other units, with nothing known of these, may be off by half. */
const OWN_ESTIMATE_ERROR = 0.4;
/** Less so when they go by each unit's own past. */
const PAST_ESTIMATE_ERROR = 0.3;
const MAX_SPREAD = 0.8;
/** No draw strays further than this many standard deviations in the number outstanding. */
const TURNOUT_DEVIATIONS = 3;
/** A live count is taken to have at least this share still to come: less when every unit is listed. */
const LEAST_WITH_UNITS = 0.005;
const LEAST_WITH_TOTAL = 0.02;
/** An estimate already passed was a poor one: expect as much again as half the overshoot, up to this share. */
const MOST_AFTER_OVERSHOOT = 0.2;
/** A suggested total is another one if it is this share, and this many of its own errors, from the stated one. */
const OTHER_TOTAL = 0.05;
const OTHER_TOTAL_ERRORS = 1.5;

export function outstandingBallots(count: Count): Outstanding {
  if (isFinished(count)) {
    return {
      ballots: 0,
      likely: 0,
      byUnit: new Float64Array(count.units.length),
      unplaced: 0,
      spread: 0,
      most: 0,
    };
  }
  const counted = countedBallots(count);
  const expected = expectedBallots(count);
  const byUnit = Float64Array.from(count.units, (unit) =>
    Math.max(0, (unit.expectedBallots ?? 0) - unitBallots(unit)),
  );
  const unplaced = expected - counted - sum(byUnit);
  const stated = withErrors(count, counted, byUnit, unplaced);
  // Our own estimate is made from the units that are in already.
  const revision = !count.estimate && revise(count.units, unplaced, count.expectedBallots !== undefined);
  if (!revision) return stated;

  // Voting is compulsory where every candidate must be ranked, so a booth's fall in turnout is another's rise.
  if (count.rules?.fullPreferential && count.expectedBallots !== undefined) {
    const { byUnit: sizes, unplaced: left } = spreadOver(count, revision);
    const firm = withErrors(count, counted, sizes, left);
    return { ...firm, spread: Math.max(stated.spread, firm.spread), most: Math.max(stated.most, firm.most) };
  }
  const revised = withErrors(count, counted, revision.byUnit, revision.unplaced);
  // Sharing a total out among units makes it no surer.
  const errorOf = ({ spread, ballots }: Outstanding): number =>
    spread * Math.min(1, ballots / revised.ballots);
  const error = Math.max(errorOf(stated), errorOf(revised));
  const spread = Math.min(MAX_SPREAD, Math.hypot(error, Math.sqrt(revision.discord) / revised.ballots));
  const { suggested } = revision;
  if (!suggested) return { ...revised, spread, most: Math.max(stated.most, revised.most) };
  const total = counted + suggested.ballots;
  const gap = Math.abs(total - expected);
  const differs =
    gap > OTHER_TOTAL * expected && gap > OTHER_TOTAL_ERRORS * suggested.error * suggested.ballots;
  // Nobody is ruled out unless both accounts of the turnout rule them out.
  const doubt = differs && total > expected ? suggested.error : 0;
  const mostSuggested =
    suggested.ballots * Math.exp(TURNOUT_DEVIATIONS * Math.max(UNIT_ESTIMATE_ERROR, doubt));
  return {
    ...revised,
    spread,
    most: Math.max(stated.most, revised.most, Math.ceil(mostSuggested)),
    turnout: {
      suggested: total,
      stated: expected > counted ? expected : (count.expectedBallots ?? expected),
      units: suggested.units,
      differs,
    },
  };
}

/** Gives the ballots that are in no unit to the units that are out: to those that are not the day's, if there are any. */
function spreadOver({ units }: Count, { byUnit, unplaced }: Revision): Pick<Revision, 'byUnit' | 'unplaced'> {
  const later = byUnit.map((ballots, at) => (methodOf(units[at]!) === 'election-day' ? 0 : ballots));
  const shares = normalised(sum(later) > 0 ? later : byUnit);
  let [due, given] = [0, 0];
  const sizes = byUnit.map((ballots, at) => {
    const more = Math.round((due += shares[at]! * unplaced)) - given;
    given += more;
    return ballots + more;
  });
  return { byUnit: sizes, unplaced: unplaced - given };
}

function withErrors(count: Count, counted: number, byUnit: Float64Array, leftOver: number): Outstanding {
  const placed = sum(byUnit);
  const overshoot = placed > 0 ? 0 : Math.max(0, counted - (count.expectedBallots ?? counted));
  const least = Math.max(
    counted * (placed > 0 ? LEAST_WITH_UNITS : LEAST_WITH_TOTAL),
    Math.min(overshoot / 2, counted * MOST_AFTER_OVERSHOOT),
    1,
  );
  const ballots = Math.ceil(Math.max(placed + leftOver, least));
  const unplaced = ballots - placed;
  const totalError = (TOTAL_ESTIMATE_ERROR * (counted + ballots) * (unplaced / ballots)) / ballots;
  const { estimate } = count;
  const unitError = !estimate
    ? UNIT_ESTIMATE_ERROR
    : estimate.past
      ? PAST_ESTIMATE_ERROR
      : OWN_ESTIMATE_ERROR;
  const spread = Math.min(MAX_SPREAD, Math.hypot(unitError, totalError));
  const most = Math.ceil(
    ballots * (Math.exp(TURNOUT_DEVIATIONS * unitError) + TURNOUT_DEVIATIONS * totalError),
  );
  // An estimate that is nearly reached, and not passed, is often right.
  const likely = placed + leftOver > 0 ? Math.max(placed + leftOver, ballots / 2) : ballots;
  return { ballots, likely, byUnit, unplaced, spread, most };
}
