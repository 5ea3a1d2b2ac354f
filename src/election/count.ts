import type { Candidate } from './candidate.ts';
import type { Endorsement } from './endorsement.ts';
import type { Rules } from './rules.ts';

/** Ballots by key: a ranking (ids joined by `>`) or a candidate's id. The key `""` holds blank ballots. */
export type Tally = Readonly<Record<string, number>>;

/** Ballots that go on past an overvote, if no more than one of its candidates continues when they reach it. */
export interface TiedRanks {
  /** Their choices above the overvote: the key under which the unit's `rankings` hold them. */
  readonly ranking: string;
  /** The ids at each rank from the overvote on. */
  readonly then: readonly (readonly string[])[];
  readonly ballots: number;
}

/** Some ballots of an earlier election. Tallies are keyed by today's candidates, who stand for their parties then. */
export interface PastVotes {
  /** Blanks included. */
  readonly ballots?: number;
  /** Those with a valid choice, including the ones for parties that no longer stand. */
  readonly valid?: number;
  readonly firstChoices?: Tally;
  readonly twoCandidate?: Tally;
}

/** The part of a unit's past that answers to what it has counted: each tally covers the same places as today's. */
export interface MatchedPast extends PastVotes {
  /** The two-candidate count then, in the places whose first choices are in now. */
  readonly twoCandidateWhereFirstChoicesIn?: Tally;
}

/** What an earlier election says of a unit. Its figures are of the whole unit, however much is counted today. */
export interface UnitPast extends PastVotes {
  /** Only on a unit that is partly counted. */
  readonly matched?: MatchedPast;
  /**
   * How it differed from the contest's other units, along the few lines that divided them most. The lines are
   * uncorrelated, the strongest first, and in the scale of `(share - overall) / sqrt(overall)`.
   */
  readonly lean?: readonly number[];
}

export const MAX_LEAN_LINES = 3;

/** The ballots that were made public at one time. */
export interface Release {
  /** ISO 8601. */
  readonly reportedAt: string;
  /** Of the ballots that it added. */
  readonly firstChoices: Tally;
  /** What they would be had each unit voted as in its earlier releases. A unit's first stands for itself. */
  readonly asBefore?: Tally;
}

/** Whatever reports as one piece: a precinct, its mail ballots, a batch, or the whole contest. */
export interface Unit {
  readonly id: string;
  readonly precinct?: string;
  /** The county or ward that holds its precinct. Several are joined by commas, the largest first. */
  readonly area?: string;
  /** The vote method, such as `mail` or `election-day`. */
  readonly group?: string;
  /** ISO 8601. */
  readonly reportedAt?: string;
  /** Where it is: longitude and latitude, in degrees. */
  readonly point?: readonly [number, number];
  /** Named numbers known before the count, such as a past result's shares. */
  readonly baseline?: Readonly<Record<string, number>>;
  readonly past?: UnitPast;
  /** With no votes the unit is outstanding; with votes, partly counted. */
  readonly expectedBallots?: number;
  readonly rankings?: Tally;
  readonly tiedRanks?: readonly TiedRanks[];
  readonly firstChoices?: Tally;
  /** Beside `firstChoices`: its ballots by which of two candidates they prefer. It may lag, and is in no total. */
  readonly twoCandidate?: Tally;
  readonly rounds?: readonly Tally[];
}

export type UnitLabel = Pick<Unit, 'id' | 'precinct' | 'area' | 'group'>;

/** The earlier election that a count was given, and what came of it. */
export interface PastInUse {
  /** The name of its file. */
  readonly source: string;
  /** The contests that the units' leans come from. With none, it gives only their sizes. */
  readonly contests: readonly string[];
  /** How many of the count's `units` were found in it. */
  readonly matched: number;
  readonly units: number;
  /** The ballots that those units had then. */
  readonly ballots: number;
  /** False when too few were found, and it changes no number. */
  readonly used: boolean;
  /** Most of the places were found by a number alone, as another town's would be. */
  readonly byNumber?: boolean;
  /** In a forecast: the units that are in belie its sizes, which are set aside. */
  readonly sizesBelied?: boolean;
}

