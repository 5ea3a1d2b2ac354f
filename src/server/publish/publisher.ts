import { setTimeout as sleep } from 'node:timers/promises';
import { version } from '../../../package.json';
import type { PublishedIndex, PublishedRace, RaceSummary } from '../../desk/published.ts';
import { InputError } from '../../election/input-error.ts';
import { Turns } from '../desk/turns.ts';
import { Chores } from './chores.ts';
import type { OutFolder } from './out-folder.ts';
import { chamberFiles, indexPage, oembed, racePage } from './pages.ts';
import { chamberAt, chamberPaths, digest, INDEX_JSON, INDEX_PAGE, raceAt, racePaths } from './paths.ts';
import type { Edition, Site } from './site.ts';

/** However fast the drops come, a file is rewritten no more often than this. */
const REST_MS = 250;
const FINISH_MS = 2000;
const GIVE_WAY_MS = { chambers: 2000, map: 10_000, share: 20_000 };
const GIVE_WAY_STEP_MS = 50;

export interface PublisherOptions {
  /** False makes no new replays; those that are there and still true stay. */
  readonly replays?: boolean;
  /** Writes a race only once its history has all its chances. */
  readonly patient?: boolean;
  /** Gets what keeps the folder from being current, or nothing once that has passed. */
  onFault?(fault: string | undefined): void;
  onReplay?(made: number, wanted: number): void;
}

/** Keeps a folder the same as the site. */
export class Publisher {
  readonly #site: Site;
  readonly #out: OutFolder;
  readonly #options: PublisherOptions;
  readonly #chores = new Chores(() => this.#options.onFault?.(this.fault));
  readonly #editions = new Map<string, Edition>();
  /** The races whose files are in the folder. The index names no other. */
  readonly #listed = new Map<string, RaceSummary>();
  readonly #written = new Map<string, Edition | undefined>();
  readonly #turns = new Turns();
  readonly #extras = new Turns();
  readonly #unfilled = new Set<string>();
  readonly #replays = { made: 0, wanted: 0 };
  #racesBehind = 0;
  #copied: Promise<void> | undefined;
  #unfollow: (() => void) | undefined;

  constructor(site: Site, out: OutFolder, options: PublisherOptions = {}) {
    this.#site = site;
    this.#out = out;
    this.#options = options;
  }

  get fault(): string | undefined {
    return this.#chores.faults[0]?.message;
  }

