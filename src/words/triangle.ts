import type { TransferBasis } from '../forecast/insight.ts';
import { australianTriangle } from './australia-charts.ts';
import type { Caption, Edition, Passage } from './words.ts';

/** What the sentence over the triangle of votes has to say. Candidates appear by their short names. */
export interface BorderStory {
  readonly kind: 'final' | 'third' | 'both';
  readonly close: boolean;
  readonly final: boolean;
  /** The sentence rests on transfers that are not all counted. */
  readonly estimated: boolean;
  readonly standIn: boolean;
  /** The round of three is itself an estimate. */
  readonly rough?: boolean;
  readonly winner: string;
  readonly loser: string;
  readonly second: string;
  readonly third: string;
  /** Who would win if second and third swapped. */
  readonly otherWinner: string;
  /** In percentage points: of the final round, or else of the round of three. */
  readonly points: number;
}

/** The triangle's words. They are apart from `Words`, which every card has to fetch. */
export interface TriangleWords extends Caption {
  readonly views: { readonly label: string; readonly votes: string; readonly chances: string };
  readonly corners: {
    readonly label: string;
    readonly top: string;
    readonly chosen: string;
    readonly one: string;
  };
  readonly borders: { readonly final: string; readonly third: string };
  readonly key: Readonly<Record<'final' | 'third' | 'path' | 'standIn' | 'finishes', string>>;
  readonly now: string;
  readonly then: string;
  readonly end: string;
  readonly zoomed: string;
  readonly earlier: string;
  readonly noVotes: string;
  readonly basis: Readonly<Record<TransferBasis['basis'], string>>;
  readonly standIn: string;
  /** For where an estimate stands in, and not first choices. */
  readonly estimate: { readonly key: string; readonly note: string };
  readonly counts: string;
  readonly firstChoices: string;
  readonly roundOfThree: string;
  ofVotes(share: string): string;
  wouldWin(name: string): string;
  scale(points: number): string;
  likeliest(chance: string): string;
  /** A dialect gives its own term for first choices. */
  story(story: BorderStory, firstChoices?: string): Passage;
}

const SMALLEST_GAP = 0.1;

function pointsIn(points: number, rough: boolean, [one, many, under, about]: readonly string[]): string {
  if (rough && points < 1) return `${under} 1 ${one}`;
  if (points < SMALLEST_GAP) return `${under} ${SMALLEST_GAP} ${many}`;
  const figure = points.toFixed(rough ? 0 : 1);
  return `${rough ? `${about} ` : ''}${figure} ${figure === '1' ? one : many}`;
}

const en: TriangleWords = {
  title: 'How close is it?',
  howToRead:
    'The more votes a candidate has, the nearer the dot is to their corner. The colors show who would win there.',
  views: { label: 'What the triangle shows', votes: 'Votes', chances: 'Chances' },
  corners: { label: 'Corners', top: 'Top two against the rest', chosen: 'Pick any three', one: 'Corner' },
  borders: { final: 'Final round tied', third: '2nd and 3rd tied' },
  key: {
    final: 'Final round tied',
    third: 'Second and third tied',
    path: 'The count so far',
    standIn: 'First choices only',
    finishes: 'Simulated finishes, in the winner’s color',
  },
  now: 'Now',
  then: 'Then',
  end: 'Full count',
  zoomed: 'Zoomed in',
  earlier: 'This is an earlier point in the count, drawn against the latest borders.',
  noVotes: 'There are no votes to show for these three at this point.',
  basis: {
    counted: 'The borders follow the later choices on the ballots counted.',
    inferred: 'The borders are estimated from the later choices published so far.',
    assumed: 'We don’t know all of these voters’ later choices, so the borders are an estimate.',
  },
  standIn: 'Where the path is dotted, first choices stand in for the round of three.',
  estimate: {
    key: 'The count so far, estimated',
    note: 'The other candidates’ votes are shared among these three by our estimate.',
  },
  counts: 'Votes shown',
  firstChoices: 'First choices',
  roundOfThree: 'Round of three',
  ofVotes: (share) => `${share} of votes`,
  wouldWin: (name) => `${name} would win`,
  scale: (points) =>
    `Shares are of these three candidates’ votes; grid lines are ${points} ${points === 1 ? 'point' : 'points'} apart.`,
  likeliest: (chance) => `The chance that they are the last three is ${chance}.`,
  story(
    { kind, close, final, estimated, standIn, rough, winner, loser, second, third, otherWinner, points },
    firstChoices = 'first choices',
  ) {
    const heading = {
      final: close ? 'Close in the final round:' : 'The nearest border is the final round:',
      third: close ? 'Close between second and third:' : 'The nearest border is second against third:',
      both: `${close ? 'Close only' : 'Closer'} with a different final round:`,
    }[kind];
    const gap = pointsIn(points, rough ?? (kind === 'final' && estimated), [
      'point',
      'points',
      'less than',
      'about',
    ]);
    const basis = standIn ? `going by ${firstChoices}, ` : final ? '' : 'on the votes so far, ';
    const hedge = estimated ? 'we estimate that ' : '';
    if (kind === 'final') {
      const [leads, are] = final && !estimated ? ['leads', 'are'] : ['would lead', 'would be'];
      const result =
        points === 0 ? `${winner} and ${loser} ${are} tied` : `${winner} ${leads} ${loser} by ${gap}`;
      return { heading, text: `${basis}${hedge}${result} with ${third} out.` };
    }
    const standing =
      points === 0
        ? `${second} and ${third} are tied`
        : `${third} trails ${second} by ${gap}${standIn ? ' among these three' : ''}`;
    const outcome =
      kind === 'third'
        ? `if they swapped places ${otherWinner} would win instead of ${winner}`
        : `if they swapped places ${winner}’s lead in the final round would be narrower`;
    return { heading, text: `${basis}${standing}, and ${hedge}${outcome}.` };
  },
};

