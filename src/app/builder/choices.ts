import { isBoard, readOptions, type EmbedOptions, type View } from '../../embed/options.ts';
import type { ChamberTitle, RaceSummary } from '../../desk/published.ts';
import { formatQuery, type Query } from '../shell/query.ts';

type Race = Pick<RaceSummary, 'id' | 'contest'>;

export const VIEW_NAMES: Readonly<Record<View, string>> = {
  card: 'Card',
  results: 'Results only, no forecast',
  needle: 'Needle chart',
  tree: 'Paths to victory',
  ternary: 'Triangle',
  rounds: 'Rounds',
  map: 'Map',
  board: 'Board of races',
  compact: 'Compact board',
  wall: 'Board for a wall',
  replay: 'Replay',
  chamber: 'Chamber',
};

/** The address's options, with races that exist: any number for a board, none for a chamber, and one for every other view. */
export function chosenOptions(
  query: Query,
  races: readonly Race[],
  chambers: readonly ChamberTitle[] = [],
): EmbedOptions {
  const { chamber: asked, ...options } = readOptions(formatQuery(query));
  if (options.view === 'chamber') {
    const chamber = chambers.find(({ id }) => id === asked) ?? chambers[0];
    if (!chamber) return chosenOptions({ ...query, view: 'card' }, races);
    return { ...options, chamber: chamber.id, race: '', forecast: undefined, axis: 'share' };
  }
  const ids = options.race.split(',').filter((id) => races.some((race) => race.id === id));
  return {
    ...options,
    race: isBoard(options.view) ? ids.join(',') : (ids[0] ?? races[0]?.id ?? ''),
    forecast: isBoard(options.view) ? options.forecast : undefined,
    axis: options.view === 'needle' ? options.axis : 'share',
  };
}

/** What a screen reader calls the frame. */
export function frameTitle(
  { view, race, chamber, lang }: EmbedOptions,
  races: readonly Race[],
  election: string,
  chambers: readonly ChamberTitle[] = [],
): string {
  const title = chambers.find(({ id }) => id === chamber)?.title;
  const subject = title ?? ((!isBoard(view) && races.find(({ id }) => id === race)?.contest) || election);
  return `${subject}: ${lang === 'es' ? 'resultados del voto por orden de preferencia' : 'ranked-choice results'}`;
}
