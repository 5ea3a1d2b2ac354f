import { access, constants, stat } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import { checkSetup } from '../../desk/decisions.ts';
import type { RaceSetup } from '../../desk/election.ts';
import type { Decision, Ruling } from '../../desk/events.ts';
import { hashOf, hashText } from '../../desk/hash.ts';
import type { PublishedIndex, PublishedRace } from '../../desk/published.ts';
import type { Race } from '../../desk/race.ts';
import type { Offer } from '../../desk/start.ts';
import type { DropPreview, DropReceipt, Effect } from '../../desk/views.ts';
import { InputError } from '../../election/input-error.ts';
import { type Election, titlesOf } from '../../formats/election.ts';
import type { ImportOptions, MappingAsked } from '../../formats/import-types.ts';
import { amendElection, type Amendment, type Attachment, saveRaceSetup } from '../feeds/election-folder.ts';
import { fileFault } from '../file-fault.ts';
import type { Library } from '../library.ts';
import type { OfferRequest } from '../start/offer.ts';
import { Changes } from './changes.ts';
import { lockFolder } from './folder-lock.ts';
import { FolderSetups, type Overrides } from './folder-setups.ts';
import { ForecastCache } from './forecast-cache.ts';
import { Forecasts } from './forecasts.ts';
import { Inquiries } from './inquiries.ts';
import type { JournalRecord, OriginalFile } from './journal-format.ts';
import { JournalReader } from './journal-reader.ts';
import { Journal } from './journal.ts';
import type { Maps } from './maps.ts';
import type { RacePast } from './past-jobs.ts';
import type { Pasts } from './pasts.ts';
import { Races, type SetupEvent } from './races.ts';
import { Refusal, storageRefusal } from './refusal.ts';
import { Spool } from './spool.ts';
import { Turns } from './turns.ts';
import { Views } from './views.ts';
import { WorkerPool } from './worker-pool.ts';
import { type Delivery, type Sorted, Writes } from './writes.ts';

export const READ_ONLY =
  'The folder is read-only: its races are shown, but no drop or decision can be saved.';
const READERS = 2;
const LOOK_EVERY_MS = 1000;
const LOOK_AT_LEAST_EVERY_MS = 5000;

export interface DeskOptions extends Overrides {
  /** How to read the counts that lie in the folder. */
  readonly reading?: ImportOptions;
  /** Takes no lock and writes nothing, but follows the journal that another process writes. */
  readonly readOnly?: boolean;
}

/** Rejects with an `InputError` if the folder cannot be read, is in use, or has a damaged journal. */
export async function openDesk(
  dir: string,
  { reading = {}, past, map, readOnly = false }: DeskOptions = {},
): Promise<Desk> {
  await access(dir).catch((error: unknown) => Promise.reject(fileFault(dir, error)));
  const writable = await access(dir, constants.W_OK).then(
    // Root may write anywhere, but a folder that nobody has leave to write to is meant to be read-only.
    async () => ((await stat(dir)).mode & 0o222) !== 0,
    () => false,
  );
  // Any number of desks may show a folder that none can write to.
  const unlock = readOnly || !writable ? undefined : await lockFolder(dir);
  const readers = new WorkerPool(READERS);
  try {
    const folder = await FolderSetups.open(dir, reading, readers, { past, map });
    const reader = new JournalReader(dir);
    const [records, cache] = [await reader.read(), await ForecastCache.open(dir)];
    return await new Desk({ dir, folder, readers, reader, cache, unlock }).start(records);
  } catch (error) {
    unlock?.();
    await readers.close();
    throw error;
  }
}

interface Parts {
  readonly dir: string;
  readonly folder: FolderSetups;
  readonly readers: WorkerPool;
  readonly reader: JournalReader;
  readonly cache: ForecastCache;
  /** Absent when the desk only reads. */
  readonly unlock?: () => void;
}

