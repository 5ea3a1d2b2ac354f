import { groups, mean } from 'd3-array';
import { isMajor } from '../../election/party.ts';
import {
  type MatchedConstants,
  type SharedConstants,
  TAIL_FREEDOM,
} from '../../forecast/calibrated/constants.ts';
import { outstandingBallots } from '../../forecast/calibrated/first-choices/outstanding.ts';
import { dot, normalised, sum } from '../../forecast/calibrated/matrix.ts';
import { type Elsewhere, poolSwings, seenIn } from '../../forecast/calibrated/swing/elsewhere.ts';
import { type Matched, matchedOf } from '../../forecast/calibrated/swing/matched.ts';
import { swingOutlook } from '../../forecast/calibrated/swing/swing-projection.ts';
import { EARLIER_GAP, foreseenGap, studentDensity } from '../likelihoods.ts';
import { maximise } from '../maximise.ts';
import type { SeatTallies } from '../party-data.ts';
import type { Group } from '../stages.ts';
import { type Example, examplesOf, type Gap, gapsOf, pairedGap, votesIn } from './examples.ts';
import { fitFlows } from './flows.ts';
import type { Seat } from './history.ts';

/** A party tells of the shared swing if it stands in so many seats. */
const FEWEST_SEATS = 30;
/** Round first guesses. Every fit starts from these, never from another fit. */
const START: Omit<MatchedConstants, 'flows'> = {
  pair: {
    common: 0.001,
    own: 1,
    past: 0.002,
    changed: 0.02,
    place: 0.002,
    placeSize: 1000,
    drift: 0.0002,
    lasting: 0.5,
    lag: 0.001,
    unmatchedLag: 0.005,
  },
  swing: {
    place: 0.0002,
    resized: 0.0005,
    unmatched: 0.002,
    pool: 0.0003,
    placeSize: 1000,
    method: 0.0001,
    size: 0.0002,
    lean: 0.01,
    chance: 2,
    growth: 0.3,
    churn: 5,
    ownChurn: 10,
    across: 1,
  },
  expectation: {
    own: 0.0003,
    growth: 0.3,
    churn: 5,
    across: 1,
    independent: 0.02,
    newcomer: 0.03,
    newMajor: 0.2,
    newMinor: 0.02,
    newIndependent: 0.02,
    unclaimed: 0.1,
    independentSurges: 0.1,
    partySurges: 0.005,
    surge: 0.45,
    surgeVariance: 0.01,
    displaced: 0.005,
  },
  shared: { major: 0.001, majorRegion: 0.0003, minor: 0.001, minorRegion: 0.0003 },
};

/** The constants for matched swing, from finished seats by booth and from distributions of preferences. */
export function fitMatched(seats: readonly Seat[], tallies: readonly SeatTallies[]): MatchedConstants {
  const examples = examplesOf(seats);
  const finished = seats.flatMap((seat) => {
    const matched = matchedOf(seat.count, outstandingBallots(seat.count));
    return matched ? { seat, matched, moment: String(seat.year) } : [];
  });
  let constants: MatchedConstants = { ...START, flows: fitFlows(tallies) };
  const refit = (
    name: 'pair' | 'swing' | 'expectation',
    scores: (trial: MatchedConstants) => number[],
    iterations: number,
  ): void => {
    const group = maximise(
      (trial) => scores({ ...constants, [name]: trial }),
      { ...START[name] } as Group,
      iterations,
    );
    constants = { ...constants, [name]: group };
  };
  // The pair's constants are fitted as if the first choices were known, and the swing's on what they then leave.
  const paired = examples.map((example) => pairedGap(example, constants.flows));
  refit(
    'pair',
    ({ pair }) =>
      examples.flatMap(({ unseenVotes }, i) => {
        const gap = paired[i]?.(pair);
        return gap ? studentDensity(gap.real - dot(gap.contrast, normalised(unseenVotes)), gap.doubt) : [];
      }),
    12,
  );

  constants = { ...constants, shared: sharedVariances(finished, constants) };
  const results = elsewhereOf(finished, constants);
  const blank = finished.map(({ seat, matched }) => ({
    matched: { ...matched, counted: [], outstanding: matched.counted, ahead: 1 },
    gaps: gapsOf(seat, votesIn(seat, seat.count.units)),
  }));
  refit(
    'expectation',
    (trial) =>
      finished.map(
        ({ matched }, i) =>
          swingOutlook(matched, results[i], trial).evidence +
          gapScore(blank[i]!.matched, blank[i]!.gaps, results[i], trial),
      ),
    6,
  );
  constants = { ...constants, shared: sharedVariances(finished, constants) };

  const elsewhere = elsewhereOf(examples, constants);
  const gaps = examples.map(({ seat, unseenVotes }, i) => {
    const own = gapsOf(seat, unseenVotes);
    return paired[i] ? own.with(-1, paired[i](constants.pair)) : own;
  });
  refit(
    'swing',
    (trial) => examples.map(({ matched }, i) => gapScore(matched, gaps[i]!, elsewhere[i], trial)),
    4,
  );
  return constants;
}

