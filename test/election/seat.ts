import { PRESETS } from '../../src/election/presets.ts';

/** A made-up Australian seat. Last time Alder and Birch were level in every booth, and Cedar did not stand. */

export const SEAT = {
  id: 'ash',
  contest: 'Ash',
  simulated: true,
  candidates: ['Ann Alder', 'Bo Birch', 'Cy Cedar'].map((name, at) => ({ id: 'abc'[at], name })),
  rules: PRESETS.australia.rules,
  expectedBallots: 10_000,
};

const keyed = (votes) => Object.fromEntries(votes.map((some, at) => ['abcd'[at], some]));

export const booth = (id, first = [400, 400, 200], pair = [560, 440], more = {}) => ({
  id,
  precinct: id,
  past: { ballots: 1000, valid: 1000, firstChoices: keyed([350, 500, 0]), twoCandidate: keyed([500, 500]) },
  ...(first && { firstChoices: keyed(first) }),
  ...(first && pair && { twoCandidate: keyed(pair) }),
  ...more,
});

export const seat = (units, more = {}) => ({ format: 'count/1', ...SEAT, complete: false, units, ...more });
