import { randomInt } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Hono } from 'hono';
import { countOf } from '../../desk/race.ts';
import type { Readiness } from '../../desk/readiness.ts';
import { labelOf } from '../../election/unit-key.ts';
import { type Count, expectedBallots, hasVotesThen, type Unit } from '../../election/count.ts';
import type { Family } from '../../election/party.ts';
import { seededRandom } from '../../election/random.ts';
import { outstandingUnit } from '../../replay/part-of-unit.ts';
import { simulateUnits } from '../../replay/simulate.ts';
import { simulatedMood, simulateSwing } from '../../replay/simulate-swing.ts';
import type { AccessEnv } from '../access/access.ts';
import { type Desk, openDesk } from '../desk/desk.ts';
import { Refusal } from '../desk/refusal.ts';
import { runFeeds } from '../desk/running-feeds.ts';
import { Turns } from '../desk/turns.ts';
import { rehearsalFolder } from '../feeds/demonstration.ts';
import { type Library, NO_LIBRARY } from '../library.ts';
import { Site } from '../publish/site.ts';

/** For a race that lists no units, or expects no total. */
const PRECINCTS = 20;
const BALLOTS_A_UNIT = 400;
/** So that there is something to see at once. */
const HEAD_START = 0.05;
/** Races that share their swing are all forecast again at every drop, so each has few. */
const SWINGING = { steps: 16, order: 'file' } as const;

type AppFor = (own: { desk: Desk; site: Site; library: Library }) => Hono<AccessEnv>;

interface Rehearsal extends NonNullable<Readiness['rehearsal']> {
  readonly app: Hono<AccessEnv>;
  /** Aborts when it ends. */
  readonly signal: AbortSignal;
  end(): Promise<void>;
}

/** A second desk, in a temporary folder, on which the real races get simulated votes. It only reads the real one. */
export class Rehearsals {
  current: Rehearsal | undefined;
  readonly #real: Desk;
  readonly #siteFolder: string;
  readonly #appFor: AppFor;
  readonly #turns = new Turns();

  constructor(real: Desk, siteFolder: string, appFor: AppFor) {
    this.#real = real;
    this.#siteFolder = siteFolder;
    this.#appFor = appFor;
  }

  start(seconds: number, by: string): Promise<void> {
    return this.#turns.take('', async () => {
      if (this.current) throw new Refusal(409, `${this.current.by} has a rehearsal running. End that first.`);
      const { title, races = [], chambers } = this.#real.election ?? {};
      if (races.length === 0) throw new Refusal(409, 'There is nothing to rehearse until a race is set up.');
      const counts: Count[] = [];
      const mood = simulatedMood(randomInt(2 ** 32));
      for (const { id } of races) {
        await breathe();
        counts.push(await simulated(await this.#real.pasts.inform(countOf(this.#real.raceOf(id))), mood));
      }
      const folder = await rehearsalFolder(
        `Rehearsal: ${title}`,
        counts.map((count) => ({
          count,
          duration: seconds,
          headStart: HEAD_START,
          ...(hasVotesThen(count) && SWINGING),
          past: this.#real.pasts.of(count.id),
          map: this.#real.maps.of(count.id),
        })),
        chambers,
      );
      const desk = await openDesk(folder.dir).catch((error: unknown) =>
        folder.remove().then(() => Promise.reject(error)),
      );
      const site = new Site(desk, { siteFolder: this.#siteFolder });
      const feeds = runFeeds(desk, folder.dir);
      const ending = new AbortController();
      setMaxListeners(0, ending.signal);
      this.current = {
        by,
        startedAt: new Date().toISOString(),
        app: this.#appFor({ desk, site, library: NO_LIBRARY }),
        signal: ending.signal,
        async end(): Promise<void> {
          ending.abort();
          await Promise.all([feeds.stop(), site.close(), desk.close()]).finally(folder.remove);
        },
      };
    });
  }

  end(): Promise<void> {
    return this.#turns.take('', async () => {
      const { current } = this;
      this.current = undefined;
      await current?.end();
    });
  }
}

/** The race's candidates, rules and units, with made-up ballots and none of its real ones. They swing from its past, if it has one. */
export async function simulated(count: Count, mood: ReadonlyMap<Family, number>): Promise<Count> {
  const { id, contest, region, candidates, rules } = count;
  const swings = hasVotesThen(count);
  const listed: readonly Unit[] =
    count.units.length > 0
      ? count.units
      : Array.from({ length: PRECINCTS }, (_, n) => ({ id: `Precinct ${n + 1}`, precinct: String(n + 1) }));
  const sized = listed.filter((unit) => unit.expectedBallots !== undefined);
  const rest = expectedBallots(count) - sized.reduce((sum, unit) => sum + unit.expectedBallots!, 0);
  const usual = rest > 0 ? Math.ceil(rest / (listed.length - sized.length)) : BALLOTS_A_UNIT;
  const pasts = listed.flatMap(
    ({ expectedBallots, past }) => (expectedBallots === undefined && past?.ballots) || [],
  );
  const scale = rest > 0 ? (usual * pasts.length) / pasts.reduce((sum, ballots) => sum + ballots, 0) : 1;
  const planned = listed.map((unit) => ({
    ...(swings ? outstandingUnit(unit) : labelOf(unit)),
    expectedBallots:
      unit.expectedBallots ?? (unit.past?.ballots ? Math.ceil(unit.past.ballots * scale) : usual),
  }));
  const units: Unit[] = [];
  const random = seededRandom(randomInt(2 ** 32));
  for (const unit of swings
    ? simulateSwing(count, planned, mood, random)
    : simulateUnits(candidates, planned, random)) {
    units.push(unit);
    await breathe();
  }
  const source = 'Simulated for a rehearsal: these votes are made up';
  return {
    format: 'count/1',
    id,
    contest,
    region,
    source,
    simulated: true,
    candidates,
    rules,
    complete: true,
    ...(swings && { pairConfirmed: true }),
    units,
  };
}
