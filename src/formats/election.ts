import * as z from 'zod/mini';
import type { RaceSetup } from '../desk/election.ts';
import { type ChamberSetup, houseOf } from '../election/chamber.ts';
import type { Count } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { slug } from '../election/spelling.ts';
import { asComplete } from '../election/unreported.ts';
import { readChambers } from './election/chambers.ts';
import { type MapSetup, readMapSetup } from './election/map.ts';
import { type PastSetup, readPastSetup } from './election/past.ts';
import { readPublicUrl } from './election/public-url.ts';
import { checkFields, readRaceSetup } from './election/race-setup.ts';
import { readSource, readSources, type RehearsalSource, type SourceSetup } from './election/sources.ts';
import { readWebhook } from './election/webhook.ts';
import { at, conform, isObject, nonEmptyText, optional, quote } from './schema.ts';

export { readRaceSetup, type SourceSetup };

export interface ElectionRace extends RaceSetup {
  readonly sources: readonly SourceSetup[];
  /** Its own, or else the election's. */
  readonly past?: PastSetup;
  readonly map?: MapSetup;
}

/** A source that feeds every race whose contest is in its files. */
export type ElectionSource = SourceSetup & {
  /** By a race's id, what this office calls it, where that is not the race's own `contest`. */
  readonly contests?: Readonly<Record<string, string>>;
};

export type ElectionRehearsal = RehearsalSource & Pick<ElectionSource, 'contests'>;

/** The night's races and where their results come from. */
export interface Election {
  readonly title: string;
  /** Every page shows a TEST banner. A rehearsal source forces it. */
  readonly test?: boolean;
  /** Names under which a proxy reaches the server. */
  readonly allowedHosts?: readonly string[];
  /** The folder in which `serve` keeps the readers' site, from the folder of this file. */
  readonly out?: string;
  /** That site's public address, ending in a slash. */
  readonly publicUrl?: string;
  /** Where notices are posted. It is a secret, and may name environment variables as `${NAME}`. */
  readonly webhook?: string;
  readonly sources?: readonly ElectionSource[];
  readonly past?: PastSetup;
  readonly map?: MapSetup;
  readonly races: readonly ElectionRace[];
  /** Those that the file lists. With no list, a whole Australian election has its House. */
  readonly chambers?: readonly ChamberSetup[];
}

/** A rehearsed count as it stands before its first ballot, or nothing if its file is not at hand. */
export type Opening = (file: string, contest?: string) => Count | undefined;

const schema = z.object({
  format: optional(z.literal('election/1', 'must be "election/1"')),
  title: optional(z.string()),
  test: optional(z.boolean()),
  allowedHosts: optional(z.array(nonEmptyText)),
  out: optional(nonEmptyText),
  publicUrl: optional(nonEmptyText),
  webhook: optional(z.unknown()),
  sources: optional(z.unknown()),
  past: optional(z.unknown()),
  map: optional(z.unknown()),
  races: optional(z.array(z.unknown())),
  chambers: optional(z.array(z.unknown())),
});

const titlesSchema = z.object({ contests: optional(z.record(z.string(), nonEmptyText)) });

/** A parsed `election/1` file, checked. A race takes what it leaves out from the count that it rehearses. */
export function readElection(json: unknown, fileName: string, opening?: Opening): Election {
  return at(fileName, () => {
    const { title, test, allowedHosts, out, publicUrl, races: entries = [], ...rest } = conform(schema, json);
    checkFields(json as object, Object.keys(schema.shape));
    const past = readPastSetup(rest.past);
    const map = readMapSetup(rest.map);
    const rehearsal = electionRehearsal(rest.sources);
    const races = entries.map((entry, position) =>
      at(`race ${isObject(entry) && entry.id ? quote(entry.id) : `number ${position + 1}`}`, () =>
        readRace(entry, { past, map, rehearsal }, opening),
      ),
    );
    // Some file systems do not tell capitals from small letters.
    const twice = races.find(
      ({ id }, position) => races.findIndex((race) => race.id.toLowerCase() === id.toLowerCase()) < position,
    );
    if (twice) throw new InputError(`two races have the id ${quote(twice.id)}`);
    const rehearsed = races.some(({ sources }) => sources.some(({ kind }) => kind === 'rehearsal'));
    const sources = readElectionSources(rest.sources, races).filter(({ kind }) => kind !== 'rehearsal');
    const chambers = rest.chambers ? readChambers(rest.chambers, races) : [houseOf(races) ?? []].flat();
    return {
      title: title?.trim() || 'Election night',
      ...((test || rehearsed) && { test: true }),
      ...(allowedHosts && { allowedHosts }),
      ...(out && { out }),
      ...(publicUrl && { publicUrl: readPublicUrl(publicUrl, 'publicUrl') }),
      ...(rest.webhook !== undefined && { webhook: readWebhook(rest.webhook) }),
      ...(sources.length > 0 && { sources }),
      ...(past && { past }),
      ...(map && { map }),
      races,
      ...(chambers.length > 0 && { chambers }),
    };
  });
}

