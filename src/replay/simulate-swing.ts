import { sort, sum } from 'd3-array';
import { type Count, type Tally, tallyTotal, type Unit, unitBallots } from '../election/count.ts';
import { familiesOf, FAMILIES, type Family, sideOf } from '../election/party.ts';
import { normal, type Random, seededRandom } from '../election/random.ts';
import { partOfMatched } from './part-of-unit.ts';

/** Standard deviations of the logarithm of a share: for a family everywhere, a candidate, and one unit. */
const SWING = { election: 0.08, race: 0.08, unit: 0.07 };
/** One who did not stand last time gets about this share, or else their part of the votes that nobody inherits. */
const NEWCOMER = 0.03;
const BLANK_RATE = 0.04;
/** How far from half a side's later choices lean to its own side, and how much a race's differ. */
const LOYALTY = 0.14;
const FLOW_SPREAD = 0.03;

type Planned = Unit & { readonly expectedBallots: number };

/** A made-up swing for each family of parties, which all the races of one simulated election share. */
export function simulatedMood(seed: number): ReadonlyMap<Family, number> {
  const random = seededRandom(seed);
  return new Map(FAMILIES.map((family) => [family, SWING.election * normal(random)]));
}

/**
 * Simulated first choices that swing from each unit's past, with a two-candidate count of the two who lead. They are
 * in the order of a night: small places first, and pools such as the postal votes last.
 */
export function simulateSwing(
  race: Pick<Count, 'candidates' | 'rules'>,
  units: readonly Planned[],
  mood: ReadonlyMap<Family, number>,
  random: Random,
): Unit[] {
  const families = familiesOf(race);
  const ids = race.candidates.map(({ id }) => id);
  const overall = ids.map((id) => sum(units, ({ past }) => past?.firstChoices?.[id]));
  const valid = sum(units, ({ past }) => past?.firstChoices && (past.valid ?? tallyTotal(past.firstChoices)));
  const unclaimed = (1 - sum(overall) / valid) / overall.filter((votes) => votes === 0).length;
  const usual = overall.map((votes) => (votes > 0 ? votes / valid : Math.max(NEWCOMER, unclaimed || 0)));
  const swings = race.candidates.map(({ withdrawn, writeIn }, at) =>
    withdrawn || writeIn ? -5 : mood.get(families[at]!)! + SWING.race * normal(random),
  );
  const inOrder = sort(
    units,
    ({ precinct, group }) => precinct === undefined && group !== 'ordinary',
    ({ expectedBallots }) => expectedBallots,
  );
  const counted = inOrder.map(({ expectedBallots, ...unit }) => {
    const { firstChoices: then = {}, valid: validThen = tallyTotal(then) } = unit.past ?? {};
    // A few ballots' worth of the whole race steadies a unit that had very few, or none.
    const shares = usual.map((share, at) =>
      overall[at]! > 0 ? ((then[ids[at]!] ?? 0) + 10 * share) / (validThen + 10) : share,
    );
    const weights = shares.map((share, at) => share * Math.exp(swings[at]! + SWING.unit * normal(random)));
    const ballots = Math.round(expectedBallots * (0.96 + 0.06 * random()));
    const votes = weights.map((weight) => Math.round((ballots * (1 - BLANK_RATE) * weight) / sum(weights)));
    return { unit, votes, blanks: Math.round(ballots * BLANK_RATE) };
  });

  const totals = ids.map((_, at) => sum(counted, ({ votes }) => votes[at]));
  const [a, b] = [...ids.keys()].sort((x, y) => totals[y]! - totals[x]!) as [number, number?];
  const tilt = FLOW_SPREAD * normal(random);
  const side = (at: number): number => sideOf(families[at]!);
  const pairOf = (votes: readonly number[], rival: number): Tally => {
    const flow = (at: number): number => 0.5 + tilt + LOYALTY * side(at) * (side(a) - side(rival));
    const gained = sum(votes, (some, at) =>
      at === a || at === rival ? 0 : some * (flow(at) + FLOW_SPREAD * normal(random)),
    );
    const own = Math.min(votes[a]! + Math.round(gained), sum(votes) - votes[rival]!);
    return { [ids[a]!]: own, [ids[rival]!]: sum(votes) - own };
  };
  return counted.map(({ unit, votes, blanks }): Unit => {
    if (sum(votes) === 0) return unit;
    const firstChoices = { ...Object.fromEntries(votes.map((some, at) => [ids[at]!, some])), '': blanks };
    return { ...unit, firstChoices, ...(b !== undefined && { twoCandidate: pairOf(votes, b) }) };
  });
}

/** A simulated unit as far as it is counted, whose two-candidate count has reached only `sorted` of its ballots. */
export function withPairBehind({ twoCandidate: _, ...counted }: Unit, whole: Unit, sorted: number): Unit {
  const [{ past }, share] = [whole, unitBallots(counted) / unitBallots(whole)];
  const part =
    past && share < 1 ? { ...counted, past: { ...past, matched: partOfMatched(past, share) } } : counted;
  if (!whole.twoCandidate || sorted === 0) return part;
  if (sorted === unitBallots(whole)) return { ...part, twoCandidate: whole.twoCandidate };
  const [[a, own], [b]] = Object.entries(whole.twoCandidate) as [[string, number], [string, number]];
  const first = (unit: Unit, id: string): number => unit.firstChoices![id] ?? 0;
  const freed = (unit: Unit): number => unitBallots(unit) - first(unit, '') - first(unit, a) - first(unit, b);
  const gained = ((own - first(whole, a)) / (freed(whole) || 1)) * freed(part);
  const cut = (votes: number): number => Math.floor((votes * sorted) / unitBallots(part));
  return {
    ...part,
    twoCandidate: { [a]: cut(first(part, a) + gained), [b]: cut(first(part, b) + freed(part) - gained) },
  };
}
