import type { Constants } from '../constants.ts';
import { addScaled, dot, normalised, sum, trace } from '../matrix.ts';
import { estimateByPlace, multinomial, type PlaceEstimate } from './by-place.ts';
import { driftOf } from './drift.ts';
import type { Observation, Survey } from './survey.ts';

/** One way in which the first choices of the outstanding ballots may go. */
export interface Course {
  readonly chance: number;
  readonly shares: Float64Array;
  /** The scale matrix of the errors, each divided by the root of its candidate's share. Tails are Student's t. */
  readonly covariance: Float64Array;
}

/** What they are likely to be. */
export interface Projection extends Omit<Course, 'chance'> {
  /** Less likely courses, which take their chances from this one. */
  readonly upsets?: readonly Course[];
  /** The whole race's shares, where the counted ones are a poor guide to them. */
  readonly whole?: Float64Array;
  /** The variance of a major party's share of the whole race that all races have in common, and its region's besides. */
  readonly shared?: { readonly everywhere: number; readonly regional: number };
  /** The shares of the ballots that stand as evidence of their transfers. */
  readonly evidenceShares: Float64Array;
  /** Each observation's weight in `shares`. */
  readonly weights: Float64Array;
  /** The error's variance in units of one ballot's: 0.01 is what a random sample of 100 leaves. */
  readonly variance: number;
  /** The probability that the baselines tell anything of this race, where places are foreseen. */
  readonly trust: number | undefined;
}

/** A projection while it is built up. `shift` is each share less the pooled one, over the root of that. */
interface Estimate extends Pick<Projection, 'covariance' | 'weights' | 'variance'> {
  readonly shift: Float64Array;
  /** The part of the variance that rests on single places: all the places' after one, and little after many. */
  readonly thin: number;
}

/** What nothing at all leaves: far more doubt than one ballot would. */
const UNKNOWN = 1e6;
/** No amount of counting removes this: an assumption. Simulated orders cannot show how a state's last precincts differ. */
const LEAST_VARIANCE = 5e-5;
/** The power of the share outstanding by which a bare tally is as unsure as one precinct: half as, with a tenth counted. */
const UNNAMED_FADE = 6;

/** From the places counted, then the drift of the late ballots, then the polls. */
export function project(
  survey: Survey,
  constants: Constants,
  byPlace: PlaceEstimate | undefined = placeEstimate(survey, constants),
): Projection {
  const { pooled, observations, counted } = survey;
  const start = counted.length > 0 ? fromCounted(survey, byPlace, constants) : fromNothing(survey);
  const { weights, shift, variance, thin, covariance } = observations
    .slice(counted.length)
    .reduce((estimate, poll) => withPoll(estimate, poll, survey), start);

  // Early leads overstate, for a lopsided start is often an unusual place. How much is as unsure as it is large.
  const power = 1 / (1 + constants.error.levelling * (variance + thin));
  const shares = normalised(sharesAt(pooled, shift).map((share) => share ** power));
  addAlong(covariance, leadOf(shares), (1 - power) ** 2);
  addAlong(covariance, rivalryOf(shares), constants.error.rivals * thin);

  const evidence = new Float64Array(pooled.length);
  observations.forEach((seen, i) => addScaled(evidence, Math.max(0, weights[i]!), seen.shares));
  const evidenceShares = normalised(evidence).map((share, i) => (share + pooled[i]!) / 2);
  return { shares, evidenceShares, covariance, weights, variance, trust: byPlace?.trust };
}

/** The costly step, which the fitter keeps while it tries the constants of the later ones. */
export function placeEstimate(survey: Survey, { spread, baseline }: Constants): PlaceEstimate | undefined {
  const needed = survey.counted.length > 0 && (survey.target.ballots > 0 || survey.outstanding.ballots === 0);
  return needed ? estimateByPlace(survey, spread, baseline) : undefined;
}

