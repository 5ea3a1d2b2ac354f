import type { Count } from '../../../election/count.ts';
import { type RoundTable, roundTables } from '../../../election/round-table.ts';
import { sum } from '../matrix.ts';

/** Each track costs a pass a draw. Past this many orders of elimination, the smallest count as first choices. */
const MAX_TRACKS = 8;

/** The units without rankings, added up by their order of elimination. */
export function tracksOf(count: Count): RoundTable[] {
  const tracks = mergeAlike(roundTables(count)).sort((a, b) => b.ballots - a.ballots);
  return mergeAlike(tracks.map((track, i) => (i < MAX_TRACKS ? track : firstRoundOf(track))));
}

function firstRoundOf({ ballots, rounds, droppedAt }: RoundTable): RoundTable {
  return { ballots, rounds: rounds.slice(0, 1), droppedAt: droppedAt.map(() => Infinity) };
}

function mergeAlike(tables: readonly RoundTable[]): RoundTable[] {
  const merged = new Map<string, RoundTable>();
  for (const table of tables) {
    if (table.ballots === 0) continue;
    const key = table.rounds.length === 1 ? '' : `${table.rounds.length}:${table.droppedAt.join()}`;
    const earlier = merged.get(key);
    merged.set(key, {
      ballots: table.ballots + (earlier?.ballots ?? 0),
      rounds: table.rounds.map((round, r) => round.map((votes, i) => votes + (earlier?.rounds[r]![i] ?? 0))),
      droppedAt: table.droppedAt,
    });
  }
  return [...merged.values()];
}

/** Ballots seen to leave a candidate: how many, and the share of them that each candidate took, or that exhausted. */
export interface SeenTransfer {
  readonly ballots: number;
  /** By position. Undefined for a candidate who was out by then. */
  readonly to: readonly (number | undefined)[];
  readonly exhausted: number;
}

/** What the round tables show of a candidate's transfers. Candidates dropped together share one split. */
export function seenTransfers(tracks: readonly RoundTable[], from: number): SeenTransfer[] {
  return tracks.flatMap(({ rounds, droppedAt }) => {
    const round = droppedAt[from]!;
    const [before, after] = [rounds[round - 1], rounds[round]];
    if (!before || !after || before[from] === 0) return [];
    const freed = sum(before.filter((_, candidate) => droppedAt[candidate] === round));
    return {
      ballots: before[from]! ** 2 / freed,
      to: after.map((votes, to) =>
        droppedAt[to]! > round ? Math.max(0, votes - before[to]!) / freed : undefined,
      ),
      exhausted: Math.max(0, sum(before) - sum(after)) / freed,
    };
  });
}
