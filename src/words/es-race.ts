import { ballots, integer, list, others, percentage } from './es-numbers.ts';
import { candidateName } from './es-terms.ts';
import { day } from './es-time.ts';
import type { Odds, Outlook, RaceWords } from './words.ts';

// No word here agrees in gender with a candidate, which the data does not give.
const ODDS: Readonly<Record<Odds, (name: string) => string>> = {
  favored: (name) => `${name} tiene más probabilidades de ganar`,
  likely: (name) => `Es probable que gane ${name}`,
  'very-likely': (name) => `Es muy probable que gane ${name}`,
};

const though = (leader: string | undefined, leads: string): string =>
  leader ? `, aunque ${leader} ${leads} en primeras opciones` : '';

function verdict(outlook: Outlook): string {
  switch (outlook.kind) {
    case 'unopposed':
      return `${outlook.name} no tiene rival.`;
    case 'waiting':
      return 'Todavía no se han contado votos.';
    case 'no-votes':
      return 'El conteo terminó sin votos para ninguna candidatura.';
    case 'close':
      return `La contienda entre ${list(outlook.names)} está muy reñida.`;
    case 'open':
      return `La contienda está muy abierta, aunque ${outlook.name} tiene la mayor probabilidad.`;
    case 'ahead':
      return `${ODDS[outlook.odds](outlook.name)}${though(outlook.firstChoiceLeader, 'lidera')}.`;
    case 'won':
      return `${outlook.name} gana con todas las boletas contadas${though(outlook.firstChoiceLeader, 'lideró')}.`;
    case 'preliminary':
      return `${outlook.name} termina al frente en este informe, que puede ser preliminar.`;
    case 'tied':
      return `Se contaron todas las boletas y un empate deja la contienda entre ${list(outlook.names)}.`;
    case 'leading':
      return `${list(outlook.names)} ${outlook.names.length > 1 ? 'empatan' : 'lidera'} en primeras opciones.`;
    case 'reporting':
      return 'Se están reportando votos, por ahora sin pronóstico.';
    case 'uncalled':
      return `${outlook.name} termina al frente con todas las boletas contadas. Aún no se ha declarado quién gana.`;
    case 'called':
      return outlook.finishedAhead
        ? `Se declaró la victoria de ${outlook.name}, pero ${outlook.finishedAhead} termina al frente con todas las boletas contadas.`
        : `Se declara la victoria de ${outlook.name}.`;
    case 'certified':
      return outlook.name
        ? `${outlook.name} ganó y el resultado está certificado.`
        : 'El conteo está certificado.';
  }
}

export const esRace: RaceWords = {
  language: 'es',
  chance: (probability, final) => percentage(probability, 0, final),
  percent: (share) => percentage(share, 1, true),
  integer,
  list,
  others,
  candidateName,
  progress(counted, expected, final) {
    if (final) return 'Todas las boletas contadas';
    if (counted === 0) return 'Ninguna boleta contada';
    if (expected === 0) return `${ballots(counted)} ${counted === 1 ? 'contada' : 'contadas'}`;
    return `${percentage(counted / expected, 0, false)} del voto previsto`;
  },
  verdict,
  authority: {
    votes: 'Votos hasta ahora',
    forecast: 'Pronóstico',
    count: 'Conteo no oficial',
    declared: 'Proclamación oficial',
    call: 'Victoria declarada',
    certified: 'Resultado certificado',
  },
  live: {
    firstChoicesIn: 'Todas las primeras opciones contadas',
    certifiedWinner: 'Victoria certificada',
    countDiffers: {
      heading: 'Estos votos no son el resultado.',
      text: 'Son primeras opciones no oficiales, de un conteo que no coincide con el certificado.',
    },
    countStopsShort: {
      heading: 'Estas son solo las primeras opciones.',
      text: 'No tenemos las rondas posteriores que deciden la contienda.',
    },
    fromPast: {
      heading: 'Aún no hay votos.',
      text: 'Esto se basa en la elección anterior y en el cambio observado en otros lugares.',
    },
    precincts: (reporting, total) =>
      `${integer(reporting)} de ${integer(total)} ${total === 1 ? 'precinto' : 'precintos'} con resultados`,
    rankingsDue: (date) => ({
      heading: `Las demás preferencias se esperan el ${day(date)}.`,
      text: 'El conteo no es definitivo hasta que las autoridades las publiquen.',
    }),
    declared: (by, name) => ({
      heading: `La ${by.replace(/^The /, '')} proclamó la victoria de ${name}.`,
      text: 'Es su palabra, no una declaración de la redacción.',
    }),
    correction: (name, withdrawnAt) => ({
      heading: 'Corrección:',
      text: `La redacción declaró la victoria de ${name} y retiró esa declaración (${withdrawnAt}).`,
    }),
  },
  standings: {
    caption: 'Las candidaturas y sus probabilidades',
    votesCaption: 'Primeras opciones hasta ahora',
    resultCaption: 'Las candidaturas y sus votos',
    candidate: 'Nombre',
    firstChoices: 'Primera opción',
    lastRound: 'Última ronda',
    chance: 'Probabilidad de ganar',
    fewer: 'Mostrar menos',
    range: (low, high) => (low === high ? low : `${low} a ${high}`),
    denominator: (count) =>
      `Los porcentajes de primera opción se calculan sobre ${ballots(count)} con algún nombre marcado.`,
    lastRoundDenominator: (count) => `Los de la última ronda, sobre ${ballots(count)} aún en juego.`,
  },
  swing: {
    heading: 'Cambio',
    newcomer: 'nueva',
    meaning: 'El cambio es en puntos desde la elección anterior, en los mismos lugares.',
    pair: 'Conteo entre dos candidaturas',
    howToRead: 'Las boletas según a cuál prefieren de las dos que las autoridades esperan en la final.',
    to: (name, points) =>
      points < 0.05 ? 'No hay cambio.' : `El cambio es de ${points.toFixed(1)} puntos a favor de ${name}.`,
    covers: (count, of) =>
      count >= of
        ? `Abarca todas las boletas válidas contadas: ${integer(of)}.`
        : `Abarca ${integer(count)} de las ${integer(of)} boletas válidas contadas.`,
    wrongPair: (one, other) => ({
      heading: 'Probablemente no sean las dos finalistas.',
      text: `Es más probable una final entre ${list([one, other])}.`,
    }),
  },
  laterChoices: {
    notice: (basis) =>
      basis === 'assumed'
        ? {
            lead: 'Aún no conocemos las siguientes opciones de los votantes, así que esto es una estimación.',
            detail: 'Se basa en elecciones anteriores y en los datos que aporte la redacción.',
          }
        : {
            lead: 'Solo conocemos las siguientes opciones de algunos votantes, así que esto es una estimación.',
            detail: 'Prevemos que las demás se parezcan a las ya publicadas.',
          },
    brief: (basis) =>
      `Estimación: faltan ${basis === 'assumed' ? 'las' : 'algunas de las'} siguientes opciones`,
    byParty: 'Prevemos que los votantes prefieran a su propio partido o a uno afín.',
    endorsement: (kind, from, to) =>
      ({
        pact: `${from} pactó con ${to} pedir a sus votantes que marcaran también a la otra candidatura`,
        second: `${from} pidió a sus votantes que marcaran a ${to} como segunda opción`,
        against: `${from} pidió a sus votantes que no marcaran a ${to}`,
      })[kind],
    endorsed: (sentences) => `${sentences.join('. ')}. Suponemos que una parte de los votantes hizo caso.`,
  },
};
