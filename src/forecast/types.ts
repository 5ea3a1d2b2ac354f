import type { Count, PastInUse } from '../election/count.ts';
import type { Method, Pairing, TreeNode } from '../engine/outlook.ts';
import type { ProbabilityTable } from '../engine/table.ts';

import type { Elsewhere } from './calibrated/swing/elsewhere.ts';

export type { Elsewhere, Method, Pairing, TreeNode };
import type {
  BaselineFit,
  CallReason,
  LastThree,
  Margin,
  OutOfReach,
  StillOut,
  ThreeWay,
  TransferBasis,
  Trend,
  Turnout,
} from './insight.ts';

export type ForecastInput = Count | ProbabilityTable;

export const MODELS = ['calibrated', 'paper', 'recount'] as const;
export type Model = (typeof MODELS)[number];

export interface ForecastOptions {
  readonly model?: Model;
  /** Replaces the count's expected total. */
  readonly expected?: number;
  /** Votes a bucket in the paper's model. Automatic when absent. */
  readonly bucket?: number;
  readonly seed?: number;
  /** Sample the same distributions jointly instead of running the recursion. */
  readonly joint?: boolean;
  /** Replaces the recount model's defaults, which are the paper's. */
  readonly recount?: Partial<RecountShift>;
  /** For the calibrated model. The result is marked as a scenario, and advises no call. */
  readonly scenario?: Scenario;
  /** For the calibrated model: the swing in the election's other races, from `swingsElsewhere`. */
  readonly elsewhere?: Elsewhere;
}

/** A what-if about the outstanding ballots. */
export interface Scenario {
  /** Percentage points added to one candidate's expected share of their first choices. */
  readonly lean?: { readonly candidate: string; readonly points: number };
  /** How many percent more of them there are. */
  readonly more?: number;
}

/** How a recount moves a ranking's votes, as multiples of those votes. */
export interface RecountShift {
  readonly mean: number;
  /** The standard deviation. */
  readonly spread: number;
}

export interface Forecast {
  readonly format: 'forecast/1';
  readonly model: Model;
  /** Ballots counted and expected, blanks included. Both are 0 for a probability table. */
  readonly counted: number;
  readonly expected: number;
  /** No ballot is outstanding and no model is at work: the chances are the tabulated result. */
  readonly final: boolean;
  /** Every candidate's chance to win, summing to 1. */
  readonly win: Readonly<Record<string, number>>;
  /** The flares, where the model has them. */
  readonly range?: Readonly<Record<string, readonly [number, number]>>;
  /** The candidate whom the evidence supports calling. */
  readonly callable: string | null;
  readonly tree: TreeNode;
  /** With five or more candidates: the tree from the last three on, whatever the order of the earlier rounds. */
  readonly endgame?: TreeNode;
  /** Likeliest first, faint ones left out. */
  readonly pairings: readonly Pairing[];
  readonly method: Method;
  /** The next twelve come from the calibrated model alone. */
  readonly margin?: Margin;
  readonly deciding?: Margin;
  readonly transfers?: TransferBasis;
  readonly lastThree?: LastThree;
  /** The votes of any three contenders, so that a later moment can trace the path of its own `lastThree`. */
  readonly threeWay?: readonly ThreeWay[];
  /** Why `callable` is set, or what is missing. */
  readonly callReasons?: readonly CallReason[];
  readonly outOfReach?: OutOfReach;
  readonly stillOut?: StillOut;
  readonly baseline?: BaselineFit;
  readonly trend?: Trend;
  readonly turnout?: Turnout;
  /**
   * Errors that this race shares with others, by name: each one's correlation with the favourite's lead. Races that
   * name the same error meet the same luck in it. The squares sum to less than 1.
   */
  readonly sharedErrors?: Readonly<Record<string, number>>;
  /** The earlier election that the count was given. */
  readonly past?: PastInUse;
  /** Present when these are a what-if's numbers and not the forecast. */
  readonly scenario?: Scenario;
  readonly bucketSize?: number;
  /** What a reader of the numbers should know, in plain sentences. */
  readonly warnings?: readonly string[];
}
