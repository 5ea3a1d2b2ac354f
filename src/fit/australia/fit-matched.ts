import { groups, mean } from 'd3-array';
import type { Unit } from '../../election/count.ts';
import { FAMILIES, isMajor, sideOf } from '../../election/party.ts';
import { seededRandom } from '../../election/random.ts';
import {
  type FlowConstants,
  type MatchedConstants,
  type PairConstants,
  type SharedConstants,
  TAIL_FREEDOM,
} from '../../forecast/calibrated/constants.ts';
import { outstandingBallots } from '../../forecast/calibrated/first-choices/outstanding.ts';
import { dot, normalised, sum } from '../../forecast/calibrated/matrix.ts';
import { type Elsewhere, poolSwings, seenIn } from '../../forecast/calibrated/swing/elsewhere.ts';
import { added, byPosition, type Matched, matchedOf } from '../../forecast/calibrated/swing/matched.ts';
import { swingOutlook } from '../../forecast/calibrated/swing/swing-projection.ts';
import { pairEvidence, pairFlows, pairOutlook } from '../../forecast/calibrated/transfers/pairs.ts';
import { familySplit } from '../../forecast/calibrated/transfers/prior.ts';
import { tiesOf } from '../../forecast/calibrated/transfers/ties.ts';
import { EARLIER_GAP, foreseenGap, studentDensity } from '../likelihoods.ts';
import { maximise } from '../maximise.ts';
import type { SeatTallies } from '../party-data.ts';
import type { Group } from '../stages.ts';
import { lastTransfers, splitLikelihood } from '../transfers.ts';
import type { Seat } from './history.ts';
import { addedTallies, type Cut, FEEDS, nightOf, STAGES } from './nights.ts';

/** The fit has a seed of its own, so that it never trains on the nights that are scored. */
const SEED = 77;
/** Flows change over the years, so each election counts for this much beside the next. An assumption. */
const FADING = 0.7;
/** Transfers are independent, as one contest's snapshots are not, so the first guesses pull less on them. */
const FLOWS_PULL = 1;
/** A party tells of the shared swing if it stands in so many seats. */
const FEWEST_SEATS = 30;
/** A transfer counts in full if its pile holds this much of the vote. */
const FULL_PILE = 0.1;

