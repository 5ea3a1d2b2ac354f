import { type MatchedPast, type Tally, type Unit, unitBallots } from '../election/count.ts';
import { type Random } from '../election/random.ts';
import { splitRanking } from '../election/ranking.ts';
import { withoutProgress } from '../election/two-candidate.ts';

/** The unit before it reports: what is known of it beforehand, and its size as the expectation. */
export function outstandingUnit(unit: Unit): Unit {
  const { id, precinct, area, group, point, baseline, past } = withoutProgress(unit);
  return {
    id,
    ...(precinct !== undefined && { precinct }),
    ...(area !== undefined && { area }),
    ...(group !== undefined && { group }),
    ...(point !== undefined && { point }),
    ...(baseline !== undefined && { baseline }),
    ...(past !== undefined && { past }),
    expectedBallots: Math.max(unitBallots(unit), unit.expectedBallots ?? 0),
  };
}

/**
 * The unit when its first `ballots` are counted, in a random order. A round table reports only whole.
 * Drawn `byFirstChoice`, the part has the same first choices whatever the later ones are.
 */
export function partOfUnit(unit: Unit, ballots: number, random: Random, byFirstChoice = false): Unit {
  const waiting = outstandingUnit(unit);
  const matched = unit.past?.matched && partOfMatched(unit.past.matched, ballots / unitBallots(unit));
  const part = {
    ...waiting,
    ...(unit.reportedAt && { reportedAt: unit.reportedAt }),
    ...(matched && { past: { ...waiting.past, matched } }),
  };
  const draw = (tally: Tally): Tally =>
    drawBallots(tally, byFirstChoice ? inFirstChoiceOrder(tally) : Object.keys(tally), ballots, random);
  if (unit.rankings) return { ...part, rankings: draw(unit.rankings) };
  if (unit.firstChoices) return { ...part, firstChoices: draw(unit.firstChoices) };
  return waiting;
}

/** A random part of the ballots is from the same places as all of them, so it answers to that part of their past. */
export function partOfMatched(matched: MatchedPast, share: number): MatchedPast {
  const { ballots, valid, firstChoices, twoCandidateWhereFirstChoicesIn: pair } = matched;
  const cut = (tally: Tally): Tally =>
    Object.fromEntries(Object.entries(tally).map(([id, votes]) => [id, Math.floor(votes * share)]));
  return {
    ...(ballots !== undefined && { ballots: Math.ceil(ballots * share) }),
    ...(valid !== undefined && { valid: Math.ceil(valid * share) }),
    ...(firstChoices && { firstChoices: cut(firstChoices) }),
    ...(pair && { twoCandidateWhereFirstChoicesIn: cut(pair) }),
  };
}

function inFirstChoiceOrder(tally: Tally): string[] {
  return Object.keys(tally)
    .map((key) => ({ key, first: splitRanking(key)[0] ?? '' }))
    .sort((a, b) => Number(a.first > b.first) - Number(a.first < b.first))
    .map(({ key }) => key);
}

/** Draws without replacement, so that under one seed a larger part holds every smaller one. */
function drawBallots(tally: Tally, keys: readonly string[], ballots: number, random: Random): Tally {
  const left = new RunningTotals(keys.map((key) => tally[key]!));
  const drawn = new Float64Array(keys.length);
  for (let i = 0; i < ballots; i++) drawn[left.take(Math.floor(random() * left.total))]!++;
  return Object.fromEntries(keys.map((key, i) => [key, drawn[i]!] as const).filter(([, votes]) => votes > 0));
}

/** A Fenwick tree: finds and removes the n-th ballot in logarithmic time, however many rankings there are. */
class RunningTotals {
  total = 0;
  private readonly sums: Float64Array;

  constructor(votes: readonly number[]) {
    this.sums = new Float64Array(2 ** Math.ceil(Math.log2(votes.length + 1)));
    votes.forEach((amount, index) => this.add(index, amount));
  }

  take(nth: number): number {
    let index = 0;
    let rest = nth;
    for (let stride = this.sums.length / 2; stride >= 1; stride /= 2) {
      if (this.sums[index + stride]! <= rest) rest -= this.sums[(index += stride)]!;
    }
    this.add(index, -1);
    return index;
  }

  private add(index: number, amount: number): void {
    this.total += amount;
    for (let i = index + 1; i < this.sums.length; i += i & -i) this.sums[i]! += amount;
  }
}
