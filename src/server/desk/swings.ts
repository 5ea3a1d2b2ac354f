import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { max } from 'd3-array';
import { countOf, type Race } from '../../desk/race.ts';
import { hasVotesThen } from '../../election/count.ts';
import { swingSeen, type SwingSeen, swingsElsewhere } from '../../forecast/together.ts';
import type { Elsewhere } from '../../forecast/types.ts';

/** One file changes its races one after another. They are waited for until so long a lull, and at most so long. */
const LULL_MS = 150;
const LONGEST_WAIT_MS = 5000;

/** What an election's other races tell one of them, the version of that, and its time. */
export interface Told {
  readonly elsewhere: Elsewhere | undefined;
  readonly version: number;
  readonly toldAt?: string;
}

/** The swing in each of an election's races, and what that tells the others. A paused race tells them nothing. */
export class Swings {
  readonly #raceOf: (id: string) => Race | undefined;
  readonly #onMoved: (ids: readonly string[]) => void;
  readonly #seen = new Map<string, SwingSeen>();
  readonly #changed = new Set<string>();
  #elsewhere: (id: string) => Elsewhere | undefined = () => undefined;
  #lastChange = 0;
  #takingIn: Promise<void> | undefined;
  #version = 0;
  /** When the latest of the races had last changed, as their swings were last pooled. */
  #asOf = '';

  constructor(raceOf: (id: string) => Race | undefined, onMoved: (ids: readonly string[]) => void) {
    this.#raceOf = raceOf;
    this.#onMoved = onMoved;
  }

  noteChange(id: string): void {
    this.#changed.add(id);
    this.#lastChange = Date.now();
    // A race that is gone is not forecast again, so nothing else would take its swing out.
    if (this.#seen.has(id) && !this.#raceOf(id)) this.#takeIn().catch(console.error);
  }

  /** It changes when what this race is told may have. */
  versionOf(id: string): number {
    return this.#seen.has(id) ? this.#version : 0;
  }

  /** What the other races say of this one, with every change up to its own taken in. */
  async tell(race: Race): Promise<Told> {
    const { id } = race;
    if (this.#seen.has(id) || hasVotesThen(countOf(race))) {
      await this.#takingIn;
      if (this.#changed.has(id)) await this.#takeIn();
    }
    const elsewhere = this.#elsewhere(id);
    return { version: this.versionOf(id), elsewhere, ...(elsewhere && { toldAt: this.#asOf }) };
  }

  #takeIn(): Promise<void> {
    return (this.#takingIn ??= this.#gather().finally(() => (this.#takingIn = undefined)));
  }

  async #gather(): Promise<void> {
    const due = Date.now() + LONGEST_WAIT_MS;
    do await sleep(LULL_MS / 5);
    while (Date.now() < Math.min(due, this.#lastChange + LULL_MS));
    let hasMoved = false;
    for (const id of [...this.#changed]) {
      await breathe();
      this.#changed.delete(id);
      const race = this.#raceOf(id);
      const own = race && swingSeen(countOf(race));
      const seen = own && race.paused ? { ...own, parties: own.parties.map(({ key }) => ({ key })) } : own;
      hasMoved ||= JSON.stringify(seen) !== JSON.stringify(this.#seen.get(id));
      if (seen) this.#seen.set(id, seen);
      else this.#seen.delete(id);
    }
    if (!hasMoved) return;
    const ids = [...this.#seen.keys()].sort();
    const told = swingsElsewhere(ids.map((id) => this.#seen.get(id)));
    this.#elsewhere = (id): Elsewhere | undefined => told(ids.indexOf(id));
    this.#asOf = max([this.#asOf, ...ids.flatMap((id) => this.#raceOf(id)?.updatedAt ?? [])])!;
    this.#version++;
    this.#onMoved(ids);
  }
}
