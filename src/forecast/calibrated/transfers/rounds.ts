import { positionsById } from '../../../election/candidate.ts';
import type { Count } from '../../../election/count.ts';
import { type RoundTable, tableRound } from '../../../election/round-table.ts';
import { type CandidateSet, members, only, setOf } from '../../../engine/candidate-set.ts';
import { type Kinship, kinshipOf } from './kinship.ts';
import { pairEvidence } from './pair-evidence.ts';
import { type PairOutlook, pairFlows, pairOutlook } from './pairs.ts';
import { assumedSplit, familySplit } from './prior.ts';
import type { CarryConstants, Constants } from '../constants.ts';
import { dot, sum } from '../matrix.ts';
import type { Projection } from '../first-choices/projection.ts';
import { RankingTrie } from './ranking-trie.ts';
import { type Split, type StatedShare, tilted, updateSplit } from './split.ts';
import type { Survey } from '../first-choices/survey.ts';
import { type Ties, tiesOf } from './ties.ts';
import { type SeenTransfer, seenTransfers, tracksOf } from './tracks.ts';

/** All that is known of one set of continuing candidates. Every draw that reaches the set shares it. */
export interface Round {
  readonly set: CandidateSet;
  readonly continuing: readonly number[];
  /** By position: the votes on counted ballots with rankings, and the same ballots weighed as evidence. */
  readonly counted: readonly number[];
  readonly evidence: readonly number[];
  /** By track: its votes by position, where its table has this round. */
  readonly tabled: readonly (readonly number[] | undefined)[];
}

/** How the two kinds of unseen ballot divide when a candidate goes out. */
export interface Splits {
  readonly outstanding: Split;
  /** Counted, with no rankings published. */
  readonly unranked: Split;
}

/** How far transfers differ between the units that publish rankings and those that do not: an assumption. */
const UNRANKED_DRIFT = 0.01;

/** About how far a flow moves with its log odds, and the steps in which the tilt that gives a lean is found. */
const SLOPE = 0.22;
const TILT_STEPS = 3;

/** The rounds of a count, worked out as draws reach them. */
export class Rounds {
  readonly tracks: readonly RoundTable[];
  readonly trie: RankingTrie;
  readonly ties: Ties;
  /** The final rounds that two-candidate counts speak of, the best known first. */
  readonly pairs: readonly PairOutlook[] = [];
  /** The log odds by which that count moves every transfer to the first of its pair, and from the second. */
  private tilt = 0;
  private readonly whole: Float64Array;
  private readonly reached = new Map<CandidateSet, Round>();
  private readonly kinship: Kinship;
  private readonly positions: ReadonlyMap<string, number>;
  private readonly tabledTransfers: readonly (readonly SeenTransfer[])[];
  private readonly firstChoiceVariance: number;
  private readonly unrankedShare: number;

  constructor(
    private readonly count: Count,
    survey: Survey,
    projection: Projection,
    private readonly constants: Constants,
  ) {
    this.positions = positionsById(count.candidates);
    this.tracks = tracksOf(count);
    this.trie = weighedTrie(survey, projection, this.positions);
    this.tabledTransfers = count.candidates.map((_, from) => seenTransfers(this.tracks, from));
    this.kinship = kinshipOf(survey);
    this.ties = tiesOf(count);
    const unranked = survey.observations.map(({ rankings }, i) => (rankings ? 0 : projection.weights[i]!));
    this.firstChoiceVariance = projection.variance;
    this.unrankedShare = Math.abs(sum(unranked));
    this.whole = projection.whole ?? survey.pooled;
    this.pairs = pairEvidence(count).map((evidence) =>
      pairOutlook(evidence, this.flowsTo(evidence.pair), this.whole, constants.pair),
    );
    const [best] = this.pairs;
    for (let step = 0; best && step < TILT_STEPS; step++) {
      const { pair, flows, lean } = best;
      const others = Math.max(1e-9, 1 - this.whole[pair[0]]! - this.whole[pair[1]]!);
      const reached = (dot(this.flowsTo(pair).to[0], this.whole) - dot(flows.to[0], this.whole)) / others;
      this.tilt += Math.max(-1, Math.min(1, (lean - reached) / SLOPE));
    }
  }

