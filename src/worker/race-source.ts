import type { Count } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import type { ForecastInput, ForecastOptions } from '../forecast/types.ts';
import { importFiles } from '../formats/import-files.ts';
import type { Imported, ImportOptions, ImportResult } from '../formats/import-types.ts';
import { DEMONSTRATION_RACES } from '../replay/demonstration.ts';
import { PAPER_EXAMPLES } from '../replay/paper-examples.ts';
import { fileOfBlob, type PickedFile } from './picked-file.ts';

/** What the user has said of how to read some files. */
export type ImportChoices = Pick<ImportOptions, 'contest' | 'rules' | 'mapping' | 'complete'>;

export type ImportQuestion = Exclude<ImportResult, Imported>;

export interface FileSource {
  readonly kind: 'file';
  /** What messages and the address call the files. */
  readonly name: string;
  readonly files: readonly PickedFile[];
  readonly choices?: ImportChoices;
  /** What the choices answer, so that it can be asked again. */
  readonly asked?: readonly ImportQuestion[];
  /** The finished import as JSON. It outlives any worker, so the files are read only once. */
  readonly kept?: Blob;
}

/** Where the worker finds a race. The page passes this around and never holds the ballots. */
export type RaceSource =
  | { readonly kind: 'demonstration'; readonly id: string }
  | { readonly kind: 'paper'; readonly id: string }
  | { readonly kind: 'library'; readonly id: string; readonly url: string }
  /** A live race's count as it stands. */
  | { readonly kind: 'live'; readonly id: string; readonly url: string }
  | FileSource;

export interface LoadedRace {
  readonly title: string;
  readonly input: ForecastInput;
  readonly imported?: Omit<Imported, 'input'>;
  /** A worked example is one forecast, made with these options, and is not replayed. */
  readonly example?: { readonly note: string; readonly options: ForecastOptions };
}

const simulated = new Map<string, Count>();

export async function loadRace(source: RaceSource): Promise<LoadedRace> {
  switch (source.kind) {
    case 'demonstration': {
      const input = simulated.get(source.id) ?? withId(DEMONSTRATION_RACES, source.id).simulate();
      simulated.set(source.id, input);
      return { title: input.contest, input };
    }
    case 'paper': {
      const { title, input, note, options } = withId(PAPER_EXAMPLES, source.id);
      return { title, input, example: { note, options } };
    }
    case 'library':
    case 'live': {
      const files = [{ name: source.id, blob: await download(source.url, source.id) }];
      // What a live race expects is for its desk to say.
      return importRace(source.id, files, { estimate: source.kind !== 'live' });
    }
    case 'file':
      return source.kept
        ? raceOf(source.name, JSON.parse(await source.kept.text()) as Imported)
        : importRace(source.name, source.files, source.choices);
  }
}

function withId<T extends { readonly id: string }>(races: readonly T[], id: string): T {
  const race = races.find((race) => race.id === id);
  if (!race) throw new InputError(`There is no race called "${id}".`);
  return race;
}

async function download(url: string, name: string): Promise<Blob> {
  const response = await fetch(url).catch(() => {
    throw new InputError(`${name}: the server could not be reached.`);
  });
  if (!response.ok)
    throw new InputError(`${name}: the server could not send it (status ${response.status}).`);
  return response.blob();
}

export function raceOf(name: string, { input, ...imported }: Imported): LoadedRace {
  return { title: input.contest ?? name, input, imported };
}

/** For where nobody can be asked a question. */
async function importRace(
  name: string,
  files: readonly PickedFile[],
  choices?: ImportOptions,
): Promise<LoadedRace> {
  const result = await importFiles(files.map(fileOfBlob), { ...choices });
  if (result.status === 'imported') return raceOf(name, result);
  const doubt =
    result.status === 'choose-contest'
      ? `it holds ${result.contests.length} contests`
      : 'its columns need confirming';
  throw new InputError(`${name}: ${doubt}. Open it by itself, and download its count file to use here.`);
}