function elsewhereOf(
  examples: readonly Pick<Example, 'seat' | 'matched' | 'moment'>[],
  constants: MatchedConstants,
): (Elsewhere | undefined)[] {
  const found = new Map(
    groups(examples, ({ moment }) => moment).flatMap(([, own]) => {
      const told = poolSwings(
        own.map(({ seat, matched }) => seenIn(matched, seat.count.region, constants)),
        constants,
      );
      return own.map((example, i) => [example, told(i)] as const);
    }),
  );
  return examples.map((example) => found.get(example));
}

function gapScore(
  matched: Matched,
  gaps: readonly Gap[],
  elsewhere: Elsewhere | undefined,
  constants: MatchedConstants,
): number {
  const { courses } = swingOutlook(matched, elsewhere, constants);
  return sum(
    gaps.map(({ contrast, real, doubt }, round) => {
      const densities = courses.map((course) => {
        const { expected, variance } = foreseenGap(contrast, course);
        return course.chance * Math.exp(studentDensity(real - expected, variance + doubt));
      });
      return (round < gaps.length - 1 ? EARLIER_GAP : 1) * Math.log(sum(densities));
    }),
  );
}

/** From each party's mean swing at each election and in each state, less what the seats' own swings put there. */
function sharedVariances(
  finished: readonly Pick<Example, 'seat' | 'matched'>[],
  constants: MatchedConstants,
): SharedConstants {
  const swings = finished.flatMap(({ seat: { year, count }, matched }) =>
    seenIn(matched, count.region, constants).parties.flatMap(({ key, whole }) =>
      whole ? { year, key, region: count.region, swing: whole.swing } : [],
    ),
  );
  const variances = (ofMajors: boolean): number[] => {
    const parties = groups(swings, ({ year, key }) => `${year} ${key}`)
      .map(([, own]) => own)
      .filter((own) => isMajor(own[0]!.key) === ofMajors && own.length >= FEWEST_SEATS);
    const centreOf = (own: typeof swings): number => mean(own, ({ swing }) => swing)!;
    const regional = parties.flatMap((all) =>
      groups(all, ({ region }) => region).flatMap(([, own]) => {
        if (own.length < 5 || own.length === all.length) return [];
        const scatter = mean(own, ({ swing }) => (swing - centreOf(own)) ** 2)! / (own.length - 1);
        return (centreOf(own) - centreOf(all)) ** 2 / (1 - own.length / all.length) - scatter;
      }),
    );
    // A root of a share of 0.4 moves by this part of its own error, once the shares are scaled to sum to 1.
    const kept = ofMajors ? 0.6 : 1;
    return [mean(parties, (own) => centreOf(own) ** 2)!, mean(regional)!].map((variance) =>
      Number(((variance * (TAIL_FREEDOM - 2)) / TAIL_FREEDOM / kept).toPrecision(3)),
    );
  };
  const [[major, majorRegion], [minor, minorRegion]] = [variances(true), variances(false)];
  return { major: major!, majorRegion: majorRegion!, minor: minor!, minorRegion: minorRegion! };
}
