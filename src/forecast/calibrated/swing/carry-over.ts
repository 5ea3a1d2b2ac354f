import type { SwingConstants } from '../constants.ts';
import { addScaled, cholesky, dot, normalised, solveFactored, sum } from '../matrix.ts';
import { added, EARLY, type Matched, ON_THE_DAY, type Part } from './matched.ts';

/** The slope by a place's size goes with the vote methods under this name, since races share part of it too. */
const BY_SIZE = '(size)';

/**
 * How far a vote method's swing may stand from the day's in all races at once: 1.8 points for early voting and 2.5
 * for the rest. These are AEForecasts' figures, since the history has too few elections to fit them. From the
 * smallest places to the largest it is one point, as in Australia in 2007 and 2010.
 */
export function sharedMethodVariance(method: string): number {
  if (method === ON_THE_DAY) return 0;
  if (method === BY_SIZE) return 0.01 ** 2;
  return (method === EARLY ? 0.018 : 0.025) ** 2;
}

/** So much more than any real variance that it says nothing. */
const UNKNOWN = 10;
/** The effects that no other race shares come first: the race's own swing, and its slope by lean. */
const OWN = 2;

/** What the swing so far says by itself of the outstanding ballots. Variances are of a root, for a share of a half. */
export interface CarriedOver {
  readonly shares: Float64Array;
  /** From the ways in which places and methods swing apart in this race alone, and from chance. */
  readonly apart: number;
  readonly chance: number;
  /** By method: how much of its swing is in the outstanding ballots and not in the evidence. */
  readonly exposure: ReadonlyMap<string, number>;
}

/** Regresses the counted parts' swings on their vote method, size and lean, and foresees the outstanding parts'. */
export function carryOver(
  { counted, outstanding, guess }: Matched,
  constants: SwingConstants,
  sharedVariance: (method: string) => number = sharedMethodVariance,
): CarriedOver {
  const methods = [
    BY_SIZE,
    ...new Set([...counted, ...outstanding].flatMap((part) => part.methods.map(([name]) => name))),
  ];
  const size = OWN + methods.length;
  const loadingsOf = (part: Part): Float64Array => {
    const loadings = new Float64Array(size);
    loadings.set([1, part.lean, part.size]);
    for (const [name, share] of part.methods) loadings[OWN + methods.indexOf(name)] = share;
    return loadings;
  };
  const local = [UNKNOWN, constants.lean, constants.size, ...methods.slice(1).map(() => constants.method)];
  const precision = new Float64Array(size * size);
  local.forEach((variance, i) => {
    precision[i * size + i] = 1 / (variance + (i < OWN ? 0 : sharedVariance(methods[i - OWN]!)));
  });
  const rows = counted.map((part) => {
    const loadings = loadingsOf(part);
    const [apart, chance] = [ownVariance(part, constants), constants.chance / (4 * part.ballots)];
    for (let i = 0; i < size; i++)
      if (loadings[i] !== 0)
        addScaled(precision.subarray(i * size, (i + 1) * size), loadings[i]! / (apart + chance), loadings);
    return { part, loadings, apart, chance };
  });

  const ballots = sum(outstanding.map((part) => part.ballots));
  const unseen = new Float64Array(size);
  let [apart, chance] = [0, 1 / (4 * Math.max(1, ballots))];
  for (const part of outstanding) {
    addScaled(unseen, part.ballots / ballots, loadingsOf(part));
    apart += (part.ballots / ballots) ** 2 * ownVariance(part, constants);
  }
  const expected = normalised(
    added(outstanding.map((part) => part.expected.map((share) => share * part.ballots))) ?? guess,
  );
  const shares = expected.slice();
  const solved = solveFactored(cholesky(precision, size), unseen);
  for (const row of rows) {
    const weight = dot(row.loadings, solved) / (row.apart + row.chance);
    addScaled(shares, weight, row.part.shares);
    addScaled(shares, -weight, row.part.expected);
    addScaled(unseen, -weight, row.loadings);
    apart += weight ** 2 * row.apart;
    chance += weight ** 2 * row.chance;
  }
  return {
    shares: normalised(shares.map((share, i) => Math.max(share, expected[i]! / 10, 1e-4))),
    apart: apart + sum(local.map((variance, i) => variance * unseen[i]! ** 2)),
    chance,
    exposure: new Map(methods.map((name, i) => [name, unseen[OWN + i]!])),
  };
}

/** How far a part's swing may stand from that of its like, chance aside. A place that has changed size has new voters. */
export function ownVariance({ kind, ballots, growth }: Part, constants: SwingConstants): number {
  const { place, resized, unmatched, placeSize, pool } = constants;
  const strange = growth === undefined ? unmatched : Math.min(unmatched, resized * Math.log(growth) ** 2);
  if (kind === 'places') return (place + 2 * strange) / Math.sqrt(1 + ballots / placeSize);
  return (kind === 'pool' ? pool : place) + strange;
}

/** By candidate: a factor on those variances. Strong candidates vary more, and so do all in a race that has changed. */
export function variability(
  { candidates, guess, departed }: Matched,
  { growth, churn, ownChurn }: SwingConstants,
): Float64Array {
  const changes = guess.map((share, i) => (Math.sqrt(share) - Math.sqrt(candidates[i]!.past)) ** 2);
  const change = departed + sum(changes);
  return guess.map((share, i) => (2 * share) ** growth * (1 + churn * change + ownChurn * changes[i]!));
}
