import { type CandidateSet, everyone } from '../../../engine/candidate-set.ts';
import { TAIL_FREEDOM } from '../constants.ts';
import { alsoRans } from './contenders.ts';
import { cholesky } from '../matrix.ts';
import type { Noise } from './noise.ts';
import { PileDraw, type TransferNoise, transferNoise } from './pile-draw.ts';
import { drawPair, regressionOn } from './pair-draw.ts';
import type { PairOutlook } from '../transfers/pairs.ts';
import type { Course, Projection } from '../first-choices/projection.ts';
import type { Round, Rounds } from '../transfers/rounds.ts';
import type { Survey } from '../first-choices/survey.ts';

/** The rounds whose tallies a draw reports: those of five candidates or fewer. */
export const LATE_ROUNDS = 5;
/** Far less than a vote: it settles a true tie at random. */
const TIE_BREAK = 1e-6;

/** A round with the ways out of it that draws have taken, by the candidate eliminated. */
interface Stop {
  readonly round: Round;
  readonly exits: (Exit | undefined)[];
  readonly pair: PairOutlook | undefined;
  readonly held: Held | undefined;
}

/** A round of three that holds a counted pair. */
interface Held {
  readonly known: PairOutlook;
  readonly third: number;
  readonly gains: Float64Array;
}

/** A course of the first choices, ready to be drawn. */
interface Drawable {
  readonly chance: number;
  readonly roots: Float64Array;
  readonly factor: Float64Array;
  /** How far each root is expected to lie above that of the ballots whose transfers are seen, as a part of it. */
  readonly foreseen: Float64Array;
}

interface Exit {
  readonly next: Stop;
  readonly outstanding: PileDraw;
  readonly tracks: readonly PileDraw[];
}

/**
 * Plays out one finished election a draw. Counted rankings enter exactly; the unseen ballots only ever
 * add to them, moving whole from each eliminated candidate, so no draw falls below the counted votes.
 */
export class Simulator {
  readonly alsoRans: readonly number[];
  /** After `play`: the candidates from the first out to the winner. */
  readonly order: Uint8Array;
  /** After `play`: by the number of candidates left (2 to `LATE_ROUNDS`), their votes by position. */
  readonly tallies: readonly Float64Array[];
  private readonly stops = new Map<CandidateSet, Stop>();
  private readonly start: Stop;
  private readonly size: number;
  private readonly outstanding: Float64Array;
  private readonly tracks: readonly Float64Array[];
  private readonly tilt: Float64Array;
  private readonly level: Float64Array;
  private readonly errors: Float64Array;
  /** The outstanding ballots before any is transferred. */
  private readonly firstChoices: Float64Array;
  private readonly trial: Float64Array;
  private readonly courses: readonly Drawable[];
  private readonly firstChoiceNoise: readonly Float64Array[];
  private readonly transferNoise: TransferNoise;
  private readonly ballots: number;

  constructor(
    private readonly survey: Survey,
    private readonly projection: Projection,
    private readonly rounds: Rounds,
    private readonly noise: Noise,
    private readonly carry: number,
  ) {
    const size = (this.size = survey.candidates);
    const vector = (): Float64Array => new Float64Array(size);
    [this.outstanding, this.tilt, this.errors, this.level] = [vector(), vector(), vector(), vector().fill(1)];
    [this.firstChoices, this.trial] = [vector(), vector()];
    this.order = new Uint8Array(size);
    this.tallies = Array.from({ length: LATE_ROUNDS + 2 }, vector);
    this.tracks = rounds.tracks.map(vector);
    this.start = this.stopAt(rounds.at(everyone(size)));
    this.ballots = survey.outstanding.ballots * survey.validShare;
    const { upsets = [] } = projection;
    this.courses = [...upsets, { ...projection, chance: 1 }].map((course) => drawable(course, projection));
    this.firstChoiceNoise = Array.from(projection.shares, (_, candidate) => noise.firstChoices(candidate));
    this.transferNoise = transferNoise(noise, size, rounds.ties.families !== undefined);
    const { counted, tabled } = this.start.round;
    const firstChoices = counted.map((votes, i) =>
      tabled.reduce((total, round) => total + round![i]!, votes),
    );
    this.alsoRans = alsoRans(firstChoices, this.ballots, projection);
  }