  async start(): Promise<this> {
    await this.#site.built();
    await this.#recall();
    const { desk } = this.#site;
    let { election } = desk;
    this.#unfollow = desk.onChange((deskId) => {
      if (deskId === undefined && election === desk.election) return;
      if (deskId === undefined) election = desk.election;
      this.#update(deskId);
    });
    this.#update();
    return this;
  }

  /** Resolves once all is written that can be. */
  async settled(): Promise<void> {
    await this.#chores.idle();
    while (this.#unfilled.size > 0 && this.fault === undefined) {
      for (const id of this.#unfilled) this.#chores.ask(`race ${id}`, () => this.#writeRace(id), REST_MS);
      await this.#chores.idle();
    }
  }

  /** Stops, once the figures that were acknowledged are written or have had a moment to be. */
  async finish(): Promise<void> {
    const written = [...this.#site.ids().keys()].map((id) => this.#writeRace(id));
    const last = Promise.all([...written, this.#writeChambers()]).then(() => this.#writeIndex());
    await Promise.race([last.catch(() => undefined), sleep(FINISH_MS, undefined, { ref: false })]);
    this.stop();
  }

  stop(): void {
    this.#unfollow?.();
    this.#unfollow = undefined;
    this.#chores.stop();
    this.#unfilled.clear();
  }

  async #recall(): Promise<void> {
    for (const { id } of this.#site.desk.views.chambers()) await this.#recalled(chamberPaths(id).json);
    const index = await this.#recalled<PublishedIndex>(INDEX_JSON);
    for (const id of this.#site.ids().keys()) {
      const race = await this.#recalled<PublishedRace>(racePaths(id).json);
      if (race && index?.races?.some((listed) => listed.id === id)) this.#listed.set(id, race);
    }
  }

  async #recalled<T extends { readonly updatedAt: string }>(path: string): Promise<T | undefined> {
    try {
      const file = JSON.parse(String(await this.#out.read(path))) as T;
      this.#site.forward.recall(path, file);
      return Number.isNaN(Date.parse(file.updatedAt)) ? undefined : file;
    } catch {
      return undefined;
    }
  }

  /** One race, or all; and whichever are gone or new. */
  #update(deskId?: string): void {
    const ids = this.#site.ids();
    const due = [...ids].filter(([id, of]) => of === (deskId ?? of) || !this.#editions.has(id));
    const mayBeGone = deskId === undefined || !this.#site.desk.has(deskId);
    const gone = mayBeGone ? this.#published().filter((id) => !ids.has(id)) : [];
    for (const id of new Set([...due.map(([id]) => id), ...gone])) {
      this.#chores.ask(`race ${id}`, () => this.#writeRace(id), REST_MS);
    }
    if (deskId === undefined) this.#chores.ask('index', () => this.#writeIndex(), REST_MS);
    this.#chores.ask('chambers', () => this.#afterFigures('chambers', () => this.#writeChambers()), REST_MS);
  }

  #published(): string[] {
    return this.#out.owned().flatMap((path) => raceAt(path) ?? []);
  }

  async #writeRace(id: string): Promise<void> {
    this.#racesBehind++;
    return this.#turns
      .take(id, async () => this.#takeIn(id, await this.#site.edition(id)))
      .finally(() => this.#racesBehind--);
  }

  /** What is made from the races takes turns, and gives way for a while to any race whose figures are yet to be written. */
  #afterFigures(kind: keyof typeof GIVE_WAY_MS, task: () => Promise<void>): Promise<void> {
    const due = Date.now() + GIVE_WAY_MS[kind];
    return this.#extras.take(kind, async () => {
      while (this.#racesBehind > 0 && Date.now() < due && this.#unfollow) await sleep(GIVE_WAY_STEP_MS);
      if (this.#unfollow) await task();
    });
  }

  async #takeIn(id: string, edition: Edition | undefined): Promise<void> {
    this.#unfilled.delete(id);
    if (edition && edition === this.#written.get(id)) return;
    if (edition && !edition.complete && this.#options.patient) return void this.#unfilled.add(id);
    if (edition) await this.#writeEdition(id, edition);
    else {
      this.#editions.delete(id);
      this.#listed.delete(id);
      await this.#out.removeAll(racePaths(id));
    }
    this.#written.set(id, edition);
    this.#chores.ask('index', () => this.#writeIndex(), REST_MS);
  }

  async #writeEdition(id: string, edition: Edition): Promise<void> {
    const { published, json, synopsis, hasReplay } = edition;
    const paths = racePaths(id);
    const before = this.#listed.get(id);
    this.#editions.set(id, edition);
    // What has been taken back goes first: it needs no room on the disk, and waits for no thread.
    if (!hasReplay) await this.#out.remove(paths.replay);
    if (before && takesBack(before, published)) await this.#out.remove(paths.share);
    await this.#out.write(paths.json, json);
    this.#listed.set(id, published);
    const template = await this.#template();
    await this.#out.write(paths.oembed, oembed(id, synopsis, this.#site.url));
    await this.#out.write(paths.page, racePage(template, id, synopsis, this.#site.url));
    this.#chores.ask(`map ${id}`, () => this.#afterFigures('map', () => this.#writeMap(id)), REST_MS);
    this.#chores.ask(`share ${id}`, () => this.#afterFigures('share', () => this.#writeShare(id)), REST_MS);
    this.#chores.ask(`replay ${id}`, () => this.#writeReplay(id));
  }

  async #writeIndex(): Promise<void> {
    const ids = [...this.#site.ids().keys()];
    if (this.#options.patient && ids.some((id) => !this.#editions.has(id))) return;
    const index = this.#site.indexOf(ids.flatMap((id) => this.#listed.get(id) ?? []));
    await this.#out.write(INDEX_JSON, JSON.stringify(index));
    await this.#out.write(INDEX_PAGE, indexPage(await this.#template(), index, this.#site.url));
  }

  async #writeChambers(): Promise<void> {
    const ids = new Set([
      ...this.#site.desk.views.chambers().map(({ id }) => id),
      ...this.#out.owned().flatMap((path) => chamberAt(path) ?? []),
    ]);
    for (const id of ids) {
      await this.#turns.take(chamberPaths(id).json, async () => {
        const chamber = await this.#site.chamber(id);
        if (!chamber) return this.#out.removeAll(chamberPaths(id));
        for (const [path, content] of chamberFiles(await this.#template(), chamber, this.#site.url))
          await this.#out.write(path, content);
      });
    }
  }

  /** The shapes go first, as the votes name the version of them to fetch. */
  async #writeMap(id: string): Promise<void> {
    const edition = this.#editions.get(id);
    if (!edition) return;
    const { shapes, places } = (await this.#site.mapFiles(edition)) ?? {};
    const paths = racePaths(id);
    if (!this.#editions.has(id)) return;
    await (shapes ? this.#out.write(paths.map, shapes) : this.#out.remove(paths.map));
    await (places ? this.#out.write(paths.places, places) : this.#out.remove(paths.places));
  }

  async #writeShare(id: string): Promise<void> {
    const edition = this.#editions.get(id);
    if (!edition) return;
    const [path, key] = [racePaths(id).share, digest(JSON.stringify([version, edition.synopsis]))];
    if (await this.#out.isMadeFrom(path, key)) return;
    const png = await this.#site.share(edition);
    const now = this.#editions.get(id);
    if (now && !takesBack(edition.published, now.published)) await this.#out.write(path, png, key);
  }

  async #writeReplay(id: string): Promise<void> {
    const edition = this.#editions.get(id);
    const path = racePaths(id).replay;
    const isWanted = this.#options.replays ?? true;
    if (!edition?.hasReplay || (!isWanted && !this.#out.owned().includes(path))) return;
    const key = await this.#site.replayKey(edition);
    if (await this.#out.isMadeFrom(path, key)) return;
    await this.#out.remove(path);
    if (!isWanted) return;
    this.#replays.wanted++;
    // A count that has no forecast along the way has no replay, and trying again would not give it one.
    const json = await this.#site
      .replay(edition)
      .catch((error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)));
    const now = this.#editions.get(id);
    if (json !== undefined && now?.hasReplay && now.race === edition.race)
      await this.#out.write(path, json, key);
    this.#options.onReplay?.(++this.#replays.made, this.#replays.wanted);
  }

  /** Given only once the assets that it names are in the folder. */
  async #template(): Promise<string> {
    const { template, files } = await this.#site.built();
    const copy = async (): Promise<void> => {
      for (const [path, bytes] of files) await this.#out.write(path, bytes);
    };
    await (this.#copied ??= copy().catch((error: unknown) => {
      this.#copied = undefined;
      throw error;
    }));
    return template;
  }
}

/** The race was paused, reopened or certified, or its call or its winner was changed. */
function takesBack(before: RaceSummary, now: RaceSummary): boolean {
  return (
    (now.paused && !before.paused) ||
    (before.status === 'certified') !== (now.status === 'certified') ||
    before.winner !== now.winner ||
    (before.final && !now.final) ||
    (before.status !== 'counting' && now.status === 'counting') ||
    (before.call !== null && before.call?.candidate !== now.call?.candidate)
  );
}
