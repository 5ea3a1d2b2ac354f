import type { ChamberWords } from './chamber-words.ts';

const seats = (count: number): string => `${count} ${count === 1 ? 'escaño' : 'escaños'}`;

const COLUMNS = {
  party: 'Partido',
  notUp: 'Sin elección',
  called: 'Declarados',
  leading: 'Lidera',
  estimate: 'Escaños estimados',
  range: 'Rango probable de escaños',
  majority: 'Prob. de mayoría',
};

const CLASSES = {
  'not-up': 'Sin elección',
  called: 'Declarado',
  likely: 'Probable',
  'in-doubt': 'En duda',
  'not-forecast': 'Sin pronóstico',
};

/** A party that is named for a person or a slogan keeps its own name. */
const PARTIES = new Map([
  ['democratic', 'Demócratas'],
  ['republican', 'Republicanos'],
  ['green', 'Verdes'],
  ['libertarian', 'Libertarios'],
  ['working families', 'Familias Trabajadoras'],
  ['progressive', 'Progresistas'],
  ['socialist', 'Socialistas'],
  ['conservative', 'Conservadores'],
  ['constitution', 'Partido de la Constitución'],
  ['labor', 'Laboristas'],
  ['liberal', 'Liberales'],
  ['national', 'Partido Nacional'],
  ['christian', 'Cristianos'],
  ['united australia', 'Australia Unida'],
  ['liberal democrats', 'Liberaldemócratas'],
  ['conservative national', 'Partido Nacional Conservador'],
  ['katter', 'Partido Australiano de Katter'],
  ['shooters', 'Cazadores, Pescadores y Agricultores'],
  ['animal justice', 'Justicia Animal'],
  ['science', 'Partido de la Ciencia'],
  ['australian democrats', 'Demócratas Australianos'],
]);

const TALLIES = {
  'not-up': ['sin elección', 'sin elección'],
  called: ['declarado', 'declarados'],
  likely: ['probable', 'probables'],
  'in-doubt': ['en duda', 'en duda'],
  'not-forecast': ['sin pronóstico', 'sin pronóstico'],
};

export const esChamber: ChamberWords = {
  parties: PARTIES,
  to: 'a',
  allCounted: 'Todos los votos están contados.',
  ahead: 'delante',
  counted: {
    calledOrLikely: 'declarados o por delante',
    withNotUp: 'conservados, declarados o por delante',
    columns: { ...COLUMNS, leading: 'Termina delante', estimate: 'Total', range: 'Escaños según el conteo' },
    tableNote:
      'Termina delante: va primero con todos los votos contados, en un escaño que la redacción no ha declarado.',
    classes: { ...CLASSES, likely: 'Termina delante, sin declarar' },
    grid: {
      heading: 'Escaño por escaño',
      text: 'Cada escaño aparece bajo quien lo tiene declarado o termina delante, y enlaza a sus resultados.',
    },
    tally: (count, kind) =>
      kind === 'likely' ? `${count} por delante, sin declarar` : esChamber.tally(count, kind),
  },
  independents: 'Independientes',
  others: 'Otros',
  noMajority: 'Sin mayoría',
  calls: 'Según los escaños declarados',
  inDoubt: 'La mayoría está en duda.',
  tooEarly: 'Es pronto para saber quién tendrá la mayoría.',
  calledOrLikely: 'declarados o probables',
  withNotUp: 'conservados, declarados o probables',
  columns: COLUMNS,
  tableNote:
    'Lidera: va por delante en los votos contados, o no tiene rival, en un escaño aún sin declarar. El rango entre paréntesis debería acertar cuatro de cada cinco veces.',
  classes: CLASSES,
  certified: 'Certificado',
  spread: {
    heading: 'Con cuántos escaños podría terminar cada partido',
    text: 'Cuanto más alta es la barra, más probable es ese total. Las barras sólidas son mayoría.',
  },
  grid: {
    heading: 'Escaño por escaño',
    text: 'Cada escaño aparece bajo quien lo ganó o tiene más probabilidades, y enlaza a sus resultados.',
  },
  percentages: 'Los porcentajes son probabilidades, no votos.',
  guide: {
    heading: 'Las estimaciones de escaños',
    text: 'suman las probabilidades de todos los escaños, así que pueden diferir del número de declarados o probables. Un escaño es probable a partir del 70%. Tenemos en cuenta que una sorpresa en uno puede repetirse en otros.',
  },
  verdict(sureness, name) {
    const odds = sureness === 'likely' ? 'Es probable' : 'Es muy probable';
    if (name === undefined) {
      if (sureness === 'called') return 'Ningún partido tiene mayoría.';
      if (sureness === 'counted') return 'Ningún partido puede alcanzar la mayoría.';
      return `${odds} que ningún partido tenga mayoría.`;
    }
    if (sureness === 'called') return `${name}: mayoría asegurada.`;
    if (sureness === 'counted') return `${name}: mayoría según el conteo, aún sin declarar.`;
    return `${odds} una mayoría de ${name}.`;
  },
  progress: ({ called, size, notUp }) =>
    `Declarados: ${called} de ${seats(size - notUp)}.${notUp > 0 ? ` Hay ${notUp} más sin elección.` : ''}`,
  forMajority: (count) => `${count} para la mayoría`,
  seats,
  tally: (count, kind) => `${count} ${TALLIES[kind][count === 1 ? 0 : 1]}`,
  notForecast: (count) =>
    `Hay ${seats(count)} sin pronóstico. Las estimaciones no ${count === 1 ? 'lo' : 'los'} incluyen, y los rangos admiten cualquier resultado allí.`,
  chanceOf: (name, chance) => `${name}, ${chance} de probabilidad`,
  estimateOf: (median, range) => `unos ${seats(median)}, rango probable ${range}`,
  correction: (contest, name, withdrawnAt) => ({
    heading: 'Corrección:',
    text: `La redacción declaró la victoria de ${name} en ${contest} y retiró esa declaración (${withdrawnAt}).`,
  }),
  unknown: (id) => `No se ha publicado ninguna cámara llamada «${id}».`,
};
