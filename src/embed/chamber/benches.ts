import { partyHues, SPARE_HUES } from '../../charts/party-colors.ts';
import { HUES } from '../../charts/share/share-layout.ts';
import type { BlocOutlook, ChamberForecast, SeatOutlook } from '../../forecast/chamber/types.ts';
import { blocName, type ChamberWords } from '../../words/chamber-words.ts';
import { enChamber } from '../../words/en-chamber.ts';
import { esChamber } from '../../words/es-chamber.ts';
import { readableAccent } from '../accent.ts';
import type { Page } from '../page.ts';

const NO_PARTY_COLORS = { independents: '6b6e75', others: '8a6a4a' };

/** A bloc as the graphic shows it. */
export interface Bench {
  readonly bloc: BlocOutlook;
  readonly name: string;
  /** A CSS colour that can be read on the page, and that the page's colour can be read on. */
  readonly color: string;
  /** The surest first. */
  readonly seats: readonly SeatOutlook[];
}

export const chamberWords = ({ options }: Page): ChamberWords =>
  options.lang === 'es' ? esChamber : enChamber;

export const byName = (a: SeatOutlook, b: SeatOutlook): number =>
  a.contest.localeCompare(b.contest, 'en', { numeric: true });

/** Leaves off the words that all the titles begin with, but for the last: `City Council Ward 3` is `Ward 3`. */
export function shortener(titles: readonly string[]): (title: string) => string {
  const [first = [], ...rest] = titles.map((title) => title.split(' '));
  const differs = first.findIndex((word, at) => rest.some((words) => words[at] !== word));
  return (title): string =>
    title
      .split(' ')
      .slice(Math.max(0, differs - 1))
      .join(' ');
}

/** In the chamber's order, the largest first. */
export function benchesOf({ blocs, seats }: ChamberForecast, words: ChamberWords): Bench[] {
  const colors = colorsOf(blocs);
  // Seats that read alike, as called or as >99%, go by name.
  const sureness = ({ chance }: SeatOutlook): number => (chance === undefined ? 1 : Math.min(chance, 0.991));
  return blocs.map((bloc, position) => ({
    bloc,
    name: blocName(bloc, words),
    color: `light-dark(${readableAccent(colors[position]!, 'light')}, ${readableAccent(colors[position]!, 'dark')})`,
    seats: seats
      .filter((seat) => seat.bloc === position)
      .sort((a, b) => sureness(b) - sureness(a) || byName(a, b)),
  }));
}

/** The two largest, for the left and the right of the bar. They keep their ends when the lead changes. */
export function rivalsOf(benches: readonly Bench[]): Bench[] {
  const lean = ({ bloc: { side } }: Bench): number => (side === 'left' ? -1 : side === 'right' ? 1 : 0);
  return benches.slice(0, 2).sort((a, b) => lean(a) - lean(b) || (a.bloc.name < b.bloc.name ? -1 : 1));
}

/** The editor's colours, then the parties' own, then spare ones. They go by name, so that none changes with the lead. */
export function colorsOf(blocs: readonly BlocOutlook[]): string[] {
  const colors = new Map<BlocOutlook, string>();
  const isFree = (color: string | undefined): boolean => ![...colors.values()].includes(color!);
  const hex = (hue: string): string => HUES[hue]!.slice(1);
  const choices: ((bloc: BlocOutlook) => string | undefined)[] = [
    ({ kind, color }): string | undefined =>
      kind === 'independents' || kind === 'others' ? NO_PARTY_COLORS[kind] : color?.slice(1).toLowerCase(),
    ({ party = '' }): string | undefined => partyHues(party).slice(0, 1).map(hex).find(isFree),
    (): string =>
      [...SPARE_HUES, 'orange', 'wine', 'gold', 'navy', 'forest'].map(hex).find(isFree) ??
      NO_PARTY_COLORS.others,
  ];
  for (const choose of choices) {
    for (const bloc of blocs.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const color = colors.get(bloc) ?? choose(bloc);
      if (color) colors.set(bloc, color);
    }
  }
  return blocs.map((bloc) => colors.get(bloc)!);
}
