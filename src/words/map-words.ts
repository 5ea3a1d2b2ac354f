import { australianMap } from './australia-charts.ts';
import * as enNumbers from './en-numbers.ts';
import * as esNumbers from './es-numbers.ts';
import type { Caption, Edition } from './words.ts';

export type MapView = 'first' | 'pair' | 'out' | 'change';

/** The map and the table of precincts. */
export interface MapWords {
  readonly viewSwitch: string;
  readonly views: Readonly<Record<MapView, string>>;
  readonly first: Caption;
  pair(one: string, other: string): Caption;
  /** The pair is that of the officials' two-candidate count. */
  countedPair(one: string, other: string): Caption;
  swing(one: string, other: string): Caption;
  toward(name: string): string;
  swung(name: string, points: number): string;
  readonly out: Caption;
  /** The earlier contest may have no name. */
  share(name: string, contest: string): Caption;
  readonly turnout: Caption;
  /** What the strengths of a colour mean, from the least values of the second and third. */
  leadSteps(middle: number, high: number): string;
  readonly early: string;
  changeSteps(middle: number, high: number): string;
  percentSteps(middle: number, high: number): string;
  readonly keys: Readonly<
    Record<'tie' | 'noVotes' | 'notShown' | 'out' | 'allIn' | 'up' | 'down' | 'same' | 'notCompared', string>
  >;
  counted(ballots: number): string;
  stillOut(ballots: number): string;
  readonly notReported: string;
  thenAndNow(then: string, now: string): string;
  /** The ballots on the map and off it, which add up to the count. */
  account(on: number, off: number): string;
  /** The places' file is of another moment than the race's. */
  apart(ballots: number): string;
  outOffMap(ballots: number): string;
  readonly simulated: string;
  readonly hint: string;
  readonly dotSizes: string;
  /** The unit of the scale bar. */
  readonly distance: { readonly metres: number; readonly label: string };
  readonly table: {
    readonly title: string;
    readonly place: string;
    readonly ballots: string;
    readonly out: string;
    readonly noPlace: string;
    readonly noShape: string;
    readonly find: string;
    readonly none: string;
    readonly previous: string;
    readonly next: string;
    readonly denominator: string;
    range(from: string, to: string, total: string): string;
  };
}

const en: MapWords = {
  viewSwitch: 'What the map shows',
  views: { first: 'First choices', pair: 'Last two', out: 'Still out', change: 'Change' },
  first: {
    title: 'Who leads where',
    howToRead: 'Each precinct has the color of the candidate with the most first choices counted there.',
  },
  pair: (one, other) => ({
    title: `${one} against ${other}`,
    howToRead: 'The last two in the count so far, head to head, among the ballots that rank either.',
  }),
  countedPair: (one, other) => ({
    title: `${one} against ${other}`,
    howToRead: 'Who leads the officials’ two-candidate count in each precinct.',
  }),
  swing: (one, other) => ({
    title: `The swing between ${one} and ${other}`,
    howToRead: 'Each precinct’s two-candidate count, against its own at the last election.',
  }),
  toward: (name) => `To ${name}`,
  swung: (name, points) => `${points.toFixed(1)} points to ${name}`,
  out: {
    title: 'Where ballots are still out',
    howToRead: 'The share of each precinct’s expected ballots that is not yet counted.',
  },
  share: (name, contest) => ({
    title: `${name}, then and now`,
    howToRead: `The change in share of first choices since ${contest ? `“${contest},”` : 'the last election,'} against different rivals. Only fully counted precincts are compared.`,
  }),
  turnout: {
    title: 'Turnout, then and now',
    howToRead:
      'The change in ballots cast since the earlier election. Only fully counted precincts are compared.',
  },
  leadSteps: (middle, high) =>
    `The shades are leads of under ${middle}, ${middle} to ${high}, and ${high} points or more.`,
  early: 'A precinct keeps the faintest until half its ballots are counted.',
  changeSteps: (middle, high) =>
    `The shades are under ${middle}, ${middle} to ${high}, and ${high} points or more.`,
  percentSteps: (middle, high) =>
    `The shades are under ${middle}%, ${middle}% to ${high}%, and ${high}% or more.`,
  keys: {
    tie: 'Tied',
    noVotes: 'No votes counted',
    notShown: 'Not known',
    out: 'Still out',
    allIn: 'None known to be out',
    up: 'Up',
    down: 'Down',
    same: 'No change',
    notCompared: 'Not compared',
  },
  counted: (count) => `${enNumbers.ballots(count)} counted`,
  stillOut: (count) => `about ${enNumbers.integer(count)} still out`,
  notReported: 'more to come',
  thenAndNow: (then, now) => `${then} then, ${now} now`,
  account: (on, off) =>
    off === 0
      ? `The map holds every ballot counted: ${enNumbers.integer(on)}.`
      : `The map holds ${enNumbers.integer(on)} of the ${enNumbers.ballots(on + off)} counted. It has no place for the other ${enNumbers.integer(off)}.`,
  apart: (count) =>
    `The precincts are out of step with the totals on this page: they add up to ${enNumbers.ballots(count)}.`,
  outOffMap: (count) => `The map cannot place about ${enNumbers.ballots(count)} still out.`,
  simulated: 'The town and its map are simulated.',
  dotSizes: 'The bigger the dot, the more votes, counted or expected. Crowded dots are moved apart.',
  distance: { metres: 1609.344, label: 'mi' },
  hint: 'Point at a precinct, or use the arrow keys, to see its votes.',
  table: {
    title: 'First choices by precinct',
    place: 'Precinct',
    ballots: 'Ballots',
    out: 'Still out',
    noPlace: 'Not reported by precinct',
    noShape: 'not on the map',
    find: 'Find a precinct',
    none: 'No precinct has that in its name.',
    previous: 'Previous',
    next: 'Next',
    denominator: 'Shares are of the precinct’s ballots that rank someone.',
    range: (from, to, total) => `${from} to ${to} of ${total}`,
  },
};

