import { type CandidateSet, everyone } from '../../../engine/candidate-set.ts';
import { TAIL_FREEDOM } from '../constants.ts';
import { alsoRans } from './contenders.ts';
import { cholesky } from '../matrix.ts';
import type { Noise } from './noise.ts';
import { PileDraw, type TransferNoise, transferNoise } from './pile-draw.ts';
import { type PairOutlook, pairVotes } from '../transfers/pairs.ts';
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
    this.firstChoices = vector();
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
      if (stop.pair) this.drawPair(stop.pair, draw);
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

  /** A final round that a two-candidate count speaks of is drawn from the first choices, whatever the rounds between. */
  private drawPair(known: PairOutlook, draw: number): void {
    const [a, b] = known.pair;
    const { appeal, pair } = this.transferNoise;
    const tail = this.noise.tail[draw]!;
    const luck = tail * (appeal[a]![draw]! - appeal[b]![draw]!) * Math.SQRT1_2;
    const lean = known.leanAhead + luck * known.deviation + tail * pair[a]![draw]! * known.drift;
    const moved = luck * known.leaning + tail * pair[b]![draw]! * known.doubt;
    const [first, second] = pairVotes(known, this.firstChoices, lean);
    for (const track of this.tracks) track[a] = track[b] = 0;
    this.outstanding[a] = known.counted[0] + first + moved;
    this.outstanding[b] = known.counted[1] + second - moved;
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
        }),
      );
    return stop;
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
