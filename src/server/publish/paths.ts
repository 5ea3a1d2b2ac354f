import { createHash } from 'node:crypto';

/** What the publisher has written in a folder. Web servers are told to hide names that begin with a dot. */
export const MANIFEST = '.published.json';
export const INDEX_JSON = 'public/index.json';
export const INDEX_PAGE = 'index.html';

export interface RacePaths {
  readonly json: string;
  readonly replay: string;
  readonly map: string;
  readonly places: string;
  readonly page: string;
  readonly share: string;
  readonly oembed: string;
}

export function racePaths(id: string): RacePaths {
  return {
    json: `public/races/${id}.json`,
    replay: `public/replays/${id}.json`,
    map: `public/maps/${id}.json`,
    places: `public/places/${id}.json`,
    page: `races/${id}/index.html`,
    share: `races/${id}/share.png`,
    oembed: `races/${id}/oembed.json`,
  };
}

export function chamberPaths(id: string): Pick<RacePaths, 'json' | 'page' | 'oembed'> {
  return {
    json: `public/chambers/${id}.json`,
    page: `chambers/${id}/index.html`,
    oembed: `chambers/${id}/oembed.json`,
  };
}

/** The id of the race that a path of the site belongs to. */
export const raceAt = (path: string): string | undefined => idAt(path, racePaths);

export const chamberAt = (path: string): string | undefined => idAt(path, chamberPaths);

function idAt(path: string, pathsOf: (id: string) => object): string | undefined {
  const [, file, folder] = /^(?:public\/\w+\/(\w[\w.-]*)\.json|\w+\/(\w[\w.-]*)\/\w+\.\w+)$/.exec(path) ?? [];
  const id = file ?? folder;
  return id !== undefined && Object.values(pathsOf(id)).includes(path) ? id : undefined;
}

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 20);
}
