import type { ChamberWords } from './chamber-words.ts';

const seats = (count: number): string => `${count} ${count === 1 ? 'escaño' : 'escaños'}`;

const TALLIES = {
  'not-up': ['sin elección', 'sin elección'],
  called: ['declarado', 'declarados'],
  likely: ['probable', 'probables'],
  'in-doubt': ['en duda', 'en duda'],
  'not-forecast': ['sin pronóstico', 'sin pronóstico'],
};

export const esChamber: ChamberWords = {
  independents: 'Independientes',
  others: 'Otros',
  noMajority: 'Sin mayoría',
  calls: 'Según los escaños declarados',
  inDoubt: 'La mayoría está en duda.',
  tooEarly: 'Es pronto para saber quién tendrá la mayoría.',
  calledOrLikely: 'declarados o probables',
  withNotUp: 'conservados, declarados o probables',
  columns: {
    party: 'Partido',
    called: 'Declarados',
    leading: 'Lidera',
    estimate: 'Escaños estimados',
    range: 'Rango probable de escaños',
    majority: 'Prob. de mayoría',
  },
  tableNote:
    'Lidera: va por delante en los votos contados de un escaño aún sin declarar. El rango entre paréntesis debería acertar cuatro de cada cinco veces.',
  classes: {
    'not-up': 'Sin elección',
    called: 'Declarado',
    likely: 'Probable',
    'in-doubt': 'En duda',
    'not-forecast': 'Sin pronóstico',
  },
  certified: 'Certificado',
  spread: {
    heading: 'Con cuántos escaños podría terminar cada partido',
    text: 'Cuanto más alta es la barra, más probable es ese total. Las barras sólidas son mayoría.',
  },
  grid: {
    heading: 'Escaño por escaño',
    text: 'Cada escaño aparece bajo quien lo ganó o tiene más probabilidades, y enlaza a sus resultados. Los porcentajes son probabilidades, no votos.',
  },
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
    if (sureness === 'called') return `Mayoría asegurada para ${name}.`;
    if (sureness === 'counted') return `El conteo da la mayoría a ${name}, aún sin declarar.`;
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
  unknown: (id) => `No se ha publicado ninguna cámara llamada «${id}».`,
};
