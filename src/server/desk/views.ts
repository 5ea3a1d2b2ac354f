import { setImmediate as breathe, setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { deskRace, deskSummary } from '../../desk/desk-view.ts';
import { historySteps } from '../../desk/history.ts';
import { effectOfRelease, judgedAgain } from '../../desk/holds/waiting.ts';
import { logPage, stepsInLog } from '../../desk/log.ts';
import type { TroubledSource } from '../../desk/notices.ts';
import {
  type Presentation,
  type Presented,
  presented,
  publishedIndex,
  publishedRace,
  publishedSummary,
} from '../../desk/present.ts';
import type { PublishedChamber, PublishedIndex, PublishedRace, RaceSummary } from '../../desk/published.ts';
import { countOf, type Race } from '../../desk/race.ts';
import {
  type DeskOverview,
  type DeskRace,
  type DeskSummary,
  type ElectionSourceHealth,
  isFailing,
  type LogEntry,
  type SourceHealth,
} from '../../desk/views.ts';
import { type ChamberSetup, racesIn } from '../../election/chamber.ts';
import type { Election } from '../../formats/election.ts';
import { Chambers, type Shown } from './chambers.ts';
import type { Changes } from './changes.ts';
import { type Forecasts, type Settled, totalled } from './forecasts.ts';
import type { Races } from './races.ts';
import { Refusal } from './refusal.ts';

/** How long a view that may lag waits for a forecast. */
const BRIEFLY_MS = 50;
/** How long readers wait for past chances, as after a retraction. The rest are filled in later. */
const HISTORY_MS = 1500;

interface Folder {
  readonly election: Election | undefined;
  readonly alerts: readonly string[];
}

/** The races with their forecasts, as editors and readers see them. */
export class Views {
  readonly #races: Races;
  readonly #forecasts: Forecasts;
  readonly #changes: Changes;
  readonly #folder: Folder;
  readonly #sources = new Map<string, Map<string, SourceHealth>>();
  readonly #electionSources = new Map<string, ElectionSourceHealth>();
  readonly #historyDue = new WeakMap<Settled, number>();
  readonly #listed = new WeakMap<Settled, RaceSummary>();
  readonly #chambers = new Chambers();
  #stalled: readonly TroubledSource[] = [];
  #watchAlerts: readonly string[] = [];

  constructor(races: Races, forecasts: Forecasts, changes: Changes, folder: Folder) {
    this.#races = races;
    this.#forecasts = forecasts;
    this.#changes = changes;
    this.#folder = folder;
  }

  noteSource(id: string, health: SourceHealth): void {
    this.#sources.set(id, (this.#sources.get(id) ?? new Map()).set(health.id, health));
    this.#changes.announce(id);
  }

  /** A mere success is not announced: the races that the source feeds have announced it. */
  noteElectionSource(health: ElectionSourceHealth): void {
    const gist = (of?: ElectionSourceHealth): unknown =>
      of && [of.races, of.unmatched, isFailing(of), of.lastFailure?.message, Boolean(of.lastSuccess)];
    if (!isDeepStrictEqual(gist(this.#electionSources.get(health.id)), gist(health)))
      this.#changes.announce();
    this.#electionSources.set(health.id, health);
  }

  /** Those of one race, or else of the whole election. */
  forgetSources(sources: readonly { readonly id: string }[], race?: string): void {
    for (const { id } of sources) {
      if (race === undefined) this.#electionSources.delete(id);
      for (const each of race === undefined ? this.#sources.keys() : [race])
        if (this.#sources.get(each)?.delete(id)) this.#changes.announce(each);
    }
  }

  sourcesOf(id: string): SourceHealth[] {
    return [...(this.#sources.get(id)?.values() ?? [])];
  }

  /** Of one race's source, or else of the whole election's. */
  healthOf(source: string, race?: string): SourceHealth | undefined {
    return race === undefined ? this.#electionSources.get(source) : this.#sources.get(race)?.get(source);
  }

  /** What the notifier has found. */
  noteWatch(stalled: readonly TroubledSource[], alerts: readonly string[]): void {
    if (!isDeepStrictEqual(alerts, this.#watchAlerts)) this.#changes.announce();
    [this.#stalled, this.#watchAlerts] = [stalled, alerts];
  }

  /** With no forecast but that of the race as it now is. */
  settledSummary(id: string): DeskSummary {
    const { race } = this.#races.entry(id);
    const settled = this.#forecasts.latest(id);
    return deskSummary(race, this.#presentation(id, settled?.race === race ? settled : { forecast: null }));
  }

  async published(id: string): Promise<PublishedRace> {
    this.#races.entry(id);
    const settled = await this.#forecasts.current(id);
    if (!settled) throw new Refusal(503, `The race "${id}" cannot be shown just now.`);
    const due = this.#historyDue.get(settled) ?? Date.now() + HISTORY_MS;
    this.#historyDue.set(settled, due);
    // On a busy night history has to wait its turn, and readers should not wait with it.
    while (Date.now() < due && this.#forecasts.isFillingIn(id)) await sleep(5);
    return publishedRace(settled.race, this.#presentation(id, settled));
  }

  /** As `published`, but in its turn and without waiting for history. The caller chooses when to bear the cost. */
  async toPublish(
    id: string,
  ): Promise<() => { settled: Settled; published: PublishedRace; complete: boolean }> {
    const settled = await this.#forecasts.current(id, false);
    if (!settled) throw new Refusal(503, `The race "${id}" cannot be shown just now.`);
    return () => ({
      settled,
      published: publishedRace(settled.race, this.#presentation(id, settled)),
      complete: this.#forecasts.latest(id) === settled && this.#forecasts.isComplete(id),
    });
  }

  /** Other races may move a race's forecast while it stays as it is. */
  isCurrent(settled: Settled): boolean {
    return this.#forecasts.latest(settled.race.id) === settled && this.#forecasts.isCurrent(settled.race.id);
  }

  /** With all that was acknowledged before the call. */
  async index(): Promise<PublishedIndex> {
    return this.#indexOf(await Promise.all(this.ids().map((id) => this.#forecasts.current(id))));
  }

  /** A race whose new forecast is slow to come is listed as it stood before. */
  async latestIndex(): Promise<PublishedIndex> {
    return this.#indexOf(await this.#latest(this.ids()));
  }

  /** Those that have a race. */
  chambers(): ChamberSetup[] {
    const { chambers = [], races = [] } = this.#folder.election ?? {};
    return chambers.filter((chamber) => racesIn(chamber, races).length > 0);
  }

  /**
   * With every call and pause that was acknowledged before now. Unless `isPatient`, a race whose new forecast is slow
   * to come has the one from before. Nothing if there is no such chamber.
   */
  async chamber(id: string, isPatient = false): Promise<PublishedChamber | undefined> {
    const setup = this.chambers().find((chamber) => chamber.id === id);
    if (!setup) return undefined;
    const ids = racesIn(setup, this.#folder.election!.races);
    await (isPatient
      ? Promise.all(ids.map((race) => this.#forecasts.current(race, false)))
      : this.#latest(ids));
    const races = ids.map((race) => this.#shown(race));
    return this.#chambers.published(setup, races, this.#isTest());
  }

  async race(id: string): Promise<DeskRace> {
    this.#races.entry(id);
    await Promise.race([this.#forecasts.current(id), sleep(BRIEFLY_MS)]);
    const { race } = this.#races.entry(id);
    await totalled([...historySteps(race), ...stepsInLog(race)]);
    for (const held of judgedAgain(race))
      await breathe().then(() => effectOfRelease(race, held, this.#isTest()));
    const view = deskRace(race, { ...this.#meanwhile(race), computing: !this.#forecasts.isComplete(id) });
    return { ...view, elsewhere: this.#forecasts.latest(id)?.elsewhere };
  }

  async log(id: string, before: number): Promise<LogEntry[]> {
    const { race } = this.#races.entry(id);
    await totalled(stepsInLog(race, before));
    return logPage(race, presented(race, this.#meanwhile(race)).chancesAt, before);
  }

  async overview(): Promise<DeskOverview> {
    const races: DeskSummary[] = [];
    const alerts = [...this.#folder.alerts, ...this.#watchAlerts];
    let since = performance.now();
    for (const id of this.ids()) {
      // A race's first summary adds up its votes, and a folder may hold hundreds.
      if (performance.now() - since > BRIEFLY_MS) since = await breathe().then(() => performance.now());
      const race = this.#races.raceOf(id);
      if (!race) continue;
      this.#forecasts.want(id);
      races.push(deskSummary(race, this.#meanwhile(race)));
      if (race.alert) alerts.push(`${race.setup.contest}: ${race.alert}`);
      const fault = this.#forecasts.latest(id)?.fault;
      if (fault) alerts.push(`${race.setup.contest} has no forecast: ${fault}`);
    }
    const sources = [...this.#electionSources.values()].map((health) => this.#marked(health));
    for (const { id, lastFailure } of sources.filter(isFailing))
      alerts.push(`The source "${id}" is failing: ${lastFailure!.message}`);
    const now = new Date().toISOString();
    return { ...this.heading(), now, alerts, races, ...(sources.length > 0 && { sources }) };
  }

  /** What stands at the top of the index and of the overview. */
  heading(): Pick<PublishedIndex, 'title' | 'test' | 'chambers'> {
    const chambers = this.chambers().map(({ id, title }) => ({ id, title }));
    const title = this.#folder.election?.title ?? 'Election night';
    return { title, test: this.#isTest(), ...(chambers.length > 0 && { chambers }) };
  }

  #isTest(): boolean {
    return this.#folder.election?.test ?? false;
  }

  #latest(ids: readonly string[]): Promise<(Settled | undefined)[]> {
    const soon = sleep(BRIEFLY_MS);
    const settled = ids.map(async (id) => {
      const current = this.#forecasts.current(id, false);
      return Promise.race([current, soon.then(() => this.#forecasts.latest(id) ?? current)]);
    });
    return Promise.all(settled);
  }

  #shown(id: string): Shown {
    const [race, settled] = [this.#races.raceOf(id), this.#forecasts.latest(id)];
    if (!race || !settled) throw new Refusal(503, `The race "${id}" cannot be shown just now.`);
    // The election's own `test` can change while a race does not, so the chamber adds it each time.
    const shown = (of: Race): Presented => presented(of, { ...this.#meanwhile(of), test: false });
    return { race, settled, shown };
  }

  /** In the order of election.json, then by id. */
  ids(): string[] {
    const listed = this.#folder.election?.races.map(({ id }) => id) ?? [];
    return [...new Set([...listed, ...this.#races.ids().sort()])].filter((id) => this.#races.raceOf(id));
  }

  #indexOf(settled: readonly (Settled | undefined)[]): PublishedIndex {
    const races = settled.flatMap((each) => (each ? this.#summary(each) : []));
    return publishedIndex(this.heading(), races);
  }

  #summary(settled: Settled): RaceSummary {
    if (!this.#listed.has(settled)) {
      // The election's own `test` can change while a race does not, so the index adds it each time.
      const presentation = { ...this.#presentation(settled.race.id, settled), test: false };
      this.#listed.set(settled, publishedSummary(settled.race, presentation));
    }
    return this.#listed.get(settled)!;
  }

  /** Editors keep the last forecast while the next is worked out, if it is of the same candidates. */
  #meanwhile(race: Race): Presentation {
    const settled = this.#forecasts.latest(race.id);
    if (settled?.race === race) return this.#presentation(race.id, settled);
    const ids = countOf(race).candidates.map(({ id }) => id);
    const fits =
      Object.keys(settled?.forecast?.win ?? {})
        .sort()
        .join() === ids.sort().join();
    return this.#presentation(
      race.id,
      fits && settled ? { forecast: settled.forecast, toldAt: settled.toldAt } : { forecast: null },
    );
  }

  #presentation(
    id: string,
    { forecast, tabulation, toldAt }: Pick<Settled, 'forecast' | 'tabulation' | 'toldAt'>,
  ): Presentation {
    return {
      test: this.#isTest(),
      forecast,
      tabulation,
      toldAt,
      chancesAt: this.#forecasts.chancesAt(id),
      sources: this.sourcesOf(id).map((health) => this.#marked(health, id)),
    };
  }

  #marked<Health extends SourceHealth>(health: Health, race?: string): Health {
    const stall = this.#stalled.find((each) => each.id === health.id && (each.race ?? race) === race);
    return stall ? { ...health, stalledSince: stall.stalledSince } : health;
  }
}
