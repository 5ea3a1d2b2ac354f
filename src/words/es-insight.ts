import { callAdvice } from './es-advice.ts';
import { ballots, integer, list, percentage, votes } from './es-numbers.ts';
import { groupName } from './es-terms.ts';
import type { InsightWords, Lead, Need } from './insight-words.ts';

const whole = (share: number): string => percentage(share, 0, true);
const fine = (share: number): string => percentage(share, 1, true);
const lead = ([name, size]: Lead): string => (size === 0 ? 'un empate' : `${name} por ${integer(size)}`);
const ending = ([name, size]: Lead): string =>
  size === 0 ? 'un empate' : `una ventaja de ${integer(size)} para ${name}`;

function need({ trailing, leading, deficit, share, shareSoFar, shareExpected, estimated }: Need): string {
  const gap = Math.round(deficit);
  const standing =
    gap === 0
      ? `${trailing} va ${estimated ? 'casi ' : ''}a la par de ${leading}`
      : `${trailing} va ${estimated ? 'aproximadamente ' : ''}${votes(gap)} por detrás de ${leading}`;
  if (share > 1) return `Cara a cara, ${standing}, más de lo que podría remontar con las boletas previstas.`;
  return (
    `Cara a cara, ${standing} y necesita el ${fine(share)} de las boletas restantes que incluyen alguno de los dos nombres. ` +
    `Hasta ahora ${trailing} tiene ${estimated ? 'aproximadamente ' : ''}el ${fine(shareSoFar)}; prevemos que obtenga el ${fine(shareExpected)} del resto.`
  );
}

export const esInsight: InsightWords = {
  callAdvice,
  call: {
    title: '¿Se puede declarar quién gana?',
    onlyAdvice: 'Es la recomendación del modelo. Solo una persona declara quién gana.',
  },
  flares: {
    meaning:
      'La franja indica cuánto podría cambiar pronto una probabilidad. Ocho de cada 10 veces, sigue dentro tras contarse otra décima parte de las boletas que faltan.',
    leadersOnly: 'Solo se muestran las franjas de dos candidaturas.',
    overlayTable: 'Las probabilidades según el modelo del estudio original',
    overlay:
      'Las líneas discontinuas son del modelo del estudio original; las continuas y las etiquetas, del calibrado.',
  },
  reach: {
    mark: 'No puede ganar',
    some: (count) => `${integer(count)} no ${count === 1 ? 'puede' : 'pueden'} ganar`,
    bound: (allowed) =>
      allowed > 0
        ? `“No puede ganar” significa que ya no puede remontar, ni con ${ballots(allowed)} por llegar.`
        : '“No puede ganar” significa que ya no puede remontar, salvo que lleguen más boletas.',
  },
  margin: {
    title: 'El margen en la ronda final',
    howToRead: 'A qué distancia podrían terminar los dos finalistas más probables.',
    even: 'Empate',
    interval: 'Rango',
    from: 'Desde',
    to: 'Hasta',
    level: (percent) => `${percent}% de los casos`,
    side: (name) => `Lidera ${name}`,
    points: (size) => `+${Number(size.toFixed(2))}`,
    lead,
    summary: (ahead, behind, gap, points) =>
      gap === 0
        ? `Nuestra mejor estimación da un empate entre ${list([ahead, behind])}.`
        : `Nuestra mejor estimación pone a ${ahead} por delante de ${behind} por ${votes(gap)}, o ${points < 0.05 ? 'menos de 0.1' : points.toFixed(1)} puntos.`,
    likely: (low, high) => `Ocho de cada 10 veces, termina entre ${ending(low)} y ${ending(high)}.`,
    denominator: (chance) =>
      `La ventaja se da en puntos porcentuales de los votos de la última ronda${chance ? `, si llegan a enfrentarse en ella. La probabilidad de que ocurra es de ${chance}` : ''}.`,
  },
  deciding: {
    title: 'La eliminación decisiva',
    howToRead: (first, second, left) =>
      `La ronda con más probabilidad de decidir la contienda: ${first} contra ${second} por seguir, cuando quedan ${left} candidaturas.`,
    finalRound: (first, second) =>
      `La ronda con más probabilidad de decidir la contienda es la última: ${first} contra ${second}.`,
  },
  stillOut: {
    title: 'Lo que falta por contar',
    byGroup: 'Forma de votar',
    byPlace: 'Lugar',
    ballots: 'Por contar',
    counted: 'Contado',
    noGroup: 'Otros previstos, de tipo aún desconocido',
    noPlace: 'Sin desglose por lugar',
    otherPlaces: 'Los demás lugares',
    howToRead: (count, other) =>
      `Se estima que ${count === 1 ? 'falta' : 'faltan'} ${ballots(count)} por contar.` +
      (other
        ? ` El total sería de ${ballots(other.total)}; el porcentaje contado se calcula sobre ${ballots(other.expected)}.`
        : ''),
    group: (name) => groupName(name).replace(/^./, (letter) => letter.toUpperCase()),
    need,
  },
  trend: ({ releases, candidate, against, ballots: size, share, shareBefore }, nameOf) => {
    const latest =
      releases === 1
        ? 'La última actualización dio'
        : `Las últimas ${['dos', 'tres'][releases - 2] ?? releases} actualizaciones dieron`;
    const name = nameOf(candidate);
    return {
      lead: `${latest} a ${name} el ${whole(share)} ${against ? `cara a cara con ${nameOf(against)}` : 'de las primeras opciones'}.`,
      detail: `Se calcula sobre ${ballots(size)} que incluyen ${against ? 'alguno de los dos nombres' : 'alguna candidatura'}. En las anteriores, ${name} tenía el ${whole(shareBefore)}.`,
    };
  },
  transfers: {
    title: 'Adónde van las boletas',
    howToRead: 'Adónde prevemos que irán las boletas de una candidatura si queda fuera.',
    counted: 'Se conocen las siguientes opciones de todas las boletas contadas hasta ahora.',
    stated: 'su cifra',
    estimate: (from, to, share, giveOrTake) =>
      `${whole(share)} de los votantes de ${from} pasa a ${to}, con un margen de ±${Math.round(giveOrTake * 100)}`,
    exhausted: (share) => `${whole(share)} se queda sin más opciones`,
  },
};
