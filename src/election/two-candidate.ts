import { groups, median, sum } from 'd3-array';
import { type Count, isFinished, type MatchedPast, type Tally, tallyTotal, type Unit } from './count.ts';
import { firstChoicesIn, firstChoicesOf } from './releases.ts';

/** A recheck may reach one count before the other. An assumption: by up to this share, and this many ballots. */
const RECHECK_SHARE = 0.05;
const RECHECK_BALLOTS = 50;

/** A two-candidate count is of the same ballots as the first choices if a recheck could account for the difference. */
const SAME_BALLOTS = 0.005;

/** The places that a lagging count has reached may differ from the rest by this share, and so many errors of chance. */
const MOST_APART = 0.25;
const MOST_ERRORS = 4;

/** A count of this share of a unit's valid ballots stands for the unit. */
const NEARLY_WHOLE = 0.9;

/** A usual flow needs this many units, each with this many ballots for the other candidates. */
const LEAST_FLOWS = 5;
const LEAST_FREED = 20;
/** Places differ in their flows by at least this standard deviation, however alike the first few are. */
const LEAST_SPREAD = 0.06;
/** A normal distribution's standard deviation, in median absolute deviations. */
const DEVIATIONS_A_MEDIAN = 1.4826;
/** In standard deviations from the usual flow. */
const FAR = 5;
const NEAR = 2;

/** A unit with first choices and a two-candidate count. */
export type PairedUnit = Unit & Required<Pick<Unit, 'firstChoices' | 'twoCandidate'>>;

/** The units that count one pair, whose ids are in sorted order. */
export interface PairCount {
  readonly pair: readonly [string, string];
  readonly units: readonly PairedUnit[];
  readonly ballots: number;
}

export interface PairCounts {
  /** Those that can be believed, by pair, the largest first. */
  readonly counts: PairCount[];
  /** The units whose count cannot be. */
  readonly setAside: PairedUnit[];
  /** Those of them whose two figures seem to have changed places. The rest give someone less than their first choices. */
  readonly swapped: PairedUnit[];
}

export function pairCounts(units: readonly Unit[]): PairCounts {
  const paired = units.filter(
    (unit): unit is PairedUnit => !!unit.firstChoices && tallyTotal(unit.twoCandidate ?? {}) > 0,
  );
  const byPair = groups(paired, ({ twoCandidate }) => JSON.stringify(Object.keys(twoCandidate).sort())).map(
    ([pair, own]) => ({ pair: JSON.parse(pair) as [string, string], own }),
  );
  const swapped = byPair.flatMap(({ pair, own }) => swappedAmong(own, pair));
  const setAside = paired.filter((unit) => isImpossible(unit) || swapped.includes(unit));
  const counts = byPair.flatMap(({ pair, own }) => {
    const sound = own.filter((unit) => !setAside.includes(unit));
    const ballots = sum(sound, ({ twoCandidate }) => tallyTotal(twoCandidate));
    return sound.length > 0 ? { pair, units: sound, ballots } : [];
  });
  return { counts: counts.sort((a, b) => b.ballots - a.ballots), setAside, swapped };
}

/**
 * A unit's flow is the share of the other candidates' ballots that go to the first of the pair. Its figures are
 * taken for swapped if that is far from the usual flow, and would be near it the other way round.
 */
function swappedAmong(units: readonly PairedUnit[], [one, other]: readonly [string, string]): PairedUnit[] {
  const flows = units.filter(hasCaughtUp).flatMap((unit) => {
    const { firstChoices, twoCandidate } = unit;
    const [own, rival] = [firstChoices[one] ?? 0, firstChoices[other] ?? 0];
    const freed = tallyTotal(twoCandidate) - own - rival;
    const flowWith = (id: string): number => (twoCandidate[id]! - own) / freed;
    return freed >= LEAST_FREED ? { unit, freed, flow: flowWith(one), reversed: flowWith(other) } : [];
  });
  const possible = flows.filter(({ unit }) => !isImpossible(unit));
  if (possible.length < LEAST_FLOWS) return [];
  const usual = median(possible, ({ flow }) => flow)!;
  const spread = Math.max(
    LEAST_SPREAD,
    DEVIATIONS_A_MEDIAN * median(possible, ({ flow }) => Math.abs(flow - usual))!,
  );
  return flows.flatMap(({ unit, freed, flow, reversed }) => {
    const deviation = Math.sqrt(spread ** 2 + Math.max(0, usual * (1 - usual)) / freed);
    const isSwapped =
      Math.abs(flow - usual) > FAR * deviation && Math.abs(reversed - usual) < NEAR * deviation;
    return isSwapped ? unit : [];
  });
}

export function validVotes({ '': _blank, ...votes }: Tally): number {
  return tallyTotal(votes);
}

export function hasCaughtUp({ firstChoices, twoCandidate }: PairedUnit): boolean {
  const valid = validVotes(firstChoices);
  return Math.abs(tallyTotal(twoCandidate) - valid) <= SAME_BALLOTS * valid;
}

