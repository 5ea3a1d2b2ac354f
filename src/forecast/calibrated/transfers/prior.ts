import type { FlowConstants, TransferConstants } from '../constants.ts';
import { sum } from '../matrix.ts';
import type { Kinship } from './kinship.ts';
import type { PartyTie, Ties } from './ties.ts';

/** The share for each continuing candidate, then the share exhausted, and how many ballots that guess is worth. */
export interface AssumedSplit {
  readonly shares: readonly number[];
  readonly weight: number;
}

/**
 * An assumption: a candidate's word doubles the odds that their ballots go to the one named, or halves them.
 * Measured against this prior, Mark Eves's pact with Betsy Sweet (Maine, 2018) came to about 2.0, and Andrew
 * Yang's endorsement of Kathryn Garcia (New York, 2021) to about 1.7.
 */
const ENDORSEMENT = 2;
/** The standard deviation of that factor's logarithm: two times in three it lies between 1.2 and 3.3. */
const ENDORSEMENT_DOUBT = 0.5;

/**
 * The prior for an eliminated candidate's ballots. They lean to the stronger candidates, to those who do well in the
 * same units, to their own party and to anyone endorsed, and away from the other side.
 */
export function assumedSplit(
  { shares, distance, units }: Kinship,
  ties: Ties,
  from: number,
  continuing: readonly number[],
  constants: TransferConstants,
): AssumedSplit {
  const size = shares.length;
  const parties = continuing.map((to) => ties.party[from]![to]!);
  const pulls = continuing.map(
    (to, i) =>
      shares[to]! ** constants.strength *
      Math.exp(-constants.likeness * distance[from * size + to]!) *
      partyPull(parties[i]!, constants),
  );
  const odds = constants.continuing * sum(continuing.map((to) => shares[to]!));
  const scale = (ties.allRanked ? 1 : odds / (1 + odds)) / sum(pulls);
  const weight =
    ((constants.weight * (size / 3) ** constants.weightField) / (1 + constants.fewUnits / (1 + units))) *
    (isStraightChoice(parties) ? constants.partyWeight : 1);
  return endorsed(
    { shares: [...pulls.map((pull) => pull * scale), ties.allRanked ? 0 : 1 / (1 + odds)], weight },
    continuing.map((to) => ties.asked[from]![to]!),
  );
}

/** The same where every candidate must be ranked and parties hand out how-to-vote cards: ballots go by family. */
export function familySplit(
  shares: Float64Array,
  { families, asked }: Ties,
  from: number,
  continuing: readonly number[],
  constants: FlowConstants,
): AssumedSplit {
  const family = families![from]!;
  // A major party's voters follow its card, however strong the candidate that it names.
  const strength = family.startsWith('major') ? 0 : constants.strength;
  const pulls = continuing.map((to) => shares[to]! ** strength * constants[`${family} to ${families![to]!}`]);
  return endorsed(
    { shares: [...pulls.map((pull) => pull / sum(pulls)), 0], weight: constants[`${family} weight`] },
    continuing.map((to) => asked[from]![to]!),
  );
}

function partyPull(tie: PartyTie, { sameParty, otherSide }: TransferConstants): number {
  if (tie === 'none') return 1;
  return tie === 'same-party' ? sameParty : otherSide;
}

/** One candidate of the voters' own party is left, and all the rest are of the other side. */
function isStraightChoice(parties: readonly PartyTie[]): boolean {
  return parties.filter((tie) => tie === 'same-party').length === 1 && !parties.includes('none');
}

/** Ballots won by an endorsement come from the other candidates and from the exhausted alike. */
function endorsed(split: AssumedSplit, asked: readonly number[]): AssumedSplit {
  if (asked.every((sign) => sign === 0)) return split;
  const signs = [...asked, 0];
  const pulls = split.shares.map((share, i) => share * ENDORSEMENT ** signs[i]!);
  const total = sum(pulls);
  const shares = pulls.map((pull) => pull / total);
  const named = sum(shares.filter((_, i) => signs[i] !== 0));
  return { shares, weight: 1 / (1 / split.weight + ENDORSEMENT_DOUBT ** 2 * named * (1 - named)) };
}