/** How many differently named baselines a count may use. Each is a regression coefficient to learn. */
export const MAX_BASELINES = 16;

/** A poll or an expectation of the whole contest. */
export interface Poll {
  readonly name?: string;
  /** By first choice or by ranking, on any scale: they are divided by their sum. */
  readonly shares: Tally;
  /** How many ballots, drawn at random from the whole contest, it is worth. */
  readonly weight: number;
}

/** The user's own figure for a transfer, in place of the fitted prior. Counted transfers still update it. */
export interface StatedTransfer {
  readonly from: string;
  readonly to: string;
  /** Of all the ballots that `from` holds on going out, from 0 to 1. */
  readonly share: number;
  /** One standard deviation, on the same scale. */
  readonly giveOrTake: number;
}

export interface Precincts {
  readonly reporting: number;
  readonly total: number;
}

/** How a count that stated no expectation came by one: from how many of its units, and how many ballots are out. */
export interface Estimate extends Precincts {
  readonly of: 'precincts' | 'units';
  readonly ballots: number;
  /** The units that are out are sized by their ballots in an earlier election. */
  readonly past?: boolean;
}

/** One contest, as far as it is counted. */
export interface Count {
  readonly format: 'count/1';
  readonly id: string;
  readonly contest: string;
  /** The state or other part of the country that holds it. Races of one region tend to swing alike. */
  readonly region?: string;
  readonly source?: string;
  /** The votes are made up, and every page says so. */
  readonly simulated?: boolean;
  readonly candidates: readonly Candidate[];
  /** The expected total, blanks included. An estimate: reaching it does not end the count. */
  readonly expectedBallots?: number;
  readonly complete?: boolean;
  /** The officials have found its two-candidate count to be of the real last two. Once finished, that is its last round. */
  readonly pairConfirmed?: boolean;
  /** Present when the expectations are our own, and not the source's. */
  readonly estimate?: Estimate;
  /** Its rounds come from a report that does not say that it is final. */
  readonly preliminary?: boolean;
  readonly rules?: Rules;
  readonly polls?: readonly Poll[];
  readonly transfers?: readonly StatedTransfer[];
  readonly endorsements?: readonly Endorsement[];
  /** How the units' votes came in, earliest first, where the units are running totals and cannot show it. */
  readonly releases?: readonly Release[];
  readonly past?: PastInUse;
  readonly units: readonly Unit[];
}

/** A precinct's name with its area before it, which tells Ward 1's precinct 1 from Ward 2's. */
export function placeName({ precinct, area }: Pick<Unit, 'precinct' | 'area'>): string | undefined {
  return area && precinct !== undefined ? `${area}, ${precinct}` : precinct;
}

export function tallyTotal(tally: Tally): number {
  let total = 0;
  for (const votes of Object.values(tally)) total += votes;
  return total;
}

/** Ballots counted in a unit, blanks included. */
export function unitBallots(unit: Unit): number {
  return tallyTotal(unit.rankings ?? unit.firstChoices ?? unit.rounds?.[0] ?? {});
}

export function countedBallots(count: Count): number {
  return count.units.reduce((total, unit) => total + unitBallots(unit), 0);
}

/** Whether some unit gives the last election's first choices for today's candidates. */
export function hasVotesThen({ units }: Count): boolean {
  return units.some(({ past }) => past?.firstChoices);
}

export function hasExpectation(count: Count): boolean {
  return (
    count.expectedBallots !== undefined || count.units.some((unit) => unit.expectedBallots !== undefined)
  );
}

/** A count is finished when it says so, or when it says nothing and expects nothing. */
export function isFinished(count: Count): boolean {
  return count.complete ?? !hasExpectation(count);
}

/** The expected total: never below the ballots counted, nor below what the units expect between them. */
export function expectedBallots(count: Count): number {
  if (isFinished(count)) return countedBallots(count);
  const inUnits = count.units.reduce(
    (total, unit) => total + Math.max(unitBallots(unit), unit.expectedBallots ?? 0),
    0,
  );
  return Math.max(inUnits, count.expectedBallots ?? 0);
}