export function isNearlyWhole({ firstChoices, twoCandidate }: PairedUnit): boolean {
  return tallyTotal(twoCandidate) >= NEARLY_WHOLE * validVotes(firstChoices);
}

/** Nobody ends with a smaller share than their first choices, but for how the places that the count has yet to reach may differ. */
function isImpossible({ firstChoices, twoCandidate }: PairedUnit): boolean {
  const [valid, ballots] = [validVotes(firstChoices), tallyTotal(twoCandidate)];
  const lag = Math.max(0, 1 - ballots / valid);
  return Object.entries(twoCandidate).some(([id, votes]) => {
    const own = firstChoices[id] ?? 0;
    const isTooFew = own - votes > (lag + SAME_BALLOTS) * valid;
    const allowed = SAME_BALLOTS + lag * MOST_APART + MOST_ERRORS * Math.sqrt(lag / (4 * ballots));
    return isTooFew || own / valid - votes / ballots > allowed;
  });
}

/** The count of the pair that the officials have confirmed, once the count is finished and that can be its last round. */
export function confirmedPair(count: Count): PairCount | undefined {
  if (!count.pairConfirmed || !isFinished(count)) return undefined;
  const [largest] = pairCounts(count.units).counts;
  const counted = count.units.filter((unit) => validVotes(firstChoicesOf(unit)) > 0);
  if (!largest || largest.units.length < counted.length) return undefined;
  const { '': _blank, ...first } = firstChoicesIn(counted);
  const valid = tallyTotal(first);
  const covers = count.rules?.fullPreferential
    ? largest.ballots === valid
    : largest.ballots <= valid &&
      largest.units.every(({ firstChoices, twoCandidate }) =>
        largest.pair.every((id) => twoCandidate[id]! >= (firstChoices[id] ?? 0)),
      );
  // A candidate with more votes than all those behind them put together cannot go out before those do.
  const order = Object.keys(first).sort((a, b) => first[b]! - first[a]!);
  const safe =
    [1, 2].findLast((places) => first[order[places - 1]!]! > sum(order.slice(places), (id) => first[id])) ??
    0;
  return covers && order.slice(0, safe).every((id) => largest.pair.includes(id)) ? largest : undefined;
}

/** Whether a two-candidate count has more ballots than a recheck of these first choices can account for. */
export function outruns(twoCandidate: Tally, firstChoices: Tally): boolean {
  return tallyTotal(twoCandidate) > validVotes(firstChoices) * (1 + RECHECK_SHARE) + RECHECK_BALLOTS;
}

export function isSamePair(a: Tally, b: Tally): boolean {
  return Object.keys(a).every((id) => id in b);
}

/** The two-candidate count of two batches together. Of different pairs the later stands, as a count that lags. */
export function addedPairs(earlier: Tally | undefined, later: Tally | undefined): Tally | undefined {
  if (!earlier || !later || !isSamePair(earlier, later)) return later ?? earlier;
  return Object.fromEntries(Object.entries(later).map(([id, votes]) => [id, votes + earlier[id]!]));
}

/** The unit without what holds only of the ballots that it has counted so far, but for those ballots themselves. */
export function withoutProgress({ twoCandidate: _, ...unit }: Unit): Unit {
  if (!unit.past?.matched) return unit;
  const { matched: _matched, ...past } = unit.past;
  return { ...unit, past };
}

/**
 * The unit with its two-candidate count and last time's votes keyed anew. `idOf` gives nothing for one who is
 * left out. A pair that is no longer two candidates is dropped.
 */
export function withEvidenceKeyed<U extends Unit>(unit: U, idOf: (id: string) => string | undefined): U {
  if (!unit.twoCandidate && !unit.past) return unit;
  const keyed = (tally: Tally): Tally => {
    const sums = new Map<string, number>();
    for (const [key, votes] of Object.entries(tally)) {
      const id = idOf(key);
      if (id !== undefined) sums.set(id, (sums.get(id) ?? 0) + votes);
    }
    return Object.fromEntries(sums);
  };
  const withPairs = <T extends Pick<MatchedPast, (typeof PAIRS)[number]>>(holder: T): T => {
    const copy = { ...holder };
    for (const field of PAIRS) {
      const pair = keyed(holder[field] ?? {});
      if (Object.keys(pair).length === 2) Object.assign(copy, { [field]: pair });
      else delete copy[field];
    }
    return copy;
  };
  const withVotes = <T extends MatchedPast>(then: T): T => ({
    ...withPairs(then),
    ...(then.firstChoices && { firstChoices: keyed(then.firstChoices) }),
  });
  const { past } = unit;
  return {
    ...withPairs(unit),
    ...(past && { past: { ...withVotes(past), ...(past.matched && { matched: withVotes(past.matched) }) } }),
  };
}

export const PAIRS = ['twoCandidate', 'twoCandidateWhereFirstChoicesIn'] as const;
