import type { Language } from '../words/languages.ts';

export const VIEWS = [
  'card',
  'results',
  'needle',
  'tree',
  'ternary',
  'rounds',
  'map',
  'board',
  'compact',
  'wall',
  'replay',
  'chamber',
] as const;
export const THEMES = ['auto', 'light', 'dark'] as const;
export type View = (typeof VIEWS)[number];
export type Theme = (typeof THEMES)[number];

export interface EmbedOptions {
  /** A race's id. For a board, several with commas between, or empty for all. */
  readonly race: string;
  /** A chamber's id, for the view of that name. */
  readonly chamber?: string;
  readonly view: View;
  readonly theme: Theme;
  readonly lang: Language;
  readonly axis: 'share' | 'time';
  /** A board shows votes alone. */
  readonly forecast?: 'off';
  /** Six hexadecimal digits, without `#`. */
  readonly accent?: string;
  /** One family that the reader's device has. */
  readonly font?: string;
}

export const DEFAULTS: EmbedOptions = { race: '', view: 'card', theme: 'auto', lang: 'en', axis: 'share' };

export const isBoard = (view: View): view is 'board' | 'compact' | 'wall' =>
  view === 'board' || view === 'compact' || view === 'wall';

export const showsForecast = ({ view, forecast }: EmbedOptions): boolean =>
  view !== 'results' && !(isBoard(view) && forecast === 'off');

/** What is not valid takes its default, and a host's own parameters are passed over. */
export function readOptions(search: string): EmbedOptions {
  // Some hosts add their parameters after a second question mark.
  const query = new URLSearchParams(search.replaceAll('?', '&'));
  const text = (name: string): string => query.get(name)?.trim() ?? '';
  const accent = /^#?([0-9a-f]{6})$/i.exec(text('accent'))?.[1]?.toLowerCase();
  const font = /^[\p{L}\d][\p{L}\d -]{0,59}$/u.exec(text('font'))?.[0];
  return {
    race: text('race'),
    view: VIEWS.find((view) => view === text('view')) ?? (text('chamber') ? 'chamber' : DEFAULTS.view),
    theme: THEMES.find((theme) => theme === text('theme')) ?? DEFAULTS.theme,
    lang: /^es([-_]|$)/i.test(text('lang')) ? 'es' : DEFAULTS.lang,
    axis: text('axis') === 'time' ? 'time' : DEFAULTS.axis,
    ...(text('chamber') && { chamber: text('chamber') }),
    ...(text('forecast') === 'off' && { forecast: 'off' }),
    ...(accent && { accent }),
    ...(font && { font }),
  };
}
