import { appendFile, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { version } from '../../../package.json';
import type { Forecast } from '../../forecast/types.ts';
import { deskFolder } from './journal-format.ts';

export type Chances = Pick<Forecast, 'win' | 'range' | 'threeWay'>;

type Line = [race: string, key: string, chances: Chances];

/** The chances at past moments, by race and history step. The file may be deleted: it only saves time. */
export class ForecastCache {
  readonly #path: string;
  readonly #known = new Map<string, Chances | null>();
  #header = '';
  #started = false;
  #writing = Promise.resolve();

  private constructor(dir: string) {
    this.#path = join(deskFolder(dir), 'forecasts.cache');
  }

  static async open(dir: string): Promise<ForecastCache> {
    const cache = new ForecastCache(dir);
    // Another build may hold another model.
    cache.#header = `${version} ${(await stat(new URL(import.meta.url))).mtimeMs}`;
    const [header, ...lines] = (await readFile(cache.#path, 'utf8').catch(() => '')).split('\n');
    cache.#started = header === cache.#header;
    for (const line of cache.#started ? lines : []) {
      try {
        const [race, key, chances] = JSON.parse(line) as Line;
        cache.#known.set(`${race}\0${key}`, chances);
      } catch {
        continue;
      }
    }
    return cache;
  }

  /** Null if that count has no forecast; undefined if it is yet to be tried. */
  get(race: string, key: string): Chances | null | undefined {
    return this.#known.get(`${race}\0${key}`);
  }

  set(race: string, key: string, forecast: Forecast | null, onDisk: boolean): void {
    const known = this.get(race, key);
    const kept = forecast && { win: forecast.win, range: forecast.range, threeWay: forecast.threeWay };
    // Other races move a step's chances for as long as it is the latest.
    if (known && (!kept || isDeepStrictEqual(known.win, kept.win))) return;
    this.#known.set(`${race}\0${key}`, kept);
    if (!kept || !onDisk) return;
    this.#writing = this.#writing.then(() => this.#write([race, key, kept])).catch(() => undefined);
  }

  close(): Promise<void> {
    return this.#writing;
  }

  async #write(line: Line): Promise<void> {
    if (!this.#started) await writeFile(this.#path, this.#header);
    this.#started = true;
    await appendFile(this.#path, `\n${JSON.stringify(line)}`);
  }
}
