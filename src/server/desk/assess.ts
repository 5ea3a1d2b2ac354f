import { type Count, hasExpectation, isFinished } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import { tabulate } from '../../election/tabulate.ts';
import type { Tabulation } from '../../election/tabulation.ts';
import { forecast } from '../../forecast/forecast.ts';
import type { Elsewhere, Forecast } from '../../forecast/types.ts';

export interface Assessment {
  readonly forecast: Forecast | null;
  readonly tabulation?: Tabulation;
  /** Why there is no forecast, unless it is for want of an estimate. */
  readonly fault?: string;
}

/** All that is slow to work out from a count. */
export function assess(count: Count, elsewhere?: Elsewhere): Assessment {
  const tabulation = tabulate(count);
  try {
    return {
      tabulation,
      forecast: isFinished(count) || hasExpectation(count) ? forecast(count, { elsewhere }) : null,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tabulation, forecast: null, fault: error.message };
  }
}
