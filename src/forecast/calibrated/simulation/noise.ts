import { type Random, seededRandom } from '../../../election/random.ts';
import { TAIL_FREEDOM, TRANSFER_TAIL_FREEDOM } from '../constants.ts';
import { normalProbability, normalQuantile } from '../normal.ts';

/** Enough for a standard error under half a point at any chance. */
export const DRAWS = 10_240;

/**
 * The random numbers behind the draws. They depend on the seed alone, so successive forecasts of a
 * race meet the same luck and move only when the count does. Each column is a shuffle of evenly spaced
 * normal quantiles (a Latin hypercube), and every second draw mirrors the one before.
 */
export class Noise {
  /** What turns a draw's normal errors into Student t errors. */
  readonly tail: Float64Array;
  readonly transferTail: Float64Array;
  readonly turnout: Float64Array;
  /** Evenly spread from 0 to 1: which course a draw takes. */
  readonly course: Float64Array;
  private readonly columns: Float64Array[] = [];

  constructor(private readonly seed: number) {
    const random = seededRandom(seed);
    this.turnout = mirroredNormals(random);
    this.tail = studentScales(TAIL_FREEDOM, random);
    this.transferTail = studentScales(TRANSFER_TAIL_FREEDOM, random);
    this.course = mirroredNormals(random).map(normalProbability);
  }

  firstChoices(candidate: number): Float64Array {
    return this.column(3 * candidate);
  }

  /** How a candidate fares with everyone's transfers. */
  appeal(candidate: number): Float64Array {
    return this.column(3 * candidate + 1);
  }

  /** How they fare with one candidate's. It is read from `pairOffset` on, which makes each pair independent. */
  pair(to: number): Float64Array {
    return this.column(3 * to + 2);
  }

  pairOffset(from: number): number {
    return 194 * from;
  }

  private column(index: number): Float64Array {
    return (this.columns[index] ??= mirroredNormals(seededRandom(this.seed * 1009 + index + 1)));
  }
}

const QUANTILES = Float64Array.from({ length: DRAWS / 2 }, (_, i) => normalQuantile((2 * i + 1) / DRAWS));

function mirroredNormals(random: Random, column = new Float64Array(DRAWS)): Float64Array {
  column.set(QUANTILES);
  // Fisher and Yates's shuffle in the first half. Each value, once settled, takes its two places higher up.
  for (let i = QUANTILES.length - 1; i >= 0; i--) {
    const j = i > 0 ? (random() * (i + 1)) | 0 : 0;
    const z = column[j]!;
    column[j] = column[i]!;
    column[2 * i] = z;
    column[2 * i + 1] = -z;
  }
  return column;
}

function studentScales(freedom: number, random: Random): Float64Array {
  const scales = new Float64Array(DRAWS);
  const normals = new Float64Array(DRAWS);
  for (let i = 0; i < freedom; i++) {
    mirroredNormals(random, normals);
    for (let draw = 0; draw < DRAWS; draw++) scales[draw]! += normals[draw]! * normals[draw]!;
  }
  for (let draw = 0; draw < DRAWS; draw++) scales[draw] = Math.sqrt(freedom / scales[draw]!);
  return scales;
}

let latest: { seed: number; noise: Noise } | undefined;

/** A replay asks for one seed hundreds of times, so the last one is kept. */
export function noiseFor(seed: number): Noise {
  if (latest?.seed !== seed) latest = { seed, noise: new Noise(seed) };
  return latest.noise;
}