const es: MapWords = {
  viewSwitch: 'Qué muestra el mapa',
  views: { first: 'Primera opción', pair: 'Últimos dos', out: 'Por contar', change: 'Cambio' },
  first: {
    title: 'Quién va adelante en cada lugar',
    howToRead: 'Cada precinto lleva el color de quien tiene allí más primeras opciones contadas.',
  },
  pair: (one, other) => ({
    title: `${one} frente a ${other}`,
    howToRead: 'Los últimos dos del conteo hasta ahora, entre las boletas que eligen a alguno de los dos.',
  }),
  countedPair: (one, other) => ({
    title: `${one} frente a ${other}`,
    howToRead: 'Quién va adelante en cada precinto en el conteo oficial entre dos candidaturas.',
  }),
  swing: (one, other) => ({
    title: `El cambio entre ${esNumbers.list([one, other])}`,
    howToRead: 'El conteo entre dos candidaturas de cada precinto, frente al de la elección anterior.',
  }),
  toward: (name) => `Hacia ${name}`,
  swung: (name, points) => `${points.toFixed(1)} puntos hacia ${name}`,
  out: {
    title: 'Dónde faltan boletas por contar',
    howToRead: 'La parte de las boletas previstas en cada precinto que aún no se ha contado.',
  },
  share: (name, contest) => ({
    title: `${name}, antes y ahora`,
    howToRead: `El cambio en su porcentaje de primeras opciones desde ${contest ? `“${contest}”` : 'la elección anterior'}, con otros rivales. Solo se comparan precintos ya contados por completo.`,
  }),
  turnout: {
    title: 'La participación, antes y ahora',
    howToRead:
      'El cambio en las boletas emitidas desde la elección anterior. Solo se comparan precintos ya contados por completo.',
  },
  leadSteps: (middle, high) =>
    `Los tonos son ventajas de menos de ${middle}, de ${middle} a ${high} y de ${high} puntos o más.`,
  changeSteps: (middle, high) =>
    `Los tonos son menos de ${middle}, de ${middle} a ${high} y ${high} puntos o más.`,
  percentSteps: (middle, high) =>
    `Los tonos son menos del ${middle}%, del ${middle}% al ${high}% y el ${high}% o más.`,
  early: 'Un precinto lleva el más tenue hasta que se cuenta la mitad de sus boletas.',
  keys: {
    tie: 'Empate',
    noVotes: 'Sin votos contados',
    notShown: 'No se sabe',
    out: 'Por contar',
    allIn: 'No consta que falten',
    up: 'Sube',
    down: 'Baja',
    same: 'Sin cambio',
    notCompared: 'Sin comparar',
  },
  counted: (count) => `${esNumbers.ballots(count)} ${count === 1 ? 'contada' : 'contadas'}`,
  stillOut: (count) => `alrededor de ${esNumbers.integer(count)} por contar`,
  notReported: 'faltan más',
  thenAndNow: (then, now) => `${then} antes, ${now} ahora`,
  account: (on, off) =>
    off === 0
      ? `El mapa incluye todas las boletas contadas: ${esNumbers.integer(on)}.`
      : `El mapa incluye ${esNumbers.integer(on)} de ${esNumbers.ballots(on + off)} del conteo. No puede ubicar el resto: ${esNumbers.integer(off)}.`,
  apart: (count) =>
    `Los precintos van desfasados de los totales de esta página: suman ${esNumbers.ballots(count)}.`,
  outOffMap: (count) => `El mapa no puede ubicar alrededor de ${esNumbers.ballots(count)} por contar.`,
  simulated: 'La ciudad y su mapa son simulados.',
  dotSizes: 'A mayor punto, más votos, contados o previstos. Los puntos muy juntos se separan.',
  distance: { metres: 1000, label: 'km' },
  hint: 'Señale un precinto, o use las flechas del teclado, para ver sus votos.',
  table: {
    title: 'Primeras opciones por precinto',
    place: 'Precinto',
    ballots: 'Boletas',
    out: 'Por contar',
    noPlace: 'Sin desglose por precinto',
    noShape: 'fuera del mapa',
    find: 'Buscar un precinto',
    none: 'Ningún precinto tiene eso en su nombre.',
    previous: 'Anterior',
    next: 'Siguiente',
    denominator: 'Los porcentajes son de las boletas del precinto que eligen a alguien.',
    range: (from, to, total) => `${from} a ${to} de ${total}`,
  },
};

export const MAP_WORDS: Readonly<Record<Edition, MapWords>> = { en, es, 'en-AU': australianMap(en) };
