import { availableParallelism } from 'node:os';
import { setImmediate as breathe } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { historySteps, type Step } from '../../desk/history.ts';
import type { ChancesAt } from '../../desk/log.ts';
import { countOf, type Race } from '../../desk/race.ts';
import { counting } from '../../desk/releases/sequence.ts';
import type { Count } from '../../election/count.ts';
import type { Elsewhere } from '../../forecast/types.ts';
import type { Assessment } from './assess.ts';
import type { Chances, ForecastCache } from './forecast-cache.ts';
import type { RacePast } from './past-jobs.ts';
import { Swings, type Told } from './swings.ts';
import { WorkerPool } from './worker-pool.ts';

const MOST_THREADS = 6;

/** A race as it stood at one moment, with the forecast of its count. */
export interface Settled extends Assessment, Told {
  readonly race: Race;
  readonly key: string;
}

export interface ForecastsHost {
  raceOf(id: string): Race | undefined;
  pastOf(id: string): RacePast | undefined;
  isJournaled(id: string): boolean;
  onProgress(id: string): void;
}

/** Adds up the steps that need it, one to a turn of the event loop, so that a view can be made in one go. */
export async function totalled(steps: readonly Step[]): Promise<void> {
  for (const step of steps) {
    if (step.isTotalled()) continue;
    await breathe();
    step.totals();
  }
}

/** The count at a step of a history, by default the last, with its releases. Requests are answered meanwhile. */
export async function countAt(history: readonly Step[], step?: Step): Promise<Count> {
  const work = counting(history, step);
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    await breathe();
  }
}

/** Works out forecasts in threads: races that someone waits for, then live ones, then browsed ones, then history. */
export class Forecasts {
  readonly #host: ForecastsHost;
  readonly #cache: ForecastCache;
  readonly #swings: Swings;
  readonly #pool = new WorkerPool(Math.min(MOST_THREADS, availableParallelism()));
  readonly #settled = new Map<string, Settled>();
  readonly #steps = new WeakMap<Race, readonly Step[]>();
  readonly #awaited = new Map<string, ((settled: Settled | undefined) => void)[]>();
  readonly #urgent = new Set<string>();
  readonly #behind = new Set<string>();
  readonly #unfilled = new Set<string>();
  /** The races for which a thread is at work. */
  readonly #settling = new Set<string>();
  readonly #filling = new Set<string>();
  #closed = false;

  constructor(host: ForecastsHost, cache: ForecastCache) {
    this.#host = host;
    this.#cache = cache;
    this.#swings = new Swings(host.raceOf, (ids) => ids.forEach((id) => this.want(id)));
  }

  /** A change to one race may move the others' forecasts. */
  noteChange(id: string): void {
    this.#swings.noteChange(id);
  }

