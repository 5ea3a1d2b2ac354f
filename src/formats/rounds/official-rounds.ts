import { sum } from 'd3-array';
import { type Finding, remark } from '../../election/finding.ts';
import { MAX_CANDIDATES } from '../../election/candidate.ts';
import { type Tally, tallyTotal } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import { tabulate } from '../../election/tabulate.ts';
import type { TalliesReading } from '../format.ts';
import { quote } from '../schema.ts';
import { checkDistinctNames, withWriteIns } from '../stated-votes.ts';

/** A published round table. */
export interface OfficialRounds {
  readonly contest?: string;
  readonly names: readonly string[];
  /** Each round's votes in the order of `names`, with 0 for those who are out. */
  readonly rounds: readonly (readonly number[])[];
  /** Ballots that count for nobody in the first round. */
  readonly blank: number;
  /** Where the table disagrees with its own totals. */
  readonly findings?: readonly Finding[];
  readonly official?: boolean;
  /** Set if the table is for one precinct, with those who leave the whole count after each round. */
  readonly part?: { readonly precinct: string; readonly eliminated: readonly (readonly string[])[] };
}

/** The table as one unit, checked, from the first round from which its eliminations can be followed. */
export function roundsReading(table: OfficialRounds): TalliesReading {
  const { contest, official, part } = table;
  const names = withWriteIns(table.names);
  if (names.length === 0 || table.rounds.length === 0)
    throw new InputError('the report holds no rounds of votes');
  if (names.length > MAX_CANDIDATES) {
    throw new InputError(`there are ${names.length} candidates, and the limit is ${MAX_CANDIDATES}`);
  }
  checkDistinctNames(names);
  const ballots = sum(table.rounds[0]!) + table.blank;
  checkRounds(table, ballots);
  const findings = [...(table.findings ?? [])];
  const skipped = part ? 0 : table.rounds.findIndex((_, start) => canFollow(table.rounds.slice(start)));
  if (skipped > 0) {
    findings.push(
      remark(
        'reading',
        `The official table is read from its round ${skipped + 1}. Its earlier rounds cannot be followed, ` +
          'as when suspended ballots join the count.',
      ),
    );
  }
  const kept = table.rounds.slice(skipped);
  // A candidate with no votes in one precinct may still be in the count.
  const isKnownIn = (candidate: number, round: number): boolean =>
    part?.eliminated.slice(0, round).every((out) => !out.includes(table.names[candidate]!)) ?? false;
  const [first, ...later] = tallies(names, kept, isKnownIn);
  const blank = ballots - sum(kept[0]!);
  const rounds = [{ ...first, ...(blank > 0 && { '': blank }) }, ...later];
  return {
    kind: 'tallies',
    ...(contest && { name: contest }),
    candidates: names.map((name) => ({ name })),
    units: [part ? { id: part.precinct, precinct: part.precinct, rounds } : { id: 'all', rounds }],
    findings,
    ...(official && { official }),
  };
}

/** A contest for several seats has fractions and surpluses. It is listed only to be refused by name. */
export function severalSeats(contest: string | undefined, seats: number): TalliesReading {
  return { kind: 'tallies', ...(contest && { name: contest }), seats, candidates: [], units: [] };
}

function checkRounds({ names, rounds }: OfficialRounds, ballots: number): void {
  rounds.slice(1).forEach((round, before) => {
    const place = `round ${before + 2}`;
    round.forEach((votes, candidate) => {
      const had = rounds[before]![candidate]!;
      const name = quote(names[candidate]);
      if (votes > 0 && votes < had)
        throw new InputError(`${place}: ${name} falls from ${had} to ${votes} votes`);
      if (votes > 0 && had === 0 && rounds.slice(0, before).some((earlier) => earlier[candidate]! > 0)) {
        throw new InputError(`${place}: ${name} has votes again after leaving the count`);
      }
    });
    const most = before === 0 ? ballots : sum(rounds[before]!);
    if (sum(round) > most)
      throw new InputError(`${place} holds ${sum(round)} votes, but only ${most} were left`);
  });
}

/** A candidate is in the first round, and in every other up to their last with a vote. */
function tallies(
  names: readonly string[],
  rounds: OfficialRounds['rounds'],
  isKnownIn?: (candidate: number, round: number) => boolean,
): Tally[] {
  const isIn = (candidate: number, round: number): boolean =>
    round === 0 ||
    isKnownIn?.(candidate, round) ||
    rounds.slice(round).some((votes) => votes[candidate]! > 0);
  return rounds.map((votes, round) =>
    Object.fromEntries(
      names.flatMap((name, candidate) => (isIn(candidate, round) ? [[name, votes[candidate]!]] : [])),
    ),
  );
}

function canFollow(rounds: OfficialRounds['rounds']): boolean {
  if (rounds.length === 1) return true;
  if (sum(rounds[1]!) > sum(rounds[0]!)) return false;
  const ids = rounds[0]!.map((_, position) => `c${position}`);
  const table = tallies(ids, rounds);
  const ours = tabulate({
    format: 'count/1',
    id: '',
    contest: '',
    candidates: ids.map((id) => ({ id, name: id })),
    units: [{ id: 'all', rounds: table }],
  }).rounds.at(-1)!.tally;
  const last = table.filter((tally) => Object.keys(tally).length > 1).at(-1) ?? table[0]!;
  return tallyTotal(ours) === tallyTotal(last) && ids.every((id) => (ours[id] ?? 0) === (last[id] ?? 0));
}
