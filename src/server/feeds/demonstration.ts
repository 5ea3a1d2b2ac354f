import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ChamberSetup } from '../../election/chamber.ts';
import type { Count } from '../../election/count.ts';
import type { RehearsalSource } from '../../formats/election/sources.ts';
import { simulatedTown } from '../../maps/simulated-town.ts';
import { demonstration } from '../../replay/demonstration.ts';
import type { RaceBoundaries } from '../desk/map-jobs.ts';
import type { RacePast } from '../desk/past-jobs.ts';
import { ELECTION_FILE } from './election-folder.ts';

/** Hidden, so that the finished counts in it are not taken for races. */
const COUNTS = '.rehearsal';
const HEAD_START = 0.2;
const FIRST_SECONDS = 300;
const LAST_SECONDS = 900;

export interface DemonstrationFolder {
  readonly dir: string;
  remove(): Promise<void>;
}

/** A finished count, with the fields of its rehearsal source. */
export interface Rehearsed {
  readonly count: Count;
  readonly duration: number;
  readonly headStart: number;
  readonly steps?: number;
  readonly order?: RehearsalSource['order'];
  readonly past?: RacePast;
  readonly map?: RaceBoundaries;
}

/** A temporary election folder in which the simulated races are rehearsed. */
export function demonstrationFolder(): Promise<DemonstrationFolder> {
  const races = demonstration().map((count, position, { length }) => ({
    count,
    duration: FIRST_SECONDS + ((LAST_SECONDS - FIRST_SECONDS) * position) / (length - 1),
    headStart: HEAD_START,
    map: { json: JSON.stringify(simulatedTown(count)) },
  }));
  return rehearsalFolder('Port Sample, a simulated election', races);
}

export async function rehearsalFolder(
  title: string,
  rehearsed: readonly Rehearsed[],
  chambers: readonly ChamberSetup[] = [],
): Promise<DemonstrationFolder> {
  const dir = await mkdtemp(join(tmpdir(), 'runoff-needle-'));
  await mkdir(join(dir, COUNTS));
  const named = [
    ...new Set(rehearsed.flatMap(({ past, map }) => [past, map].flatMap((each) => each?.json ?? []))),
  ];
  const fileOf = (json: string): string => `${COUNTS}/named/${named.indexOf(json)}.json`;
  if (named.length > 0) await mkdir(join(dir, COUNTS, 'named'));
  for (const json of named) await writeFile(join(dir, fileOf(json)), json);
  const races = await Promise.all(
    rehearsed.map(async ({ count, past, map, ...plan }) => {
      const rehearsal = `${COUNTS}/${count.id}.json`;
      await writeFile(join(dir, rehearsal), JSON.stringify(count));
      const earlier = past && { file: fileOf(past.json), contest: past.contest, matches: past.matches };
      const boundaries = map && { file: fileOf(map.json), fields: map.fields, matches: map.matches };
      return { id: count.id, past: earlier, map: boundaries, sources: [{ rehearsal, ...plan }] };
    }),
  );
  await writeFile(
    join(dir, ELECTION_FILE),
    JSON.stringify({ format: 'election/1', title, races, chambers }, null, 2),
  );
  return { dir, remove: () => rm(dir, { recursive: true, force: true }) };
}