function fromCounted(survey: Survey, byPlace: PlaceEstimate | undefined, constants: Constants): Estimate {
  const { candidates: size, counted, pooled, outstanding, target, lateShare } = survey;
  const placed = outstanding.ballots > 0 ? target.ballots / outstanding.ballots : 1;
  const ballots = sum(counted.map((unit) => unit.ballots));
  const weights = Float64Array.from(counted, (unit) => ((1 - placed) * unit.ballots) / ballots);
  const shift = new Float64Array(size);
  const covariance = new Float64Array(size * size);
  counted.forEach(({ shares }, unit) => {
    for (let i = 0; i < size; i++)
      shift[i]! += (weights[unit]! * (shares[i]! - pooled[i]!)) / Math.sqrt(pooled[i]!);
  });
  if (byPlace) {
    addScaled(weights, placed, byPlace.weights);
    addScaled(shift, placed, byPlace.shift);
    addScaled(covariance, placed ** 2 * constants.error.learnt, byPlace.covariance);
    addScaled(covariance, placed ** 2, byPlace.disagreement);
  }
  const drift = driftOf(survey.sequence, size, constants.drift);
  addScaled(shift, lateShare, drift.shift);
  addScaled(covariance, lateShare ** 2, drift.between);

  const ofPlaces = placed ** 2 * (byPlace?.variance ?? 0);
  const chance = 1 / Math.max(1, outstanding.ballots) + (1 - placed) ** 2 / ballots;
  // Early on, a tally that names no precincts may be from only one or two.
  const { neighbours, precinct } = constants.spread;
  const unnamed =
    survey.places.located > 0
      ? 0
      : (1 - placed) ** 2 * (neighbours + precinct) * survey.sequence.ahead ** UNNAMED_FADE;
  const even = chance + unnamed + lateShare ** 2 * drift.variance;
  addEvenly(covariance, pooled, even + LEAST_VARIANCE);
  const thin = byPlace ? ofPlaces * Math.min(1, dot(byPlace.weights, byPlace.weights)) : 0;
  const variance = ofPlaces + even + lateShare ** 2 * trace(drift.between, size);
  return { weights, shift, variance, thin, covariance };
}

function fromNothing({ candidates: size, pooled }: Survey): Estimate {
  const covariance = new Float64Array(size * size);
  addEvenly(covariance, pooled, UNKNOWN);
  return {
    weights: new Float64Array(),
    shift: new Float64Array(size),
    variance: UNKNOWN,
    thin: 0,
    covariance,
  };
}

/** A poll is a random sample of the whole contest, so it tells of what is left once the counted part is taken off. */
function withPoll(estimate: Estimate, poll: Observation, survey: Survey): Estimate {
  const { pooled, counted } = survey;
  const ahead = Math.max(survey.sequence.ahead, Number.EPSILON);
  const ballots = sum(counted.map((unit) => unit.ballots));
  const implied = poll.shares.map((share, i) => {
    const soFar = ballots > 0 ? sum(counted.map((unit) => unit.ballots * unit.shares[i]!)) / ballots : 0;
    return ((share - (1 - ahead) * soFar) / ahead - pooled[i]!) / Math.sqrt(pooled[i]!);
  });
  const gain = estimate.variance / (estimate.variance + 1 / (poll.ballots * ahead ** 2));
  return {
    weights: Float64Array.of(...estimate.weights.map((weight) => weight * (1 - gain)), gain),
    shift: estimate.shift.map((own, i) => own + gain * (implied[i]! - own)),
    variance: estimate.variance * (1 - gain),
    covariance: estimate.covariance.map((value) => value * (1 - gain)),
    thin: estimate.thin * (1 - gain) ** 2,
  };
}

function addEvenly(covariance: Float64Array, shares: Float64Array, variance: number): void {
  const size = shares.length;
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) covariance[i * size + j]! += variance * multinomial(shares, i, j);
}

/** No share falls below a tenth of what it has been. */
function sharesAt(pooled: Float64Array, shift: Float64Array): Float64Array {
  return pooled.map((share, i) => Math.max(share + shift[i]! * Math.sqrt(share), share / 10));
}

function addAlong(covariance: Float64Array, direction: Float64Array, variance: number): void {
  const size = direction.length;
  direction.forEach((part, i) =>
    addScaled(covariance.subarray(i * size, (i + 1) * size), variance * part, direction),
  );
}

/** How the shares move as their power grows: the strong gain and the weak lose. */
function leadOf(shares: Float64Array): Float64Array {
  const logs = shares.map(Math.log);
  const mean = dot(logs, shares);
  return logs.map((log, i) => (log - mean) * Math.sqrt(shares[i]!));
}

/** The unit vector along which the second takes votes from the first. */
function rivalryOf(shares: Float64Array): Float64Array {
  const direction = new Float64Array(shares.length);
  const [first, second] = [...shares.keys()].sort((a, b) => shares[b]! - shares[a]!);
  if (first === undefined || second === undefined) return direction;
  const both = shares[first]! + shares[second]!;
  direction[first] = Math.sqrt(shares[second]! / both);
  direction[second] = -Math.sqrt(shares[first]! / both);
  return direction;
}
