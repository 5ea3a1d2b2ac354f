import type { Candidate } from '../election/candidate.ts';
import type { RulesInForce } from '../election/rules.ts';
import type { Round, Tabulation } from '../election/tabulation.ts';
import type { ChamberForecast } from '../forecast/chamber/types.ts';
import type { TransferBasis } from '../forecast/insight.ts';
import type { Forecast } from '../forecast/types.ts';
import type { RaceStatus } from './events.ts';
import type { Dialect } from '../election/presets.ts';
import type { Swings } from '../election/swing.ts';

/** The race after a drop or a new estimate. The chances are absent when there is no forecast to show. */
export interface Moment
  extends
    Pick<Forecast, 'counted' | 'expected' | 'final'>,
    Partial<Pick<Forecast, 'win' | 'range' | 'threeWay'>> {
  readonly at: string;
  /** No ballot was outstanding, but rankings were. */
  readonly rankingsMissing?: boolean;
}

export interface Call {
  readonly candidate: string;
  readonly at: string;
}

/** A call that was withdrawn or changed. */
export interface Correction extends Call {
  readonly withdrawnAt: string;
}

/** As much of a tabulation as a list of races needs: of its rounds, only the first and the last. */
export interface Votes extends Pick<Tabulation, 'ballots' | 'blank' | 'winner' | 'tied' | 'unranked'> {
  readonly rounds: readonly Pick<Round, 'tally'>[];
}

export interface RaceFacts extends Swings {
  readonly id: string;
  readonly contest: string;
  readonly source?: string;
  /** Present where the rules are of a country with its own words for an election. */
  readonly dialect?: Dialect;
  /** A rehearsal: every page shows a TEST banner. */
  readonly test: boolean;
  readonly simulated: boolean;
  readonly candidates: readonly Candidate[];
  readonly rules: RulesInForce;
  readonly rulesInWords: readonly string[];
  readonly counted: number;
  /** 0 while there is no estimate. */
  readonly expected: number;
  /** The count has reached the desk's estimate, so `expected` is the model's allowance for more. */
  readonly pastEstimate?: boolean;
  /** Nothing is left to count: no ballot, and no ranking that matters. A certified race is always final. */
  readonly final: boolean;
  /** Where the race has a roster. */
  readonly precincts?: { readonly reporting: number; readonly total: number };
  readonly tabulation: Tabulation;
  readonly status: RaceStatus;
  /** The certified winner. It may differ from the tabulation's, which is only that of our ballots. */
  readonly winner?: string;
  /** The day on which the missing rankings will be published, as `2026-11-18`. */
  readonly rankingsDue?: string;
  /** Only a person calls. */
  readonly call: Call | null;
  /** Whom the officials have declared elected, by their own feed, until the desk certifies. It is not our call. */
  readonly declaration?: { readonly by: string; readonly candidate: string };
  /** Oldest first. Absent when there are none. */
  readonly corrections?: readonly Correction[];
  readonly paused: boolean;
  readonly note: string | null;
  /** When what readers see last changed. It only ever moves forward. */
  readonly updatedAt: string;
  /** Oldest first, thinned on a long night. */
  readonly history: readonly Moment[];
}

/** What readers see. A forecast line's fields are there unless it is paused, certified or has no estimate. */
export type PublishedRace = RaceFacts &
  Partial<Forecast> & {
    /** On the readers' site: it has boundaries or points, so its votes by place are published. */
    readonly byPlace?: boolean;
  };

/** A finished count, from its first ballots to its last. */
export interface PublishedReplay extends Pick<
  RaceFacts,
  'id' | 'contest' | 'source' | 'dialect' | 'simulated' | 'test' | 'candidates'
> {
  readonly format: 'replay/1';
  /** The ballots did not arrive in this order. */
  readonly simulatedOrder: boolean;
  readonly frames: readonly ({ readonly forecast: Forecast; readonly tabulation: Tabulation } & Swings)[];
}

/** A chamber as readers see it. A paused race is among the seats with no forecast. */
export interface PublishedChamber
  extends ChamberForecast, Pick<RaceFacts, 'source' | 'dialect' | 'test' | 'simulated' | 'updatedAt'> {
  /** Some of its races are still being counted. */
  readonly counting: boolean;
  /** Its races' withdrawn calls, oldest first. Absent when there are none. */
  readonly corrections?: readonly SeatCorrection[];
}

export interface SeatCorrection extends Correction {
  readonly contest: string;
  /** The candidate's, fit to print. */
  readonly name: string;
}

export type ChamberTitle = Pick<PublishedChamber, 'id' | 'title'>;

export interface PublishedIndex {
  readonly format: 'index/1';
  readonly title: string;
  readonly test: boolean;
  readonly updatedAt: string;
  readonly races: readonly RaceSummary[];
  /** Absent when there are none. */
  readonly chambers?: readonly ChamberTitle[];
}

/** The fields that a race's entry in the index shares with its file. */
export const LISTED = [
  'id',
  'contest',
  'source',
  'dialect',
  'candidates',
  'counted',
  'expected',
  'final',
  'precincts',
  'win',
  'fromPast',
  'twoCandidate',
  'status',
  'winner',
  'rankingsDue',
  'call',
  'declaration',
  'corrections',
  'paused',
  'updatedAt',
] as const;

export interface RaceSummary extends Pick<PublishedRace, (typeof LISTED)[number]> {
  /** These two are there only when true. */
  readonly test?: boolean;
  readonly simulated?: boolean;
  /** There only while the chances rest on later choices that are not published. */
  readonly transfers?: Pick<TransferBasis, 'basis'>;
  /** The desk's overview lacks them while a race is first tabulated. */
  readonly votes?: Votes;
}
