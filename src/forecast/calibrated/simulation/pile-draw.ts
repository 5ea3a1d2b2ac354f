import type { Noise } from './noise.ts';
import { DRAWS } from './noise.ts';
import { type Split, imposeShares } from '../transfers/split.ts';

/** The part of a transfer's variance that is the receiver's appeal to everyone: an assumption. */
const APPEAL = Math.sqrt(0.3);
const PAIR = Math.sqrt(0.7);
/** A small share's noise is held to this part of its root, or clipping at zero would inflate it. */
const MOST_NOISE = 0.6;

/** Draws where one eliminated candidate's unseen ballots go. Shares are squares, so none is negative. */
export class PileDraw {
  private readonly roots: number[] = [];
  private readonly deviations: number[] = [];
  private readonly offset: number;

  constructor(
    private readonly split: Split,
    private readonly from: number,
    private readonly continuing: readonly number[],
    ballots: number,
    private readonly noise: TransferNoise,
  ) {
    const deviation = Math.sqrt(1 / split.weight + 1 / Math.max(ballots, 1)) / 2;
    for (const share of split.shares) {
      const own = Math.min(deviation, MOST_NOISE * Math.sqrt(share));
      this.deviations.push(own);
      this.roots.push(Math.sqrt(share - own * own));
    }
    this.offset = noise.source.pairOffset(from);
  }

  /** Moves the pile in `votes`. `tilt` scales the root of each receiver's share. */
  move(votes: Float64Array, draw: number, tilt: Float64Array): void {
    const { continuing, roots, deviations } = this;
    const { appeal, pair, shares } = this.noise;
    const pile = votes[this.from]!;
    if (pile === 0) return;
    const last = continuing.length;
    const paired = (draw + this.offset) % DRAWS;
    const tail = this.noise.source.transferTail[this.noise.isByPile ? paired : draw]!;
    let root = roots[last]! + tail * deviations[last]! * pair[this.from]![paired]!;
    let total = (shares[last] = root > 0 ? root * root : 0) + 1e-12;
    for (let i = 0; i < last; i++) {
      const to = continuing[i]!;
      root =
        roots[i]! * tilt[to]! +
        tail * deviations[i]! * (APPEAL * appeal[to]![draw]! + PAIR * pair[to]![paired]!);
      total += shares[i] = root > 0 ? root * root : 0;
    }
    if (this.split.stated.length > 0) {
      this.imposeStated(paired);
      total = 1;
    }
    const scale = pile / total;
    for (let i = 0; i < last; i++) votes[continuing[i]!]! += shares[i]! * scale;
  }

  private imposeStated(paired: number): void {
    const { stated } = this.split;
    const values = stated.map(({ index, share, deviation }) =>
      Math.min(1, Math.max(0, share + deviation * this.noise.pair[this.continuing[index]!]![paired]!)),
    );
    imposeShares(this.noise.shares, this.continuing.length + 1, stated, values);
  }
}

/** The noise that transfers read, by candidate position, and room to work in. */
export interface TransferNoise {
  readonly source: Noise;
  readonly appeal: readonly Float64Array[];
  readonly pair: readonly Float64Array[];
  readonly shares: Float64Array;
  /** A lopsided transfer is one party's how-to-vote card, and tells nothing of the next pile's. */
  readonly isByPile: boolean;
}

export function transferNoise(source: Noise, candidates: number, isByPile: boolean): TransferNoise {
  return {
    source,
    isByPile,
    appeal: Array.from({ length: candidates }, (_, candidate) => source.appeal(candidate)),
    pair: Array.from({ length: candidates }, (_, candidate) => source.pair(candidate)),
    shares: new Float64Array(candidates + 1),
  };
}
