import { create } from 'zustand';
import type { Listing } from '../../worker/listing.ts';
import { sessionWhen } from '../newsroom/session.ts';
import { fetchLibrary, type Problem } from './library.ts';

export interface CatalogRace extends Listing {
  /** The value of `?race=`. */
  readonly key: string;
}

interface Catalog {
  readonly races: readonly CatalogRace[];
  /** The server was started on a folder of contests. */
  readonly folder: boolean;
  /** Its list needs the token. */
  readonly locked?: boolean;
  readonly problems: readonly Problem[];
  /** The server has answered. */
  readonly ready: boolean;
}

export const useCatalog = create<Catalog>(() => ({ races: [], folder: false, problems: [], ready: false }));

/** The build fills this in, from `build/built-in-races.ts`. */
declare const BUILT_IN_RACES: readonly Listing[];

let started = false;
let filesOpened = 0;

/** `wanted` is the race that the address names. */
export function loadCatalog(wanted?: string): void {
  if (started) return;
  started = true;
  // The folder's races go in first, so that they keep their own ids as keys.
  void loadLibrary(wanted === undefined ? undefined : fetchLibrary(document.baseURI)).then(() => {
    addRaces(BUILT_IN_RACES);
    useCatalog.setState({ ready: true });
  });
}

export function addRaces(listings: readonly Listing[]): CatalogRace[] {
  const added = listings.map((listing) => ({ ...listing, key: keyOf(listing) }));
  useCatalog.setState(({ races }) => ({ races: [...races, ...added] }));
  return added;
}

function keyOf({ source }: Listing): string {
  if (source.kind === 'file') return `file/${++filesOpened}/${source.name}`;
  const taken = useCatalog.getState().races.some(({ key }) => key === source.id);
  return taken ? `${source.kind}/${source.id}` : source.id;
}

function addProblems(found: readonly Problem[]): void {
  useCatalog.setState(({ problems }) => ({ problems: [...problems, ...found] }));
}

/** `early` was asked for before the session was known, so it is asked for again if it was refused. */
async function loadLibrary(early?: ReturnType<typeof fetchLibrary>): Promise<void> {
  const { kind, signedIn } = await sessionWhen((session) => session.kind !== undefined);
  if (kind === 'demonstration') return;
  const first = await early;
  const library =
    kind === 'election' && !signedIn
      ? undefined
      : first && !first.locked
        ? first
        : await fetchLibrary(document.baseURI);
  const locked = !library || library.locked;
  addRaces(library?.races ?? []);
  addProblems(library?.problems ?? []);
  useCatalog.setState({ folder: library?.folder ?? false, locked });
  if (locked && !signedIn) void sessionWhen((session) => session.signedIn).then(() => loadLibrary());
}