const es: TriangleWords = {
  title: '¿Qué tan reñida está?',
  howToRead:
    'Cuantos más votos tiene una candidatura, más cerca de su esquina está el punto. El color indica quién ganaría allí.',
  views: { label: 'Qué muestra el triángulo', votes: 'Votos', chances: 'Probabilidades' },
  corners: { label: 'Esquinas', top: 'Las dos primeras y el resto', chosen: 'Elegir tres', one: 'Esquina' },
  borders: { final: 'Empate final', third: 'Empate 2.º y 3.º' },
  key: {
    final: 'Empate en la ronda final',
    third: 'Empate entre segundo y tercer lugar',
    path: 'El conteo hasta ahora',
    standIn: 'Solo primeras opciones',
    finishes: 'Finales simulados, del color de quien gana',
  },
  now: 'Ahora',
  then: 'Entonces',
  end: 'Conteo final',
  zoomed: 'Ampliado',
  earlier: 'Este es un momento anterior del conteo, con las fronteras más recientes.',
  noVotes: 'En este momento no hay votos que mostrar para estas tres candidaturas.',
  basis: {
    counted: 'Las fronteras se basan en las siguientes opciones de las boletas contadas.',
    inferred: 'Las fronteras se estiman con las siguientes opciones publicadas hasta ahora.',
    assumed:
      'No conocemos todas las siguientes opciones de estos votantes, así que las fronteras son una estimación.',
  },
  standIn: 'Donde el recorrido es punteado, las primeras opciones sustituyen a la ronda de tres.',
  estimate: {
    key: 'Lo contado hasta ahora, estimado',
    note: 'Los votos de las demás candidaturas se reparten entre estas tres según nuestra estimación.',
  },
  counts: 'Votos mostrados',
  firstChoices: 'Primeras opciones',
  roundOfThree: 'Ronda de tres',
  ofVotes: (share) => `${share} de los votos`,
  wouldWin: (name) => `Ganaría ${name}`,
  scale: (points) =>
    `Los porcentajes son de los votos de estas tres candidaturas; la cuadrícula va de ${points} en ${points} ${points === 1 ? 'punto' : 'puntos'}.`,
  likeliest: (chance) => `La probabilidad de que sean las tres últimas es de ${chance}.`,
  story({
    kind,
    close,
    final,
    estimated,
    standIn,
    rough,
    winner,
    loser,
    second,
    third,
    otherWinner,
    points,
  }) {
    const border = kind === 'third' ? 'la disputa por el segundo lugar' : 'la ronda final';
    const nearest = close ? `Reñida en ${border}:` : `La frontera más cercana es ${border}:`;
    const heading =
      kind === 'both' ? `${close ? 'Reñida solo' : 'Más reñida'} con otra ronda final:` : nearest;
    const gap = pointsIn(points, rough ?? (kind === 'final' && estimated), [
      'punto',
      'puntos',
      'menos de',
      'cerca de',
    ]);
    const basis = standIn ? 'según las primeras opciones, ' : final ? '' : 'con lo contado hasta ahora, ';
    const hedge = estimated ? 'estimamos que ' : '';
    if (kind === 'final') {
      const [leads, ties] = final && !estimated ? ['supera', 'empata'] : ['superaría', 'empataría'];
      const result =
        points === 0 ? `${winner} ${ties} con ${loser}` : `${winner} ${leads} a ${loser} por ${gap}`;
      return { heading, text: `${basis}${hedge}${result} al salir ${third}.` };
    }
    const standing =
      points === 0
        ? `${third} empata con ${second}`
        : `${third} está a ${gap} de ${second}${standIn ? ' entre estas tres candidaturas' : ''}`;
    const outcome =
      kind === 'third'
        ? `si cambiaran de lugar ganaría ${otherWinner} en lugar de ${winner}`
        : `si cambiaran de lugar ${winner} tendría menos ventaja en la ronda final`;
    return { heading, text: `${basis}${standing}, y ${hedge}${outcome}.` };
  },
};

export const TRIANGLE_WORDS: Readonly<Record<Edition, TriangleWords>> = {
  en,
  es,
  'en-AU': australianTriangle(en),
};

/** The words for a path along which the model's estimate stands in for the round of three. */
export function withEstimates(text: TriangleWords): TriangleWords {
  const { key, note } = text.estimate;
  return { ...text, key: { ...text.key, standIn: key }, standIn: note, firstChoices: key };
}
