import { australianPage } from './australia-charts.ts';
import type { Caption, Edition } from './words.ts';

export type NeedleView = 'lines' | 'bands' | 'pairs';
export type TabId = 'precincts' | 'assumptions' | 'rules' | 'downloads';

/** The words of a race's whole page. The card does without them. */
export interface PageWords {
  readonly viewSwitch: string;
  readonly views: Readonly<Record<NeedleView, string>>;
  readonly bands: Caption;
  readonly pairs: Caption;
  readonly otherPairs: string;
  readonly beats: (winner: string, loser: string) => string;
  readonly shading: string;
  /** Of the candidates folded into one row of the rounds. */
  readonly outEarlier: (final: boolean) => string;
  readonly more: string;
  readonly tabs: Readonly<Record<TabId, string>>;
  readonly rules: string;
  /** Ballots with no valid choice. */
  readonly blank: string;
}

const en: PageWords = {
  viewSwitch: 'Show the chances as',
  views: { lines: 'Lines', bands: 'Bands', pairs: 'Final pairs' },
  bands: {
    title: 'How the field has narrowed',
    howToRead: 'The thicker a candidate’s band, the likelier they are to win.',
  },
  pairs: {
    title: 'Who meets in the final round',
    howToRead: 'Each band is a possible final pair. A figure is the chance that they meet and this one wins.',
  },
  otherPairs: 'Other pairs',
  beats: (winner, loser) => `${winner} beats ${loser}`,
  shading: 'What the shading means',
  outEarlier: (final) => (final ? 'out in earlier rounds' : 'last in earlier rounds'),
  more: 'More on this race',
  tabs: {
    precincts: 'Precincts',
    assumptions: 'Assumptions and what-ifs',
    rules: 'Rules and sources',
    downloads: 'Downloads',
  },
  rules: 'How the votes are counted',
  blank: 'Blank or spoiled',
};

const es: PageWords = {
  viewSwitch: 'Mostrar las probabilidades como',
  views: { lines: 'Líneas', bands: 'Franjas', pairs: 'Finalistas' },
  bands: {
    title: 'Cómo se ha ido definiendo la contienda',
    howToRead: 'Cuanto más ancha es la franja, mayor es la probabilidad de ganar.',
  },
  pairs: {
    title: 'Quiénes llegan a la ronda final',
    howToRead:
      'Cada franja es una posible final. La cifra es la probabilidad de que se dé y la gane esa persona.',
  },
  otherPairs: 'Otras finales',
  beats: (winner, loser) => `${winner} vence a ${loser}`,
  shading: 'Qué indica el sombreado',
  outEarlier: (final) => (final ? 'fuera en rondas anteriores' : 'saldrían en rondas anteriores'),
  more: 'Más sobre esta contienda',
  tabs: {
    precincts: 'Precintos',
    assumptions: 'Supuestos y escenarios',
    rules: 'Reglas y fuentes',
    downloads: 'Descargas',
  },
  rules: 'Cómo se cuentan los votos',
  blank: 'En blanco o nulas',
};

export const PAGE_WORDS: Readonly<Record<Edition, PageWords>> = { en, es, 'en-AU': australianPage(en) };
