import { sum } from 'd3-array';
import {
  type Count,
  countedBallots,
  type Estimate,
  hasExpectation,
  isFinished,
  placeName,
  type Precincts,
  type Unit,
  unitBallots,
} from './count.ts';
import { figure } from './figure.ts';
import {
  beliesPastSizes,
  changesIn,
  methodOf,
  PAST_METHOD_ERROR,
  PAST_UNIT_ERROR,
  sincePast,
  totalOf,
} from './turnout.ts';
import { usualMethod } from './vote-methods.ts';

/** Where a vote method brings a place fewer ballots than this, a place that has reported may well have none. */
const FEW_BALLOTS = 10;
/** Vote methods that few voters use, and what one is taken to hold beside other units while none of it is in. */
export const MINOR_METHOD =
  /provisional|question|affidavit|conditional|emergency|federal|military|overseas|remote/i;
export const MINOR_SHARE = 0.02;

/** The past sizes what is out only if it knows this share of those units, and so many that are in. */
const PAST_KNOWS = 0.7;
const PAST_COMPARISONS = 2;
/**
 * Units that are in with less than this share of their past ballots may be in only in part. The bar is higher once
 * few are out, as a first release of mail ballots leaves hardly a precinct empty.
 */
const LEAST_TURNOUT = 0.5;
const LEAST_TURNOUT_WITH_FEW_OUT = 0.8;
const FEW_OUT = 0.1;

const PRELIMINARY =
  'This round report does not say that it is final, and may be preliminary: more ballots may be still to count.';

/** The units of one vote method that are in. */
interface Method {
  readonly sizes: number[];
  /** Some place has reported it beside another method. Alaska's absentee ballots have places of their own. */
  sharesPlaces: boolean;
}

/**
 * Units with no votes have not reported. A count that has some, or whose `precincts` are not all in, is not
 * finished; and unless it has an expectation of its own, it gets one from the units that are in.
 */
export function withEstimate(count: Count, precincts?: Precincts): Count {
  if (count.complete || hasExpectation(count)) return count;
  const counted = countedBallots(count);
  if (counted === 0) return count.units.length > 0 ? { ...count, complete: false } : count;

  const reported = new Set(count.units.filter((unit) => unitBallots(unit) > 0).map(placeOf));
  const silent = new Set(count.units.map(placeOf).filter((place) => !reported.has(place))).size;
  const placesOut = precincts ? Math.max(0, precincts.total - precincts.reporting) : silent;
  // If the file says that fewer are out than have no votes, the others have no voters.
  const byPast = pastSizes(count.units);
  const sizes = likelySizes(count.units, reported, silent > 0 ? Math.min(1, placesOut / silent) : 0, byPast);
  if (sizes.size === 0 && placesOut === 0) return count;

  const unlisted = Math.max(0, placesOut - silent);
  const unplaced = unlisted > 0 ? unlistedBallots(count, unlisted, precincts?.reporting ?? 0) : 0;
  if (unplaced === undefined) return { ...count, complete: false };
  const ballots = sum(sizes.values()) + unplaced;
  const unitsIn = count.units.filter((unit) => unitBallots(unit) > 0).length;
  const byPrecinct = count.units.every(({ precinct, group }) => precinct !== undefined && !group);
  const estimate: Estimate =
    precincts && placesOut > 0
      ? { ...precincts, of: 'precincts', ballots }
      : { reporting: unitsIn, total: unitsIn + sizes.size, of: byPrecinct ? 'precincts' : 'units', ballots };
  return {
    ...count,
    complete: false,
    expectedBallots: counted + ballots,
    estimate: byPast ? { ...estimate, past: true } : estimate,
    units: count.units.map((unit) =>
      sizes.has(unit) ? { ...unit, expectedBallots: sizes.get(unit) } : unit,
    ),
  };
}

/** For an open count with no expectation but our own: an estimate from its units' past, where that is safe. */
export function withPastEstimate(count: Count): Count {
  const open = withoutEstimate(count);
  if (isFinished(count) || hasExpectation(open) || !pastSizes(open.units)) return count;
  const { of, reporting = 0, total = 0 } = count.estimate ?? {};
  const estimated = withEstimate(open, of === 'precincts' ? { reporting, total } : undefined);
  return estimated.estimate ? estimated : count;
}

/** Each empty unit's past ballots at today's turnout. Nothing unless the units that are in can be trusted for that. */
function pastSizes(units: readonly Unit[]): Map<Unit, number> | undefined {
  const comparisons = sincePast(units);
  if (comparisons.length < PAST_COMPARISONS || beliesPastSizes(units)) return undefined;
  const out = units.filter((unit) => unitBallots(unit) === 0);
  const known = out.filter(({ past }) => past?.ballots);
  const main = (some: readonly Unit[]): number =>
    some.filter(({ group = '' }) => !MINOR_METHOD.test(group)).length;
  if (known.length === 0 || main(known) < PAST_KNOWS * main(out)) return undefined;
  const { now, figure: then } = totalOf(comparisons);
  const pastOut = sum(known.map(({ past }) => past!.ballots!));
  const least = pastOut < FEW_OUT * (pastOut + then) ? LEAST_TURNOUT_WITH_FEW_OUT : LEAST_TURNOUT;
  if (now < least * then) return undefined;
  const changes = changesIn(comparisons, PAST_UNIT_ERROR, PAST_METHOD_ERROR);
  return new Map(known.map((unit) => [unit, unit.past!.ballots! * changes.of(methodOf(unit)).ratio]));
}

