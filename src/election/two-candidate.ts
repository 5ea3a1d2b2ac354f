import { groups, median, sum } from 'd3-array';
import { type MatchedPast, type Tally, tallyTotal, type Unit } from './count.ts';

/** A recheck may reach one count before the other. An assumption: by up to this share, and this many ballots. */
const RECHECK_SHARE = 0.05;
const RECHECK_BALLOTS = 50;

/** A two-candidate count is of the same ballots as the first choices if a recheck could account for the difference. */
const SAME_BALLOTS = 0.005;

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

/** Nobody ends with fewer votes than their first choices, but for those on ballots that the count has yet to reach. */
function isImpossible({ firstChoices, twoCandidate }: PairedUnit): boolean {
  const valid = validVotes(firstChoices);
  const allowed = Math.max(0, valid - tallyTotal(twoCandidate)) + SAME_BALLOTS * valid;
  return Object.entries(twoCandidate).some(([id, votes]) => (firstChoices[id] ?? 0) - votes > allowed);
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
