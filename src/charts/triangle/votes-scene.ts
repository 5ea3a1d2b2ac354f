import type { LastThree } from '../../forecast/insight.ts';
import { chanceOf, type HistoryPoint } from '../history.ts';
import { between, bordersOf, closenessOf, CORNERS, triple, type Closeness, type Shares } from './regions.ts';
import type { TwoCandidateCount } from '../../election/swing.ts';

/** The sides that a zoomed triangle may have, as parts of the whole. Few, so that it seldom changes. */
const ZOOMS = [1 / 12, 1 / 8, 1 / 6, 1 / 4, 1 / 3, 1 / 2, 2 / 3];
/** The part of a zoomed triangle's side that the action may fill. */
const FILL = 0.74;
/** The path is kept in sight from when it had this part of its present votes. */
const RECENT = 0.25;
/** The stray finishes on each side that may fall out of sight. */
const STRAYS = 2;
const LEAST_CHANCE_OF_THREE = 0.75;
/** A two-candidate count of this share of the ballots speaks for them all. */
const SAME_BALLOTS = 0.95;

export interface Stop {
  readonly shares: Shares;
  readonly standIn: boolean;
  /** What stands in is the model's estimate of the round, and not first choices. */
  readonly estimated?: true;
}

/** A smaller triangle: each candidate's least share in it, and its side. */
export interface Zoom {
  readonly least: Shares;
  readonly side: number;
}

/** What the triangle of votes shows at one moment. */
export interface Scene {
  readonly three: LastThree;
  /** One for each moment; null where these three have no votes, or none was kept. */
  readonly path: readonly (Stop | null)[];
  readonly at: number;
  readonly finishes: readonly { readonly shares: Shares; readonly winner: number }[];
  /** Absent at an earlier moment whose own transfers are not at hand. */
  readonly closeness?: Closeness;
}

/**
 * Votes say more than chances when the winner is very likely to be one of the three. In a field more open than
 * that, three candidates' votes would leave out too much, and the chances have a corner for everyone else.
 */
export function votesSayMore({ candidates }: LastThree, latest: HistoryPoint): boolean {
  return chanceOf(latest, candidates) >= LEAST_CHANCE_OF_THREE;
}

export function stopOf({ threeWay }: HistoryPoint, ids: LastThree['candidates']): Stop | null {
  const round = threeWay?.find(({ votes }) => ids.every((id) => Object.hasOwn(votes, id)));
  if (!round) return null;
  const [a, b, c] = triple((i) => round.votes[ids[i]]!);
  const total = a + b + c;
  if (total === 0) return null;
  return {
    shares: [a / total, b / total, c / total],
    standIn: Boolean(round.standIn),
    ...(round.estimated && { estimated: true }),
  };
}

/**
 * Where first choices stand in for the round of three, the third's ballots are split so that the final round
 * comes out as a two-candidate count of the same ballots does, or as near it as they can.
 */
export function heldToPair(
  three: LastThree,
  end: HistoryPoint,
  { pair, votes, of }: TwoCandidateCount,
): LastThree {
  if (votes[0] + votes[1] < SAME_BALLOTS * of) return three;
  const [one, other] = pair.map((id) => three.candidates.indexOf(id)) as [number, number];
  const [stop, third] = [stopOf(end, three.candidates), 3 - one - other];
  if (one < 0 || other < 0 || !stop?.standIn || stop.shares[third] === 0) return three;
  const needed = (votes[0] / (votes[0] + votes[1]) - stop.shares[one]!) / stop.shares[third]!;
  const share = Math.max(0, Math.min(1, needed));
  const split = triple((to) => (to === one ? share : to === other ? 1 - share : 0));
  return { ...three, transfers: triple((from) => (from === third ? split : three.transfers[from])) };
}

/** The corners are the latest moment's likeliest three, at every moment of the path. */
export function sceneOf(latest: LastThree, history: readonly HistoryPoint[], at: number): Scene {
  const then = at === history.length - 1 ? latest : history[at]?.lastThree;
  const own = then?.candidates.every((id, i) => id === latest.candidates[i]) ? then : undefined;
  const path = history.map((point) => stopOf(point, latest.candidates));
  const stop = path[at];
  return {
    three: own ?? latest,
    path,
    at,
    finishes: (own?.finishes ?? []).map(([a, b, winner]) => ({
      shares: [a, b, Math.max(0, 1 - a - b)],
      winner,
    })),
    ...(own && stop && { closeness: closenessOf(stop.shares, own.transfers) }),
  };
}

export function isInSight({ least }: Zoom, shares: Shares): boolean {
  return CORNERS.every((i) => shares[i] >= least[i] - 1e-9);
}

/** The smallest triangle that holds the count, its recent path, the cloud and the nearest border. */
export function zoomOf({ three, path, at, finishes }: Scene, history: readonly HistoryPoint[]): Zoom {
  const whole: Zoom = { least: [0, 0, 0], side: 1 };
  const now = path[at]?.shares;
  if (!now) return whole;
  const since = RECENT * history[at]!.counted;
  const recent = path.flatMap((stop, i) =>
    stop && i <= at && history[i]!.counted >= since ? [stop.shares] : [],
  );
  const [border] = bordersOf(three.transfers)
    .map(({ ends }) => closestOn(ends, now))
    .sort((a, b) => squaredDistance(a, now) - squaredDistance(b, now));
  const least = triple((i) => {
    const cloud = finishes.map(({ shares }) => shares[i]).sort((a, b) => a - b);
    return Math.min(now[i], border![i], cloud[STRAYS] ?? 1, ...recent.map((shares) => shares[i]));
  });
  const needed = 1 - least[0] - least[1] - least[2];
  const side = ZOOMS.find((zoom) => needed <= FILL * zoom);
  if (side === undefined) return whole;
  // Steps of a twenty-fourth keep the frame still while the count moves a little.
  const step = side / 24;
  const padded = triple((i) => Math.max(0, Math.round((least[i] - (side - needed) / 3) / step) * step));
  const scale = (1 - side) / (padded[0] + padded[1] + padded[2]);
  const zoom = { least: triple((i) => padded[i] * scale), side };
  return isInSight(zoom, least) ? zoom : whole;
}

function squaredDistance(a: Shares, b: Shares): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

function closestOn([from, to]: readonly [Shares, Shares], point: Shares): Shares {
  const length = squaredDistance(from, to);
  const along = (length + squaredDistance(from, point) - squaredDistance(to, point)) / (2 * length);
  return between(from, to, Math.max(0, Math.min(1, along || 0)));
}
