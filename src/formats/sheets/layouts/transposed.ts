import { sum } from 'd3-array';
import { isPercentage, isVoteMethod, rankOf } from '../headings.ts';
import { isExhausted, tallyKey } from '../labels.ts';
import type { ColumnMapping } from '../mapping.ts';
import { roundsFollow } from './check.ts';
import {
  type Column,
  columnFor,
  headingFor,
  headingsOf,
  holdsFigures,
  isDistinct,
  isUnheaded,
  placesIn,
  rowKeys,
  sumsOf,
} from './columns.ts';
import { format, type Proposal, type Table } from './proposal.ts';
import { hasNamedRounds, roundColumn } from './rounds.ts';
import { isFullName } from './strays.ts';

/** A time of day, a date or a numbered update. */
const MOMENT =
  /\d ?[ap]\.?m\b|\d:\d\d|\d\/\d+\/\d|\d{4}-\d\d-\d\d|\b(noon|midnight|update|(mon|tues|wednes|thurs|fri|satur|sun)day)\b|\b(jan|feb|mar|apr|may|june?|july?|aug|sept?|oct|nov|dec)\.? \d/i;
/** Places seldom differ from the rest by more than this share of their votes. */
const UNLIKE = 0.2;

/** Whether the rows' labels look more like people than the columns' headings do. */
export function seemsTurned(labels: readonly string[], headings: readonly string[]): boolean {
  const isNumbered = (label: string): boolean => /\d/.test(label);
  if (labels.some(isNumbered)) return false;
  const people = labels.filter((label) => tallyKey(label) === label);
  return headings.every(isNumbered) || (people.every(isFullName) && !headings.every(isFullName));
}

/** A row a candidate, and a column a place or a vote method. */
export function proposeTransposed({ columns, race }: Table): Proposal[] {
  const place = placesIn(columns);
  const headed = columnFor(columns, 'candidate');
  const candidate = headed ?? columns.find((column) => !column.role && !holdsFigures(column, columns));
  const votes = columns.filter(
    (column) => !column.role && holdsFigures(column, columns) && !isPercentage(column.heading),
  );
  if (!candidate || votes.length < 2 || roundColumn(columns) || hasNamedRounds(columns)) return [];
  const headings = headingsOf(votes);
  if (
    headings.some(rankOf) ||
    (!headed && place.precinct) ||
    (headed?.doubt === 0 && columnFor(columns, 'votes'))
  )
    return [];
  if (!isDistinct(rowKeys(columns, { ...place, candidate: candidate.heading }))) return [];
  const byMethod = headings.every(isVoteMethod);
  // With a total, a table by vote method is a long table.
  if (headed?.doubt === 0 && columnFor(columns, 'total') && (byMethod || place.precinct)) return [];
  const isPlace = (heading: string): boolean =>
    (/\d/.test(heading) && !/^(19|20)\d\d$/.test(heading)) ||
    isVoteMethod(heading) ||
    race.shareOnRoster([heading]) > 0;
  const odd = headings.find((heading) => !isPlace(heading));
  const { cells } = candidate;
  const arePeople =
    cells.some((cell) => tallyKey(cell) !== cell) || cells.every((cell) => /^\D+, \D+$/.test(cell));
  const shared = {
    format,
    candidate: candidate.heading,
    party: headingFor(columns, 'party'),
    ...place,
  } as const;
  const stages = headed || seemsTurned(cells, headings) ? asStages(votes, candidate) : undefined;
  if (stages) {
    const mappings = [{ ...shared, ...stages.mapping }];
    return [
      { mappings, takes: 'the votes of a candidate a row', names: cells, signed: true, doubt: stages.doubt },
    ];
  }
  const places = votes.filter(({ heading }) => isPlace(heading));
  const alike = votes.filter(
    (column) => places.length < 2 || places.includes(column) || isLike(column, places),
  );
  return (alike.length < votes.length ? [alike, votes] : [votes]).map((read) => ({
    mappings: [{ ...shared, layout: 'transposed', [byMethod ? 'groups' : 'precincts']: headingsOf(read) }],
    takes: 'the votes of a candidate a row',
    names: cells,
    places: headingsOf(read),
    votes: read,
    signed:
      headed?.doubt === 0 ||
      seemsTurned(cells, headings) ||
      ((isUnheaded(candidate) || headed !== undefined) &&
        !cells.some((cell) => /\d/.test(cell)) &&
        (arePeople || !odd)),
    unproven: odd && `the rows seem to be candidates, but "${odd}" may or may not be a place.`,
    doubt:
      headings.every((heading) => /^\d$/.test(heading)) && cells.length > headings.length
        ? 'the columns may be places, rounds or ranks.'
        : odd && headed?.doubt !== 0 && !arePeople && !cells.some((cell) => race.isCandidate(cell))
          ? 'the rows seem to be candidates, but may be places.'
          : undefined,
  }));
}

/** Whether a column is shared among the candidates much as the places' votes are. */
function isLike(column: Column, places: readonly Column[]): boolean {
  const [own, theirs] = [sumsOf([column]), sumsOf(places)];
  if (sum(own) === 0 || sum(theirs) === 0) return true;
  return sum(own.map((votes, row) => Math.abs(votes / sum(own) - theirs[row]! / sum(theirs)))) / 2 <= UNLIKE;
}

/** Columns that count the same ballots again, and must not be added: later choices, rounds or running totals. */
function asStages(
  votes: readonly Column[],
  candidate: Column,
): { mapping: Pick<ColumnMapping, 'layout' | 'votes' | 'rounds'>; doubt: string } | undefined {
  const ranks = votes.map(({ heading }) => rankOf(heading.replace(/s\b/gi, ''))?.rank);
  if (ranks.every(Boolean) && ranks.includes(1)) {
    const { heading } = votes[ranks.indexOf(1)]!;
    const doubt = `the columns seem to be ranks, and only "${heading}" to hold first choices.`;
    return { mapping: { layout: 'long', votes: heading }, doubt };
  }
  const figures = votes.map((column) =>
    sumsOf([column]).filter(
      (_, row) => tallyKey(candidate.cells[row]!) !== '' && !isExhausted(candidate.cells[row]!),
    ),
  );
  if (votes.every(({ heading }) => MOMENT.test(heading))) {
    const sizes = figures.map((column) => sum(column));
    const { heading } = votes[sizes.lastIndexOf(Math.max(...sizes))]!;
    const doubt = `the columns seem to be running totals, of which "${heading}" is the latest.`;
    return { mapping: { layout: 'long', votes: heading }, doubt };
  }
  const left = figures.map((round) => round.filter(Boolean).length);
  const narrows = left.every((count, at) => count > 1 && (at === 0 || count < left[at - 1]!));
  if (!narrows || !roundsFollow(figures)) return undefined;
  const doubt = 'the columns are not headed as rounds, but the votes follow from one to the next.';
  return { mapping: { layout: 'rounds', rounds: headingsOf(votes) }, doubt };
}
