import { type Count, countedBallots } from '../election/count.ts';
import { eligibleCount } from '../election/eligible.ts';
import { tabulate } from '../election/tabulate.ts';
import type { Tabulation } from '../election/tabulation.ts';
import { sampledOutlook } from '../engine/sampled-outlook.ts';
import type { Forecast, Model } from './types.ts';

/** Past these, the engine's own even split of ties takes over. */
const MAX_PATHS = 500;
const MAX_ROWS = 200_000;

/** One way for the lots to fall: the order of exit, winner last, with a chance of one in `odds`. */
interface Path {
  readonly order: readonly string[];
  readonly odds: number;
}

/** The same winner as under the count's own rules, with every round played out. */
export function runToTheEnd(count: Count): Count {
  const toTheEnd = { continueUntilTwoCandidatesRemain: true, stopTabulationEarlyAfterRound: undefined };
  return { ...count, rules: { ...count.rules, ...toTheEnd } };
}

/** A finished count's result over every way that its lots may fall, if its units tell them all. */
export function ruledResult(count: Count, model: Model): Forecast | undefined {
  const paths = pathsOf(count);
  const rows = paths?.reduce((multiple, { odds }) => (multiple * odds) / commonDivisor(multiple, odds), 1);
  if (!paths || rows! > MAX_ROWS) return undefined;
  const ids = eligibleCount(count).candidates.map(({ id }) => id);
  const orders = paths.flatMap(({ order, odds }) => {
    const row = order.map((id) => ids.indexOf(id)).filter((position) => position >= 0);
    return Array.from({ length: rows! / odds }, () => row).flat();
  });
  const outlook = sampledOutlook(ids, Uint8Array.from(orders));
  const winners = ids.filter((id) => outlook.win[id]! > 0);
  const counted = countedBallots(count);
  return {
    format: 'forecast/1',
    model,
    counted,
    expected: counted,
    final: true,
    callable: winners.length === 1 ? winners[0]! : null,
    ...outlook,
    method: { kind: 'exact' },
  };
}

function pathsOf(count: Count): Path[] | undefined {
  const full = runToTheEnd(count);
  const byLot: Count = {
    ...full,
    rules: { ...full.rules, tiebreakMode: count.rules?.tiebreakMode ?? 'random' },
  };
  const paths: Path[] = [];
  const waiting: number[][] = [[]];
  for (let picks = waiting.pop(); picks; picks = waiting.pop()) {
    const { tabulation, odds } = followLots(byLot, picks, waiting);
    const { rounds, winner, tied } = tabulation;
    const winners = winner === null ? tied : [winner];
    if (winners.length === 0 || paths.length + waiting.length > MAX_PATHS) return undefined;
    const exits = rounds.flatMap(({ eliminations }) => eliminations.map(({ candidate }) => candidate));
    // Rounds that end on a majority leave several in, of whom the strongest is taken for the runner-up.
    const { tally } = rounds.at(-1)!;
    const last = Object.keys(tally).sort((a, b) => tally[a]! - tally[b]!);
    for (const id of winners) {
      paths.push({
        order: [...exits, ...last.filter((other) => other !== id), id],
        odds: odds * winners.length,
      });
    }
  }
  return paths;
}

/** Tabulates with the lots falling as `picks` say and then to the first, and leaves the other ways in `waiting`. */
function followLots(
  count: Count,
  picks: number[],
  waiting: number[][],
): { tabulation: Tabulation; odds: number } {
  let odds = 1;
  let turn = 0;
  const tabulation = tabulate(count, {
    winner: () => undefined,
    loser(tied, votes): number {
      // Those with no votes pass none on, so their order changes nothing.
      if (votes === 0) return tied.at(-1)!;
      if (turn === picks.length) {
        for (let pick = 1; pick < tied.length; pick++) waiting.push([...picks, pick]);
        picks.push(0);
      }
      odds *= tied.length;
      return tied[picks[turn++]!]!;
    },
  });
  return { tabulation, odds };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
