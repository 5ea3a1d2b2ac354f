import { sum } from 'd3-array';
import {
  type Count,
  hasVotesThen,
  isFinished,
  type PastVotes,
  type Tally,
  tallyTotal,
  type Unit,
  unitBallots,
} from './count.ts';
import { firstChoicesOf } from './releases.ts';
import {
  confirmedPair,
  hasCaughtUp,
  isNearlyWhole,
  isSamePair,
  type PairCount,
  pairCounts,
  type PairedUnit,
  validVotes,
} from './two-candidate.ts';

type Pair = readonly [string, string];

/** The count between the pair that most ballots have been sorted for. Another pair's is never added to it. */
export interface TwoCandidateCount {
  /** The one ahead comes first. */
  readonly pair: Pair;
  readonly votes: readonly [number, number];
  /** The valid first choices counted, some of which it may have yet to reach. */
  readonly of: number;
  /** The count is finished, and this is of all its ballots. */
  readonly complete?: true;
  /** To the first of the pair, in percentage points. Absent unless the two met last time. */
  readonly swing?: number;
  /** Present when these are probably not the last two: the pair that the forecast finds likeliest. */
  readonly likelier?: Pair;
}

/** What last time's votes and the two-candidate counts add to a count's first choices. */
export interface Swings {
  /** In percentage points, by candidate. Null for one who had no votes last time. */
  readonly firstChoiceSwing?: Readonly<Record<string, number | null>>;
  readonly twoCandidate?: TwoCandidateCount;
  /** Nothing is counted, and the forecast rests on last time's votes. */
  readonly fromPast?: true;
}

/** As much of a forecast as bears on them. */
interface Foreseen {
  /** A forecast that knows nothing has none. */
  readonly margin?: object;
  readonly final: boolean;
  /** Likeliest first. */
  readonly pairings: readonly { readonly pair: Pair; readonly probability: number }[];
}

/** Below this chance of being the last two, a pair is probably the wrong one. */
const LIKELY_PAIR = 0.5;

/**
 * A swing compares like with like: the units that are in, with their own votes last time. Once the count is
 * finished, that is the whole contest with the whole contest.
 */
export function swingsOf(count: Count, forecast?: Foreseen | null): Swings {
  const hasPast = hasVotesThen(count);
  if (count.units.every((unit) => unitBallots(unit) === 0)) {
    const fromPast = hasPast && forecast?.margin !== undefined && !count.polls?.length;
    return fromPast ? { fromPast } : {};
  }
  const firstChoiceSwing = hasPast && firstChoiceSwingOf(count);
  const [largest] = pairCounts(count.units).counts;
  return {
    ...(firstChoiceSwing && { firstChoiceSwing }),
    ...(largest && { twoCandidate: twoCandidateOf(count, largest, forecast) }),
  };
}

const isPartlyCounted = (unit: Unit): boolean => (unit.expectedBallots ?? 0) > unitBallots(unit);

/** To a hundredth of a point. */
const points = (change: number): number => Math.round(1e4 * change) / 100 + 0;

const validThen = ({ valid, firstChoices = {} }: PastVotes): number => valid ?? tallyTotal(firstChoices);

function firstChoiceSwingOf(count: Count): Swings['firstChoiceSwing'] {
  const finished = isFinished(count);
  const compared = count.units.flatMap((unit) => {
    const now = firstChoicesOf(unit);
    if (finished) return { now, then: unit.past ?? {} };
    const then = isPartlyCounted(unit) ? unit.past?.matched : unit.past;
    return then?.firstChoices && validVotes(now) > 0 ? { now, then } : [];
  });
  const valid = sum(compared, ({ now }) => validVotes(now));
  const validBefore = sum(compared, ({ then }) => (then.firstChoices ? validThen(then) : 0));
  if (valid === 0 || validBefore === 0) return undefined;
  const swingTo = (id: string): number | null =>
    count.units.some(({ past }) => past?.firstChoices?.[id])
      ? points(
          sum(compared, ({ now }) => now[id]) / valid -
            sum(compared, ({ then }) => then.firstChoices?.[id]) / validBefore,
        )
      : null;
  return Object.fromEntries(count.candidates.map(({ id }) => [id, swingTo(id)]));
}

function twoCandidateOf(count: Count, counted: PairCount, forecast?: Foreseen | null): TwoCandidateCount {
  const { units } = counted;
  const votesFor = (id: string): number => sum(units, ({ twoCandidate }) => twoCandidate[id]);
  const [one, other] = counted.pair;
  const pair: Pair = votesFor(other) > votesFor(one) ? [other, one] : [one, other];
  const of = sum(count.units, (unit) => validVotes(firstChoicesOf(unit)));
  const complete = (isFinished(count) && counted.ballots === of) || confirmedPair(count) !== undefined;

  const ofPair = (tally?: Tally): Tally[] =>
    tally && isSamePair(tally, units[0]!.twoCandidate) ? [tally] : [];
  const matched = complete ? units : units.filter((unit) => ofPair(pairThen(unit)).length > 0);
  const then = complete
    ? count.units.flatMap(({ past }) => ofPair(past?.twoCandidate))
    : matched.flatMap((unit) => ofPair(pairThen(unit)));
  const shareIn = (tallies: readonly Tally[]): number =>
    sum(tallies, (tally) => tally[pair[0]]) / sum(tallies, tallyTotal);
  const before = shareIn(then);
  const met = before > 0 && before < 1;

  const likelier = forecast && !forecast.final && likelierPair(pair, forecast);
  return {
    pair,
    votes: [votesFor(pair[0]), votesFor(pair[1])],
    of,
    ...(complete && { complete }),
    ...(met && { swing: points(shareIn(matched.map(({ twoCandidate }) => twoCandidate)) - before) }),
    ...(likelier && { likelier }),
  };
}

/** Last time's two-candidate count in just the places that the unit's covers now, if that is known. */
export function pairThen(unit: PairedUnit): Tally | undefined {
  const { past } = unit;
  if (isPartlyCounted(unit) || (past?.matched && !hasCaughtUp(unit))) return past?.matched?.twoCandidate;
  return isNearlyWhole(unit) ? past?.twoCandidate : undefined;
}

export function chanceOfPair(pair: Pair, { pairings }: Pick<Foreseen, 'pairings'>): number {
  return pairings.find((each) => pair.every((id) => each.pair.includes(id)))?.probability ?? 0;
}

function likelierPair(pair: Pair, forecast: Foreseen): Pair | undefined {
  const [likeliest] = forecast.pairings;
  const chance = chanceOfPair(pair, forecast);
  return likeliest && chance < LIKELY_PAIR && likeliest.probability > chance ? likeliest.pair : undefined;
}
