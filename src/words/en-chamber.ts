import type { ChamberWords } from './chamber-words.ts';

const seats = (count: number): string => `${count} ${count === 1 ? 'seat' : 'seats'}`;

const COLUMNS = {
  party: 'Party',
  notUp: 'Not up',
  called: 'Called',
  leading: 'Leading',
  estimate: 'Estimated seats',
  range: 'Likely range of seats',
  majority: 'Chance of a majority',
};

const CLASSES = {
  'not-up': 'Not up for election',
  called: 'Called',
  likely: 'Likely',
  'in-doubt': 'In doubt',
  'not-forecast': 'No forecast',
};

const TALLIES = {
  'not-up': 'not up',
  called: 'called',
  likely: 'likely',
  'in-doubt': 'in doubt',
  'not-forecast': 'with no forecast',
};

// A party's name may be singular or plural, and may or may not take “the”, so no sentence has it for a subject.
export const enChamber: ChamberWords = {
  to: 'to',
  allCounted: 'All votes are counted.',
  ahead: 'ahead',
  counted: {
    calledOrLikely: 'called or ahead',
    withNotUp: 'held, called or ahead',
    columns: { ...COLUMNS, leading: 'Finished ahead', estimate: 'Total', range: 'Seats on the count' },
    tableNote: 'Finished ahead: first with all votes counted, in a seat that the newsroom has not called.',
    classes: { ...CLASSES, likely: 'Finished ahead, not called' },
    grid: {
      heading: 'Seat by seat',
      text: 'Each seat is under the party that it is called for or that finished ahead, and links to its results.',
    },
    tally: (count, kind) => `${count} ${kind === 'likely' ? 'finished ahead, not called' : TALLIES[kind]}`,
  },
  independents: 'Independents',
  others: 'Others',
  noMajority: 'No majority',
  calls: 'On seats called',
  inDoubt: 'The majority is in doubt.',
  tooEarly: 'It is too early to say who will have a majority.',
  calledOrLikely: 'called or likely',
  withNotUp: 'held, called or likely',
  columns: COLUMNS,
  tableNote:
    'Leading: ahead in the votes so far or unopposed, in a seat not yet called. The range in brackets should hold four times in five.',
  classes: CLASSES,
  certified: 'Certified',
  spread: {
    heading: 'How many seats each could end with',
    text: 'The taller the bar, the likelier that total. Solid bars are a majority.',
  },
  grid: {
    heading: 'Seat by seat',
    text: 'Each seat is under the party called or likeliest to win it, and links to its results.',
  },
  percentages: 'A percentage is that party’s chance, not its vote.',
  guide: {
    heading: 'The seat estimates',
    text: 'add up every seat’s chances, so they can differ from the number of seats called or likely. A seat is likely from a 70% chance. We allow for a surprise in one seat being repeated in others.',
  },
  verdict(sureness, name) {
    if (name === undefined) {
      if (sureness === 'called') return 'No party has a majority.';
      if (sureness === 'counted') return 'No party can reach a majority.';
      return `It is ${sureness.replace('-', ' ')} that no party will have a majority.`;
    }
    if (sureness === 'called') return `${name} majority secured.`;
    if (sureness === 'counted') return `${name} majority on the count, not yet called.`;
    return `${name} majority is ${sureness.replace('-', ' ')}.`;
  },
  progress: ({ called, size, notUp }) =>
    `${called} of ${seats(size - notUp)} called.${notUp > 0 ? ` ${notUp} more ${notUp === 1 ? 'is' : 'are'} not up for election.` : ''}`,
  forMajority: (count) => `${count} for a majority`,
  seats,
  tally: (count, kind) => `${count} ${TALLIES[kind]}`,
  notForecast: (count) =>
    `${seats(count)} ${count === 1 ? 'has' : 'have'} no forecast. The estimates leave ${count === 1 ? 'it' : 'them'} out, and the ranges allow for any result there.`,
  chanceOf: (name, chance) => `${name}, ${chance} chance`,
  estimateOf: (median, range) => `about ${seats(median)}, likely range ${range}`,
  correction: (contest, name, withdrawnAt) => ({
    heading: 'Correction:',
    text: `The newsroom called ${contest} for ${name}, and withdrew that call on ${withdrawnAt}.`,
  }),
  unknown: (id) => `No chamber called “${id}” has been published.`,
};