/** The ballots of precincts that are counted but not listed, or nothing if there is no telling. */
function unlistedBallots(count: Count, unlisted: number, reporting: number): number | undefined {
  // In a summary by vote method, it is the polling places that come in by precinct, and not the mail.
  const polls = count.units.find(
    ({ precinct, group }) => !precinct && usualMethod(group ?? '') === 'election-day',
  );
  const ballots = polls ? unitBallots(polls) : countedBallots(count);
  // An empty unit has its own estimate.
  if (ballots === 0) return 0;
  // Votes at the polls are from one precinct at least, though none be called complete.
  return reporting > 0 || polls ? Math.ceil((unlisted * ballots) / Math.max(1, reporting)) : undefined;
}

function placeOf(unit: Unit): string {
  return placeName(unit) ?? (unit.group ? '' : unit.id);
}

/** The ballots to expect of each unit that is out: by its past, or else the mean of its vote method's units that are in. */
function likelySizes(
  units: readonly Unit[],
  reported: ReadonlySet<string>,
  shareOut: number,
  byPast: ReadonlyMap<Unit, number> | undefined,
): Map<Unit, number> {
  const methods = methodsIn(units);
  const means = new Map([...methods].map(([group, { sizes }]) => [group, sum(sizes) / sizes.length]));
  const largest = Math.max(...means.values());
  const likely = new Map<Unit, number>();
  for (const unit of units.filter((unit) => unitBallots(unit) === 0)) {
    const { group = '' } = unit;
    const method = methods.get(group);
    const size =
      byPast?.get(unit) ?? means.get(group) ?? largest * (MINOR_METHOD.test(group) ? MINOR_SHARE : 1);
    if (!reported.has(placeOf(unit))) {
      if (shareOut > 0) likely.set(unit, Math.ceil(size * shareOut));
    } else if (!method || !group || (size >= FEW_BALLOTS && method.sharesPlaces)) {
      likely.set(unit, Math.ceil(size));
    }
  }
  return likely;
}

function methodsIn(units: readonly Unit[]): Map<string, Method> {
  const methods = new Map<string, Method>();
  const firstAt = new Map<string, Method>();
  for (const unit of units) {
    const ballots = unitBallots(unit);
    if (ballots === 0) continue;
    const method = methods.get(unit.group ?? '') ?? { sizes: [], sharesPlaces: false };
    methods.set(unit.group ?? '', method);
    method.sizes.push(ballots);
    const neighbour = firstAt.get(placeOf(unit));
    if (neighbour) neighbour.sharesPlaces = method.sharesPlaces = true;
    else firstAt.set(placeOf(unit), method);
  }
  return methods;
}

/** The count with no expectation, if the one that it has is only our estimate. */
export function withoutEstimate({ estimate, ...count }: Count): Count {
  if (!estimate) return count;
  const { expectedBallots: _, units, ...rest } = count;
  return { ...rest, units: units.map(({ expectedBallots: _, ...unit }) => unit) };
}

/** The count with the user's expected total. Units that we had estimated share out what it leaves. */
export function withExpected({ estimate, ...count }: Count, expectedBallots: number): Count {
  if (!estimate) return { ...count, expectedBallots };
  // Their past shares the total out, and can still say whether the count bears it out.
  if (estimate.past) return { ...withoutEstimate({ ...count, estimate }), expectedBallots };
  const scale = Math.max(0, expectedBallots - countedBallots(count)) / estimate.ballots;
  const units = count.units.map((unit) =>
    unit.expectedBallots ? { ...unit, expectedBallots: Math.floor(unit.expectedBallots * scale) } : unit,
  );
  return { ...count, expectedBallots, units };
}

/** The count as finished, whatever its units and its report leave open. */
export function asComplete(count: Count): Count {
  const { preliminary: _, ...rest } = withoutEstimate(count);
  return { ...rest, complete: true };
}

/** What a count leaves open that its source does not say, a sentence each. */
export function caveatsOf(count: Count): string[] {
  const { estimate, preliminary } = count;
  return [
    ...(estimate && !isFinished(count) ? [describeEstimate(estimate)] : []),
    ...(preliminary ? [PRELIMINARY] : []),
  ];
}

function describeEstimate({ reporting, total, of, ballots, past }: Estimate): string {
  const progress = `${figure(reporting)} of ${figure(total)} ${of} ${reporting === 1 ? 'has' : 'have'} reported`;
  return `${progress}, and the file gives no expected total. Going by what is in${past ? ' and by the earlier election' : ''}, we estimate ${figure(ballots)} more ${ballots === 1 ? 'ballot' : 'ballots'}.`;
}
