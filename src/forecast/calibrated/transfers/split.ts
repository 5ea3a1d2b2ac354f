import { sum } from '../matrix.ts';
import type { SeenTransfer } from './tracks.ts';

/** How an eliminated candidate's unseen ballots divide: a share for each continuing candidate, then the exhausted. */
export interface Split {
  readonly shares: readonly number[];
  /** How many ballots, drawn at random, this knowledge is worth. */
  readonly weight: number;
  /** The part of that weight which comes from counted transfers. */
  readonly seen: number;
  /** Shares that the user has set, each with its own standard deviation. */
  readonly stated: readonly StatedShare[];
}

export interface StatedShare {
  /** Its index in `shares`. */
  readonly index: number;
  readonly share: number;
  readonly deviation: number;
}

/**
 * The prior updated by the transfers counted elsewhere. However many those are, the unseen ballots
 * differ from them by `drift`, which caps their weight.
 */
export function updateSplit(
  prior: Omit<Split, 'seen'>,
  evidence: readonly SeenTransfer[],
  continuing: readonly number[],
  drift: number,
): Split {
  const ballots = sum(evidence.map((transfer) => transfer.ballots));
  const seen = ballots / (1 + ballots * drift);
  const observed = prior.shares.map(() => 0);
  for (const transfer of evidence) {
    const shares = [...continuing.map((to, i) => transfer.to[to] ?? prior.shares[i]!), transfer.exhausted];
    // Ballots that went to someone who is out here move on as the prior says.
    const total = sum(shares);
    shares.forEach((share, i) => {
      const own = total < 1 ? share + (1 - total) * prior.shares[i]! : share / total;
      observed[i]! += (own * transfer.ballots) / ballots;
    });
  }
  const blend = (share: number, weight: number, index: number): number =>
    (share * weight + observed[index]! * seen) / (weight + seen);
  const stated = prior.stated.map(({ index, share, deviation }) => {
    const spread = Math.max(share * (1 - share), 0.01);
    const weight = spread / Math.max(deviation, 1e-4) ** 2;
    return { index, share: blend(share, weight, index), deviation: Math.sqrt(spread / (weight + seen)) };
  });
  const shares = prior.shares.map((share, i) => blend(share, prior.weight, i));
  imposeShares(
    shares,
    shares.length,
    stated,
    stated.map(({ share }) => share),
  );
  return { shares, weight: prior.weight + seen, seen, stated };
}

/** Adds one candidate's votes to the others', in place. */
export function moveBy(
  { shares }: Split,
  votes: number[],
  from: number,
  continuing: readonly number[],
): number[] {
  continuing.forEach((to, i) => (votes[to]! += votes[from]! * shares[i]!));
  return votes;
}

/** The shares with the log odds between a pair moved to the first. As many ballots exhaust as before. */
export function tilted(
  shares: readonly number[],
  continuing: readonly number[],
  [first, second]: readonly [number, number],
  tilt: number,
): number[] {
  const pulls = continuing.map(
    (to, i) => shares[i]! * Math.exp(((Number(to === first) - Number(to === second)) * tilt) / 2),
  );
  const exhausted = shares.at(-1)!;
  return [...pulls.map((pull) => (pull * (1 - exhausted)) / sum(pulls)), exhausted];
}

/** Sets the stated entries among the first `length` shares, and scales the others so that all sum to 1. */
export function imposeShares(
  shares: number[] | Float64Array,
  length: number,
  stated: readonly StatedShare[],
  values: readonly number[],
): void {
  const taken = sum(values);
  for (const { index } of stated) shares[index] = 0;
  let others = 0;
  for (let i = 0; i < length; i++) others += shares[i]!;
  for (let i = 0; i < length; i++) shares[i]! *= others > 0 ? Math.max(0, 1 - taken) / others : 0;
  stated.forEach(({ index }, i) => (shares[index] = values[i]! / Math.max(1, taken)));
}
