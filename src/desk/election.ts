import type { Candidate } from '../election/candidate.ts';
import type { Poll, Release, StatedTransfer, Unit } from '../election/count.ts';
import type { Endorsement } from '../election/endorsement.ts';
import type { Rules } from '../election/rules.ts';

/**
 * How a drop meets what is there. `replace`: its units replace those of the same id. `cumulative`: it is all
 * that its source has so far, in place of the source's earlier drops. `incremental`: its ballots are all new.
 */
export type DropMode = 'replace' | 'cumulative' | 'incremental';

export interface RaceCandidate extends Candidate {
  /** Other spellings that feeds use. */
  readonly aliases?: readonly string[];
}

export interface RaceUnit extends Unit {
  /** Other names that feeds use. */
  readonly aliases?: readonly string[];
}

/** A race as it is set up before the night. */
export interface RaceSetup {
  readonly id: string;
  readonly contest: string;
  /** Without it, the race takes the one that its drops give. */
  readonly region?: string;
  /** The credit that readers see. */
  readonly source?: string;
  readonly simulated?: boolean;
  readonly candidates: readonly RaceCandidate[];
  readonly rules?: Rules;
  readonly expectedBallots?: number;
  readonly complete?: boolean;
  readonly pairConfirmed?: boolean;
  /** Units with their expected ballots and baselines. A count file's come with their votes. */
  readonly units?: readonly RaceUnit[];
  /** How a count file's votes came in. */
  readonly releases?: readonly Release[];
  readonly polls?: readonly Poll[];
  readonly transfers?: readonly StatedTransfer[];
  readonly endorsements?: readonly Endorsement[];
  /** Stands for its earlier election and how that is used, so that a change to either redoes its forecasts. */
  readonly pastKey?: string;
}
