import { sum } from 'd3-array';
import {
  type Count,
  countedBallots,
  type PastVotes,
  type Tally,
  type Unit,
  unitBallots,
} from '../../election/count.ts';
import { normal, type Random } from '../../election/random.ts';
import { addVotes } from '../../election/releases.ts';

/** The shares of a seat's ballots at which a simulated night is looked at. */
export const STAGES = [0.02, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9] as const;
/** A feed lists each booth, or gives all of a seat's as one figure. */
export const FEEDS = ['detailed', 'standard'] as const;
export type Feed = (typeof FEEDS)[number];

/** Assumptions: how loosely a booth's time follows the logarithm of its size, and how far turnout is misjudged. */
const DISORDER = 0.4;
const TURNOUT_ERROR = 0.02;
const LATER = ['early', 'postal', 'absent', 'declaration-pre-poll', 'provisional'];

/** A seat part-way through a simulated night, and the units that are still to come. */
export interface Cut {
  readonly count: Count;
  readonly unseen: readonly Unit[];
}

/** One simulated night: the small booths first, and then the large, the early ones, the postal votes and the rest. */
export function nightOf(finished: Count, random: Random): (stage: number, feed: Feed) => Cut {
  const timeOf = (unit: Unit): number =>
    100 * LATER.indexOf(unit.group!) + Math.log(1 + unitBallots(unit)) + DISORDER * normal(random);
  const order = finished.units
    .map((unit) => ({ unit, time: timeOf(unit) }))
    .sort((a, b) => a.time - b.time)
    .map(({ unit }) => unit);
  const total = countedBallots(finished);
  const expectedBallots = Math.round(total * (1 + TURNOUT_ERROR * normal(random)));
  const growth = expectedBallots / sum(order, (unit) => unit.past?.ballots ?? unitBallots(unit));
  // The two-candidate count has reached between a third and nearly all of the latest tenth of the ballots, or of all if that is less.
  const lag = 0.05 + 0.6 * random();

  return (stage, feed) => {
    let soFar = 0;
    const before = order.map((unit) => (soFar += unitBallots(unit)) - unitBallots(unit));
    const isIn = (at: number, share: number): boolean => before[at]! < share * total && at < order.length - 1;
    const paired = stage - lag * Math.min(stage, 0.25);
    const units = order.map(({ firstChoices, twoCandidate, ...unit }, at): Unit => {
      if (isIn(at, stage)) return { ...unit, firstChoices, ...(isIn(at, paired) && { twoCandidate }) };
      return unit.precinct
        ? unit
        : { ...unit, expectedBallots: Math.round((unit.past?.ballots ?? 0) * growth) };
    });
    const pools = units.filter(({ precinct }) => !precinct);
    const inBooths = expectedBallots - sum(pools, (unit) => unit.expectedBallots ?? unitBallots(unit));
    return {
      count: {
        ...finished,
        complete: false,
        expectedBallots,
        units:
          feed === 'detailed'
            ? units
            : [
                asOne(
                  units.filter(({ precinct }) => precinct),
                  inBooths,
                ),
                ...pools,
              ],
      },
      unseen: order.filter((_, at) => !isIn(at, stage)),
    };
  };
}

export function addedTallies(tallies: readonly (Tally | undefined)[]): Tally | undefined {
  const votes = tallies.reduce((all, tally) => addVotes(all, tally ?? {}), new Map<string, number>());
  return votes.size > 0 ? Object.fromEntries(votes) : undefined;
}

function asOne(booths: readonly Unit[], expected: number): Unit {
  const then = (own: readonly Unit[]): PastVotes => ({
    ballots: sum(own, ({ past }) => past?.ballots),
    valid: sum(own, ({ past }) => past?.valid),
    firstChoices: addedTallies(own.map(({ past }) => past?.firstChoices)),
    twoCandidate: addedTallies(own.map(({ past }) => past?.twoCandidate)),
  });
  const counted = booths.filter(({ firstChoices }) => firstChoices);
  const matched = {
    ...then(counted),
    twoCandidate: then(counted.filter(({ twoCandidate }) => twoCandidate)).twoCandidate,
    twoCandidateWhereFirstChoicesIn: then(counted).twoCandidate,
  };
  const ballots = sum(counted, unitBallots);
  return {
    id: 'ordinary',
    group: 'ordinary',
    expectedBallots: counted.length < booths.length ? Math.max(ballots + 1, expected) : ballots,
    past: { ...then(booths), ...(counted.length > 0 && { matched }) },
    firstChoices: addedTallies(counted.map(({ firstChoices }) => firstChoices)),
    twoCandidate: addedTallies(counted.map(({ twoCandidate }) => twoCandidate)),
  };
}
