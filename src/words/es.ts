import { esInsight } from './es-insight.ts';
import { ballots, integer, list, percentage } from './es-numbers.ts';
import { esRace } from './es-race.ts';
import { time, timeZone } from './es-time.ts';
import type { Words } from './words.ts';

const NAMED_TRANSFERS = 3;

export const es: Words = {
  ...esRace,
  edition: 'es',
  exhausts: true,
  fineChance: (probability, final) => percentage(probability, 1, final),
  tick: (share) => `${Math.round(share * 100)}%`,
  time,
  ...esInsight,
  needle: {
    title: 'Cómo han cambiado las probabilidades',
    howToRead: 'Cada línea es la probabilidad de ganar de una candidatura a medida que avanza el conteo.',
    axis: 'Parte contada del voto previsto',
    timeAxis: (at) => `Hora (${timeZone(at)})`,
    moment: 'Momento del conteo',
    empty: 'Las líneas empiezan con el conteo.',
  },
  ternary: {
    title: 'El recorrido hasta ahora',
    howToRead: 'Cuanto más cerca está el punto de una esquina, más probable es que gane esa candidatura.',
    rest: 'Alguien más',
    start: 'Inicio',
    unopposed: 'Con una sola candidatura, la contienda no tiene hacia dónde moverse.',
    twoWay:
      'Con dos candidaturas, el triángulo se reduce a una línea. En el centro, las probabilidades son iguales.',
    leftOut: (chance) =>
      `El punto solo compara estas tres candidaturas. La probabilidad de que gane otra es de ${chance}.`,
  },
  tree: {
    title: 'Caminos a la victoria',
    howToRead:
      'Cada rama es un orden en que podrían salir las candidaturas. Cuanto más gruesa, más probable.',
    path: 'Camino',
    chance: 'Probabilidad',
    lastThree: 'Quedan tres',
    faint: 'Todavía no destaca ningún camino.',
    step: (depth) => (depth === 1 ? 'Sale 1.º' : 'Luego sale'),
    outcome: (final) => (final ? 'Gana' : 'Ganaría'),
    out: (name) => `Sale ${name}`,
    pair: (first, second) => `${first} vs. ${second}`,
    folded: (chance) => `Los caminos que no se muestran suman ${chance}.`,
  },
  rounds: {
    title: 'Si el conteo terminara ahora',
    howToRead:
      'En cada ronda sale quien va en último lugar, y sus boletas pasan a la siguiente opción con su color.',
    finalTitle: 'El conteo, ronda por ronda',
    picker: 'Ronda',
    opening: 'Cada boleta empieza en su primera opción.',
    exhausted: 'Sin más opciones',
    majority: 'La línea vertical marca la mitad.',
    empty: 'Las rondas aparecen con los primeros votos.',
    round: (number) => `Ronda ${number}`,
    outAfter: (round, final) => `${final ? 'salió' : 'saldría'} en ronda ${round}`,
    gain: (votes) => `+${integer(votes)}`,
    source: (name, votes) => `${integer(votes)} de ${name ?? 'primera opción'}`,
    transfer(names, moves, exhausted, final) {
      const named = moves.length > NAMED_TRANSFERS + 1 ? moves.slice(0, NAMED_TRANSFERS) : moves;
      const rest = moves.slice(named.length);
      const parts = named.map(([name, votes], i) => `${i ? integer(votes) : ballots(votes)} a ${name}`);
      if (rest.length) {
        const votes = rest.reduce((sum, [, votes]) => sum + votes, 0);
        parts.push(`${integer(votes)} a otras ${integer(rest.length)} candidaturas`);
      }
      const ending = `${final ? '' : 'ría'}${names.length > 1 ? 'n' : ''}`;
      const sent = parts.length ? ` y pasa${ending} ${list(parts)}` : '';
      const spent = exhausted
        ? ` ${ballots(exhausted)} no ${exhausted === 1 ? 'tiene' : 'tienen'} más opciones.`
        : '';
      return `${list(names)} queda${ending} fuera${sent}.${spent}`;
    },
    tieBreak: (name, tiedWith, byLot) =>
      `${list([name, ...tiedWith])} empatan en el último lugar; ${byLot ? `nuestro sorteo deja fuera a ${name}, y el oficial puede ser distinto` : `el desempate deja fuera a ${name}`}.`,
    wonTie: (name, tiedWith) => `${list([name, ...tiedWith])} empatan; el desempate favorece a ${name}.`,
    stopped: (round) => `Las reglas detienen el conteo tras la ronda ${round}.`,
    declared: (name) => `Las autoridades proclamaron la victoria de ${name}.`,
    result: (name, final) => (final ? `Gana ${name}.` : `${name} terminaría al frente.`),
    tie: (names) => `${list(names)} empatan.`,
    unranked: (count) =>
      `Las rondas se detienen aquí: no se han publicado las siguientes opciones de ${ballots(count)}.`,
    denominator: (continuing, blank) =>
      `Los porcentajes se calculan sobre ${ballots(continuing)} aún en juego${blank ? `, sin contar ${integer(blank)} en blanco` : ''}.`,
  },
};
