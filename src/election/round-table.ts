import { sum } from 'd3-array';
import { type Count, type Tally, unitBallots } from './count.ts';
import { firstChoicesIn } from './releases.ts';
import { confirmedPair } from './two-candidate.ts';

/** A unit that shows tallies and no rankings. First choices alone are a table of one round. */
export interface RoundTable {
  readonly ballots: number;
  /** Each round's votes by candidate position. */
  readonly rounds: readonly (readonly number[])[];
  /** By candidate position: the first round that they are no longer in, or Infinity. */
  readonly droppedAt: readonly number[];
}

export function roundTables(count: Count): RoundTable[] {
  return count.units.flatMap((unit) => {
    const tallies = unit.rounds ?? (unit.firstChoices ? [unit.firstChoices] : []);
    const rounds = tallies.map((tally) =>
      count.candidates.map(({ id }) => (Object.hasOwn(tally, id) ? tally[id]! : 0)),
    );
    const droppedAt = count.candidates.map(({ id }, candidate) => {
      const dropped = (tally: Tally, i: number): boolean =>
        i > 0 &&
        rounds[i]![candidate] === 0 &&
        (rounds[i - 1]![candidate]! > 0 || (Object.hasOwn(tallies[i - 1]!, id) && !Object.hasOwn(tally, id)));
      const round = tallies.findIndex(dropped);
      return round < 0 ? Infinity : round;
    });
    return rounds.length > 0 ? [{ ballots: unitBallots(unit), rounds, droppedAt }] : [];
  });
}

/**
 * The table's votes when just these candidates continue, if it tells them: that is its first round in
 * which nobody else holds a vote, provided that none of these has been dropped by then.
 */
export function tableRound(table: RoundTable, continuing: readonly number[]): readonly number[] | undefined {
  const index = table.rounds.findIndex((round) =>
    round.every((votes, candidate) => votes === 0 || continuing.includes(candidate)),
  );
  return continuing.some((candidate) => table.droppedAt[candidate]! <= index)
    ? undefined
    : table.rounds[index];
}

/** A finished count as one table of two rounds, if its pair is confirmed. Else it is as it was. */
export function withPairAsLastRound(count: Count): Count {
  const largest = count.candidates.length > 2 && confirmedPair(count);
  if (!largest) return count;
  const first = firstChoicesIn(count.units);
  const last = largest.pair.map((id) => [id, sum(largest.units, ({ twoCandidate }) => twoCandidate[id])]);
  const everyone = Object.fromEntries(count.candidates.map(({ id }) => [id, 0]));
  return { ...count, units: [{ id: 'all', rounds: [{ ...everyone, ...first }, Object.fromEntries(last)] }] };
}
