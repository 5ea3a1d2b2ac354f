import * as z from 'zod/mini';
import type { RaceCandidate, RaceSetup, RaceUnit } from '../../desk/election.ts';
import type { Candidate } from '../../election/candidate.ts';
import { InputError } from '../../election/input-error.ts';
import { presetChoices, presetNamed } from '../../election/presets.ts';
import type { Rules } from '../../election/rules.ts';
import { readCount } from '../count.ts';
import { nameKey, placeKey, slug } from '../../election/spelling.ts';
import { at, conform, isObject, nonEmptyText, optional, quote } from '../schema.ts';

const RACE_FIELDS = [
  'id',
  'contest',
  'region',
  'source',
  'simulated',
  'candidates',
  'rules',
  'expectedBallots',
  'complete',
  'pairConfirmed',
  'units',
  'releases',
  'polls',
  'transfers',
  'endorsements',
];
const CANDIDATE_FIELDS = ['id', 'name', 'short', 'party', 'color', 'writeIn', 'withdrawn', 'aliases'];
/** Options that a preset did not set in every release. */
const LATER_OPTIONS = ['doesFirstRoundDetermineThreshold'];
const FILE_NAME = /^[a-z0-9](?:[\w.-]{0,98}\w)?$/i;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

const aliasesSchema = z.object({ aliases: optional(z.array(nonEmptyText)) });

/** One race, checked. It refuses sources, so that no request can name a URL or a folder. */
export function readRaceSetup(json: unknown): RaceSetup {
  if (!isObject(json)) throw new InputError(`a race must be an object, but is ${quote(json)}`);
  if ('sources' in json) throw new InputError("sources are set in election.json, on the server's disk only");
  if ('past' in json)
    throw new InputError('past is set in election.json, or on the page "The last election"');
  if ('map' in json) throw new InputError('map is set in election.json, or on the page "The map"');
  if (isObject(json.source) || Array.isArray(json.source))
    throw new InputError('"source" is the credit that readers see; feeds go in the list "sources"');
  // A set-up that was fetched from the desk may be sent back with the key that the desk gave it.
  const { pastKey: _pastKey, ...stated } = json;
  const race = renamed(stated, { name: 'contest', title: 'contest' });
  checkFields(race, RACE_FIELDS);
  const id = readId(race.id ?? (typeof race.contest === 'string' ? slug(race.contest) : undefined));
  const entries = Array.isArray(race.candidates) ? race.candidates.map(candidateEntry) : undefined;
  const {
    format: _format,
    units,
    ...count
  } = readCount(
    {
      ...race,
      id,
      candidates: entries ?? race.candidates,
      rules: at('rules', () => withPreset(race.rules)),
      units: race.units ?? [],
    },
    id,
  );
  const candidates = count.candidates.map((candidate, position) =>
    at(`candidate ${position + 1}`, () => withAliases(candidate, entries![position])),
  );
  checkSpellings(candidates);
  const aliased = units.map((unit, position) =>
    at(`unit ${quote(unit.id)}`, (): RaceUnit => {
      const { aliases } = conform(aliasesSchema, (race.units as unknown[])[position]);
      return aliases?.length ? { ...unit, aliases } : unit;
    }),
  );
  checkUnitSpellings(aliased);
  return { ...count, candidates, ...(units.length > 0 && { units: aliased }) };
}

export function isFileName(id: string): boolean {
  return FILE_NAME.test(id) && !id.includes('..') && !WINDOWS_DEVICE.test(id);
}

/** An id that is safe as a file name anywhere, and in a URL. */
export function readId(value: unknown): string {
  if (value === undefined) throw new InputError('id is missing');
  const id = Number.isInteger(value) ? String(value) : value;
  if (typeof id !== 'string' || !FILE_NAME.test(id) || id.includes('..')) {
    throw new InputError(
      `id must be up to 100 letters, digits, hyphens, underscores and single dots, such as "house-18", but is ${quote(id)}`,
    );
  }
  if (WINDOWS_DEVICE.test(id)) throw new InputError(`the id ${quote(id)} is reserved; choose another`);
  return id;
}