  /** With `reprieveAt` candidates left, the second last goes out instead of the last. */
  play(draw: number, reprieveAt = 0): void {
    const { size, order, outstanding, tracks, tilt, level } = this;
    this.drawFirstChoices(draw);
    let stop = this.start;
    for (let t = 0; t < tracks.length; t++) copy(stop.round.tabled[t]!, tracks[t]!);
    for (let left = size; left > 1; left--) {
      const step = size - left;
      if (stop.pair) this.endOnPair(stop.pair, draw);
      else if (stop.held) this.holdToPair(stop, stop.held, draw);
      const loser =
        step < this.alsoRans.length ? this.alsoRans[step]! : this.last(stop.round, draw, left === reprieveAt);
      order[step] = loser;
      if (left === 2) break;
      const exit = (stop.exits[loser] ??= this.exitOf(stop.round, loser));
      stop = exit.next;
      exit.outstanding.move(outstanding, draw, tilt);
      for (let t = 0; t < tracks.length; t++) {
        const tabled = stop.round.tabled[t];
        if (tabled) copy(tabled, tracks[t]!);
        else exit.tracks[t]!.move(tracks[t]!, draw, level);
      }
    }
    const { continuing } = stop.round;
    order[size - 1] = size > 1 && continuing[0] === order[size - 2] ? continuing[1]! : continuing[0]!;
  }

  private drawFirstChoices(draw: number): void {
    const { size, errors, courses, outstanding, tilt, carry } = this;
    let course = 0;
    for (let left = this.noise.course[draw]!; left > courses[course]!.chance;)
      left -= courses[course++]!.chance;
    const { factor, roots, foreseen } = courses[course]!;
    const tail = this.noise.tail[draw]! / 2;
    let total = 1e-12;
    for (let i = 0; i < size; i++) {
      errors[i] = this.firstChoiceNoise[i]![draw]! * tail;
      let error = 0;
      for (let j = 0; j <= i; j++) error += factor[i * size + j]! * errors[j]!;
      const root = roots[i]! + error;
      total += outstanding[i] = root > 0 ? root * root : 0;
      tilt[i] = 1 + carry * Math.max(-1, Math.min(1, foreseen[i]! + error / roots[i]!));
    }
    const { likely, spread, most } = this.survey.outstanding;
    const turnout = Math.min(most, likely * Math.exp(spread * this.noise.turnout[draw]!));
    const scale = (turnout * this.survey.validShare) / total;
    for (let i = 0; i < size; i++) this.firstChoices[i] = outstanding[i]! *= scale;
  }

  private endOnPair(known: PairOutlook, draw: number): void {
    const [a, b] = known.pair;
    for (const track of this.tracks) track[a] = track[b] = 0;
    [this.outstanding[a], this.outstanding[b]] = drawPair(known, this.firstChoices, this.transferNoise, draw);
  }

  /**
   * A two-candidate count also tells how the earlier transfers went, which matters most if its pair is not the last two.
   * So the round of three takes its part of the gap between that count and where this draw's transfers would lead.
   */
  private holdToPair(stop: Stop, { known, third, gains }: Held, draw: number): void {
    const { outstanding, tracks, trial, firstChoices } = this;
    const exit = (stop.exits[third] ??= this.exitOf(stop.round, third));
    trial.fill(0);
    trial[third] = outstanding[third]!;
    exit.outstanding.move(trial, draw, this.tilt);
    trial[third] = tracks[0]![third]!;
    exit.tracks[0]!.move(trial, draw, this.level);
    const [a] = known.pair;
    const gap =
      drawPair(known, firstChoices, this.transferNoise, draw)[0] -
      outstanding[a]! -
      tracks[0]![a]! -
      trial[a]!;
    // Nobody gives up more than they have had by transfer.
    const [counted] = this.rounds.tracks[0]!.rounds;
    let allowed = 1;
    for (const one of stop.round.continuing) {
      const gained = outstanding[one]! + tracks[0]![one]! - counted![one]! - firstChoices[one]!;
      if (gains[one]! * gap < 0) allowed = Math.min(allowed, gained / -(gains[one]! * gap));
    }
    for (const one of stop.round.continuing) outstanding[one]! += allowed * gains[one]! * gap;
  }

