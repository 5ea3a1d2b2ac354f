import type { Tabulation } from '../election/tabulation.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Swings } from '../election/swing.ts';

/** One moment of a count, as the charts draw it. */
export interface Frame extends Swings {
  readonly forecast: Forecast;
  readonly tabulation: Tabulation;
  readonly unitsCounted: number;
  readonly units: number;
  /** The id of the unit that arrived last. */
  readonly lastUnit?: string;
}
