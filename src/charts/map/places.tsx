import { lazy, Suspense, useEffect, useState, type ReactNode } from 'react';
import type { PublishedPlaces } from '../../maps/place-votes.ts';
import type { Shapes } from '../../maps/race-map.ts';
import type { Shown } from '../page/RaceLayout.tsx';
import type { PlacesProps } from './MapFigure.tsx';

const MapFigure = lazy(async () => ({ default: (await import('./MapFigure.tsx')).MapFigure }));
const PrecinctTable = lazy(async () => ({ default: (await import('./PrecinctTable.tsx')).PrecinctTable }));

/** While the places are behind the race's own file, and otherwise. */
const CATCH_UP_MS = 3000;
const CATCH_UP_TRIES = 4;
const LOOK_EVERY_MS = 30_000;

export type Places = Omit<PlacesProps, keyof Link>;
type Link = Pick<Shown, 'field' | 'selected' | 'onSelectUnit' | 'showing'>;

/** The map's slot. Its code is fetched only for a race that has shapes. */
export function mapOf(
  places: Places | undefined,
  { field, selected, onSelectUnit, showing }: Link,
): ReactNode {
  if (!places?.shapes) return null;
  const { list, shapes, apart } = places;
  const isWithheld = showing?.rounds === 'withheld' && !showing.twoCandidate;
  const votes = isWithheld ? { ...places.votes, pair: undefined } : places.votes;
  return (
    <Suspense>
      <MapFigure {...{ list, votes, shapes, apart, field, selected, onSelectUnit }} />
    </Suspense>
  );
}

export function tableOf(places: Places, { field, selected, onSelectUnit }: Link): ReactNode {
  return (
    <Suspense>
      <PrecinctTable {...places} {...{ field, selected, onSelectUnit }} />
    </Suspense>
  );
}

/**
 * A live race's votes by place, read again whenever the race changes, and its shapes, read only when they do.
 * Nothing without a `race`, or for one that is not reported by place.
 */
export function useLivePlaces(
  root: string,
  race: { readonly id: string; readonly counted: number; readonly updatedAt: string } | undefined,
): Places | undefined {
  const [{ votes, shapes, drawn }, setHeld] = useState<{
    votes?: PublishedPlaces;
    shapes?: Shapes;
    drawn?: string;
  }>({});
  // The race's ballots at the end of the last look, so that a look under way is not taken for a lag.
  const [sought, setSought] = useState<number>();
  const { id, counted, updatedAt } = race ?? {};
  useEffect(() => {
    if (id === undefined) return;
    const leaving = new AbortController();
    let timer: ReturnType<typeof setTimeout>;
    const read = async <File,>(folder: string, format: string, query = ''): Promise<File> => {
      const address = `${root}public/${folder}/${encodeURIComponent(id)}.json${query}`;
      const file = await (await fetch(address, { cache: 'no-cache', signal: leaving.signal })).json();
      if (file.format !== format) throw new Error(`${address} is not a ${format} file.`);
      return file;
    };
    async function look(): Promise<boolean> {
      const next = await read<PublishedPlaces>('places', 'places/1');
      const isNew = next.map !== drawn;
      const fresh = isNew && next.map ? await read<Shapes>('maps', 'map/1', `?v=${next.map}`) : undefined;
      setHeld((held) => ({ votes: next, shapes: isNew ? fresh : held.shapes, drawn: next.map }));
      return next.counted === counted;
    }
    // The last good files stay on show while new ones cannot be had.
    async function turn(tries: number): Promise<void> {
      const isCurrent = (tries > 1 && document.hidden) || (await look().catch(() => false));
      const wait = isCurrent || tries > CATCH_UP_TRIES ? LOOK_EVERY_MS : CATCH_UP_MS;
      if (leaving.signal.aborted) return;
      setSought(counted);
      timer = setTimeout(turn, wait, tries + 1);
    }
    void turn(1);
    return (): void => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, [root, id, counted, updatedAt, drawn]);
  if (!votes || votes.id !== id || votes.names.length < 2) return undefined;
  const isApart = votes.counted !== counted && sought !== undefined && votes.counted !== sought;
  return { list: votes, votes, shapes, apart: isApart ? votes.counted : undefined };
}
