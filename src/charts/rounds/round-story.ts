import type { Tabulation } from '../../election/tabulation.ts';
import type { Words } from '../../words/words.ts';
import type { Field } from '../field.ts';

/** In sentences: the transfers that led to a round and, for the last, how it ends. */
export function tellRound(
  field: Field,
  tabulation: Tabulation,
  index: number,
  final: boolean,
  words: Words,
  isDeclared = false,
): string {
  const { rounds, winner, tied, unranked, wonTieWith, stoppedBefore } = tabulation;
  const short = (id: string): string => field.get(id).short;
  const exits = rounds[index - 1]?.eliminations ?? [];
  const sentences = exits
    .filter(({ tiedWith }) => tiedWith.length)
    .map(({ candidate, tiedWith, byLot = false }) =>
      words.rounds.tieBreak(short(candidate), tiedWith.map(short), byLot),
    );
  if (exits.length) {
    const moves = new Map<string, number>();
    for (const [id, votes] of exits.flatMap(({ transfers }) => Object.entries(transfers))) {
      if (votes > 0) moves.set(short(id), (moves.get(short(id)) ?? 0) + votes);
    }
    const exhausted = exits.reduce((total, exit) => total + exit.exhausted, 0);
    const names = exits.map(({ candidate }) => short(candidate));
    sentences.push(
      words.rounds.transfer(
        names,
        [...moves].sort((a, b) => b[1] - a[1]),
        exhausted,
        final,
      ),
    );
  }
  if (index === 0) sentences.push(words.rounds.opening);
  if (index === rounds.length - 1) {
    if (unranked > 0) sentences.push(words.rounds.unranked(unranked));
    else if (stoppedBefore) sentences.push(words.rounds.stopped(rounds.length));
    else if (tied.length) sentences.push(words.rounds.tie(tied.map(short)));
    else if (winner !== null) {
      if (wonTieWith?.length) sentences.push(words.rounds.wonTie(short(winner), wonTieWith.map(short)));
      sentences.push(
        isDeclared ? words.rounds.declared(short(winner)) : words.rounds.result(short(winner), final),
      );
    }
  }
  return sentences.join(' ');
}
