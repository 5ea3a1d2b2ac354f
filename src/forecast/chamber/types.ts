import type { Candidate } from '../../election/candidate.ts';
import type { Party } from '../../election/party.ts';
import type { Dialect } from '../../election/presets.ts';
import type { Forecast } from '../types.ts';

/** A race, as far as its chamber needs it. */
export interface Seat {
  readonly id: string;
  readonly contest: string;
  /** The country whose parties its labels name, if not the United States. */
  readonly dialect?: Dialect;
  /** Nothing is left to count. */
  readonly final?: boolean;
  /** Those who can win. */
  readonly candidates: readonly Candidate[];
  /** Whom a person has called it for, or officials have certified. Never the model's advice. */
  readonly called?: Candidate;
  readonly certified?: boolean;
  /** The id of whoever is ahead in the votes counted. */
  readonly leader?: string;
  /** Absent when there is none to show, or it rests on nothing. */
  readonly forecast?: Pick<Forecast, 'win' | 'final' | 'sharedErrors'>;
}

/**
 * The least and the most that a chance can be, however the seats with no forecast go. With no such seat the two
 * are equal. Each is 0 or 1 only where that is certain.
 */
export type ChanceRange = readonly [least: number, most: number];

export interface BlocOutlook {
  /** Only a `bloc` of the set-up or a `party` can have a majority. `others` are the parties that expect no seat. */
  readonly kind: 'bloc' | 'party' | 'independents' | 'others';
  readonly name: string;
  /** The key of its party, or of a bloc's first. */
  readonly party?: string;
  readonly side?: Party['side'];
  readonly color?: string;
  readonly notUp: number;
  /** Called or certified. */
  readonly called: number;
  /** Of the seats that are not called: those that it is likely to win, and those where it is ahead or unopposed. */
  readonly likely: number;
  readonly leading: number;
  /** The seats with no forecast that it stands in. */
  readonly notForecast: number;
  /** The chance of `from` seats, of one more, and so on. Seats not up are in it, and those with no forecast are not. */
  readonly distribution: { readonly from: number; readonly chances: readonly number[] };
  readonly median: number;
  /** Holds its seats at least 80% of the time. The upper end takes in those with no forecast. */
  readonly interval: readonly [number, number];
  readonly majority?: ChanceRange;
}

export interface SeatOutlook {
  /** The race's id. */
  readonly race: string;
  readonly contest: string;
  readonly state: 'certified' | 'called' | 'likely' | 'in-doubt' | 'not-forecast';
  /** The position among the blocs of its winner's, or of the likeliest. */
  readonly bloc?: number;
  /** The name of its winner, or of that bloc's likeliest candidate. */
  readonly candidate?: string;
  /** That bloc's chance, in a seat that is not called. */
  readonly chance?: number;
  /** Nothing is left to count. That is no call. */
  readonly final?: true;
}

export interface ChamberForecast {
  readonly format: 'chamber/1';
  readonly id: string;
  readonly title: string;
  /** All its seats, those not up for election included. */
  readonly size: number;
  readonly majority: number;
  readonly notUp: number;
  readonly called: number;
  readonly notForecast: number;
  /** The largest first; independents and others last. */
  readonly blocs: readonly BlocOutlook[];
  readonly noMajority: ChanceRange;
  readonly seats: readonly SeatOutlook[];
  /** How many seats' errors are tied together by an assumption, as their forecasts state no shared errors. */
  readonly assumed: number;
  readonly draws: number;
}
