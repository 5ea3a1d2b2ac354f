import { cholesky, dot, solveFactored, sum } from '../forecast/calibrated/matrix.ts';

const NUDGE = 0.02;
/** The pull of the starting values, in log-likelihood per squared logarithm. Snapshots of one contest are far from independent, so it is strong. */
const PRIOR = 10;

/**
 * The positive constants that maximise the summed log-likelihood, by Berndt, Hall, Hall and Hausman's
 * method on their logarithms. `logLikelihoods` gives one value an example.
 */
export function maximise<Constants extends Readonly<Record<keyof Constants, number>>>(
  logLikelihoods: (constants: Constants) => number[],
  start: Constants,
  iterations: number,
  pull = PRIOR,
): Constants {
  const names = Object.keys(start) as (keyof Constants)[];
  const size = names.length;
  const distance = (constants: Constants): Float64Array =>
    Float64Array.from(names, (name) => Math.log(constants[name] / start[name]));
  const score = (constants: Constants, values: number[]): number =>
    sum(values) - (pull / 2) * dot(distance(constants), distance(constants));
  let best = start;
  let values = logLikelihoods(best);
  if (!Number.isFinite(sum(values)))
    throw new Error(`The likelihood of ${names.join(', ')} is not a number.`);
  for (let iteration = 0; iteration < iterations; iteration++) {
    const slopes = names.map((name) =>
      Float64Array.from(
        logLikelihoods({ ...best, [name]: best[name] * Math.exp(NUDGE) }),
        (value, i) => (value - values[i]!) / NUDGE,
      ),
    );
    const curvature = Float64Array.from({ length: size * size }, (_, cell) => {
      const [i, j] = [Math.floor(cell / size), cell % size];
      return dot(slopes[i]!, slopes[j]!) + (i === j ? pull : 0);
    });
    const gradient = slopes.map((slope, i) => sum(slope) - pull * distance(best)[i]!);
    const step = solveFactored(cholesky(curvature, size), gradient);
    for (let length = 1; length > 0.05; length /= 2) {
      const trial = Object.fromEntries(
        names.map((name, i) => [name, best[name] * Math.exp(length * Math.max(-1, Math.min(1, step[i]!)))]),
      ) as Constants;
      const tried = logLikelihoods(trial);
      if (score(trial, tried) <= score(best, values)) continue;
      [best, values] = [trial, tried];
      break;
    }
  }
  return Object.fromEntries(names.map((name) => [name, Number(best[name].toPrecision(3))])) as Constants;
}
