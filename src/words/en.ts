import { enInsight } from './en-insight.ts';
import { ballots, integer, list, others, percentage } from './en-numbers.ts';
import { enRace } from './en-race.ts';
import { time, timeZone } from './en-time.ts';
import type { Words } from './words.ts';

export type { Words } from './words.ts';

const NAMED_TRANSFERS = 3;

export const en: Words = {
  ...enRace,
  edition: 'en',
  exhausts: true,
  fineChance: (probability, final) => percentage(probability, 1, final),
  tick: (share) => `${Math.round(share * 100)}%`,
  time,
  ...enInsight,
  needle: {
    title: 'How the chances have moved',
    howToRead: 'Each line is a candidate’s chance to win as more of the vote is counted.',
    axis: 'Share of expected vote counted',
    timeAxis: (at) => `Time (${timeZone(at)})`,
    moment: 'Point in the count',
    empty: 'The lines begin when the count does.',
  },
  ternary: {
    title: 'The path so far',
    howToRead: 'The closer the dot is to a corner, the likelier that candidate is to win.',
    rest: 'Anyone else',
    start: 'Start',
    unopposed: 'With one candidate, the race has nowhere to move.',
    twoWay: 'With two candidates the triangle flattens to a line. The middle is even odds.',
    leftOut: (chance) => `The dot weighs these three alone. The chance that someone else wins is ${chance}.`,
  },
  tree: {
    title: 'Paths to victory',
    howToRead: 'Each branch is an order in which candidates could drop out. The thicker, the likelier.',
    path: 'Path',
    chance: 'Chance',
    lastThree: 'Last three',
    faint: 'No path stands out yet.',
    step: (depth) => (depth === 1 ? 'First out' : 'Next out'),
    outcome: (final) => (final ? 'Winner' : 'Would win'),
    out: (name) => `${name} out`,
    pair: (first, second) => `${first} vs. ${second}`,
    folded: (chance) => `The paths not drawn add up to ${chance}.`,
  },
  rounds: {
    title: 'If the count ended now',
    howToRead: 'Last place drops out each round, and those ballots move on in that candidate’s color.',
    finalTitle: 'The count, round by round',
    picker: 'Round',
    opening: 'Every ballot starts with its first choice.',
    exhausted: 'No choices left',
    majority: 'The upright line marks half.',
    empty: 'The rounds appear with the first votes.',
    round: (number) => `Round ${number}`,
    outAfter: (round, final) => (final ? `out after round ${round}` : `last in round ${round}`),
    gain: (votes) => `+${integer(votes)}`,
    source: (name, votes) =>
      name === null ? `${integer(votes)} first choices` : `${integer(votes)} from ${name}`,
    transfer(names, moves, exhausted, final) {
      const named = moves.length > NAMED_TRANSFERS + 1 ? moves.slice(0, NAMED_TRANSFERS) : moves;
      const rest = moves.slice(named.length);
      const parts = named.map(([name, votes], i) => `${i ? integer(votes) : ballots(votes)} to ${name}`);
      if (rest.length) {
        parts.push(`${integer(rest.reduce((sum, [, votes]) => sum + votes, 0))} to ${others(rest.length)}`);
      }
      const exit = final ? `${names.length > 1 ? 'are' : 'is'} eliminated` : 'would drop out';
      const sent = parts.length ? `, sending ${list(parts)}` : '';
      const spent = exhausted
        ? ` ${ballots(exhausted)} ${exhausted === 1 ? 'has' : 'have'} no choices left.`
        : '';
      return `${list(names)} ${exit}${sent}.${spent}`;
    },
    tieBreak: (name, tiedWith, byLot) =>
      `${list([name, ...tiedWith])} are tied for last; ${byLot ? `our drawing of lots picks ${name}, and the official one may differ` : `a tie-break picks ${name}`}.`,
    wonTie: (name, tiedWith) => `${list([name, ...tiedWith])} are tied; the rules’ tie-break favors ${name}.`,
    stopped: (round) => `The rules stop the count after round ${round}.`,
    declared: (name) => `Officials have declared ${name} elected.`,
    result: (name, final) => (final ? `${name} wins.` : `${name} would finish ahead.`),
    tie: (names) => `${list(names)} are tied.`,
    unranked: (count) =>
      `The rounds stop here: officials have not published the later choices on ${ballots(count)}.`,
    denominator: (continuing, blank) =>
      `Shares are of the ${ballots(continuing)} still in play${blank ? `, leaving out ${integer(blank)} blank` : ''}.`,
  },
};