/** Round first guesses. Every fit starts from these, never from another fit. */
const START: MatchedConstants = {
  flows: {
    ...Object.fromEntries(
      FAMILIES.flatMap((from) => [
        ...FAMILIES.map((to) => [`${from} to ${to}`, 2 ** (sideOf(from) * (sideOf(to) - 1))]),
        [`${from} weight`, 50],
      ]),
    ),
    strength: 0.3,
  } as FlowConstants,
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

/** A seat at one moment, with what the model should have foreseen. */
interface Example extends Cut {
  readonly seat: Seat;
  readonly matched: Matched;
  /** The seats of one moment inform each other. */
  readonly moment: string;
  readonly unseenVotes: Float64Array;
}

/** The gap between two candidates in one round, for each unseen ballot. */
interface Gap {
  /** What one more first choice for each candidate adds to it. */
  readonly contrast: Float64Array;
  readonly real: number;
  /** The variance that the flows add. */
  readonly doubt: number;
}

/** The constants for matched swing, from finished seats by booth and from distributions of preferences. */
export function fitMatched(seats: readonly Seat[], tallies: readonly SeatTallies[]): MatchedConstants {
  const examples = examplesOf(seats);
  const finished = seats.flatMap((seat) => {
    const matched = matchedOf(seat.count, outstandingBallots(seat.count));
    return matched ? { seat, matched, moment: String(seat.year) } : [];
  });
  let constants = { ...START, flows: fitFlows(tallies) };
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

/** Each seat at every fifth of the stages of both feeds. */
function examplesOf(seats: readonly Seat[]): Example[] {
  const random = seededRandom(SEED);
  const moments = STAGES.flatMap((stage) => FEEDS.map((feed) => ({ stage, feed })));
  return seats.flatMap((seat, at) => {
    const night = nightOf(seat.count, random);
    return moments.flatMap(({ stage, feed }, moment) => {
      if ((at + moment) % 5 !== 0) return [];
      const cut = night(stage, feed);
      const matched = matchedOf(cut.count, outstandingBallots(cut.count));
      const unseenVotes = votesIn(seat, cut.unseen);
      return matched && sum(unseenVotes) > 0
        ? { ...cut, seat, matched, unseenVotes, moment: `${seat.year} ${moment}` }
        : [];
    });
  });
}

function votesIn({ count }: Seat, units: readonly Unit[]): Float64Array {
  const ids = count.candidates.map(({ id }) => id);
  return (
    added(units.map(({ firstChoices = {} }) => byPosition(firstChoices, ids))) ?? new Float64Array(ids.length)
  );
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

/** For the last two rounds: what one more first choice for each candidate adds to the gap between the last two in it. */
function contrastsOf({ rounds }: Seat): Float64Array[] {
  return [...rounds.keys()].slice(-2).map((last) => {
    const standing = [...rounds[last]!.keys()]
      .filter((i) => rounds[last]![i]! > 0)
      .sort((a, b) => rounds[last]![a]! - rounds[last]![b]!);
    const contrast = Float64Array.from(
      rounds[0]!,
      (_, i) => Number(i === standing[1]) - Number(i === standing[0]),
    );
    for (let round = last; round > 0; round--) {
      const [before, after] = [rounds[round - 1]!, rounds[round]!];
      const from = before.findIndex((votes, i) => votes > 0 && after[i] === 0);
      contrast[from] = sum(
        after.map((votes, to) => (votes > 0 ? ((votes - before[to]!) / before[from]!) * contrast[to]! : 0)),
      );
    }
    return contrast;
  });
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

/** The gaps of the last two rounds, had the flows been known. */
function gapsOf(seat: Seat, unseenVotes: Float64Array): Gap[] {
  const shares = normalised(unseenVotes);
  return contrastsOf(seat).map((contrast) => ({ contrast, real: dot(contrast, shares), doubt: 0 }));
}

/** The final round's gap as the two-candidate count foresees it, for any constants. */
function pairedGap(
  { seat, count, unseenVotes }: Example,
  flows: FlowConstants,
): ((constants: PairConstants) => Gap) | undefined {
  const [evidence] = pairEvidence(count);
  const result = addedTallies(seat.count.units.map(({ twoCandidate }) => twoCandidate));
  if (!evidence || !result || count.candidates.length < 3) return undefined;
  const { pair } = evidence;
  const all = votesIn(seat, seat.count.units);
  const [whole, ties] = [normalised(all), tiesOf(count)];
  const [first, second] = pair.map((at) => result[count.candidates[at]!.id]!);
  const lead = (sum(all) * (first! - second!)) / (first! + second!);
  const own = pairFlows(pair, whole, (from, continuing) => familySplit(whole, ties, from, continuing, flows));
  const ballots = sum(unseenVotes);
  const others = ballots - sum(pair.map((at) => unseenVotes[at]!));
  return (constants) => {
    const { counted, leanAhead, leaning, deviation, drift, doubt } = pairOutlook(
      evidence,
      own,
      whole,
      constants,
    );
    const variance = (leaning + others * deviation) ** 2 + (others * drift) ** 2 + doubt ** 2 + others / 4;
    return {
      contrast: own.to[0].map(
        (to, from) => to - own.to[1][from]! + (pair.includes(from) ? 0 : 2 * leanAhead),
      ),
      real: (lead - counted[0] + counted[1]) / ballots,
      doubt: (4 * variance) / ballots ** 2,
    };
  };
}

export function fitFlows(tallies: readonly SeatTallies[]): FlowConstants {
  const latest = Math.max(...tallies.map(({ year }) => year));
  const seats = tallies.map(({ candidates, rounds, year }) => {
    const ballots = sum(rounds[0]!);
    return {
      shares: normalised(Float64Array.from(rounds[0]!)),
      ties: tiesOf({ candidates, rules: { fullPreferential: true } }),
      transfers: lastTransfers(rounds, Infinity).map((transfer) => ({
        ...transfer,
        stake: FADING ** ((latest - year) / 3) * Math.min(1, transfer.ballots / ballots / FULL_PILE),
      })),
    };
  });
  // Only the ratios of a family's pulls matter, so that of the right's major party stays at 1.
  const free = Object.entries(START.flows).filter(([name]) => !name.endsWith('to major-right'));
  const fitted = maximise(
    (trial) => {
      const flows = { ...START.flows, ...trial };
      return seats.flatMap(({ shares, ties, transfers }) =>
        transfers.map((transfer) =>
          splitLikelihood(
            transfer,
            familySplit(shares, ties, transfer.from, transfer.continuing, flows),
            false,
          ),
        ),
      );
    },
    Object.fromEntries<number>(free),
    15,
    FLOWS_PULL,
  );
  return { ...START.flows, ...fitted };
}

/** From each party's mean swing at each election and in each state, less what the seats' own swings put there. */
function sharedVariances(
  finished: readonly Pick<Example, 'seat' | 'matched'>[],
  constants: MatchedConstants,
): SharedConstants {
  const swings = finished.flatMap(({ seat: { year, count }, matched }) =>
    seenIn(matched, count.region, constants).parties.map(({ key, whole }) => ({
      year,
      key,
      region: count.region,
      swing: whole!.swing,
    })),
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
