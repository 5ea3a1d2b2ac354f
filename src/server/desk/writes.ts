import { setImmediate as breathe } from 'node:timers/promises';
import { arrived, dropsFrom, repeatOf } from '../../desk/arrival.ts';
import { checkDecision, decidedSince, settled } from '../../desk/decisions.ts';
import type { DropMode } from '../../desk/election.ts';
import type { Decision, Delivered, Drop, Happening, Ruling, Verdict } from '../../desk/events.ts';
import { judge, type Judged, verdictOn } from '../../desk/holds/holds.ts';
import { effectOf, effectOfRelease } from '../../desk/holds/waiting.ts';
import { tellEvent } from '../../desk/event-words.ts';
import { withAliases } from '../../desk/matching/candidates.ts';
import { isPrecinct } from '../../election/unit-key.ts';
import type { Race } from '../../desk/race.ts';
import { ledgerOf, timelineOf } from '../../desk/timeline.ts';
import type { DropPreview, DropReceipt, Effect } from '../../desk/views.ts';
import { InputError } from '../../election/input-error.ts';
import type { ColumnMapping } from '../../formats/sheets/mapping.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { OriginalFile } from './journal-format.ts';
import type { Races } from './races.ts';
import type { ReadContests } from './read-contests.ts';
import type { DropRequest, ReadDrop } from './read-drop.ts';
import { QuestionNeeded, Refusal } from './refusal.ts';
import { originalsOf } from './spool.ts';
import { Turns } from './turns.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface Delivery {
  readonly files: readonly SourceFile[];
  readonly source: string;
  readonly mode: DropMode;
  readonly by: string;
  readonly contest?: string;
  readonly mapping?: ColumnMapping;
  readonly reportedAt?: string;
  readonly sameBallots?: boolean;
  /** The length of the race's log when its sender looked. */
  readonly seen?: number;
  /** What `sort` made of the files for this race. They are then not read again. */
  readonly read?: Read;
}

interface Read {
  readonly files: readonly OriginalFile[];
  readonly read: ReadDrop;
}

/** Files for a whole election, read once and shared out among its races. */
export interface Sorted extends Omit<ReadContests, 'status' | 'races'> {
  /** By race: what to add to the delivery, or why its contest cannot be read. */
  readonly races: ReadonlyMap<string, Pick<Delivery, 'contest' | 'read'> | InputError>;
}

export interface WritesHost {
  readonly races: Races;
  readonly readers: WorkerPool;
  isRehearsal(): boolean;
  /** Runs a task that may write to a race, in that race's turn. */
  write<T>(id: string, task: () => Promise<T>): Promise<T>;
}

type Weighed = { readonly drop: Drop; readonly at: string } & (
  { readonly duplicateOf: string } | { readonly judged: Judged; readonly verdict: Verdict }
);

/** Takes drops and decisions into the races. Each resolves once the journal holds it. */
export class Writes {
  readonly #host: WritesHost;
  /** Drops queue apart from writes, so that a slow file does not hold up an editor's decision. */
  readonly #arrivals = new Turns();
  readonly #sortings = new Turns();
  readonly #judgements = new Turns();

  constructor(host: WritesHost) {
    this.#host = host;
  }

