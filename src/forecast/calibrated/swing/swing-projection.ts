import { sideOf } from '../../../election/party.ts';
import { type MatchedConstants, TAIL_FREEDOM } from '../constants.ts';
import type { Course, Projection } from '../first-choices/projection.ts';
import type { Observation, Survey } from '../first-choices/survey.ts';
import {
  addScaled,
  cholesky,
  diagonal,
  dot,
  logDeterminant,
  normalised,
  scaledAlong,
  solveFactored,
  sum,
  trace,
} from '../matrix.ts';
import { carryOver, sharedMethodVariance, variability } from './carry-over.ts';
import { type Elsewhere, type PartyElsewhere, unseen, wholeShares } from './elsewhere.ts';
import { usualExpectation, withSurges } from './expectation.ts';
import type { Matched } from './matched.ts';

/** Courses less likely than this are not drawn. */
const NEGLIGIBLE = 5e-5;
/** The variance allowed along the roots themselves, where their scale is free. */
const FREE_SCALE = 1;

/** The roots of the whole race's shares, and their scale matrix. */
interface Belief {
  readonly roots: Float64Array;
  readonly covariance: Float64Array;
  /** The logarithm of its prior chance times the density of what was seen. */
  readonly evidence: number;
}

export interface SwingOutlook {
  /** Of the outstanding ballots, the likeliest first. */
  readonly courses: readonly Course[];
  readonly shared: Projection['shared'];
  readonly evidence: number;
}

/** The outstanding first choices, from the last election, the swing elsewhere, the swing so far and any polls. */
export function swingProjection(
  matched: Matched,
  { observations, counted }: Survey,
  elsewhere: Elsewhere | undefined,
  constants: MatchedConstants,
): Projection {
  const { courses, shared } = swingOutlook(matched, elsewhere, constants, observations.slice(counted.length));
  const [{ shares, covariance }, ...upsets] = courses as [Course, ...Course[]];
  return {
    shares,
    covariance,
    upsets,
    shared,
    whole: wholeShares(matched, shares),
    evidenceShares: shares,
    weights: normalised(Float64Array.from(observations, ({ ballots }) => ballots)),
    variance: trace(covariance, shares.length) / (shares.length - 1),
    trust: undefined,
  };
}

