import type { Family } from '../../../election/party.ts';
import type { ExpectationConstants } from '../constants.ts';
import { normalised, sum } from '../matrix.ts';
import type { Matched } from './matched.ts';

/** One way in which the whole race may go, before any of its votes is seen: the roots of its shares. */
export interface Expectation {
  readonly chance: number;
  readonly roots: Float64Array;
  readonly variances: Float64Array;
}

/** Last time's shares, with room made for the newcomers. They are the likeliest heirs of those who no longer stand. */
export function usualExpectation(
  { candidates, departed }: Matched,
  constants: ExpectationConstants,
): Expectation {
  const fresh = candidates.map(({ family, past }) => (past > 0 ? 0 : newcomerShare(family, constants)));
  const inherited = departed / (sum(fresh) + constants.unclaimed);
  const roots = normalised(
    Float64Array.from(candidates, ({ past }, i) => past + fresh[i]! * (1 + inherited)),
  ).map(Math.sqrt);
  const change = departed + sum(roots.map((root, i) => (root - Math.sqrt(candidates[i]!.past)) ** 2));
  const variances = roots.map((root, i) => {
    const { family, past } = candidates[i]!;
    const personal = family === 'independent' ? constants.independent : 0;
    const own = constants.own * (2 * root * root) ** constants.growth * (1 + constants.churn * change);
    return own + (personal + (past > 0 ? 0 : constants.newcomer)) * root * root;
  });
  return { chance: 1, roots, variances };
}

function newcomerShare(family: Family, constants: ExpectationConstants): number {
  if (family.startsWith('major')) return constants.newMajor;
  return family === 'independent' ? constants.newIndependent : constants.newMinor;
}

/** The usual course, and for each independent or small party that is expected to trail, their becoming a contender. */
export function withSurges(
  usual: Expectation,
  { candidates }: Matched,
  constants: ExpectationConstants,
): Expectation[] {
  const surges = candidates.flatMap(({ family }, surging) => {
    if (family.startsWith('major') || family === 'green' || usual.roots[surging]! >= constants.surge)
      return [];
    const scale = Math.sqrt((1 - constants.surge ** 2) / (1 - usual.roots[surging]! ** 2));
    return {
      chance: family === 'independent' ? constants.independentSurges : constants.partySurges,
      roots: usual.roots.map((root, i) => (i === surging ? constants.surge : root * scale)),
      variances: usual.variances.map((variance, i) =>
        i === surging ? constants.surgeVariance : variance + constants.displaced * usual.roots[i]! ** 2,
      ),
    };
  });
  return [usual, ...surges];
}
