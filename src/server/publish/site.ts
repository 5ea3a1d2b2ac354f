import { availableParallelism } from 'node:os';
import { setImmediate as breathe } from 'node:timers/promises';
import { type Synopsis, synopsisOf } from '../../charts/share/synopsis.ts';
import { publishedIndex } from '../../desk/present.ts';
import type { PublishedChamber, PublishedIndex, PublishedRace, RaceSummary } from '../../desk/published.ts';
import { historySteps } from '../../desk/history.ts';
import { nightOf } from '../../desk/night.ts';
import { countOf, type Race } from '../../desk/race.ts';
import type { Count } from '../../election/count.ts';
import type { Desk } from '../desk/desk.ts';
import type { MapFiles } from '../desk/maps.ts';
import { Turns } from '../desk/turns.ts';
import { countAt, type Settled } from '../desk/forecasts.ts';
import { WorkerPool } from '../desk/worker-pool.ts';
import { type BuiltSite, readBuiltSite } from './built-site.ts';
import { compactRace, thinned } from './compact.ts';
import { Forward } from './forward.ts';
import { STATIC_TELLING } from './pages.ts';
import { chamberPaths, INDEX_JSON, racePaths } from './paths.ts';
import { FEWEST_ARRIVALS, type ReplayRequest } from './replay.ts';
import { siteIds } from './site-ids.ts';

const MOST_REPLAY_THREADS = 8;
const FRAMES = 40;
/** With more races than this, counts that only lie in the folder get shorter replays. */
const ARCHIVE_RACES = 20;
const ARCHIVE_FRAMES = 10;

export interface SiteOptions {
  /** Where the build put the embeds and the readers' page. */
  readonly siteFolder: string;
  /** In place of the `publicUrl` of election.json. */
  readonly baseUrl?: string;
  /** Replays may take every core, as there is no live desk to keep waiting. */
  readonly alone?: boolean;
}

/** A race as readers get it at one moment. */
export interface Edition {
  readonly race: Race;
  readonly published: PublishedRace;
  readonly json: string;
  readonly synopsis: Synopsis;
  /** Its history has all its chances. */
  readonly complete: boolean;
  readonly hasReplay: boolean;
  readonly mapKey: string | undefined;
}

/** What the readers' site holds, whether it is served or written to a folder. Ids here are the site's. */
export class Site {
  readonly desk: Desk;
  readonly forward = new Forward();
  readonly #options: SiteOptions;
  readonly #editions = new Map<string, Edition & { readonly election: unknown; readonly settled: Settled }>();
  readonly #turns = new Turns();
  /** Apart from the replays' threads, so that a picture never waits for one. */
  readonly #painter = new WorkerPool(1);
  readonly #replayers: WorkerPool;
  #built: BuiltSite | undefined;

  constructor(desk: Desk, options: SiteOptions) {
    this.desk = desk;
    this.#options = options;
    this.#replayers = new WorkerPool(
      options.alone ? Math.min(MOST_REPLAY_THREADS, availableParallelism()) : 1,
    );
  }

  /** The public address, ending in a slash. */
  get url(): string | undefined {
    return this.#options.baseUrl ?? this.desk.election?.publicUrl;
  }

  /** The desk's ids by the site's, in the order of the index. */
  ids(): Map<string, string> {
    return siteIds(this.desk.views.ids());
  }

  async built(): Promise<BuiltSite> {
    return (this.#built ??= await readBuiltSite(this.#options.siteFolder));
  }

  /** With all that was acknowledged before the call. Nothing if there is no such race. */
  edition(id: string): Promise<Edition | undefined> {
    return this.#turns.take(id, async () => {
      const deskId = this.ids().get(id);
      if (deskId === undefined) return void this.#editions.delete(id);
      const { election } = this.desk;
      const last = this.#editions.get(id);
      const mapKey = this.desk.maps.of(deskId)?.key;
      const isCurrent = last && this.desk.views.isCurrent(last.settled) && last.election === election;
      if (isCurrent && last.complete && last.mapKey === mapKey) return last;
      const present = await this.desk.views.toPublish(deskId);
      // One race to a turn of the event loop, however many changed together.
      await this.#turns.take('', breathe);
      const { settled, complete, published: whole } = present();
      const { race } = settled;
      const byPlace = mapKey !== undefined || countOf(race).units.some(({ point }) => point);
      const compact = { ...compactRace({ ...whole, id }), ...(byPlace && { byPlace }) };
      const published = this.forward.date(racePaths(id).json, compact);
      const hasReplay = isReplayable(published);
      const [json, synopsis] = [JSON.stringify(published), synopsisOf(published, STATIC_TELLING)];
      this.#editions.set(id, {
        race,
        published,
        json,
        synopsis,
        complete,
        hasReplay,
        mapKey,
        election,
        settled,
      });
      return this.#editions.get(id);
    });
  }

  indexOf(races: readonly RaceSummary[]): PublishedIndex {
    return this.forward.date(INDEX_JSON, publishedIndex(this.desk.views.heading(), races));
  }

  /** Nothing if there is no such chamber. */
  async chamber(id: string): Promise<PublishedChamber | undefined> {
    const chamber = await this.desk.views.chamber(id);
    if (!chamber) return undefined;
    const onSite = new Map([...this.ids()].map(([siteId, deskId]) => [deskId, siteId]));
    const seats = chamber.seats.map((seat) => ({ ...seat, race: onSite.get(seat.race)! }));
    return this.forward.date(chamberPaths(id).json, { ...chamber, seats });
  }

  /** Nothing for a race with no boundaries and no points. */
  async mapFiles({ race, published }: Edition): Promise<MapFiles | undefined> {
    return published.byPlace ? this.desk.maps.filesOf(race, published.id) : undefined;
  }

  async share({ synopsis }: Edition): Promise<Uint8Array> {
    return (await this.#painter.run('drawShare', synopsis)).png;
  }

  async replayKey(edition: Edition): Promise<string> {
    return (await this.#painter.run('replayKey', await this.#request(edition))).key;
  }

  async replay(edition: Edition): Promise<string> {
    return (await this.#replayers.run('replay', await this.#request(edition))).json;
  }

  async close(): Promise<void> {
    await Promise.all([this.#painter.close(), this.#replayers.close()]);
  }

  async #request({ race, published: { id, test } }: Edition): Promise<ReplayRequest> {
    await this.#turns.take('', breathe);
    const isArchived = race.lastDropAt === null && this.desk.ids().length > ARCHIVE_RACES;
    const frames = isArchived ? ARCHIVE_FRAMES : FRAMES;
    const request = {
      id,
      test,
      rehearsed: race.rehearsed.length > 0,
      night: nightOf(race),
      frames,
      past: this.desk.pasts.of(race.id),
    };
    const steps = historySteps(race);
    // A moment with no estimate had no forecast, and one that was closed and reopened was not the end.
    const known = steps.filter((step) => {
      const { counted, expected, final } = step.totals();
      return counted > 0 && expected > 0 && (!final || step === steps.at(-1));
    });
    if (known.length < FEWEST_ARRIVALS || race.lastDropAt === null) return request;
    const moments: Count[] = [];
    for (const step of thinned(known, frames)) moments.push(await breathe().then(() => countAt(steps, step)));
    return { ...request, moments };
  }
}

/** A replay ends on our own count, so a certified race keeps one only if that count elects its winner. */
function isReplayable({ final, counted, paused, status, winner, tabulation }: PublishedRace): boolean {
  return final && counted > 0 && !paused && (status !== 'certified' || tabulation.winner === winner);
}
