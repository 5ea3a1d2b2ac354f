import { countedBallots } from '../election/count.ts';
import type { Finish } from '../election/finish.ts';
import type { ForecastInput } from '../forecast/types.ts';
import type { RaceSource } from './race-source.ts';

/** A line in the list of races. */
export interface Listing {
  readonly source: RaceSource;
  readonly contest: string;
  readonly candidates: readonly string[];
  readonly kind: 'count' | 'table';
  readonly ballots: number;
  readonly units: number;
  /** These two are known only of a folder's contests. */
  readonly simulated?: boolean;
  readonly finish?: Finish;
}

export function listingOf(source: RaceSource, contest: string, input: ForecastInput): Listing {
  const named = { source, contest, candidates: input.candidates.map(({ name }) => name) };
  return input.format === 'count/1'
    ? { ...named, kind: 'count', ballots: countedBallots(input), units: input.units.length }
    : { ...named, kind: 'table', ballots: 0, units: 0 };
}