export function swingOutlook(
  matched: Matched,
  elsewhere: Elsewhere | undefined,
  constants: MatchedConstants,
  polls: readonly Observation[] = [],
): SwingOutlook {
  const { candidates, guess } = matched;
  const size = candidates.length;
  const ahead = Math.max(matched.ahead, 1e-6);
  const others = candidates.map(({ key }) =>
    key ? (elsewhere && Object.hasOwn(elsewhere, key) ? elsewhere[key]! : unseen(key, constants)) : undefined,
  );
  const leading = others.reduce(
    (best, other, i) => (other && (!others[best] || guess[i]! > guess[best]!) ? i : best),
    0,
  );
  const carried = carryOver(matched, constants.swing, (method) => methodIn(others[leading], method).variance);
  const sides = candidates.map(({ family }) => sideOf(family));
  const across = (roots: Float64Array, variances: Float64Array, factor: number): Float64Array =>
    scaledAlong(diagonal(variances), leftToRight(roots, sides), factor);

  // The race's own count, taken to its end.
  const ofMethods = (other: PartyElsewhere | undefined): number =>
    sum([...carried.exposure].map(([method, part]) => part * methodIn(other, method).swing));
  const own = normalised(
    carried.shares.map((share, i) => Math.max(Math.sqrt(share) + ofMethods(others[i]), 0.01) ** 2),
  );
  const roots = wholeShares(matched, own).map(Math.sqrt);
  const factors = variability(matched, constants.swing);
  const noise = across(
    roots,
    factors.map((factor) => ahead ** 2 * (factor * carried.apart + carried.chance)),
    constants.swing.across,
  );

  const usual = usualExpectation(matched, constants.expectation);
  const moved = normalised(
    usual.roots.map((root, i) => Math.max(root + (others[i]?.swing ?? 0), root / 4) ** 2),
  );
  const expectations = withSurges({ ...usual, roots: moved.map(Math.sqrt) }, matched, constants.expectation);
  const odds = sum(expectations.map(({ chance }) => chance));
  const beliefs = expectations.map((expected) => {
    const covariance = across(expected.roots, expected.variances, constants.expectation.across);
    others.forEach((other, i) => (covariance[i * size + i]! += other?.variance ?? 0));
    const polled = polls.reduce(
      (belief, { shares, ballots }) =>
        updated(belief, shares.map(Math.sqrt), diagonal(shares.map(() => 1 / (4 * ballots)))),
      { roots: expected.roots, covariance, evidence: Math.log(expected.chance / odds) },
    );
    return matched.counted.length > 0 ? updated(polled, roots, noise) : polled;
  });

  // A vote method's shared swing is missing from this race's count and the others' alike, so neither corrects the other.
  const mine = ahead ** 2 * (factors[leading]! * carried.apart + carried.chance);
  const gain = 1 / (1 + mine / (usual.variances[leading]! + (others[leading]?.variance ?? 0)));
  const unsettled = (other: PartyElsewhere | undefined): number =>
    sum(
      [...carried.exposure].map(([method, part]) => {
        const { variance, exposure } = methodIn(other, method);
        return (gain * ahead * part + (1 - gain) * exposure) ** 2 * variance;
      }),
    );
  const best = Math.max(...beliefs.map(({ evidence }) => evidence));
  const total = sum(beliefs.map(({ evidence }) => Math.exp(evidence - best)));
  const courses = beliefs.flatMap((belief): Course | [] => {
    const chance = Math.exp(belief.evidence - best) / total;
    if (chance < NEGLIGIBLE) return [];
    const length = Math.sqrt(dot(belief.roots, belief.roots));
    const whole = belief.roots.map((root) => root / length);
    const shares = normalised(
      own.map((share, i) => Math.max(share + (Math.max(0, whole[i]!) ** 2 - roots[i]! ** 2) / ahead, 1e-4)),
    );
    const covariance = belief.covariance.slice();
    whole.forEach(
      (root, i) =>
        (covariance[i * size + i]! += unsettled(others[i]) * (2 * root * root) ** constants.swing.growth),
    );
    return {
      chance,
      shares,
      covariance: scaledAlong(covariance, shares.map(Math.sqrt), 0).map((value) => (4 * value) / ahead ** 2),
    };
  });
  const { variance = 0, regional = 0 } = others[leading] ?? {};
  return {
    courses: courses.sort((a, b) => b.chance - a.chance),
    shared: {
      everywhere: unsettled(others[leading]) + (1 - gain) ** 2 * (variance - regional),
      regional: (1 - gain) ** 2 * regional,
    },
    evidence: best + Math.log(total),
  };
}

function methodIn(other: PartyElsewhere | undefined, method: string): PartyElsewhere['methods'][number] {
  const known = other?.methods.find((each) => each.method === method);
  return known ?? { method, swing: 0, variance: sharedMethodVariance(method), exposure: 0 };
}

/** The unit vector along which the right takes votes from the left, or zeros where one of them is missing. */
function leftToRight(roots: Float64Array, sides: readonly number[]): Float64Array {
  const direction = roots.map((root, i) => root * sides[i]!);
  addScaled(direction, -dot(direction, roots), roots);
  const length = Math.sqrt(dot(direction, direction));
  return direction.map((part) => (sides.includes(1) && sides.includes(-1) ? part / length : 0));
}

/** Bayes's rule, with Student's tails: a belief that the evidence belies is first widened. */
function updated(belief: Belief, seen: Float64Array, noise: Float64Array): Belief {
  const size = seen.length;
  const surprise = seen.map((root, i) => root - belief.roots[i]!);
  const factored = (widening: number): Float64Array =>
    cholesky(
      noise.map((value, cell) => {
        const free = FREE_SCALE * belief.roots[Math.floor(cell / size)]! * belief.roots[cell % size]!;
        return value + widening * belief.covariance[cell]! + free;
      }),
      size,
    );
  const plain = factored(1);
  const squares = dot(surprise, solveFactored(plain, surprise));
  const density =
    -(logDeterminant(plain, size) + (TAIL_FREEDOM + size - 1) * Math.log1p(squares / TAIL_FREEDOM)) / 2;
  const lower = factored(Math.max(1, (TAIL_FREEDOM + squares) / (TAIL_FREEDOM + size - 1)));
  const rows = Array.from(seen, (_, i) => noise.subarray(i * size, (i + 1) * size));
  const solved = rows.map((row) => solveFactored(lower, row));
  return {
    roots: seen.map((root, i) => root - dot(solved[i]!, surprise)),
    covariance: noise.map((value, cell) => value - dot(solved[Math.floor(cell / size)]!, rows[cell % size]!)),
    evidence: belief.evidence + density,
  };
}