/** A folder's races, live. Whatever changes one resolves once the journal holds it. */
export class Desk {
  readonly views: Views;
  readonly inquiries: Inquiries;
  readonly #parts: Parts;
  readonly #journal: Journal;
  readonly #races: Races;
  readonly #forecasts: Forecasts;
  readonly #changes = new Changes();
  readonly #writes: Writes;
  readonly #turns = new Turns();
  readonly #looks = new Turns();
  readonly #adopted = new WeakSet<SetupEvent>();
  readonly #notices: string[] = [];
  #folderFault: string | undefined;
  #publishingFault: string | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#journal = new Journal(parts.dir, parts.reader);
    this.#races = new Races(this.#journal, (id) => {
      this.#forecasts.noteChange(id);
      if (this.#races.isJournaled(id)) this.#forecasts.want(id);
      this.#changes.announce(id);
    });
    this.#forecasts = new Forecasts(
      {
        raceOf: (id): Race | undefined => this.#races.raceOf(id),
        pastOf: (id): RacePast | undefined => this.pasts.of(id),
        isJournaled: (id): boolean => Boolean(parts.unlock) && this.#races.isJournaled(id),
        onProgress: (id): void => this.#changes.announce(id),
      },
      parts.cache,
    );
    this.views = new Views(this.#races, this.#forecasts, this.#changes, this);
    this.inquiries = new Inquiries(this.#races, this.#forecasts, parts.readers, this);
    this.#writes = new Writes({
      races: this.#races,
      readers: parts.readers,
      isRehearsal: (): boolean => this.election?.test ?? false,
      write: <T>(id: string, task: () => Promise<T>): Promise<T> => this.#write(id, task),
    });
  }

  get election(): Election | undefined {
    return this.#parts.folder.election;
  }

  get library(): Library {
    return this.#parts.folder.library;
  }

  get pasts(): Pasts {
    return this.#parts.folder.pasts;
  }

  get maps(): Maps {
    return this.#parts.folder.maps;
  }

  /** Faults that the desk must know of. */
  get alerts(): string[] {
    const faults = [this.#journal.fault, this.#folderFault, this.#publishingFault].filter(
      (fault) => fault !== undefined,
    );
    return [...faults, ...this.#notices, ...this.#parts.folder.faults];
  }

  get publishingFault(): string | undefined {
    return this.#publishingFault;
  }

  /** Why the readers' site cannot be written, or nothing once it can. */
  notePublishing(fault: string | undefined): void {
    const alert = fault && `The readers' site is not up to date, and is being tried again: ${fault}`;
    if (alert !== this.#publishingFault) this.#changes.announce();
    this.#publishingFault = alert;
  }

  async start(records: readonly JournalRecord[]): Promise<this> {
    if (this.#parts.unlock) await this.#recover();
    else this.#notices.push(READ_ONLY);
    this.#races.replay(records);
    await this.refresh();
    this.#lookLater();
    return this;
  }

  /** Starts the threads and forecasts every race, so that the night's first drops wait for neither. */
  async warm(): Promise<void> {
    const reading = Array.from({ length: READERS }, () => this.#parts.readers.run('loadReaders', undefined));
    const loaded = Promise.allSettled(reading);
    // After a restart the journal's races are being forecast already, and their editors are waiting.
    if (this.ids().some((id) => this.#races.isJournaled(id))) return;
    await this.views.overview();
    await Promise.all([loaded, ...this.ids().map((id) => this.#forecasts.current(id, false))]);
  }

  /** The listener gets a race's id, or nothing when the desk as a whole changed. Gives the way to stop. */
  onChange(listener: (id?: string) => void): () => void {
    return this.#changes.listen(listener);
  }

  /** What readers see, with all that was acknowledged before the call. */
  published(id: string): Promise<PublishedRace> {
    return this.views.published(id);
  }

  index(): Promise<PublishedIndex> {
    return this.views.index();
  }

  ids(): string[] {
    return this.#races.ids();
  }

  has(id: string): boolean {
    return this.#races.raceOf(id) !== undefined;
  }

  raceOf(id: string): Race {
    return this.#races.entry(id).race;
  }

  setupOf(id: string): RaceSetup {
    return this.raceOf(id).setup;
  }

  original(id: string, drop: string): Promise<OriginalFile[]> {
    return this.#races.original(id, drop);
  }

  /** Gives a task somewhere to put a drop's files, until it ends. */
  spooling<T>(task: (spool: Spool) => Promise<T>): Promise<T> {
    return Spool.during(this.#parts.dir, task);
  }

  exportJournal(): Readable {
    return this.#journal.export();
  }

  /** Changes whenever the race's set-up does. */
  setupTag(id: string): string {
    return `"${hashText(hashOf(JSON.stringify(this.setupOf(id))))}"`;
  }

  ingest(id: string, delivery: Delivery): Promise<DropReceipt> {
    return this.#writes.ingest(id, delivery);
  }

  preview(id: string, delivery: Delivery): Promise<DropPreview> {
    return this.#writes.preview(id, delivery);
  }

  /** Reads files once for all the races. Nothing is recorded. */
  sort(delivery: Delivery, election: Pick<Election, 'sources'> | undefined = this.election): Promise<Sorted> {
    const titles = this.views
      .ids()
      .map((id) => [id, titlesOf(this.setupOf(id), delivery.source, election)] as const);
    return this.#writes.sort(new Map(titles), delivery);
  }

  tryRelease(id: string, drop: string, rulings: readonly Ruling[]): Effect {
    return this.#writes.tryRelease(id, drop, rulings);
  }

  decide(id: string, decision: Decision, by: string, seen?: number): Promise<Decision> {
    return this.#writes.decide(id, decision, by, seen);
  }

  /** Creates or changes a race, in election.json and in the journal. `seen` is the tag of the set-up that was edited, or null for none. */
  setUp(setup: RaceSetup, by: string, seen?: string | null): Promise<void> {
    const { dir, folder } = this.#parts;
    return this.#looks.take('', () =>
      this.#write(setup.id, async () => {
        const now = this.has(setup.id) ? this.setupTag(setup.id) : null;
        if (seen !== undefined && seen !== now) {
          throw new Refusal(
            412,
            `Someone else has ${seen ? 'changed this race’s set-up' : 'set up a race with this id'} since you began. Nothing was saved.`,
          );
        }
        if (this.has(setup.id)) checkSetup(this.raceOf(setup.id), setup);
        await saveRaceSetup(dir, setup).catch((error: unknown) =>
          Promise.reject(storageRefusal(error) ?? error),
        );
        const saved = (await folder.read()).find(({ race }) => race === setup.id)?.setup ?? setup;
        if (!this.#isSetUpAs(saved)) await this.#races.record(setup.id, { type: 'setup', setup: saved }, by);
        this.#changes.announce();
      }),
    );
  }

  /** The contests in an office's files, without their votes. Nothing is recorded. */
  readOffer(request: OfferRequest): Promise<Offer | MappingAsked> {
    return this.#parts.readers.run('readOffer', request);
  }

  /** Changes election.json in one save, and resolves once the desk has taken it in. */
  async amend(change: Amendment, attachments: readonly Attachment[] = []): Promise<void> {
    await this.#write('', () =>
      amendElection(this.#parts.dir, change, attachments).catch((error: unknown) =>
        Promise.reject(storageRefusal(error) ?? error),
      ),
    );
    await this.refresh();
  }

  /** Takes in what has changed in the folder. It also happens by itself, every second. */
  refresh(): Promise<void> {
    return this.#looks.take('', async () => {
      const before = { election: this.election, alerts: this.alerts };
      const mapKeys = new Map(this.ids().map((id) => [id, this.maps.of(id)?.key]));
      try {
        if (!this.#parts.unlock) this.#races.replay(await this.#parts.reader.read());
        await this.#adopt(await this.#parts.folder.read());
        this.#folderFault = undefined;
      } catch (error) {
        if (!(error instanceof InputError || error instanceof Refusal)) throw error;
        this.#folderFault = `The folder's set-up cannot be taken in: ${error.message}`;
      }
      for (const [id, key] of mapKeys) if (key !== this.maps.of(id)?.key) this.#changes.announce(id);
      if (before.election !== this.election || !isDeepStrictEqual(before.alerts, this.alerts))
        this.#changes.announce();
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#journal.close();
    await Promise.all([this.#forecasts.close(), this.#parts.readers.close(), this.maps.close()]);
    this.#parts.unlock?.();
  }

  #write<T>(id: string, task: () => Promise<T>): Promise<T> {
    if (!this.#parts.unlock) return Promise.reject(new Refusal(507, READ_ONLY));
    const fault = this.#journal.fault;
    return this.#turns
      .take(id, task)
      .finally(() => fault === this.#journal.fault || this.#changes.announce());
  }

  async #adopt(events: readonly SetupEvent[]): Promise<void> {
    const present = new Set(events.map(({ race }) => race));
    const gone = this.#races.ids().filter((id) => !present.has(id) && !this.#races.isJournaled(id));
    for (const id of gone) await this.#turns.take(id, async () => this.#races.forget(id));
    for (const event of events.filter((each) => !this.#adopted.has(each) || !this.has(each.race))) {
      const { race: id, setup, by } = event;
      await this.#turns.take(id, async () => {
        if (this.#isSetUpAs(setup)) return;
        if (!this.#races.isJournaled(id)) this.#races.browse(event);
        else if (this.#parts.unlock) await this.#races.record(id, { type: 'setup', setup }, by);
      });
      this.#adopted.add(event);
    }
  }

  #isSetUpAs(setup: RaceSetup): boolean {
    return this.has(setup.id) && JSON.stringify(this.setupOf(setup.id)) === JSON.stringify(setup);
  }

  async #recover(): Promise<void> {
    await Spool.clear(this.#parts.dir);
    if (!this.#parts.reader.torn) return;
    const aside = await this.#journal.recover().catch(() => undefined);
    this.#notices.push(
      `The journal's last record was torn, as by a crash while it was being written, and is left out${aside ? `; its bytes are kept in ${aside}` : ''}. Check that the latest drop or decision is there.`,
    );
  }

  /** A folder that is slow to look through is looked through less often. */
  #lookLater(pause = LOOK_EVERY_MS): void {
    if (this.#closed) return;
    this.#timer = setTimeout(async () => {
      const start = Date.now();
      await this.refresh().catch(console.error);
      this.#lookLater(Math.min(LOOK_AT_LEAST_EVERY_MS, Math.max(LOOK_EVERY_MS, 10 * (Date.now() - start))));
    }, pause).unref();
  }
}
