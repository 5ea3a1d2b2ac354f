import type { Dialect } from '../election/presets.ts';
import { australianClock, australianRace, formalVotes, NOT_CALLED } from './australia.ts';
import type { CopyWords } from './copy-words.ts';
import { callAdvice } from './en-advice.ts';
import { integer, list, percentage } from './en-numbers.ts';
import { en } from './en.ts';
import type { MapWords } from './map-words.ts';
import type { PageWords } from './page-words.ts';
import type { TriangleWords } from './triangle.ts';
import type { Words } from './words.ts';

// Where Australia's words for the charts differ from the English ones. The card does without these.

const VOTE_TYPES = new Map([
  ['election-day', 'polling-day'],
  ['early', 'pre-poll'],
  ['declaration-pre-poll', 'declaration pre-poll'],
  ['mobile', 'mobile team'],
  ['mail', 'postal'],
  ['absentee', 'absent'],
]);

const KILOMETRES = { metres: 1000, label: 'km' };

const voteType = (group: string): string => VOTE_TYPES.get(group) ?? group;
const votes = (count: number): string => `${integer(count)} ${count === 1 ? 'vote' : 'votes'}`;

const australian: Words = {
  ...en,
  ...australianRace(en),
  edition: 'en-AU',
  time: australianClock.time,
  callAdvice: (reasons, callable) =>
    callAdvice(
      reasons.map((reason) =>
        reason.kind === 'group-missing' ? { ...reason, group: voteType(reason.group) } : reason,
      ),
      callable,
    ),
  call: { ...en.call, onlyAdvice: 'This is the model’s advice. Only a person calls a seat.' },
  ternary: { ...en.ternary, unopposed: 'With one candidate, the seat has nowhere to move.' },
  tree: {
    ...en.tree,
    howToRead: 'Each branch is an order in which candidates could be excluded. The thicker, the likelier.',
  },
  rounds: {
    ...en.rounds,
    howToRead: 'Candidates are excluded from the bottom up, and their votes pass on by preference.',
    finalTitle: 'The distribution of preferences',
    opening: 'Every formal vote starts with its first preference.',
    outAfter: (_round, final) => (final ? 'excluded' : 'would be excluded'),
    source: (name, count) =>
      name === null ? `${integer(count)} first preferences` : en.rounds.source(name, count),
    transfer(names, moves, _exhausted, final) {
      const parts = moves.map(([name, count], at) => `${at ? integer(count) : votes(count)} to ${name}`);
      const exit = final ? (names.length > 1 ? 'are' : 'is') : 'would be';
      return `${list(names)} ${exit} excluded${parts.length ? `, sending ${list(parts)}` : ''}.`;
    },
    unranked: (count) => `The rounds stop here: the preferences on ${votes(count)} are not published.`,
    denominator: (continuing, informal) =>
      `Shares are of ${formalVotes(continuing)}${informal ? `, leaving out ${integer(informal)} informal` : ''}.`,
  },
  margin: {
    ...en.margin,
    title: 'The margin after preferences',
    denominator: (chance) =>
      `The lead is the gap between the two, in points of the formal vote${chance ? `, if both get that far. The chance that they do is ${chance}` : ''}.`,
  },
  deciding: {
    title: 'The deciding exclusion',
    howToRead: (first, second, left) =>
      `The round likeliest to settle the seat: ${first} against ${second} to stay in, with ${left} candidates left.`,
    finalRound: (first, second) =>
      `The round likeliest to settle the seat is the last: ${first} against ${second}.`,
  },
  stillOut: {
    ...en.stillOut,
    byPlace: 'Booth',
    ballots: 'Votes out',
    otherPlaces: 'All other booths',
    noPlace: 'Postal, absent and other votes with no booth',
    group: (name) => en.stillOut.group(voteType(name)),
    need({ trailing, leading, deficit, share, shareSoFar, shareExpected, estimated }) {
      const fine = (part: number): string => percentage(part, 1, true);
      const [gap, hedge] = [Math.round(deficit), estimated ? 'an estimated ' : ''];
      const standing =
        gap === 0
          ? `After preferences, ${trailing} is ${estimated ? 'about ' : ''}level with ${leading}`
          : `After preferences, ${trailing} trails ${leading} by ${hedge}${votes(gap)}`;
      if (share > 1) return `${standing}, too far to catch up with the votes we expect.`;
      return `${standing} and needs ${fine(share)} of the votes to come. ${trailing} has ${hedge}${fine(shareSoFar)} so far; we expect ${fine(shareExpected)} of the rest.`;
    },
  },
  trend({ releases, candidate, against, ballots, share, shareBefore }, nameOf) {
    const whole = (part: number): string => percentage(part, 0, true);
    const latest = `The last ${releases === 1 ? 'batch' : `${releases} batches`} of votes`;
    const name = nameOf(candidate);
    return {
      lead: against
        ? `${latest} went ${whole(share)} to ${name} after preferences, against ${nameOf(against)}.`
        : `${latest} gave ${name} ${whole(share)} of first preferences.`,
      detail: `That is out of ${formalVotes(ballots)}. ${name} had ${whole(shareBefore)} of the earlier ones.`,
    };
  },
  transfers: {
    ...en.transfers,
    title: 'Where the preferences flow',
    howToRead: 'Where we expect a candidate’s votes to go if that candidate is excluded.',
    counted: 'Preferences are known for all the votes counted so far.',
  },
  exhausts: false,
};

