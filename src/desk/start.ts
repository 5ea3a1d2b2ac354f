import type { Candidate } from '../election/candidate.ts';
import type { Unit } from '../election/count.ts';
import type { Boundaries, MapOptions } from '../maps/boundaries.ts';
import type { PastElection } from '../past/past-election.ts';
import type { PastOptions } from '../past/with-past.ts';
import type { UnitLabel } from './events.ts';
import type { Rules } from '../election/rules.ts';

/** One contest of an office's file, with none of its votes. */
export interface OfferedContest {
  readonly name: string;
  /** The file names no contest, and `name` is the file's own. */
  readonly untitled?: boolean;
  readonly region?: string;
  /** The credit that readers see. */
  readonly source?: string;
  /** Those that come with the file. */
  readonly rules?: Rules;
  readonly candidates: readonly Candidate[];
  readonly units: readonly (UnitLabel & Pick<Unit, 'point' | 'past'>)[];
  /** The total that the file itself expects. */
  readonly expectedBallots?: number;
  /** How many seats its title says that it fills. */
  readonly seats?: number;
  readonly simulated?: boolean;
  /** The file has votes for it, so it may list only the precincts that have reported. */
  readonly hasVotes?: boolean;
  readonly warnings?: readonly string[];
  /** Why it cannot be a race. */
  readonly fault?: string;
  /** The id of the race that it is already. */
  readonly race?: string;
}

export interface Offer {
  readonly contests: readonly OfferedContest[];
}

/** The ids of the races that were added. */
export interface Started {
  readonly races: readonly string[];
}

export interface PastRoster {
  readonly name: string;
  readonly units: readonly UnitLabel[];
  /** election.json gives it a setting of its own, or none. */
  readonly apart?: boolean;
}

/** The election's earlier election, if it has one that can be read, and the races to match it to. */
export interface PastState {
  readonly past?: PastOptions & { readonly election: PastElection };
  readonly races: readonly PastRoster[];
}

/** What takes the place of the election's past. Without `election` the file stays; null is none. */
export type PastChange = (PastOptions & { readonly election?: PastElection }) | null;

/** The election's boundaries, if it has some that can be read, and the races to match them to. */
export interface MapState {
  readonly map?: MapOptions & { readonly boundaries: Boundaries };
  readonly races: readonly PastRoster[];
}

/** What takes the place of the election's map. Without `boundaries` the file stays; null is none. */
export type MapChange = (MapOptions & { readonly boundaries?: Boundaries }) | null;
