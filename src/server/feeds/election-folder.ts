import { mkdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { RaceSetup } from '../../desk/election.ts';
import type { Count } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import {
  type Election,
  electionRehearsal,
  readElection,
  readLoneSource,
  type SourceSetup,
  sourcesOfRace,
} from '../../formats/election.ts';
import { parseJson } from '../../formats/json.ts';
import { slug } from '../../election/spelling.ts';
import { at, isObject, quote } from '../../formats/schema.ts';
import { decodeText } from '../../formats/text.ts';
import { planReplay } from '../../replay/replay.ts';
import { replaceFile, replaceJson } from '../disk-files.ts';
import { fileFault } from '../file-fault.ts';
import { rehearsedCount } from './rehearsal.ts';

export const ELECTION_FILE = 'election.json';
/** The names under which the set-up page stores an earlier election and a map. */
export const STORED_FILE = /^(past|map)-[0-9a-f]{12}\.json$/;

/** The election that a folder describes, if it describes one. */
export async function loadElection(dir: string): Promise<Election | undefined> {
  const path = join(dir, ELECTION_FILE);
  const json = await readJson(path);
  return json === undefined ? undefined : electionOf(json, path, dir);
}

async function electionOf(json: unknown, path: string, dir: string): Promise<Election> {
  const openings = new Map<string, Count>();
  const key = (file: string, contest?: string): string => JSON.stringify([file, contest]);
  for (const race of racesOf(json)) {
    const rehearsal = soundSources(race, json).find((source) => source.kind === 'rehearsal');
    if (!rehearsal) continue;
    const count = await rehearsedCount(rehearsal, dir).catch((error: unknown) => {
      throw error instanceof InputError ? error.within(path) : error;
    });
    openings.set(key(rehearsal.file, rehearsal.contest), planReplay(count).countAt(0));
  }
  return readElection(json, path, (file, contest) => openings.get(key(file, contest)));
}

let saving: Promise<unknown> = Promise.resolve();

/** Adds or changes one race in the folder's file. Its sources, its past and all the rest stay as they are on disk. */
export function saveRaceSetup(dir: string, setup: RaceSetup): Promise<void> {
  return inTurn(() => rewrite(join(dir, ELECTION_FILE), setup));
}

function inTurn(task: () => Promise<void>): Promise<void> {
  const saved = saving.then(task);
  saving = saved.catch(() => undefined);
  return saved;
}

/** A source as the file has it. */
export type SourceEntry = Readonly<Record<string, unknown>>;

/** The election's sources, under no race, and then each race's. */
export async function sourceEntries(dir: string): Promise<{ race?: string; entry: SourceEntry }[]> {
  const json = await readJson(join(dir, ELECTION_FILE));
  return [
    ...(isObject(json) ? entriesOf(json) : []).map((entry) => ({ entry })),
    ...racesOf(json).flatMap((race) => entriesOf(race).map((entry) => ({ race: idOf(race), entry }))),
  ];
}

/**
 * Adds, changes or removes one source of the election, or of a race. `change` gets the source as it is on disk, and
 * gives what takes its place. Nothing is written unless the whole file is then sound.
 */
export function saveSource(
  dir: string,
  { id, race }: { readonly id: string; readonly race?: string },
  change: (before?: SourceEntry) => SourceEntry | undefined | Promise<SourceEntry | undefined>,
): Promise<void> {
  return inTurn(async () => {
    const path = join(dir, ELECTION_FILE);
    const json = (await readJson(path)) ?? { format: 'election/1' };
    if (!isObject(json)) throw new InputError(`${path}: it holds no election; mend it first`);
    await electionOf(json, ELECTION_FILE, dir);
    const holder = race === undefined ? json : racesOf(json).find((each) => idOf(each) === race);
    if (!holder) throw new InputError(`${ELECTION_FILE} has no race with the id ${quote(race)}`);
    const entries = entriesOf(holder);
    const position = entries.findIndex((entry) => readLoneSource(entry).id === id);
    const entry = await change(entries[position]);
    const sources = entries.toSpliced(position < 0 ? entries.length : position, 1, ...(entry ? [entry] : []));
    Object.assign(holder, { sources: sources.length > 0 ? sources : undefined });
    await electionOf(json, ELECTION_FILE, dir);
    if (entry?.guarded && typeof entry.folder === 'string') {
      const { folder } = entry;
      await mkdir(resolve(dir, folder), { recursive: true }).catch((error: unknown) =>
        Promise.reject(fileFault(folder, error)),
      );
    }
    await replaceJson(path, json);
  });
}

function entriesOf({ sources }: Record<string, unknown>): SourceEntry[] {
  return [sources].flat().filter(isObject);
}

async function rewrite(path: string, setup: RaceSetup): Promise<void> {
  const json = (await readJson(path)) ?? { format: 'election/1' };
  if (!isObject(json) || !Array.isArray(json.races ?? []))
    throw new InputError(`${path}: it holds no list of races; mend it first`);
  const races = [...((json.races ?? []) as unknown[])];
  const position = races.findIndex((race) => isObject(race) && idOf(race) === setup.id);
  const before = races[position];
  const clash = races.filter(isObject).find((race) => idOf(race).toLowerCase() === setup.id.toLowerCase());
  if (clash && !before) throw new InputError(`the id "${setup.id}" is too like that of "${idOf(clash)}"`);
  races[position < 0 ? races.length : position] = {
    ...setup,
    past: isObject(before) ? before.past : undefined,
    map: isObject(before) ? before.map : undefined,
    sources: isObject(before) ? before.sources : undefined,
  };
  await replaceJson(path, { ...json, races });
}

/** Gets the file as it is on disk and as it is read, and gives what takes its place. */
export type Amendment = (json: Readonly<Record<string, unknown>>, election: Election) => object;

/** A file that the amended election names, to be put in its folder first. */
export interface Attachment {
  readonly name: string;
  readonly text: string;
}

/** Nothing is written unless the whole file is sound, before and after. */
export function amendElection(
  dir: string,
  change: Amendment,
  attachments: readonly Attachment[] = [],
): Promise<void> {
  return inTurn(async () => {
    const path = join(dir, ELECTION_FILE);
    const before = (await readJson(path)) ?? { format: 'election/1' };
    const election = await electionOf(before, ELECTION_FILE, dir);
    const after = change(before as Record<string, unknown>, election);
    await electionOf(after, ELECTION_FILE, dir);
    for (const { name, text } of attachments) await replaceFile(join(dir, name), text);
    await replaceJson(path, after);
  });
}

function idOf({ id, contest, name, title }: Record<string, unknown>): string {
  return String(id ?? slug(String(contest ?? name ?? title ?? '')));
}

async function readJson(path: string): Promise<unknown> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOENT' || error.code === 'ENOTDIR' ? undefined : Promise.reject(fileFault(path, error)),
  );
  return bytes && at(path, () => parseJson(decodeText(bytes)));
}

function racesOf(json: unknown): Record<string, unknown>[] {
  return isObject(json) && Array.isArray(json.races) ? json.races.filter(isObject) : [];
}

/** A fault in them is left for `readElection`, which names its place. */
function soundSources(race: Record<string, unknown>, election: unknown): SourceSetup[] {
  try {
    return sourcesOfRace(race, electionRehearsal(isObject(election) ? election.sources : undefined));
  } catch {
    return [];
  }
}