/** The words for a race's charts, as its own country has them. Only English has more than one set. */
export function wordsIn(words: Words, dialect: Dialect | undefined): Words {
  return dialect && words.language === 'en' ? australian : words;
}

export const australianPage = (page: PageWords): PageWords => ({
  ...page,
  outEarlier: (final) => australian.rounds.outAfter(0, final),
  more: 'More on this seat',
  tabs: { ...page.tabs, precincts: 'Booths' },
  blank: 'Informal',
});

export const australianMap = (map: MapWords): MapWords => ({
  ...map,
  views: { ...map.views, first: 'First preferences', pair: 'Two-candidate', change: 'Swing' },
  first: {
    ...map.first,
    howToRead: 'Each booth has the colour of the candidate with the most first preferences there.',
  },
  pair: (one, other) => ({
    ...map.pair(one, other),
    howToRead: 'Who leads at each booth after preferences.',
  }),
  countedPair: (one, other) => ({
    ...map.countedPair(one, other),
    howToRead: 'Who leads the two-candidate preferred count at each booth.',
  }),
  swing: (one, other) => ({
    ...map.swing(one, other),
    howToRead: 'Each booth’s two-candidate preferred vote, against the same booth’s at the last election.',
  }),
  out: { title: 'Where votes are still out', howToRead: 'The booths that have votes still to count.' },
  share: (name, contest) => ({
    ...map.share(name, contest),
    howToRead: `The swing on first preferences since ${contest ? `“${contest}”` : 'the last election'}, at each booth that is counted.`,
  }),
  turnout: {
    ...map.turnout,
    howToRead: 'The change in votes cast since the last election, at each booth that is counted.',
  },
  early: 'A booth keeps the faintest until half its votes are counted.',
  keys: { ...map.keys, notShown: 'Not yet known' },
  counted: (count) => `${votes(count)} counted`,
  account: (on, off) =>
    off === 0
      ? `The map holds every vote counted: ${integer(on)}.`
      : `The map holds ${integer(on)} of the ${votes(on + off)} counted. The other ${integer(off)}, such as postal and absent votes, have no place on it.`,
  apart: (count) =>
    `The booths are out of step with the totals on this page: they add up to ${votes(count)}.`,
  distance: KILOMETRES,
  hint: 'Point at a booth, or use the arrow keys, to see its votes.',
  table: {
    ...map.table,
    title: 'First preferences by booth',
    place: 'Booth',
    ballots: 'Votes',
    noPlace: 'Postal, absent and other votes',
    find: 'Find a booth',
    none: 'No booth has that in its name.',
    denominator: 'Shares are of the booth’s formal votes.',
  },
});

export const australianTriangle = (triangle: TriangleWords): TriangleWords => ({
  ...triangle,
  howToRead:
    'The more votes a candidate has, the nearer the dot is to their corner. The colours show who would win there.',
  key: {
    ...triangle.key,
    standIn: 'First preferences only',
    finishes: 'Simulated finishes, in the winner’s colour',
  },
  basis: {
    counted: 'The borders follow the preferences counted.',
    inferred: 'The borders are estimated from the preferences counted so far.',
    assumed: 'We don’t know all of these voters’ preferences, so the borders are an estimate.',
  },
  standIn: 'Where the path is dotted, first preferences stand in for the round of three.',
  firstChoices: 'First preferences',
  story: (story) => triangle.story(story, 'first preferences'),
});

export const australianCopy = (copy: CopyWords): CopyWords => ({
  ...copy,
  allCounted: 'all votes counted',
  firstChoicesCounted: 'all first preferences counted',
  notCalled: NOT_CALLED,
  ballotsCounted: (count) => `${votes(count)} counted`,
  firstChoices: (moment, shares) => copy.firstChoices(moment, shares, ['booths in', 'first preferences']),
  lastRound: (shares) => copy.lastRound(shares, 'After preferences'),
  twoCandidate: (shares) => copy.lastRound(shares, 'In the two-candidate preferred count'),
});
