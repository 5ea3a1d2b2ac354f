import { constants, getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { Count, PastInUse, Tally } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import type { Elsewhere } from '../../forecast/types.ts';
import { expectedShares } from '../../forecast/unit-shares.ts';
import type { Entry, readEntry } from '../library.ts';
import type { ReplayRequest } from '../publish/replay.ts';
import type { Synopsis } from '../../charts/share/synopsis.ts';
import type { OfferRequest, readOffer } from '../start/offer.ts';
import { assess, type Assessment } from './assess.ts';
import type { countPlaces, drawMap, packMap } from './map-jobs.ts';
import { informed, packPast, type RacePast, recalled } from './past-jobs.ts';
import type { ContestsRequest, ReadContests } from './read-contests.ts';
import type { DropRequest, Question, ReadDrop } from './read-drop.ts';

interface Counted {
  readonly count: Count;
  readonly past?: RacePast;
}

const jobs = {
  assess: async ({ count, past, elsewhere }: Counted & { elsewhere?: Elsewhere }): Promise<Assessment> =>
    assess(informed(count, past), elsewhere),
  async expectShares({
    count,
    past,
    ids,
  }: Counted & { ids: readonly string[] }): Promise<(Tally | undefined)[]> {
    const known = informed(count, past);
    return ids.map((id) => expectedShares(known, id));
  },
  packPast,
  inform: async ({ count, past }: Counted): Promise<Count> => informed(count, past),
  recall: async ({ units, past }: { units: Count['units']; past: RacePast }): Promise<PastInUse> =>
    recalled(units, past),
  packMap: async (path: string): ReturnType<typeof packMap> => (await import('./map-jobs.ts')).packMap(path),
  drawMap: async (request: Parameters<typeof drawMap>[0]): Promise<ReturnType<typeof drawMap>> =>
    (await import('./map-jobs.ts')).drawMap(request),
  countPlaces: async (request: Parameters<typeof countPlaces>[0]): Promise<{ json: string }> =>
    (await import('./map-jobs.ts')).countPlaces(request),
  readDrop: async (request: DropRequest): Promise<ReadDrop | Question> =>
    (await import('./read-drop.ts')).readDrop(request),
  readContests: async (request: ContestsRequest): Promise<ReadContests | Question> =>
    (await import('./read-contests.ts')).readContests(request),
  readOffer: async (request: OfferRequest): Promise<Awaited<ReturnType<typeof readOffer>>> =>
    (await import('../start/offer.ts')).readOffer(request),
  loadReaders: async (): Promise<object> => import('./read-contests.ts').then(() => ({})),
  readEntry: async (place: Parameters<typeof readEntry>): Promise<Entry> =>
    (await import('../library.ts')).readEntry(...place),
  drawShare: async (synopsis: Synopsis): Promise<{ png: Uint8Array }> => ({
    png: await (await import('../publish/share-image.ts')).drawShare(synopsis),
  }),
  replayKey: async (request: ReplayRequest): Promise<{ key: string }> => ({
    key: (await import('../publish/replay.ts')).replayKey(request),
  }),
  replay: async (request: ReplayRequest): Promise<{ json: string }> => ({
    json: JSON.stringify((await import('../publish/replay.ts')).publishedReplay(request)),
  }),
};

export type Jobs = typeof jobs;

export type Reply = { readonly result: unknown } | { readonly fault: string; readonly ofInput: boolean };

parentPort!.on('message', async ({ job, input }: { job: keyof Jobs; input: never }) => {
  try {
    const result = await jobs[job](input);
    parentPort!.postMessage({ result } satisfies Reply);
  } catch (error) {
    const ofInput = error instanceof InputError;
    const fault = ofInput ? error.message : String((error as Error).stack ?? error);
    parentPort!.postMessage({ fault, ofInput } satisfies Reply);
  }
});

// Requests come before this thread's work. Only Linux sets a priority for one thread rather than the process.
if (process.platform === 'linux' && getPriority() < constants.priority.PRIORITY_BELOW_NORMAL) {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
}
