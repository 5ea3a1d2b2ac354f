import type {
  PublishedChamber,
  PublishedIndex,
  PublishedRace,
  PublishedReplay,
  RaceSummary,
} from '../desk/published.ts';
import type { Forecast } from '../forecast/types.ts';

/** A published file: where it is, and how to tell it from anything else that a server might send. */
export interface PublishedFile<Content> {
  readonly path: string;
  recognises(content: Partial<Content>): boolean;
}

const dated = ({ updatedAt }: { updatedAt?: string }): boolean => Date.parse(updatedAt ?? '') >= 0;

const isSummary = (race: Partial<RaceSummary>): boolean =>
  typeof race.contest === 'string' && Array.isArray(race.candidates) && typeof race.counted === 'number';

export const raceFile = (id: string): PublishedFile<PublishedRace> => ({
  path: `public/races/${encodeURIComponent(id)}.json`,
  recognises: (race) =>
    race.id === id &&
    (race.format ?? 'forecast/1') === 'forecast/1' &&
    dated(race) &&
    isSummary(race) &&
    Array.isArray(race.history) &&
    Boolean(race.tabulation?.rounds?.length),
});

export const INDEX_FILE: PublishedFile<PublishedIndex> = {
  path: 'public/index.json',
  recognises: (index) => index.format === 'index/1' && dated(index) && Boolean(index.races?.every(isSummary)),
};

export const chamberFile = (id: string): PublishedFile<PublishedChamber> => ({
  path: `public/chambers/${encodeURIComponent(id)}.json`,
  recognises: (chamber) =>
    chamber.format === 'chamber/1' && chamber.id === id && dated(chamber) && Boolean(chamber.seats?.length),
});

export const replayFile = (id: string): PublishedFile<PublishedReplay> => ({
  path: `public/replays/${encodeURIComponent(id)}.json`,
  recognises: (replay) => replay.format === 'replay/1' && replay.id === id && Boolean(replay.frames?.length),
});

export const forecastOf = (race: PublishedRace): Forecast | undefined =>
  race.win && race.tree ? (race as Forecast) : undefined;
