import type { Dialect } from '../election/presets.ts';
import { clockOf } from './clock.ts';
import type { EmbedWords } from './embed-words.ts';
import { integer, list, percentage } from './en-numbers.ts';
import type { Outlook, RaceWords } from './words.ts';

// Where Australia's words for a race differ from the English ones. The charts' are in australia-charts.ts.

export const australianClock = clockOf('en-AU');

export const formalVotes = (count: number): string =>
  `${integer(count)} formal ${count === 1 ? 'vote' : 'votes'}`;

export const boothsCounted = (reporting: number, total: number): string =>
  `${integer(reporting)} of ${integer(total)} ${total === 1 ? 'booth' : 'booths'}`;

export const NOT_CALLED = 'The seat has not been called.';

const ODDS = { favored: 'favoured', likely: 'likely', 'very-likely': 'very likely' } as const;

function verdict(outlook: Outlook): string | undefined {
  const though = (leader: string | undefined, leads: string): string =>
    leader ? `, though ${leader} ${leads} on first preferences` : '';
  switch (outlook.kind) {
    case 'close':
      return `It is too close to call between ${list(outlook.names)}.`;
    case 'open':
      return `The seat is wide open, though ${outlook.name} has the best chance.`;
    case 'ahead':
      return `${outlook.name} is ${ODDS[outlook.odds]} to win${though(outlook.firstChoiceLeader, 'leads')}.`;
    case 'won':
      return `${outlook.name} wins with all votes counted${though(outlook.firstChoiceLeader, 'led')}.`;
    case 'tied':
      return `All votes are counted, and a tie leaves the seat between ${list(outlook.names)}.`;
    case 'leading':
      return `${list(outlook.names)} ${outlook.names.length > 1 ? 'are tied' : 'leads'} on first preferences.`;
    case 'uncalled':
      return `${outlook.name} finishes ahead with all votes counted. ${NOT_CALLED}`;
    case 'called':
      return outlook.finishedAhead
        ? `The seat was called for ${outlook.name}, but ${outlook.finishedAhead} finishes ahead with all votes counted.`
        : `The seat is called for ${outlook.name}.`;
    case 'certified':
      return outlook.name ? `${outlook.name} has been declared the winner.` : 'The result is declared.';
    default:
      return undefined;
  }
}

export function australianRace(en: RaceWords): RaceWords {
  return {
    ...en,
    progress(counted, expected, final): string {
      if (final) return 'All votes counted';
      return counted === 0 ? 'No votes counted' : en.progress(counted, expected, final);
    },
    verdict: (outlook) => verdict(outlook) ?? en.verdict(outlook),
    authority: { ...en.authority, call: 'Seat called', certified: 'Declared result' },
    live: {
      ...en.live,
      firstChoicesIn: 'All first preferences counted',
      certifiedWinner: 'Declared winner',
      countDiffers: {
        ...en.live.countDiffers,
        text: 'They are unofficial first preferences, from a count that does not match the declared one.',
      },
      countStopsShort: {
        heading: 'These are first preferences only.',
        text: 'We do not have the distribution of preferences that decides the seat.',
      },
      precincts: (reporting, total) => `${boothsCounted(reporting, total)} counted`,
      rankingsDue: (date) => ({
        heading: `Preferences are due ${australianClock.day(date)}.`,
        text: 'The count is not final until preferences are distributed.',
      }),
      correction: (name, withdrawnAt) => ({
        heading: 'Correction:',
        text: `The newsroom called this seat for ${name}, and withdrew that call on ${withdrawnAt}.`,
      }),
    },
    standings: {
      ...en.standings,
      votesCaption: 'First preferences so far',
      firstChoices: 'First preferences',
      lastRound: 'After preferences',
      denominator: (count) => `First preferences are out of ${formalVotes(count)}.`,
      lastRoundDenominator: (count) => `The count after preferences is out of ${formalVotes(count)}.`,
    },
    swing: {
      ...en.swing,
      meaning: 'Swing is in points since the last election, comparing like with like.',
      pair: 'Two-candidate preferred',
      howToRead: 'The vote after preferences, between two candidates picked by officials.',
      covers: (ballots, of) =>
        ballots >= of
          ? `It covers all ${formalVotes(of)} counted.`
          : `It covers ${integer(ballots)} of the ${formalVotes(of)} counted (${percentage(ballots / of, 0, false)}).`,
    },
    laterChoices: {
      ...en.laterChoices,
      notice: (basis) =>
        basis === 'assumed'
          ? {
              lead: 'Preferences are yet to be distributed, so this is an estimate.',
              detail: 'It rests on how they flowed in past elections, and on any figures from the newsroom.',
            }
          : {
              lead: 'Only some preferences are known, so this is an estimate.',
              detail: 'We expect the rest to flow like those counted so far.',
            },
      brief: (basis) => `Estimate: ${basis === 'assumed' ? '' : 'some '}preferences not yet known`,
      byParty: 'We expect voters to favour a party close to their own.',
      endorsement: (kind, from, to) =>
        ({
          pact: `${from} and ${to} asked their voters to preference each other`,
          second: `${from} asked their voters to put ${to} second`,
          against: `${from} asked their voters to put ${to} last`,
        })[kind],
    },
  };
}

function australianEmbed(en: EmbedWords): EmbedWords {
  return {
    ...en,
    rankedChoice: {
      heading: 'Preferential voting.',
      text: 'Voters number every candidate. If nobody has a majority, the last is excluded and those votes go to their next preference, until two are left. So the leader on first preferences can lose.',
    },
    standing: [
      ...en.standing.slice(0, -1),
      { heading: 'A declared result', text: 'is the official one, from the Electoral Commission.' },
    ],
    allRaces: 'All seats',
    otherRaces: 'Other seats',
    search: 'Find a seat or a candidate',
    noMatch: 'No seat matches.',
    leadMayChange: 'The leader on first preferences can still lose once preferences are counted.',
    replay: { ...en.replay, finished: (name) => `${name} finishes ahead with all votes counted.` },
  };
}

interface Worded {
  readonly words: RaceWords;
  readonly text: EmbedWords;
}

/** A page or a telling, in the words of a race's own country. Only English has such words. */
export function inDialect<Holder extends Worded>(
  holder: Holder,
  dialect: Dialect | undefined,
): Omit<Holder, keyof Worded> & Worded {
  if (!dialect || holder.words.language !== 'en') return holder;
  return { ...holder, words: australianRace(holder.words), text: australianEmbed(holder.text) };
}
