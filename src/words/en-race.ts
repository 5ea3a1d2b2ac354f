import { ballots, integer, list, others, percentage } from './en-numbers.ts';
import { day } from './en-time.ts';
import type { Odds, Outlook, RaceWords } from './words.ts';

const ODDS: Readonly<Record<Odds, string>> = {
  favored: 'is favored to win',
  likely: 'is likely to win',
  'very-likely': 'is very likely to win',
};

function verdict(outlook: Outlook): string {
  switch (outlook.kind) {
    case 'unopposed':
      return `${outlook.name} is unopposed.`;
    case 'waiting':
      return 'No votes have been counted yet.';
    case 'no-votes':
      return 'The count ended with no votes for any candidate.';
    case 'close':
      return `The race between ${list(outlook.names)} is a tossup.`;
    case 'open':
      return `The race is wide open, though ${outlook.name} has the best chance.`;
    case 'ahead': {
      const though =
        outlook.firstChoiceLeader && `, though ${outlook.firstChoiceLeader} leads in first choices`;
      return `${outlook.name} ${ODDS[outlook.odds]}${though ?? ''}.`;
    }
    case 'won': {
      const though =
        outlook.firstChoiceLeader && `, though ${outlook.firstChoiceLeader} led in first choices`;
      return `${outlook.name} wins with all ballots counted${though ?? ''}.`;
    }
    case 'preliminary':
      return `${outlook.name} finishes ahead in this report, which may be preliminary.`;
    case 'tied':
      return `All ballots are counted, and a tie leaves the race between ${list(outlook.names)}.`;
    case 'leading':
      return `${list(outlook.names)} ${outlook.names.length > 1 ? 'are tied' : 'leads'} in first choices.`;
    case 'reporting':
      return 'Votes are being reported, with no forecast for now.';
    case 'uncalled':
      return `${outlook.name} finishes ahead with all ballots counted. The race has not been called.`;
    case 'called':
      return outlook.finishedAhead
        ? `The race was called for ${outlook.name}, but ${outlook.finishedAhead} finishes ahead with all ballots counted.`
        : `The race is called for ${outlook.name}.`;
    case 'certified':
      return outlook.name
        ? `${outlook.name} has won, and the result is certified.`
        : 'The count is certified.';
  }
}

export const enRace: RaceWords = {
  language: 'en',
  chance: (probability, final) => percentage(probability, 0, final),
  percent: (share) => percentage(share, 1, true),
  integer,
  list,
  others,
  candidateName: (name) => name,
  progress(counted, expected, final) {
    if (final) return 'All ballots counted';
    if (counted === 0) return 'No ballots counted';
    if (expected === 0) return `${ballots(counted)} counted`;
    return `${percentage(counted / expected, 0, false)} of expected vote`;
  },
  verdict,
  authority: {
    votes: 'Votes so far',
    forecast: 'Forecast',
    count: 'Unofficial count',
    declared: 'Declared by officials',
    call: 'Race called',
    certified: 'Certified result',
  },
  live: {
    firstChoicesIn: 'All first choices counted',
    certifiedWinner: 'Certified winner',
    countDiffers: {
      heading: 'These votes are not the result.',
      text: 'They are unofficial first choices, from a count that does not match the certified one.',
    },
    countStopsShort: {
      heading: 'These are first choices only.',
      text: 'We do not have the later rounds that decide the race.',
    },
    fromPast: {
      heading: 'No votes yet.',
      text: 'This rests on the last election, and on any swing seen elsewhere.',
    },
    precincts: (reporting, total) =>
      `${integer(reporting)} of ${integer(total)} ${total === 1 ? 'precinct' : 'precincts'} reporting`,
    rankingsDue: (date) => ({
      heading: `Rankings are due ${day(date)}.`,
      text: 'The count is not final until officials publish voters’ later choices.',
    }),
    declared: (by, name) => ({
      heading: `${by} has declared ${name} elected.`,
      text: 'That is its word, not a call by the newsroom.',
    }),
    correction: (name, withdrawnAt) => ({
      heading: 'Correction:',
      text: `The newsroom called this race for ${name}, and withdrew that call on ${withdrawnAt}.`,
    }),
  },
  standings: {
    caption: 'The candidates and their chances',
    votesCaption: 'First choices so far',
    resultCaption: 'The candidates and their votes',
    candidate: 'Candidate',
    firstChoices: 'First choices',
    lastRound: 'Last round',
    chance: 'Chance to win',
    fewer: 'Show fewer',
    range: (low, high) => (low === high ? low : `${low} to ${high}`),
    denominator: (count) => `First choices are out of the ${ballots(count)} that rank someone.`,
    lastRoundDenominator: (count) => `The last round is out of the ${ballots(count)} still in play.`,
  },
  swing: {
    heading: 'Swing',
    newcomer: 'new',
    meaning: 'Swing is in points since the last election, in the same places.',
    pair: 'Two-candidate count',
    howToRead: 'Ballots by which they rank higher, of two candidates picked by officials.',
    to: (name, points) =>
      points < 0.05 ? 'There is no swing.' : `The swing is ${points.toFixed(1)} points to ${name}.`,
    covers: (count, of) =>
      count >= of
        ? `It covers all ${ballots(of)} that rank someone.`
        : `It covers ${integer(count)} of the ${ballots(of)} that rank someone (${percentage(count / of, 0, false)}).`,
    wrongPair: (one, other) => ({
      heading: 'These are probably not the last two.',
      text: `${one} and ${other} are the likelier pair.`,
    }),
  },
  laterChoices: {
    notice: (basis) =>
      basis === 'assumed'
        ? {
            lead: 'We don’t yet know voters’ later choices, so this is an estimate.',
            detail: 'It rests on how ballots moved in past elections, and on any figures from the newsroom.',
          }
        : {
            lead: 'We know only some voters’ later choices, so this is an estimate.',
            detail: 'We expect the rest to look like those published so far.',
          },
    brief: (basis) => `Estimate: ${basis === 'assumed' ? '' : 'some '}later choices not yet known`,
    byParty: 'We expect voters to favor their own party, or one close to it.',
    endorsement: (kind, from, to) =>
      ({
        pact: `${from} and ${to} asked their voters to rank each other`,
        second: `${from} asked their voters to rank ${to} second`,
        against: `${from} asked their voters not to rank ${to}`,
      })[kind],
    endorsed: (sentences) => `${sentences.join('. ')}. We assume that some voters did as they were asked.`,
  },
};
