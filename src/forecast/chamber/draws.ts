import { InputError } from '../../election/input-error.ts';
import { partyOf } from '../../election/party.ts';
import { type Random, seededRandom } from '../../election/random.ts';
import { normalQuantile } from '../calibrated/normal.ts';
import type { Seat } from './types.ts';

export const DRAWS = 10_000;
/**
 * An assumption, for a race between a left and a right candidate whose forecast states no shared errors: the
 * correlation of its error with one that all such races share. Any two of them then correlate at 0.16.
 */
const LEFT_RIGHT = 0.4;
const LEFT_RIGHT_ERROR = 'assumed left-right';
/** Looking a normal number up is several times faster than working one out. */
const QUANTILES = 2 ** 14;

/** A seat that is left to chance. */
export interface OpenSeat {
  /** Those with a chance, the favourite first: the position of each one's holder, and the chance. */
  readonly chances: readonly (readonly [holder: number, chance: number])[];
  /** By name, each shared error's correlation with the favourite's lead. */
  readonly errors: Readonly<Record<string, number>>;
  readonly isAssumed: boolean;
}

export function openSeat(
  { contest, candidates, dialect }: Seat,
  { win, sharedErrors }: NonNullable<Seat['forecast']>,
  holderOf: (party: string | undefined) => number,
): OpenSeat {
  const ranked = candidates.filter(({ id }) => win[id]! > 0).sort((a, b) => win[b.id]! - win[a.id]!);
  const total = ranked.reduce((sum, { id }) => sum + win[id]!, 0);
  if (!(Math.abs(total - 1) < 1e-3))
    throw new InputError(`${contest}: its candidates' chances add up to ${total}, and not to 1`);
  if (!(sumOfSquares(sharedErrors ?? {}) < 1))
    throw new InputError(`${contest}: the squares of its shared errors must add up to less than 1`);
  const [first, second] = ranked.slice(0, 2).map(({ party }) => partyOf(party, dialect)?.side);
  const isAssumed = !sharedErrors && first !== undefined && second !== undefined && first !== second;
  return {
    chances: ranked.map(({ id, party }) => [holderOf(party), win[id]! / total]),
    errors: isAssumed
      ? { [LEFT_RIGHT_ERROR]: first === 'left' ? LEFT_RIGHT : -LEFT_RIGHT }
      : (sharedErrors ?? {}),
    isAssumed,
  };
}

/**
 * For each holder, how many of these seats it wins in each draw, by a Gaussian copula. A favourite's lead is the
 * shared errors, each times its correlation, and an error of the seat's own that brings the variance to 1. They
 * win when it passes the threshold that their chance sets. Otherwise the rest do, in proportion to their chances.
 */
export function drawSeats(seats: readonly OpenSeat[], holders: number, seed: number): Uint16Array[] {
  const quantiles = new Float64Array(QUANTILES).map((_, n) => normalQuantile((n + 0.5) / QUANTILES));
  const normal = (random: Random): number => quantiles[Math.floor(random() * QUANTILES)]!;
  const random = seededRandom(seed);
  const names = [...new Set(seats.flatMap(({ errors }) => Object.keys(errors)))].sort();
  const shared = new Map(names.map((name) => [name, new Float64Array(DRAWS).map(() => normal(random))]));
  const won = Array.from({ length: holders }, () => new Uint16Array(DRAWS));
  const lead = new Float64Array(DRAWS);
  for (const { chances, errors } of seats) {
    const [favourite, chance] = chances[0]!;
    const threshold = chance < 1 ? -normalQuantile(chance) : -Infinity;
    const own = Math.sqrt(1 - sumOfSquares(errors));
    for (let draw = 0; draw < DRAWS; draw++) lead[draw] = own * normal(random);
    for (const [name, correlation] of Object.entries(errors)) {
      const error = shared.get(name)!;
      for (let draw = 0; draw < DRAWS; draw++) lead[draw]! += correlation * error[draw]!;
    }
    for (let draw = 0; draw < DRAWS; draw++)
      won[lead[draw]! > threshold ? favourite : upset(chances, random() * (1 - chance))]![draw]!++;
  }
  return won;
}

/** The holder of whoever stands at this point of the chances that the favourite leaves. */
function upset(chances: OpenSeat['chances'], point: number): number {
  let at = 1;
  for (let rest = point; at < chances.length - 1 && (rest -= chances[at]![1]) >= 0;) at++;
  return chances[at]![0];
}

function sumOfSquares(errors: OpenSeat['errors']): number {
  return Object.values(errors).reduce((sum, correlation) => sum + correlation ** 2, 0);
}
