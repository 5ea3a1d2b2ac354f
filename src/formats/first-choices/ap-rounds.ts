import { sum } from 'd3-array';
import * as z from 'zod/mini';
import type { Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import { graveFinding, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { WRITE_IN } from '../../election/marked-ballots.ts';
import type { ReadContext } from '../format.ts';
import { roundsReading } from '../rounds/official-rounds.ts';
import { at, conform, quote, uncheckedObject } from '../schema.ts';
import { statedVotes } from '../stated-votes.ts';

/** What AP adds to a candidate once the rounds are run. Their `voteCount` stays the first choices. */
interface RankedFields {
  readonly rankedChoiceVoting?: unknown;
  readonly rankedChoiceVotes?: unknown;
  readonly eliminated?: unknown;
}

interface Entry {
  readonly name: string;
  readonly round: number;
  readonly numbered: boolean;
  readonly votes: number;
  readonly eliminated: boolean;
}

type Votes = ReadonlyMap<string, number>;

/**
 * The whole race as rounds, if AP has posted any. They hold the same ballots as its sub-units, and take their place.
 * Rounds that cannot be followed from the first choices are a grave finding, as those alone may point to the loser.
 */
export function apRounds(
  candidates: readonly (readonly [string, RankedFields])[],
  firstChoices: Votes,
  note: ReadContext['note'],
): Unit[] | undefined {
  try {
    const entries = candidates.flatMap(([name, fields]) => at(quote(name), () => entriesOf(name, fields)));
    return entries.length > 0 ? unitsOf(entries, firstChoices, note) : undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = `AP's ranked-choice rounds cannot be followed, and only its first choices are read: ${error.message}`;
    note(graveFinding('total-differs', 'rounds', cause));
    return undefined;
  }
}

function entriesOf(name: string, fields: RankedFields): Entry[] {
  const given = fields.rankedChoiceVoting ?? fields.rankedChoiceVotes ?? [];
  const listed = [given].flat().map((entry) => (typeof entry === 'object' ? entry : { votes: entry }));
  return (
    conform(z.array(uncheckedObject), listed)
      .map((entry) => ({
        entry,
        votes: statedVotes(
          entry.votes ?? entry.voteCount ?? (entry.eliminated ? 0 : undefined),
          "a round's votes",
        ),
      }))
      .filter(({ votes }) => votes > 0)
      // Votes only grow, which puts in order the rounds that have no number.
      .sort((a, b) => a.votes - b.votes)
      .map(({ entry, votes }, position) => ({
        name,
        votes,
        round: statedVotes(entry.round ?? position + 1, "a round's number"),
        numbered: entry.round !== undefined,
        eliminated: Boolean(entry.eliminated ?? fields.eliminated),
      }))
  );
}

function unitsOf(
  entries: readonly Entry[],
  firstChoices: Votes,
  note: ReadContext['note'],
): Unit[] | undefined {
  const names = [...firstChoices.keys()];
  const numbers = [...new Set(entries.map(({ round }) => round))].sort((a, b) => a - b);
  const posted = numbers.map((number) => entries.filter(({ round }) => round === number));
  const opening = votesIn(posted[0]!);
  // An eliminated candidate may keep their last votes beside the winner's, which is no first round.
  const isFirst =
    numbers[0]! <= 1 &&
    names.every((name) => opening.has(name) || name === WRITE_IN || !firstChoices.get(name)) &&
    (posted.length > 1 ||
      entries[0]!.numbered ||
      names.every((name) => (opening.get(name) ?? 0) <= firstChoices.get(name)!));
  const table: Votes[] = [isFirst ? new Map([...firstChoices, ...opening]) : firstChoices];
  for (const round of posted.slice(isFirst ? 1 : 0)) table.push(continuingIn(round, table.at(-1)!));
  if (table.length === 1) return undefined;

  const rounds = table.map((round) => names.map((name) => round.get(name) ?? 0));
  const { units, findings = [] } = roundsReading({ names, rounds, blank: 0 });
  if (units[0]!.rounds!.length < rounds.length)
    throw new InputError('a round does not follow from the one before');
  findings.forEach(note);
  note(
    remark('reading', "AP's ranked-choice rounds are read for the whole race, in place of its sub-units."),
  );

  const later = names.map((name, i) => [name, firstChoices.get(name)! - rounds[0]![i]!] as const);
  const more = sum(later.map(([, votes]) => votes));
  if (more === 0 || later.some(([, votes]) => votes < 0)) return [...units];
  note(
    remark(
      'unfinished',
      `${figure(more)} of AP's first choices are not in its rounds, and make a unit of their own.`,
    ),
  );
  return [...units, { id: 'Not yet in the rounds', firstChoices: Object.fromEntries(later) }];
}

function votesIn(round: readonly Entry[]): Map<string, number> {
  const votes = new Map<string, number>();
  for (const entry of round) votes.set(entry.name, (votes.get(entry.name) ?? 0) + entry.votes);
  return votes;
}

/** Where a round holds more votes than were left, those marked as eliminated are out of it, but for the last two. */
function continuingIn(round: readonly Entry[], before: Votes): Votes {
  const all = votesIn(round);
  if (sum(all.values()) <= sum(before.values())) return all;
  const ranked = [...round].sort((a, b) => b.votes - a.votes);
  return votesIn(ranked.filter(({ eliminated }, place) => place < 2 || !eliminated));
}
