import type { Count } from '../../../election/count.ts';
import { everyone, setOf } from '../../../engine/candidate-set.ts';
import type { TreeNode } from '../../../engine/outlook.ts';
import type { TransferBasis, TransferEstimate } from '../../insight.ts';
import type { Rounds } from '../transfers/rounds.ts';
import type { Split } from '../transfers/split.ts';
import { partyMatters } from '../transfers/ties.ts';

const ESTIMATES_SHOWN = 4;
/** The multiple of its scale within which the transfers' t distribution stays two times in three. */
const TWO_IN_THREE = 1.07;

/** How much of the likeliest path's transfers is counted, and what is taken for the rest. */
export function transferBasis(
  { candidates, endorsements }: Count,
  tree: TreeNode,
  rounds: Rounds,
): TransferBasis {
  const ids = candidates.map(({ id }) => id);
  const isPaired = rounds.pairs.some(({ ballots }) => ballots > 0);
  const exits: { estimate: TransferEstimate; known: boolean; seen: boolean; byParty: boolean }[] = [];
  for (let node = tree; node.continuing.length > 2 && node.children[0]; node = node.children[0]) {
    const from = ids.indexOf(node.children[0].eliminated!);
    const round = rounds.at(setOf(node.continuing.map((id) => ids.indexOf(id))));
    const next = rounds.after(round, from);
    const { unranked } = rounds.splits(round, from);
    const estimate = estimateOf(
      ids[from]!,
      next.continuing.map((to) => ids[to]!),
      unranked,
    );
    exits.push({
      estimate,
      known: next.tabled.every(Boolean) || rounds.pairAmong(next.continuing)?.isWhole === true,
      seen: unranked.seen > 0 || isPaired,
      byParty: partyMatters(rounds.ties, from, next.continuing),
    });
  }
  const late = exits.slice(-ESTIMATES_SHOWN);
  const { tracks } = rounds;
  const anyRanked = rounds.at(everyone(ids.length)).counted.some((votes) => votes > 0);
  const anyTransfer = anyRanked || isPaired || tracks.some((track) => track.rounds.length > 1);
  if (late.length === 0 || (anyTransfer && late.at(-1)!.known)) return { basis: 'counted' };
  return {
    basis: anyTransfer && late.some(({ seen }) => seen) ? 'inferred' : 'assumed',
    estimates: late.map(({ estimate }) => estimate),
    ...(late.some(({ byParty }) => byParty) && { byParty: true }),
    ...(endorsements?.length && { endorsements }),
  };
}

function estimateOf(
  from: string,
  continuing: readonly string[],
  { shares, weight, stated }: Split,
): TransferEstimate {
  const to = continuing.map((id, i) => {
    const share = shares[i]!;
    const own = stated.find(({ index }) => index === i);
    const giveOrTake = own?.deviation ?? TWO_IN_THREE * Math.sqrt((share * (1 - share)) / weight);
    return [id, { share, giveOrTake, stated: own !== undefined }] as const;
  });
  return { from, to: Object.fromEntries(to), exhausted: shares.at(-1)! };
}
