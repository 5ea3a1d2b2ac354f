import { setOf } from '../engine/candidate-set.ts';
import { type CarryConstants, TAIL_FREEDOM } from '../forecast/calibrated/constants.ts';
import type { Projection } from '../forecast/calibrated/first-choices/projection.ts';
import { dot, sum } from '../forecast/calibrated/matrix.ts';
import type { Rounds } from '../forecast/calibrated/transfers/rounds.ts';
import type { Example } from './examples.ts';
import { splitLikelihood } from './transfers.ts';

/** The gap between second and third counts for this much beside the final round's. */
export const EARLIER_GAP = 0.4;
/** Foreseeing the winner counts for this much beside foreseeing the gaps. */
const WINNER = 10;
const LEAST_CHANCE = 1e-4;

/** How well the projection foresaw the unseen first choices, in the directions that decided the race. */
export function firstChoiceLikelihood(
  { survey, contrasts, unseenShares, weight }: Example,
  projection: Projection,
): number {
  const scores = contrasts.map((contrast, round) => {
    const { expected, variance } = foreseenGap(contrast, projection);
    const density = studentDensity(dot(contrast, unseenShares) - expected, variance);
    if (round < contrasts.length - 1) return EARLIER_GAP * density;
    const { ahead } = survey.sequence;
    const lead = (dot(contrast, survey.pooled) * (1 - ahead)) / ahead + expected;
    return (
      density + WINNER * Math.log(Math.max(LEAST_CHANCE, studentProbability(lead / Math.sqrt(variance))))
    );
  });
  return weight * sum(scores);
}

/** What a projection says of a gap in the unseen ballots. */
export function foreseenGap(
  contrast: Float64Array,
  { shares, covariance }: Pick<Projection, 'shares' | 'covariance'>,
): { expected: number; variance: number } {
  const expected = dot(contrast, shares);
  const loading = contrast.map((value, candidate) => (value - expected) * Math.sqrt(shares[candidate]!));
  const variance = sum(
    loading.map((value, row) => value * dot(loading, covariance.subarray(row * shares.length))),
  );
  return { expected, variance };
}

/** Its logarithm, but for a constant. */
export function studentDensity(error: number, variance: number): number {
  return -(Math.log(variance) + (TAIL_FREEDOM + 1) * Math.log1p(error ** 2 / variance / TAIL_FREEDOM)) / 2;
}

/** Student's distribution function, for an odd `TAIL_FREEDOM` (Abramowitz and Stegun, 26.7.3). */
function studentProbability(t: number): number {
  const angle = Math.atan(t / Math.sqrt(TAIL_FREEDOM));
  let series = 0;
  for (let power = 1, term = Math.cos(angle); power <= TAIL_FREEDOM - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return 0.5 + (angle + Math.sin(angle) * series) / Math.PI;
}

/** How well the counted rankings foresaw the unseen ones, given the unseen first choices. */
export function carryLikelihood(
  { unseenShares, unseenTransfers }: Example,
  { evidenceShares }: Projection,
  rounds: Rounds,
  constants: CarryConstants,
): number {
  return sum(
    unseenTransfers.map((transfer) => {
      const { from, continuing } = transfer;
      const split = rounds.splits(rounds.at(setOf([from, ...continuing])), from, constants).outstanding;
      const tilted = continuing.map((to, i) => {
        const surprise = Math.min(1, Math.sqrt(unseenShares[to]! / evidenceShares[to]!) - 1);
        return split.shares[i]! * (1 + constants.carry * surprise) ** 2;
      });
      const shares = [...tilted, split.shares.at(-1)!];
      return splitLikelihood(transfer, { ...split, shares: shares.map((share) => share / sum(shares)) });
    }),
  );
}
