import type { DropMode, RaceSetup } from '../../desk/election.ts';
import type { Decision, Ruling, UnitLabel } from '../../desk/events.ts';
import type { PublishedChamber, PublishedIndex, PublishedRace } from '../../desk/published.ts';
import type { Admitted, KeyRole, Person } from '../../desk/roles.ts';
import type {
  ChamberChoices,
  DeskOverview,
  DeskRace,
  DropPreview,
  DropReceipt,
  Effect,
  ElectionReceipt,
  LogEntry,
  PastMoment,
  UnitFilter,
  UnitsPage,
} from '../../desk/views.ts';
import type { ChamberSetup } from '../../election/chamber.ts';
import type { Count } from '../../election/count.ts';
import { address, request, requestTagged, type Tagged } from './request.ts';

export { ApiError, messageOf } from './request.ts';

export interface DropOptions {
  readonly source: 'upload' | 'typed';
  readonly mode?: DropMode;
  readonly contest?: string;
  readonly mapping?: unknown;
  readonly sameBallots?: boolean;
  /** As for a decision. */
  readonly seen?: number;
}

type Files = readonly { readonly name: string; readonly blob: Blob }[];

export interface Decided {
  /** The drop that was released or restored still waits for an answer. */
  readonly held?: boolean;
}

/** Reading a large file of ballots takes the server a while. */
const UPLOAD_MILLISECONDS = 3_600_000;

const racePath = (race: string): string => `api/races/${encodeURIComponent(race)}`;
const dropPath = (race: string, drop: string): string =>
  `${racePath(race)}/drops/${encodeURIComponent(drop)}`;

const replacing = (tag?: string): Record<string, string> =>
  tag === undefined ? { 'if-none-match': '*' } : { 'if-match': tag };

export const fetchOverview = (): Promise<DeskOverview> => request('api/desk');
export const fetchRace = (race: string): Promise<DeskRace> => request(racePath(race));
export const fetchSetup = (race: string): Promise<Tagged<RaceSetup>> =>
  requestTagged(`${racePath(race)}/setup`);
export const fetchCount = (race: string): Promise<Count> => request(`${racePath(race)}/count`);
export const fetchRoster = (race: string): Promise<UnitLabel[]> => request(`${racePath(race)}/roster`);
export const fetchUnits = (
  race: string,
  filter: UnitFilter,
  search: string,
  from: number,
): Promise<UnitsPage> =>
  request(`${racePath(race)}/units?${new URLSearchParams({ filter, search, from: String(from) })}`);
export const fetchMoment = (race: string, position: number): Promise<PastMoment> =>
  request(`${racePath(race)}/moments/${position}`);
export const fetchLog = (race: string, before: number): Promise<LogEntry[]> =>
  request(`${racePath(race)}/log?before=${before}`);
export const fetchPublishedIndex = (): Promise<PublishedIndex> => request('public/index.json');
export const fetchPublishedChamber = (id: string): Promise<PublishedChamber> =>
  request(`public/chambers/${encodeURIComponent(id)}.json`);
export const fetchPublishedRace = (race: string): Promise<PublishedRace> =>
  request(`public/races/${encodeURIComponent(race)}.json`);

/** `tag` names the version that it replaces, and is absent for a new race. Any other is kept, with a 412. */
export const saveSetup = (setup: RaceSetup, tag?: string): Promise<Tagged<RaceSetup>> =>
  requestTagged(`${racePath(setup.id)}/setup`, {
    method: 'PUT',
    json: setup,
    headers: replacing(tag),
  });
/** `seen` is the race's `logLength` when the editor began. A rival decision since then is refused with 409. */
export const decide = (race: string, decision: Decision, seen: number): Promise<Decided> =>
  request(`${racePath(race)}/decisions`, { method: 'POST', json: { ...decision, seen } });
export const previewRelease = (race: string, drop: string, rulings: readonly Ruling[]): Promise<Effect> =>
  request(`${dropPath(race, drop)}/preview`, { method: 'POST', json: { rulings } });

export const sendDrop = (race: string, files: Files, options: DropOptions): Promise<DropReceipt> =>
  postDrop(`${racePath(race)}/drops`, files, options, false);
export const previewDrop = (race: string, files: Files, options: DropOptions): Promise<DropPreview> =>
  postDrop(`${racePath(race)}/drops`, files, options, true);
export const sendToAll = (files: Files, options: DropOptions): Promise<ElectionReceipt> =>
  postDrop('api/drops', files, options, false);
export const previewForAll = (files: Files, options: DropOptions): Promise<ElectionReceipt<DropPreview>> =>
  postDrop('api/drops', files, options, true);

/** When the server must ask, it throws an `ApiError` of status 422 whose `body` has `question` or `contests`. */
function postDrop<Answer>(
  path: string,
  files: Files,
  { source, mode, contest, mapping, sameBallots, seen }: DropOptions,
  preview: boolean,
): Promise<Answer> {
  const query = new URLSearchParams({ source, name: files[0]?.name ?? '' });
  if (mode) query.set('mode', mode);
  if (contest !== undefined) query.set('contest', contest);
  if (mapping !== undefined) query.set('mapping', JSON.stringify(mapping));
  if (sameBallots) query.set('sameBallots', '1');
  if (seen !== undefined) query.set('seen', String(seen));
  if (preview) query.set('preview', '1');
  const form = new FormData();
  for (const { name, blob } of files) form.append('file', blob, name);
  const body = files.length === 1 ? files[0]!.blob : form;
  return request(`${path}?${query}`, { method: 'POST', body, patience: UPLOAD_MILLISECONDS });
}

export const fetchChambers = (): Promise<ChamberChoices> => request('api/chambers');
/** `tag` is as for a race's set-up. */
export const saveChamber = (chamber: ChamberSetup, tag?: string): Promise<ChamberSetup> =>
  request(`api/chambers/${chamber.id}`, { method: 'PUT', json: chamber, headers: replacing(tag) });
export const removeChamber = (id: string, tag: string): Promise<void> =>
  request(`api/chambers/${id}`, { method: 'DELETE', headers: replacing(tag) });

export const fetchPeople = (): Promise<{ readonly people: readonly Person[] }> => request('api/people');
export const admitPerson = (name: string, role: KeyRole): Promise<Admitted> =>
  request('api/people', { method: 'POST', json: { name, role } });
export const revokePerson = (id: string): Promise<Person> =>
  request(`api/people/${encodeURIComponent(id)}`, { method: 'DELETE' });

export const countUrl = (race: string): string => address(`${racePath(race)}/count`);
export const originalUrl = (race: string, drop: string): string =>
  address(`${dropPath(race, drop)}/original`);
export const resultsUrl = (): string => address('api/results.csv');
export const journalUrl = (): string => address('api/journal');