/** A misspelt setting must not pass in silence. Fields that start with `$`, `_` or `//` are remarks. */
export function checkFields(entry: object, known: readonly string[]): void {
  const field = Object.keys(entry).find((name) => !known.includes(name) && !/^([$_]|\/\/)/.test(name));
  if (field !== undefined)
    throw new InputError(`unknown field ${quote(field)}; the fields are ${known.join(', ')}`);
}

/** The entry with the names that a newcomer might guess replaced by ours. */
export function renamed(
  entry: Record<string, unknown>,
  guesses: Readonly<Record<string, string>>,
): Record<string, unknown> {
  const result = { ...entry };
  for (const [guess, field] of Object.entries(guesses)) {
    if (!(guess in result) || field in result) continue;
    result[field] = result[guess];
    delete result[guess];
  }
  return result;
}

function candidateEntry(entry: unknown): unknown {
  const stated = typeof entry === 'string' ? { name: entry } : entry;
  if (!isObject(stated)) return stated;
  const id = stated.id ?? (typeof stated.name === 'string' ? slug(stated.name) || stated.name : undefined);
  return { ...renamed(stated, { colour: 'color' }), id };
}

function withAliases(candidate: Candidate, entry: unknown): RaceCandidate {
  checkFields(entry as object, CANDIDATE_FIELDS);
  const { aliases } = conform(aliasesSchema, entry);
  return { ...candidate, ...(aliases?.length && { aliases }) };
}

/** An alias that fits two candidates would give one of them the other's votes. */
function checkSpellings(candidates: readonly RaceCandidate[]): void {
  for (const candidate of candidates) {
    for (const alias of candidate.aliases ?? []) {
      const other = candidates.find(
        (each) =>
          each !== candidate &&
          [each.name, ...(each.aliases ?? [])].some((name) => nameKey(name) === nameKey(alias)),
      );
      if (other) {
        throw new InputError(
          `the alias ${quote(alias)} fits both ${quote(candidate.name)} and ${quote(other.name)}`,
        );
      }
    }
  }
}

function checkUnitSpellings(units: readonly RaceUnit[]): void {
  if (!units.some(({ aliases }) => aliases)) return;
  const owners = new Map(
    units.flatMap((unit) =>
      [unit.precinct ?? unit.id, unit.id].map((name) => [placeKey(name), unit] as const),
    ),
  );
  for (const unit of units) {
    for (const alias of unit.aliases ?? []) {
      const other = owners.get(placeKey(alias)) ?? unit;
      if (other !== unit && (other.precinct ?? other.id) !== unit.precinct)
        throw new InputError(
          `the alias ${quote(alias)} fits both the units ${quote(unit.id)} and ${quote(other.id)}`,
        );
      owners.set(placeKey(alias), unit);
    }
  }
}

function withPreset(rules: unknown): unknown {
  if (typeof rules === 'string') return presetRules(rules);
  if (!isObject(rules) || typeof rules.preset !== 'string') return rules;
  // Rules that are spelt out may carry any label, but a label alone must be a preset's.
  if (!presetNamed(rules.preset) && Object.keys(rules).length > 1) return rules;
  const base = presetRules(rules.preset);
  // A race that was stored with all of a preset's options keeps them, and gains none that the preset has gained since.
  const speltOut = Object.keys(base).every((option) => option in rules || LATER_OPTIONS.includes(option));
  return { ...(!speltOut && base), ...rules, preset: base.preset };
}

function presetRules(name: string): Rules {
  const preset = presetNamed(name);
  if (preset) return preset.rules;
  throw new InputError(`there is no preset ${quote(name)}; ${presetChoices(name)}`);
}