/** What a source calls a race. A file that is sent by hand may be any source's. */
export function titlesOf(
  { id, contest }: RaceSetup,
  source: string,
  election?: Pick<Election, 'sources'>,
): string[] {
  const titleIn = ({ contests = {} }: ElectionSource): string =>
    Object.hasOwn(contests, id) ? contests[id]! : contest;
  const sources = election?.sources ?? [];
  const own = sources.find((each) => each.id === source);
  return own ? [titleIn(own)] : [...new Set([contest, ...sources.map(titleIn)])];
}

/** One source, of the election or of a race. Whether it fits its place is left to `readElection`. */
export function readLoneSource(entry: Readonly<Record<string, unknown>>): ElectionSource {
  const { contests: _contests, ...plain } = entry;
  const { contests } = conform(titlesSchema, entry);
  return { ...readSource(plain), ...(contests && { contests }) };
}

/** The rehearsal among the sources at the top. Every race with no source of its own takes it for one. */
export function electionRehearsal(json: unknown): ElectionRehearsal | undefined {
  const [rehearsal, second] = sourcesAtTop(json).filter((source) => source.kind === 'rehearsal');
  if (second) throw new InputError('there are two rehearsals at the top; keep one');
  return rehearsal;
}

function sourcesAtTop(json: unknown): ElectionSource[] {
  const entries: unknown[] = [json ?? []].flat();
  const plain = entries.map((entry) => {
    if (!isObject(entry)) return entry;
    const { contests: _contests, ...rest } = entry;
    return rest;
  });
  return readSources(plain).map((source, position) => {
    const { contests } = at(`source ${position + 1}`, () => conform(titlesSchema, entries[position]));
    return { ...source, ...(contests && { contests }) };
  });
}

function readElectionSources(json: unknown, races: readonly ElectionRace[]): ElectionSource[] {
  return sourcesAtTop(json).map((source, position) =>
    at(`source ${position + 1}`, () => {
      if (source.contest !== undefined)
        throw new InputError('it feeds every race, so name the contests by race: "contests": {"ID": "NAME"}');
      const clash = races.find(({ sources }) => sources.some(({ id }) => id === source.id));
      if (clash && source.kind !== 'rehearsal') {
        throw new InputError(
          `a source of the race ${quote(clash.id)} goes by ${quote(source.id)} too; give this one its own "id"`,
        );
      }
      const stray = Object.keys(source.contests ?? {}).find((id) => !races.some((race) => race.id === id));
      if (stray !== undefined) throw new InputError(`contests: no race has the id ${quote(stray)}`);
      return source;
    }),
  );
}

function readRace(
  entry: unknown,
  shared: Pick<Election, 'past' | 'map'> & { readonly rehearsal?: ElectionRehearsal },
  opening?: Opening,
): ElectionRace {
  if (!isObject(entry)) throw new InputError(`must be an object, but is ${quote(entry)}`);
  const { sources: _sources, past: ownPast, map: ownMap, ...stated } = entry;
  const past = readPastSetup(ownPast, shared.past);
  const map = readMapSetup(ownMap, shared.map);
  const sources = sourcesOfRace(entry, shared.rehearsal);
  const rehearsal = sources.find((source) => source.kind === 'rehearsal');
  const count = rehearsal && opening?.(rehearsal.file, rehearsal.contest);
  return {
    ...readRaceSetup({ ...(count && inherited(count, stated)), ...stated }),
    sources,
    ...(past && { past }),
    ...(map && { map }),
  };
}

/** A race's own sources, or with none its share of the election's rehearsal. */
export function sourcesOfRace(
  entry: Readonly<Record<string, unknown>>,
  rehearsal?: ElectionRehearsal,
): SourceSetup[] {
  const own = readSources(entry.sources);
  if (own.length > 0 || !rehearsal) return own;
  const { contests = {}, ...source } = rehearsal;
  const title = String(entry.contest ?? entry.name ?? entry.title ?? entry.id);
  const id = String(entry.id ?? slug(title));
  return [{ ...source, contest: Object.hasOwn(contests, id) ? contests[id]! : title }];
}

function inherited(count: Count, stated: Record<string, unknown>): object {
  const {
    format: _format,
    complete: _complete,
    past: _past,
    polls,
    transfers,
    endorsements,
    rules,
    ...rest
  } = asComplete(count);
  // These name the file's candidates, and a race that lists its own may give them other ids.
  return { ...rest, rules, ...(!stated.candidates && { polls, transfers, endorsements }) };
}