  /** What a two-candidate count says of a final round between these two. */
  pairAmong(continuing: readonly number[]): PairOutlook | undefined {
    return this.pairs.find(
      ({ pair }) => continuing.length === 2 && pair.every((one) => continuing.includes(one)),
    );
  }

  private flowsTo(pair: PairOutlook['pair']): PairOutlook['flows'] {
    return pairFlows(
      pair,
      this.whole,
      (from, continuing) => this.splits(this.at(setOf([from, ...continuing])), from).unranked,
    );
  }

  at(set: CandidateSet): Round {
    let round = this.reached.get(set);
    if (!round) {
      const continuing = members(set);
      const continues = this.count.candidates.map(() => false);
      for (const candidate of continuing) continues[candidate] = true;
      const tabled = this.tracks.map((track) => tableRound(track, continuing));
      this.reached.set(set, (round = { set, continuing, ...this.trie.tally(continues), tabled }));
    }
    return round;
  }

  after(round: Round, eliminated: number): Round {
    return this.at(round.set - only(eliminated));
  }

  splits(
    round: Round,
    from: number,
    { leastDrift, transferDrift }: CarryConstants = this.constants.carry,
  ): Splits {
    const next = this.after(round, from);
    const { continuing } = next;
    const assumed = this.ties.families
      ? familySplit(this.whole, this.ties, from, continuing, this.constants.flows)
      : assumedSplit(this.kinship, this.ties, from, continuing, this.constants.transfers);
    const pair = this.pairs[0]?.pair;
    const prior = {
      weight: assumed.weight,
      shares:
        pair && !pair.includes(from) ? tilted(assumed.shares, continuing, pair, this.tilt) : assumed.shares,
      stated: this.statedShares(from, continuing),
    };
    const evidence = [...rankedTransfer(round, next, from), ...this.tabledTransfers[from]!];
    const drift = leastDrift + transferDrift * this.firstChoiceVariance + UNRANKED_DRIFT * this.unrankedShare;
    const outstanding = updateSplit(prior, evidence, continuing, drift);
    const differs = this.tracks.length > 0 && evidence.length > 0;
    return {
      outstanding,
      unranked: differs ? updateSplit(prior, evidence, continuing, UNRANKED_DRIFT) : outstanding,
    };
  }

  private statedShares(from: number, continuing: readonly number[]): StatedShare[] {
    return (this.count.transfers ?? []).flatMap((transfer) => {
      const index = continuing.indexOf(this.positions.get(transfer.to)!);
      const applies = this.positions.get(transfer.from) === from && index >= 0;
      return applies ? { index, share: transfer.share, deviation: transfer.giveOrTake } : [];
    });
  }
}

function rankedTransfer(round: Round, next: Round, from: number): SeenTransfer[] {
  const ballots = round.evidence[from]!;
  if (ballots <= 0) return [];
  const to = next.evidence.map(
    (votes, candidate) => Math.max(0, votes - round.evidence[candidate]!) / ballots,
  );
  return [{ ballots, to, exhausted: Math.max(0, 1 - sum(to)) }];
}

/**
 * A ranked unit is evidence in proportion half to its kriging weight and half to its size, since
 * transfers are noisier than first choices. The weights are scaled to their effective number of ballots.
 */
function weighedTrie(
  { observations }: Survey,
  { weights }: Projection,
  positions: ReadonlyMap<string, number>,
): RankingTrie {
  const ranked = observations.flatMap(({ rankings, ...rest }, i) =>
    rankings ? { ...rest, rankings, kriged: Math.max(0, weights[i]!) } : [],
  );
  const allKriged = sum(ranked.map(({ kriged }) => kriged)) || 1;
  const allBallots = sum(ranked.map(({ ballots }) => ballots));
  const shares = ranked.map(({ kriged, ballots }) => kriged / allKriged + ballots / allBallots);
  const scale = sum(shares) / sum(shares.map((share, i) => (share * share) / ranked[i]!.ballots));
  const sources = ranked.flatMap(({ rankings: reports, unit, valid }, i) =>
    reports.map((rankings) => ({
      rankings,
      counted: unit === undefined ? 0 : 1,
      evidence: (shares[i]! * scale) / valid,
    })),
  );
  return new RankingTrie(sources, positions);
}