  /** A race's drops are taken in the order of the calls. Throws `InputError` for files that cannot be read. */
  ingest(id: string, delivery: Delivery): Promise<DropReceipt> {
    return this.#arrivals.take(id, async () => {
      const { files, read } = await this.#readDelivery(id, delivery);
      return this.#host.write(id, async (): Promise<DropReceipt> => {
        const weighed = this.#weigh(id, delivery, read);
        if ('duplicateOf' in weighed) return { id: weighed.duplicateOf, status: 'duplicate' };
        const { drop, at, verdict } = weighed;
        const { holds, remarks } = verdict;
        const event = { type: 'drop', drop, at, ...verdict } as const;
        this.#checkSeen(id, event, delivery);
        const originals = files.map((file, position) => ({ ...file, sha256: read.digests[position]! }));
        await this.#host.races.record(id, event, delivery.by, originals);
        if (holds.length > 0) return { id: drop.id, status: 'held', holds };
        return { id: drop.id, status: 'applied', ...(remarks && { remarks }) };
      });
    });
  }

  /** What `ingest` would do. Nothing is recorded. */
  async preview(id: string, delivery: Delivery): Promise<DropPreview> {
    const weighed = this.#weigh(id, delivery, (await this.#readDelivery(id, delivery)).read);
    const findings = weighed.drop.findings ?? [];
    if ('duplicateOf' in weighed) {
      const ledger = ledgerOf(this.#race(id));
      const effect = effectOf({ holds: [], corrections: [], before: ledger, after: ledger });
      return { status: 'duplicate', duplicateOf: weighed.duplicateOf, findings, remarks: [], ...effect };
    }
    const { holds, remarks = [] } = weighed.verdict;
    return { status: holds.length > 0 ? 'held' : 'applied', findings, remarks, ...effectOf(weighed.judged) };
  }

  /** Finds races in the files. `titles` has, by id, the names that each may go by. Nothing is recorded. */
  sort(titles: ReadonlyMap<string, readonly string[]>, delivery: Delivery): Promise<Sorted> {
    return this.#sortings.take(delivery.source, () => this.#sort(titles, delivery));
  }

  async #sort(titles: ReadonlyMap<string, readonly string[]>, delivery: Delivery): Promise<Sorted> {
    const { source, mapping, reportedAt } = delivery;
    const races = [...titles].map(([id, titles]) => {
      const drops = [...timelineOf(this.#race(id)).drops.values()].flatMap(({ drop, state }) =>
        state === 'applied' || state === 'outdated' ? drop : [],
      );
      const contestsOf = (some: readonly Drop[]): string[] => [
        ...new Set(some.flatMap(({ reading }) => reading?.contest ?? [])),
      ];
      const fedFrom = contestsOf(drops.filter((drop) => drop.source === source));
      return { ...this.#asRead(id), titles, fedFrom, knownAs: contestsOf(drops) };
    });
    const files = await originalsOf(delivery.files);
    const read = await this.#host.readers.run('readContests', { files, races, mapping, reportedAt });
    if (read.status !== 'read') throw new QuestionNeeded(files[0]!.name, read);
    const shares = read.races.map(
      (each) =>
        [
          each.id,
          'fault' in each
            ? new InputError(each.fault)
            : { contest: each.contest, read: { files, read: each.read } },
        ] as const,
    );
    return { races: new Map(shares), unmatched: read.unmatched };
  }

  /** What releasing a drop would do with these "same as" choices. Nothing is recorded. */
  tryRelease(id: string, drop: string, rulings: readonly Ruling[]): Effect {
    this.#host.races.dropRecord(id, drop);
    const race = this.#race(id);
    checkDecision(race, { type: 'release', drop, rulings });
    return effectOfRelease(race, timelineOf(race).drops.get(drop)!, this.#host.isRehearsal(), rulings);
  }

  /** Gives the decision as it was recorded. */
  async decide(id: string, decision: Decision, by: string, seen?: number): Promise<Decision> {
    const { races } = this.#host;
    if ('drop' in decision) races.dropRecord(id, decision.drop);
    const reread = decision.type === 'release' ? await this.#readAgain(id, decision.drop) : undefined;
    return this.#host.write(id, async () => {
      this.#checkSeen(id, decision, { by, seen });
      checkDecision(this.#race(id), decision);
      if (reread) await races.record(id, { type: 'reread', drop: reread }, by);
      const at = new Date().toISOString();
      const taken = settled(this.#race(id), decision, {
        now: at,
        rehearsal: this.#host.isRehearsal(),
        mustAnswer: seen !== undefined,
      });
      await races.record(id, { ...taken, at }, by);
      return taken;
    });
  }

  #race(id: string): Race {
    return this.#host.races.entry(id).race;
  }

  #checkSeen(id: string, happening: Happening, { by, seen }: Pick<Delivery, 'by' | 'seen'>): void {
    const other = seen === undefined ? undefined : decidedSince(this.#race(id), happening, by, seen);
    if (!other) return;
    throw new Refusal(
      409,
      `Since you began, ${other.by} ${tellEvent(other, this.#race(id).setup)}. Nothing was changed: look at the race as it is now, and try again if you still mean to.`,
    );
  }

  async #readDelivery(id: string, delivery: Delivery): Promise<Read> {
    const files = delivery.read?.files ?? (await originalsOf(delivery.files));
    const read = delivery.read?.read ?? (await this.#read(id, files, delivery));
    // One drop to a turn of the event loop, however many arrive together.
    await this.#judgements.take('', breathe);
    return { files, read };
  }

  async #read(
    id: string,
    files: readonly OriginalFile[],
    { contest, mapping, reportedAt }: Omit<DropRequest, 'files' | 'race'>,
  ): Promise<ReadDrop> {
    const race = this.#asRead(id);
    const otherRaces = this.#host.races
      .ids()
      .flatMap((other) => (other === id ? [] : this.#race(other).setup.contest));
    const request = { files, race, otherRaces, contest, mapping, reportedAt };
    const read = await this.#host.readers.run('readDrop', request);
    if (read.status !== 'read') throw new QuestionNeeded(files[0]!.name, read);
    return read;
  }

  /** What a reader should know of the race. */
  #asRead(id: string): DropRequest['race'] {
    const { setup } = this.#race(id);
    const { rulings, listed } = ledgerOf(this.#race(id));
    const places = [...listed.values()].flatMap(({ unit }) =>
      isPrecinct(unit) ? (unit.precinct ?? unit.id) : [],
    );
    return {
      id,
      contest: setup.contest,
      rules: setup.rules,
      candidates: withAliases(setup, rulings),
      places,
    };
  }

  /** A drop's original under the set-up as it now is, if that has changed since and makes a difference. */
  async #readAgain(id: string, dropId: string): Promise<Drop | undefined> {
    const { events, drops } = timelineOf(this.#race(id));
    const { drop, turn } = drops.get(dropId)!;
    if (!events.slice(turn).some(({ type }) => type === 'setup')) return undefined;
    const how = { ...(drop.reading as Pick<Delivery, 'contest' | 'mapping'>), reportedAt: drop.reportedAt };
    const read = await this.#host.races
      .original(id, dropId)
      .then((files) => this.#read(id, files, how))
      .catch((error: unknown) => {
        // The reading that it came with still stands, and its names are matched to the set-up when it is counted.
        const isMissing = error instanceof Refusal && error.status === 404;
        if (!(error instanceof InputError || isMissing)) throw error;
      });
    // `journal/1` did not keep the contest and the mapping that a drop came with, so another reading may be of other votes.
    if (
      !read ||
      read.outline.content === drop.outline.content ||
      this.#host.races.dropRecord(id, dropId).first
    )
      return undefined;
    const { source, mode, sameBallots, rehearsed, reading } = drop;
    return { id: dropId, source, mode, sameBallots, rehearsed, reading, ...read.drop, outline: read.outline };
  }

  #weigh(id: string, { source, mode, contest, mapping, sameBallots }: Delivery, read: ReadDrop): Weighed {
    const { race, drops } = this.#host.races.entry(id);
    const rehearsal = this.#host.isRehearsal();
    const delivered: Delivered = {
      id: `drop-${drops.size + 1}`,
      source,
      mode,
      ...(sameBallots && { sameBallots }),
      ...(rehearsal && { rehearsed: true }),
      ...((contest ?? mapping) !== undefined && { reading: { contest, mapping } }),
      ...read.drop,
    };
    const at = new Date().toISOString();
    const repeat = repeatOf(race, { ...delivered, outline: read.outline });
    if (repeat?.isDuplicate)
      return { drop: { ...delivered, outline: read.outline }, at, duplicateOf: repeat.of.drop.id };
    const arrival = {
      drop: arrived(delivered, dropsFrom(race, source)[0], read.outline),
      at,
      turn: race.length + 1,
    };
    const judged = judge(race, arrival, { rehearsal, repeat });
    return { ...arrival, judged, verdict: verdictOn(race, arrival, judged) };
  }
}