  /** Has the race brought up to date in its turn. */
  want(id: string): void {
    if (this.isCurrent(id)) return;
    this.#behind.add(id);
    setImmediate(() => this.#dispatch());
  }

  /** The race as it is now or later, never earlier. */
  async current(id: string, urgent = true): Promise<Settled | undefined> {
    if (this.isCurrent(id)) return this.#settled.get(id);
    return new Promise((resolve) => {
      this.#awaited.set(id, [...(this.#awaited.get(id) ?? []), resolve]);
      (urgent ? this.#urgent : this.#behind).add(id);
      this.#dispatch();
    });
  }

  latest(id: string): Settled | undefined {
    return this.#settled.get(id);
  }

  isCurrent(id: string): boolean {
    const { race, version = 0 } = this.#settled.get(id) ?? {};
    return race === this.#host.raceOf(id) && version === this.#swings.versionOf(id);
  }

  isComplete(id: string): boolean {
    return this.isCurrent(id) && !this.#missingStep(id);
  }

  /** Its history lacks chances that are coming soon, as no current forecast is ahead of them. */
  isFillingIn(id: string): boolean {
    const pending = this.#urgent.size + this.#behind.size + this.#settling.size;
    return pending === 0 && this.#unfilled.size <= 1 && this.isCurrent(id) && !this.isComplete(id);
  }

  chancesAt(id: string): ChancesAt {
    return (key): Chances | null | undefined => this.#cache.get(id, key);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#pool.close();
    await this.#cache.close();
  }

  #dispatch(): void {
    const free = (): number => this.#pool.size - this.#settling.size - this.#filling.size;
    const live = [...this.#behind].filter((id) => this.#host.isJournaled(id));
    for (const id of new Set([...this.#urgent, ...live, ...this.#behind])) {
      if (this.#closed || free() === 0) return;
      if (!this.#settling.has(id)) void this.#work(this.#settling, id, () => this.#settle(id));
    }
    // One thread is kept for the next drop.
    for (const id of [...this.#unfilled]) {
      if (this.#closed || free() <= Math.min(1, this.#pool.size - 1)) return;
      if (!this.#filling.has(id)) void this.#work(this.#filling, id, () => this.#fill(id));
    }
  }

  async #work(atWork: Set<string>, id: string, task: () => Promise<void>): Promise<void> {
    atWork.add(id);
    await task().catch(console.error);
    atWork.delete(id);
    if (this.#closed) return;
    this.#host.onProgress(id);
    // Not at once: a run of steps that need no thread would keep requests waiting.
    setImmediate(() => this.#dispatch());
  }

  async #settle(id: string): Promise<void> {
    const waiting = this.#awaited.get(id) ?? [];
    this.#awaited.delete(id);
    this.#urgent.delete(id);
    this.#behind.delete(id);
    const race = this.#host.raceOf(id);
    try {
      if (!race) return void this.#settled.delete(id);
      const step = this.#stepsOf(race).at(-1)!;
      // Drawn up once here, the count serves the forecast and every view.
      countOf(race);
      const { elsewhere, version, toldAt } = await this.#swings.tell(race);
      const last = this.#settled.get(id);
      const holds = last?.key === step.key && !last.fault && isDeepStrictEqual(last.elsewhere, elsewhere);
      const assessment = holds ? last : await this.#assess(race, step, elsewhere);
      await totalled(this.#stepsOf(race));
      this.#settled.set(id, { ...assessment, race, key: step.key, elsewhere, version, toldAt });
      if (this.#missingStep(id)) this.#unfilled.add(id);
    } finally {
      const settled = this.#settled.get(id);
      for (const resolve of waiting) resolve(settled?.race === race ? settled : undefined);
    }
  }

  /** A moment that was not forecast at the time goes by the race's own count. */
  async #fill(id: string): Promise<void> {
    this.#unfilled.delete(id);
    const step = this.#missingStep(id);
    if (!step) return;
    await this.#assess(this.#settled.get(id)!.race, step);
    if (this.#missingStep(id)) this.#unfilled.add(id);
  }

  async #assess(race: Race, step: Step, elsewhere?: Elsewhere): Promise<Assessment> {
    const { id } = race;
    const request = {
      count: await countAt(this.#stepsOf(race), step),
      past: this.#host.pastOf(id),
      elsewhere,
    };
    const assessment = await this.#pool.run('assess', request).catch((error: unknown): Assessment => {
      if (!this.#closed) console.error(error);
      return { forecast: null, fault: "the forecast failed; the server's log says why" };
    });
    this.#cache.set(id, step.key, assessment.forecast, this.#host.isJournaled(id));
    return assessment;
  }

  #missingStep(id: string): Step | undefined {
    const race = this.#settled.get(id)?.race;
    return (
      race &&
      this.#stepsOf(race)
        .filter(({ key }) => this.#cache.get(id, key) === undefined)
        .at(-1)
    );
  }

  #stepsOf(race: Race): readonly Step[] {
    if (!this.#steps.has(race)) this.#steps.set(race, historySteps(race));
    return this.#steps.get(race)!;
  }
}
