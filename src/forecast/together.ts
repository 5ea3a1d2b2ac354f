import { type Count, hasExpectation, hasVotesThen, isFinished } from '../election/count.ts';
import { eligibleCount, eligibleIds } from '../election/eligible.ts';
import type { MatchedConstants } from './calibrated/constants.ts';
import { outstandingBallots } from './calibrated/first-choices/outstanding.ts';
import { FITTED } from './calibrated/fitted.ts';
import { type Elsewhere, poolSwings, seenIn, type SwingSeen } from './calibrated/swing/elsewhere.ts';
import { matchedOf } from './calibrated/swing/matched.ts';

export type { SwingSeen };

/** What a race tells the others of its election. It tells nothing without last time's votes by party. */
export function swingSeen(count: Count, constants: MatchedConstants = FITTED): SwingSeen | undefined {
  if (!hasVotesThen(count) || !(isFinished(count) || hasExpectation(count))) return undefined;
  if (eligibleIds(count).length < 2) return undefined;
  const eligible = eligibleCount(count);
  const matched = matchedOf(eligible, outstandingBallots(eligible));
  return matched && seenIn(matched, count.region, constants);
}

/** From all the races of one election: the `elsewhere` to give the forecast of the one at a position. */
export function swingsElsewhere(
  races: readonly (SwingSeen | undefined)[],
  constants: MatchedConstants = FITTED,
): (race: number) => Elsewhere | undefined {
  return poolSwings(races, constants);
}
