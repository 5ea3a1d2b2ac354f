import type { Unit } from '../../election/count.ts';
import { seededRandom } from '../../election/random.ts';
import type { FlowConstants, PairConstants } from '../../forecast/calibrated/constants.ts';
import { outstandingBallots } from '../../forecast/calibrated/first-choices/outstanding.ts';
import { dot, normalised, sum } from '../../forecast/calibrated/matrix.ts';
import { added, byPosition, type Matched, matchedOf } from '../../forecast/calibrated/swing/matched.ts';
import { pairEvidence } from '../../forecast/calibrated/transfers/pair-evidence.ts';
import { pairFlows, pairOutlook } from '../../forecast/calibrated/transfers/pairs.ts';
import { familySplit } from '../../forecast/calibrated/transfers/prior.ts';
import { tiesOf } from '../../forecast/calibrated/transfers/ties.ts';
import type { Seat } from './history.ts';
import { addedTallies, type Cut, FEEDS, nightOf, STAGES } from './nights.ts';

/** The fit has a seed of its own, so that it never trains on the nights that are scored. */
const SEED = 77;

/** A seat at one moment, with what the model should have foreseen. */
export interface Example extends Cut {
  readonly seat: Seat;
  readonly matched: Matched;
  /** The seats of one moment inform each other. */
  readonly moment: string;
  readonly unseenVotes: Float64Array;
}

/** The gap between two candidates in one round, for each unseen ballot. */
export interface Gap {
  /** What one more first choice for each candidate adds to it. */
  readonly contrast: Float64Array;
  readonly real: number;
  /** The variance that the flows add. */
  readonly doubt: number;
}

/** Each seat at every fifth of the stages of both feeds. */
export function examplesOf(seats: readonly Seat[]): Example[] {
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

export function votesIn({ count }: Seat, units: readonly Unit[]): Float64Array {
  const ids = count.candidates.map(({ id }) => id);
  return (
    added(units.map(({ firstChoices = {} }) => byPosition(firstChoices, ids))) ?? new Float64Array(ids.length)
  );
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

/** The gaps of the last two rounds, had the flows been known. */
export function gapsOf(seat: Seat, unseenVotes: Float64Array): Gap[] {
  const shares = normalised(unseenVotes);
  return contrastsOf(seat).map((contrast) => ({ contrast, real: dot(contrast, shares), doubt: 0 }));
}

/** The final round's gap as the two-candidate count foresees it, for any constants. */
export function pairedGap(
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
