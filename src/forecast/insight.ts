import type { Endorsement } from '../election/endorsement.ts';

/** What the calibrated model says beyond the chances. Candidates are named by id. */

export type Interval = readonly [low: number, high: number];

/** A median with its nested central intervals. */
export interface Spread {
  readonly median: number;
  readonly intervals: { readonly 50: Interval; readonly 80: Interval; readonly 95: Interval };
}

/** The gap between two candidates in one round, should both reach it. Negative values have `behind` ahead. */
export interface Margin {
  readonly ahead: string;
  readonly behind: string;
  /** How many candidates are left in that round: 2 in the final one. */
  readonly candidatesLeft: number;
  /** The chance that both are in it. */
  readonly probability: number;
  readonly votes: Spread;
  /** In percentage points of the ballots that continue in that round. */
  readonly points: Spread;
}

/** Where one candidate's counted ballots are taken to go, when their rankings are not published. */
export interface TransferEstimate {
  readonly from: string;
  readonly to: Readonly<
    Record<string, { readonly share: number; readonly giveOrTake: number; readonly stated: boolean }>
  >;
  readonly exhausted: number;
}

export interface TransferBasis {
  /**
   * `counted`: every counted ballot's transfers are known. `inferred`: some are not, and follow the rankings
   * or round tables seen elsewhere. `assumed`: none is known, and they follow the prior and the user's figures.
   */
  readonly basis: 'counted' | 'inferred' | 'assumed';
  /** Unless they are counted: the last eliminations of the likeliest path, in order. */
  readonly estimates?: readonly TransferEstimate[];
  /** Unless they are counted: present when candidates' parties shape those estimates. */
  readonly byParty?: true;
  /** Unless they are counted: the pacts and endorsements that were stated. */
  readonly endorsements?: readonly Endorsement[];
}

/** Why the race can be called, or one thing that is missing. */
export type CallReason =
  | { readonly kind: 'final' | 'tied' | 'unassailable' | 'past-estimate' | 'preliminary' | 'looks-swapped' }
  | { readonly kind: 'safe' | 'too-close'; readonly chance: number; readonly needed: number }
  | { readonly kind: 'too-early'; readonly share: number; readonly needed: number }
  | { readonly kind: 'group-missing'; readonly group: string };

/** The call rule's advice. Only a person calls a race. */
export interface Advice {
  readonly callable: string | null;
  readonly reasons: readonly CallReason[];
}

/** Who can no longer win, whatever the ballots to come and the unpublished rankings say. */
export interface OutOfReach {
  readonly candidates: readonly string[];
  /** The bound holds as long as no more ballots than this are still to come. */
  readonly ballotsAllowed: number;
}

/** Outstanding ballots of one vote method or one place. */
export interface Lot {
  /** Null for the ballots that have none. */
  readonly name: string | null;
  readonly ballots: number;
  readonly units: number;
  /** The share of its expected ballots that is counted already. */
  readonly counted: number;
}

export interface StillOut {
  readonly ballots: number;
  /** Largest first, and then the lot with no name. */
  readonly byGroup: readonly Lot[];
  /** The largest few; `otherPlaces` holds the rest. */
  readonly byPlace: readonly Lot[];
  readonly otherPlaces?: Lot;
  /** Head to head, between the likeliest last two. Shares are of the ballots that count for one of them. */
  readonly need?: {
    readonly trailing: string;
    readonly leading: string;
    readonly deficit: number;
    /** What the trailing one needs of the outstanding ballots; above 1 when they cannot be enough. */
    readonly share: number;
    /** What they have had so far, and what the model expects them to get. */
    readonly shareSoFar: number;
    readonly shareExpected: number;
    /** The deficit includes transfers that are not counted. */
    readonly estimated: boolean;
  };
}

/** How well what was known of the units beforehand has told of their votes so far. */
export interface BaselineFit {
  /** The counted units that have a baseline or a lean. */
  readonly units: number;
  /** The model's probability that it tells anything of this race. */
  readonly trust: number;
  /** The share, from 0 to 1, of the differences between the counted units that it accounts for. */
  readonly explained: number;
}

/** How the latest releases voted, beside the ballots before them. */
export interface Trend {
  /** How many releases. */
  readonly releases: number;
  /** Who had the most of them. */
  readonly candidate: string;
  /** With it, shares are of the ballots that rank either of the two. Without, they are of valid first choices. */
  readonly against?: string;
  /** How many such ballots the releases hold. */
  readonly ballots: number;
  readonly share: number;
  readonly shareBefore: number;
}

/** The total that the count itself points to, from how the units that are in compare with their past or their estimates. */
export interface Turnout {
  /** Ballots in all, blanks included. */
  readonly suggested: number;
  /** The expected total as it was given, though the count may have passed it. */
  readonly stated: number;
  /** How many counted units it rests on. */
  readonly units: number;
  /** It is too far from the stated total for chance. */
  readonly differs: boolean;
}

/** The total that a forecast works with, beside the one that was stated. */
export interface OtherTotal {
  readonly total: number;
  readonly expected: number;
}

export type Triple<T> = readonly [T, T, T];

/** The likeliest last three. Every triple is in the order of `candidates`, which is the ballot's. */
export interface LastThree {
  readonly candidates: Triple<string>;
  /** The chance that these are the last three. */
  readonly probability: number;
  /** If one of them went out as the count stands, the share of their ballots that each would take. The rest exhaust. */
  readonly transfers: Triple<Triple<number>>;
  readonly basis: Triple<TransferBasis['basis']>;
  /** Some draws that reach these three: the first's and the second's share of that round, and the winner's index. */
  readonly finishes: readonly Triple<number>[];
}

/** The counted votes if just these candidates were left. */
export interface ThreeWay {
  readonly votes: Readonly<Record<string, number>>;
  /** First choices stand in for that round, on some ballots or all. Only such a tally has more than three candidates. */
  readonly standIn?: true;
  /** With `standIn`: the other candidates' ballots are added, as the model expects them to go. */
  readonly estimated?: true;
}
