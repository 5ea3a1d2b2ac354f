import type { Constants, MatchedConstants } from '../forecast/calibrated/constants.ts';
import { placeEstimate, project } from '../forecast/calibrated/first-choices/projection.ts';
import { Rounds } from '../forecast/calibrated/transfers/rounds.ts';
import type { Contest } from './data.ts';
import type { Example } from './examples.ts';
import { carryLikelihood, firstChoiceLikelihood } from './likelihoods.ts';
import { maximise } from './maximise.ts';
import { fitTransfers } from './transfers.ts';

export type Group = Readonly<Record<string, number>>;

/** The fit of one group of constants, to what that group is there to foresee. */
export interface Stage {
  readonly name: keyof typeof START;
  readonly examples: (contest: Contest) => readonly Example[];
  /** An example's log-likelihood as the group varies, with all that does not depend on it worked out once. */
  readonly scorer: (example: Example, others: Constants) => (constants: Constants) => number;
  readonly iterations: number;
  /** The value that switches a constant off, where there is one. */
  readonly off: Group;
}

/** Round first guesses. Every fit starts from these, never from another fit. */
const START: Omit<Constants, 'transfers' | keyof MatchedConstants> = {
  spread: {
    neighbours: 0.01,
    reach: 0.2,
    precinct: 0.003,
    group: 0.004,
    variety: 0.8,
    growth: 0.3,
    nameBreak: 0.5,
    precinctSize: 0.3,
    groupShare: 3,
    multinomialWeight: 12,
  },
  error: { learnt: 0.7, rivals: 0.4, levelling: 5 },
  drift: { kinds: 0.002, night: 0.003, between: 0.2, wander: 5, dregs: 0.001, rebound: 0.5 },
  baseline: { effect: 1, leftOver: 0.5 },
  carry: { carry: 0.5, transferDrift: 0.1, leastDrift: 0.0002 },
};

const afresh: Stage['scorer'] = (example) => (constants) =>
  firstChoiceLikelihood(example, project(example.survey, constants));

const afterKriging: Stage['scorer'] = (example, others) => {
  const byPlace = placeEstimate(example.survey, others);
  return (constants) => firstChoiceLikelihood(example, project(example.survey, constants, byPlace));
};

export const STAGES: readonly Stage[] = [
  {
    name: 'spread',
    examples: ({ simulated }) => simulated,
    scorer: afresh,
    iterations: 2,
    off: {
      variety: 0,
      growth: 0,
      nameBreak: 0,
      precinctSize: 0,
      groupShare: 0,
      multinomialWeight: 1e4,
    },
  },
  {
    name: 'error',
    examples: ({ simulated }) => simulated,
    scorer: afterKriging,
    iterations: 8,
    off: { rivals: 0, levelling: 0 },
  },
  {
    name: 'drift',
    examples: ({ real }) => real,
    scorer: afterKriging,
    iterations: 12,
    off: { night: 0, between: 0, wander: 0, dregs: 0, rebound: 0 },
  },
  {
    name: 'baseline',
    examples: ({ withPast }) => withPast,
    scorer: afresh,
    iterations: 5,
    off: { leftOver: 1 },
  },
  {
    name: 'carry',
    examples: ({ simulated }) => simulated,
    scorer: (example, others) => {
      const projection = project(example.survey, others);
      const rounds = new Rounds(example.count, example.survey, projection, others);
      return ({ carry }) => carryLikelihood(example, projection, rounds, carry);
    },
    iterations: 8,
    off: { carry: 0, transferDrift: 0, leastDrift: 0 },
  },
];

/** Every example's log-likelihood, for any values of a stage's group. */
export function likelihoods(
  stage: Stage,
  contests: readonly Contest[],
  others: Constants,
): (group: Group) => number[] {
  const scorers = contests.flatMap(stage.examples).map((example) => stage.scorer(example, others));
  return (group) => {
    const constants = { ...others, [stage.name]: group };
    return scorers.map((score) => score(constants));
  };
}

/** All the constants but those of matched swing, a group at a time, each by maximum likelihood. */
export function fitConstants(
  contests: readonly Contest[],
  dataFolder: string,
  matched: MatchedConstants,
): Constants {
  const corpus = contests.flatMap(({ count, simulated }) => (simulated.length > 0 ? count : []));
  let constants: Constants = { ...matched, ...START, transfers: fitTransfers(corpus, dataFolder) };
  for (const stage of STAGES) {
    const group = maximise(
      likelihoods(stage, contests, constants),
      { ...START[stage.name] },
      stage.iterations,
    );
    constants = { ...constants, [stage.name]: group };
  }
  return constants;
}
