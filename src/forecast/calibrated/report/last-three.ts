import type { Count } from '../../../election/count.ts';
import { everyone, setOf } from '../../../engine/candidate-set.ts';
import type { Outlook, TreeNode } from '../../../engine/outlook.ts';
import type { LastThree, ThreeWay, Triple } from '../../insight.ts';
import type { Forecast } from '../../types.ts';
import { sum } from '../matrix.ts';
import type { Draws } from '../simulation/draws.ts';
import type { Round, Rounds } from '../transfers/rounds.ts';
import { moveBy } from '../transfers/split.ts';

/** Enough to show a cloud's shape, in about half a kilobyte. */
const FINISHES = 120;
/** Any three of so many candidates are tallied, since they may be the likeliest three later in the count. */
const CONTENDERS = 6;

const fourPlaces = (share: number): number => Math.round(share * 1e4) / 1e4;
const each = <A, B>([a, b, c]: Triple<A>, change: (item: A) => B): Triple<B> => [
  change(a),
  change(b),
  change(c),
];

/** The round of three, as the count stands and as the draws end. It reads the draws and changes no chance. */
export function lastThreeOf(
  { candidates }: Count,
  outlook: Outlook,
  rounds: Rounds,
  draws?: Draws,
): Pick<Forecast, 'lastThree' | 'threeWay'> {
  const ids = candidates.map(({ id }) => id);
  const likeliest = likeliestThree(ids, outlook);
  if (!likeliest) return {};
  const { three, probability } = likeliest;
  const firstChoices = votesIn(rounds, rounds.at(everyone(ids.length)));
  const strongest = [...ids.keys()].sort((a, b) => firstChoices[b]! - firstChoices[a]!);
  const contenders = [...new Set([...three, ...strongest])].slice(0, CONTENDERS).sort((a, b) => a - b);
  const threeWay: ThreeWay[] = threesAmong(contenders).map((set) => {
    const round = rounds.at(setOf(set));
    const votes = votesIn(rounds, round);
    return {
      votes: Object.fromEntries(set.map((candidate) => [ids[candidate], Math.round(votes[candidate]!)])),
      ...(!round.tabled.every(Boolean) && {
        standIn: true,
        ...(rounds.ties.families && { estimated: true }),
      }),
    };
  });
  if (ids.length > CONTENDERS) {
    threeWay.push({ votes: Object.fromEntries(ids.map((id, i) => [id, firstChoices[i]!])), standIn: true });
  }
  const exits = each(three, (from) => exitOf(rounds, three, from));
  return {
    lastThree: {
      candidates: each(three, (candidate) => ids[candidate]!),
      probability: fourPlaces(probability),
      transfers: each(exits, ({ shares }) => shares),
      basis: each(exits, ({ basis }) => basis),
      finishes: draws
        ? finishesOf(
            draws,
            three,
            rounds,
            each(exits, ({ shares }) => shares),
          )
        : [],
    },
    threeWay,
  };
}

function likeliestThree(
  ids: readonly string[],
  { tree, endgame }: Outlook,
): { three: Triple<number>; probability: number } | undefined {
  const found = new Map<number, { three: Triple<number>; probability: number }>();
  const visit = ({ continuing, probability, children }: TreeNode): void => {
    if (continuing.length !== 3) return children.forEach(visit);
    const [a, b, c] = continuing.map((id) => ids.indexOf(id)).sort((x, y) => x - y);
    const three = [a!, b!, c!] as const;
    found.set(setOf(three), {
      three,
      probability: probability + (found.get(setOf(three))?.probability ?? 0),
    });
  };
  visit(endgame ?? tree);
  return [...found.values()].sort((a, b) => b.probability - a.probability)[0];
}

function threesAmong(items: readonly number[]): Triple<number>[] {
  return items.flatMap((a, i) =>
    items.slice(i + 1).flatMap((b, j) => items.slice(i + j + 2).map((c) => [a, b, c] as const)),
  );
}

/** By position. For the units that do not show this round it is estimated by the flows, or else first choices stand in. */
function votesIn(rounds: Rounds, { counted, tabled, continuing }: Round): number[] {
  const tracks = rounds.tracks.map(
    ({ rounds: [first] }, t) =>
      tabled[t] ?? (rounds.ties.families ? distributed(rounds, first!, continuing) : first!),
  );
  return counted.map((votes, i) => votes + sum(tracks.map((track) => track[i]!)));
}

/** The votes if all but these go out, weakest first. */
function distributed(rounds: Rounds, firstChoices: readonly number[], staying: readonly number[]): number[] {
  const votes = [...firstChoices];
  let round = rounds.at(everyone(votes.length));
  for (const from of round.continuing
    .filter((one) => !staying.includes(one))
    .sort((a, b) => votes[a]! - votes[b]!)) {
    const { unranked } = rounds.splits(round, from);
    round = rounds.after(round, from);
    moveBy(unranked, votes, from, round.continuing);
  }
  return votes;
}

/** Where one of the three's ballots would go: as counted where that is known, and else as the model takes them to. */
function exitOf(
  rounds: Rounds,
  three: Triple<number>,
  from: number,
): { shares: Triple<number>; basis: LastThree['basis'][number] } {
  const round = rounds.at(setOf(three));
  const next = rounds.after(round, from);
  const { unranked } = rounds.splits(round, from);
  const pile = votesIn(rounds, round)[from]!;
  const known = [[round.counted, next.counted], ...round.tabled.map((votes, t) => [votes, next.tabled[t]])];
  const moved = (candidate: number): number =>
    sum(known.map(([before, after]) => (before && after ? after[candidate]! - before[candidate]! : 0)));
  const unseen = pile - sum(known.map(([before, after]) => (before && after ? before[from]! : 0)));
  const shares = each(three, (to) => {
    if (to === from) return 0;
    const modelled = unranked.shares[next.continuing.indexOf(to)]!;
    return pile > 0 ? (moved(to) + unseen * modelled) / pile : modelled;
  });
  if (pile > 0 && unseen === 0) return { shares, basis: 'counted' };
  const isSeen = unranked.seen > 0 || Boolean(rounds.pairAmong(next.continuing)?.ballots);
  return { shares: each(shares, fourPlaces), basis: isSeen ? 'inferred' : 'assumed' };
}

/** The first draws that reach these three. Every forecast has the same noise, so the cloud moves only with the count. */
function finishesOf(
  draws: Draws,
  three: Triple<number>,
  rounds: Rounds,
  transfers: LastThree['transfers'],
): LastThree['finishes'] {
  const finishes: Triple<number>[] = [];
  for (let draw = 0; draw < draws.count && finishes.length < FINISHES; draw++) {
    const placed = [draws.placed(draw, 0), draws.placed(draw, 1), draws.placed(draw, 2)];
    if (!placed.every((candidate) => three.includes(candidate))) continue;
    // A final round that is drawn from a two-candidate count does not follow from that draw's round of three.
    const isPaired = draws.size > 3 && rounds.pairAmong(placed.slice(0, 2)) !== undefined;
    const third = transfers[three.indexOf(placed[2]!)]!;
    const votes = each(three, (candidate) => {
      const place = placed.indexOf(candidate);
      if (!isPaired || place === 2) return draws.votes(draw, 3, place);
      return Math.max(
        0,
        draws.votes(draw, 2, place) - third[three.indexOf(candidate)]! * draws.votes(draw, 3, 2),
      );
    });
    const total = sum(votes) || 1;
    finishes.push([fourPlaces(votes[0] / total), fourPlaces(votes[1] / total), three.indexOf(placed[0]!)]);
  }
  return finishes;
}
