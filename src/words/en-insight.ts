import { callAdvice, groupName } from './en-advice.ts';
import { ballots, integer, percentage } from './en-numbers.ts';
import type { InsightWords, Lead, Need } from './insight-words.ts';

const votes = (count: number): string => `${integer(count)} ${count === 1 ? 'vote' : 'votes'}`;
const whole = (share: number): string => percentage(share, 0, true);
const fine = (share: number): string => percentage(share, 1, true);
const lead = ([name, size]: Lead): string => (size === 0 ? 'a tie' : `${name} by ${integer(size)}`);

function need({ trailing, leading, deficit, share, shareSoFar, shareExpected, estimated }: Need): string {
  const gap = Math.round(deficit);
  const standing =
    gap === 0
      ? `${trailing} is ${estimated ? 'about ' : ''}level with ${leading}`
      : `${trailing} trails ${leading} by ${estimated ? 'an estimated ' : ''}${votes(gap)}`;
  if (share > 1) return `Head to head, ${standing}, too far to catch up with the ballots we expect.`;
  return (
    `Head to head, ${standing} and needs ${fine(share)} of the remaining ballots that rank either. ` +
    `${trailing} has ${estimated ? 'an estimated ' : ''}${fine(shareSoFar)} so far; we expect ${fine(shareExpected)} of the rest.`
  );
}

export const enInsight: InsightWords = {
  callAdvice,
  call: { title: 'Can it be called?', onlyAdvice: 'This is the model’s advice. Only a person calls a race.' },
  flares: {
    meaning:
      'The shading shows how far a chance could soon move. Eight times in 10, it is still inside once another tenth of the remaining ballots is counted.',
    leadersOnly: 'Only two candidates are shaded.',
    overlayTable: 'The chances by the paper’s model',
    overlay: 'Dashed lines are the paper’s model; solid lines and labels, the calibrated one.',
  },
  reach: {
    mark: 'Cannot win',
    some: (count) => `${integer(count)} cannot win`,
    bound: (allowed) =>
      allowed > 0
        ? `“Cannot win” means too far behind to catch up, even with ${ballots(allowed)} still to come.`
        : '“Cannot win” means too far behind to catch up, unless more ballots arrive.',
  },
  margin: {
    title: 'The final-round margin',
    howToRead: 'How far apart the likeliest last two could finish.',
    even: 'Even',
    interval: 'Range',
    from: 'From',
    to: 'To',
    level: (percent) => `${percent}% of outcomes`,
    side: (name) => `${name} ahead`,
    points: (size) => `+${Number(size.toFixed(2))}`,
    lead,
    summary: (ahead, behind, gap, points) =>
      gap === 0
        ? `Our best estimate has ${ahead} and ${behind} level.`
        : `Our best estimate has ${ahead} ahead of ${behind} by ${votes(gap)}, or ${points < 0.05 ? 'under 0.1' : points.toFixed(1)} points.`,
    likely: (low, high) => `Eight times in 10, it ends between ${lead(low)} and ${lead(high)}.`,
    denominator: (chance) =>
      `The lead is in percentage points of the last round’s votes${chance ? `, if both get that far. The chance that they do is ${chance}` : ''}.`,
  },
  deciding: {
    title: 'The deciding elimination',
    howToRead: (first, second, left) =>
      `The round likeliest to settle the race: ${first} against ${second} to stay in, with ${left} candidates left.`,
    finalRound: (first, second) =>
      `The round likeliest to settle the race is the last: ${first} against ${second}.`,
  },
  stillOut: {
    title: 'What is still out',
    byGroup: 'Type of vote',
    byPlace: 'Place',
    ballots: 'Ballots out',
    counted: 'Counted',
    noGroup: 'Others expected, type not yet known',
    noPlace: 'Not reported by place',
    otherPlaces: 'All other places',
    howToRead: (count, other) =>
      `An estimated ${ballots(count)} ${count === 1 ? 'is' : 'are'} still to be counted.` +
      (other
        ? ` That would make ${ballots(other.total)} in all, not the ${integer(other.expected)} on which the share of expected vote is based.`
        : ''),
    group: (name) => groupName(name).replace(/^./, (letter) => letter.toUpperCase()),
    need,
  },
  trend: ({ releases, candidate, against, ballots: size, share, shareBefore }, nameOf) => {
    const latest = ['batch', 'two batches', 'three batches'][releases - 1] ?? `${releases} batches`;
    const name = nameOf(candidate);
    return {
      lead: against
        ? `The last ${latest} of votes went ${whole(share)} to ${name}, head to head with ${nameOf(against)}.`
        : `The last ${latest} of votes gave ${name} ${whole(share)} of first choices.`,
      detail: `That is out of ${ballots(size)} that rank ${against ? 'either' : 'a candidate'}. ${name} had ${whole(shareBefore)} of the earlier ones.`,
    };
  },
  transfers: {
    title: 'Where the ballots go next',
    howToRead: 'Where we expect a candidate’s ballots to go if that candidate drops out.',
    counted: 'Voters’ later choices are known for all the ballots counted so far.',
    stated: 'your figure',
    estimate: (from, to, share, giveOrTake) =>
      `${whole(share)} of ${from}’s voters go to ${to}, give or take ${Math.round(giveOrTake * 100)}`,
    exhausted: (share) => `${whole(share)} have no choices left`,
  },
};