  private last({ continuing, counted }: Round, draw: number, reprieve: boolean): number {
    const { outstanding, tracks } = this;
    const tally = this.tallies[Math.min(continuing.length, LATE_ROUNDS + 1)]!;
    let last = 0;
    let fewest = Infinity;
    for (let i = 0; i < continuing.length; i++) {
      const candidate = continuing[i]!;
      let votes = counted[candidate]! + outstanding[candidate]!;
      for (let t = 0; t < tracks.length; t++) votes += tracks[t]![candidate]!;
      tally[candidate] = votes;
      votes += TIE_BREAK * this.firstChoiceNoise[candidate]![draw]!;
      if (votes < fewest) {
        fewest = votes;
        last = candidate;
      }
    }
    if (!reprieve) return last;
    return continuing.filter((other) => other !== last).reduce((a, b) => (tally[b]! < tally[a]! ? b : a));
  }

  private stopAt(round: Round): Stop {
    let stop = this.stops.get(round.set);
    if (!stop)
      this.stops.set(
        round.set,
        (stop = {
          round,
          exits: new Array<Exit | undefined>(this.size).fill(undefined),
          pair: this.rounds.pairAmong(round.continuing),
          held: this.heldAt(round),
        }),
      );
    return stop;
  }

  private heldAt({ continuing }: Round): Held | undefined {
    const { pairs, tracks, trie } = this.rounds;
    const hasFirstChoicesOnly = trie.size === 0 && tracks.length === 1 && tracks[0]!.rounds.length === 1;
    if (continuing.length !== 3 || this.size === 3 || !hasFirstChoicesOnly) return undefined;
    const known = pairs.find(
      ({ pair, ballots }) => ballots > 0 && pair.every((one) => continuing.includes(one)),
    );
    const third = continuing.find((one) => !known?.pair.includes(one))!;
    return (
      known && {
        known,
        third,
        gains: regressionOn(known, this.projection.whole ?? this.survey.pooled, third),
      }
    );
  }

  private exitOf(round: Round, from: number): Exit {
    const next = this.rounds.after(round, from);
    const { outstanding, unranked } = this.rounds.splits(round, from);
    const pile = this.ballots * this.projection.shares[from]!;
    return {
      next: this.stopAt(next),
      outstanding: new PileDraw(outstanding, from, next.continuing, pile, this.transferNoise),
      tracks: this.rounds.tracks.map(
        ({ rounds }) => new PileDraw(unranked, from, next.continuing, rounds[0]![from]!, this.transferNoise),
      ),
    };
  }
}

function drawable({ chance, shares, covariance }: Course, { evidenceShares }: Projection): Drawable {
  const size = shares.length;
  return {
    chance,
    factor: cholesky(
      covariance.map((value, i) => value + (i % (size + 1) === 0 ? 1e-10 : 0)),
      size,
    ),
    // A share is the square of its root plus an error. Taking the error's variance off first keeps its mean.
    roots: shares.map((share, i) => {
      const variance = (covariance[i * size + i]! * TAIL_FREEDOM) / (TAIL_FREEDOM - 2) / 4;
      return Math.sqrt(Math.max(share - variance, share / 4));
    }),
    foreseen: shares.map((share, i) => Math.sqrt(share / evidenceShares[i]!) - 1),
  };
}

function copy(votes: readonly number[], into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = votes[i]!;
}
