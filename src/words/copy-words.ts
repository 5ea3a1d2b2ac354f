import { australianCopy } from './australia-charts.ts';
import { ballots, integer, list, percentage } from './en-numbers.ts';
import * as spanish from './es-numbers.ts';
import type { Edition } from './words.ts';

interface Figure {
  readonly name: string;
  readonly figure: string;
}

interface Share extends Figure {
  readonly votes: number;
}

interface Moment {
  readonly counted: string;
  readonly precincts?: { readonly reporting: number; readonly total: number };
  readonly time?: string;
}

/** The sentences of the paragraph that the desk pastes into a story. */
export interface CopyWords {
  readonly allCounted: string;
  readonly firstChoicesCounted: string;
  readonly notCalled: string;
  readonly unofficial: string;
  ballotsCounted(count: number): string;
  shareCounted(share: number): string;
  /** A dialect gives its own terms. */
  firstChoices(
    moment: Moment,
    shares: readonly Share[],
    terms?: readonly [reporting: string, firstChoices: string],
  ): string;
  /** The one ahead comes first. `when` opens the sentence. */
  lastRound(shares: readonly Share[], when?: string): string;
  twoCandidate(shares: readonly Share[]): string;
  chances(chances: readonly Figure[]): string;
}

const spelled = (figure: string): string => figure.replace('<', 'less than ').replace('>', 'more than ');
const votes = (count: number): string => `${integer(count)} ${count === 1 ? 'vote' : 'votes'}`;
const gapOf = ([first, second]: readonly Share[]): number => first!.votes - second!.votes;

const en: CopyWords = {
  allCounted: 'all ballots counted',
  firstChoicesCounted: 'all first choices counted',
  notCalled: 'The race has not been called.',
  unofficial: 'The call is the newsroom’s, and is not an official result.',
  ballotsCounted: (count) => `${ballots(count)} counted`,
  shareCounted: (share) => `${spelled(percentage(share, 0, false))} of the expected vote counted`,
  firstChoices(
    { counted, precincts, time },
    shares,
    [places, firstChoices] = ['precincts reporting', 'first choices'],
  ) {
    const reporting = precincts
      ? ` and ${integer(precincts.reporting)} of ${integer(precincts.total)} ${places}`
      : '';
    const parts = shares.map(({ name, figure, votes: count }, i) =>
      i === 0
        ? `${name} has ${spelled(figure)} of ${firstChoices} (${votes(count)})`
        : `${name} ${spelled(figure)} (${integer(count)})`,
    );
    return `${time ? `As of ${time}, with` : 'With'} ${counted}${reporting}, ${list(parts)}.`;
  },
  twoCandidate: (shares) => en.lastRound(shares, 'In the two-candidate count'),
  lastRound(shares, when = 'In the last round') {
    const [first, second] = shares as [Share, Share];
    return gapOf(shares) === 0
      ? `${when}, ${first.name} and ${second.name} are tied at ${votes(first.votes)} each.`
      : `${when}, ${first.name} has ${first.figure} to ${second.name}’s ${spelled(second.figure)}, a margin of ${votes(gapOf(shares))}.`;
  },
  chances: (chances) =>
    `Our forecast puts ${list(chances.map(({ name, figure }, i) => `${name}’s ${i === 0 ? 'chance of winning ' : ''}at ${spelled(figure)}`))}.`,
};

const enLetras = (figure: string): string =>
  /^[<>]/.test(figure) ? figure.replace('<', 'menos del ').replace('>', 'más del ') : `el ${figure}`;

const es: CopyWords = {
  allCounted: 'todas las boletas contadas',
  firstChoicesCounted: 'todas las primeras opciones contadas',
  notCalled: 'Aún no se ha declarado quién gana.',
  unofficial: 'La declaración es de la redacción y no es un resultado oficial.',
  ballotsCounted: (count) => `${spanish.ballots(count)} ${count === 1 ? 'contada' : 'contadas'}`,
  shareCounted: (share) => `${enLetras(percentage(share, 0, false))} del voto previsto contado`,
  firstChoices({ counted, precincts, time }, shares) {
    const reporting = precincts
      ? ` y resultados de ${integer(precincts.reporting)} de ${integer(precincts.total)} precintos`
      : '';
    const parts = shares.map(({ name, figure, votes: count }, i) =>
      i === 0
        ? `${name} tiene ${enLetras(figure)} de las primeras opciones (${spanish.votes(count)})`
        : `${name} ${enLetras(figure)} (${integer(count)})`,
    );
    return `${time ? `Al corte del ${time}, con` : 'Con'} ${counted}${reporting}, ${spanish.list(parts)}.`;
  },
  twoCandidate: (shares) => es.lastRound(shares, 'En el conteo entre dos candidaturas'),
  lastRound(shares, when = 'En la última ronda') {
    const [first, second] = shares as [Share, Share];
    return gapOf(shares) === 0
      ? `${when}, ${spanish.list([first.name, second.name])} empatan a ${spanish.votes(first.votes)}.`
      : `${when}, ${first.name} tiene ${enLetras(first.figure)} y ${second.name} ${enLetras(second.figure)}, una diferencia de ${spanish.votes(gapOf(shares))}.`;
  },
  chances: (chances) =>
    `Nuestro pronóstico da ${spanish.list(chances.map(({ name, figure }, i) => `a ${name} ${enLetras(figure).replace(/^el/, 'un')}${i === 0 ? ' de probabilidad de ganar' : ''}`))}.`,
};

export const COPY_WORDS: Readonly<Record<Edition, CopyWords>> = { en, es, 'en-AU': australianCopy(en) };
