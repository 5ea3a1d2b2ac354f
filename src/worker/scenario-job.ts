import { countedBallots } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { forecast } from '../forecast/forecast.ts';
import type { Elsewhere, Forecast, Scenario } from '../forecast/types.ts';
import { type Assumptions, withAssumptions } from './assumptions.ts';
import { loadRace, type RaceSource } from './race-source.ts';

export interface ScenarioRequest extends Assumptions {
  readonly source: RaceSource;
  readonly model: 'calibrated' | 'paper';
  readonly expected?: number;
  readonly scenario?: Scenario;
  readonly elsewhere?: Elsewhere;
}

/** One forecast of a count as it stands, with the user's own figures. */
export async function* scenario(request: ScenarioRequest): AsyncGenerator<Forecast> {
  const { source, model, expected, elsewhere } = request;
  const { input } = await loadRace(source);
  if (input.format !== 'count/1') throw new InputError('A probability table holds no ballots.');
  if (expected !== undefined && expected < countedBallots(input))
    throw new InputError('More ballots are counted already than this scenario expects in all.');
  yield forecast(withAssumptions(input, request).count, {
    model,
    expected,
    elsewhere,
    scenario: model === 'calibrated' ? request.scenario : undefined,
  });
}
