import type { MapChange, Offer, PastChange, Started } from '../../desk/start.ts';
import { type Rules, rulesInForce } from '../../election/rules.ts';
import type { MappingAsked } from '../../formats/import-types.ts';
import type { ColumnMapping } from '../../formats/sheets/mapping.ts';
import type { PickedFile } from '../../worker/picked-file.ts';
import { ApiError, request } from '../newsroom/request.ts';
import { presetOf } from '../import/presets.ts';
import { RULE_FIELDS } from '../import/rule-fields.ts';
import type { RaceTurnout } from './turnout.ts';

/** A source as election.json has it, without its id. */
export type SourceEntry = Readonly<Record<string, unknown>>;

export interface Plan {
  readonly title?: string;
  readonly publicUrl?: string;
  readonly source?: SourceEntry;
  readonly past?: PastChange;
  readonly map?: MapChange;
  readonly rules: Rules;
  readonly races: readonly RaceTurnout[];
}

const PATIENCE_MILLISECONDS = 3_600_000;

export function offerOfFiles(
  files: readonly PickedFile[],
  mapping?: ColumnMapping,
): Promise<Offer | MappingAsked> {
  const body = new FormData();
  for (const { name, blob } of files) body.append('file', blob, name);
  const query = mapping ? `?${new URLSearchParams({ mapping: JSON.stringify(mapping) })}` : '';
  return request<Offer>(`api/start/files${query}`, {
    method: 'POST',
    body,
    patience: PATIENCE_MILLISECONDS,
  }).catch(asked);
}

export function offerOfSource(source: SourceEntry): Promise<Offer | MappingAsked> {
  return request<Offer>('api/start/source', {
    method: 'POST',
    json: source,
    patience: PATIENCE_MILLISECONDS,
  }).catch(asked);
}

function asked(error: unknown): MappingAsked {
  if (!(error instanceof ApiError && error.body.question)) throw error;
  return { status: 'confirm-mapping', question: error.body.question as MappingAsked['question'] };
}

export function savePlan({ races, rules, ...election }: Plan): Promise<Started> {
  const entries = races.map(
    ({ contest: { name, region, source, simulated, candidates }, expected, units }) => ({
      contest: name,
      region,
      source,
      simulated,
      rules: briefly(rules),
      expectedBallots: expected,
      candidates,
      units,
    }),
  );
  return request('api/start', { method: 'POST', json: { ...election, races: entries }, patience: 60_000 });
}

/** A preset that is unchanged goes by its name. */
function briefly(rules: Rules): Rules | string {
  const preset = presetOf(rules);
  const [base, inForce] = [rulesInForce(preset?.rules), rulesInForce(rules)];
  return preset && RULE_FIELDS.every(({ key }) => base[key] === inForce[key]) ? rules.preset! : rules;
}
