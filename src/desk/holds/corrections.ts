import { sum } from 'd3-array';
import type { Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import { dialectOf } from '../../election/presets.ts';
import { pairCounts } from '../../election/two-candidate.ts';
import { unitNames } from '../event-words.ts';
import { exchanged, excess, votesFor, votesIn, votesOf } from '../first-choices.ts';
import { isRightWayRound, type Pair } from './reversals.ts';
import { type Change, nameIn, type Trial } from './trial.ts';

/** A recheck may lower a race's figure by this many votes or this share of its count, and by this share of its margin. */
const RECHECK_VOTES = 10;
const RECHECK_SHARE = 0.001;
const OF_MARGIN = 0.25;
/** An exchange of fewer votes than this is not told from a recheck. */
export const LEAST_SWAP = 10;

/** The trial as if the units whose swapped columns the drop puts right had been right all along, and what it mends. */
export function withSwapsMended(trial: Trial): { trial: Trial; remarks: string[] } {
  const mended = new Map<Unit | undefined, Unit>();
  const remarks: string[] = [];
  for (const { unit, old } of trial.changes) {
    const pair = old?.firstChoices && unit.firstChoices && exchangedPair(trial, old, unit);
    const others = pair && trial.earlier.filter((each) => each !== old);
    if (!others || !isRightWayRound(unit, pair, others)) continue;
    mended.set(old, { ...old, firstChoices: Object.fromEntries(exchanged(votesOf(old), ...pair).by) });
    const moves = pair.map(
      (id) =>
        `${nameIn(trial, id)} goes from ${figure(votesFor(votesOf(old), id))} to ${figure(votesFor(votesOf(unit), id))}`,
    );
    remarks.push(`It puts right two swapped columns in ${unit.id}: ${moves.join(' and ')}.`);
  }
  if (mended.size === 0) return { trial, remarks };
  const earlier = trial.earlier.map((unit) => mended.get(unit) ?? unit);
  const changes = trial.changes.map(({ unit, old }): Change => ({ unit, old: mended.get(old) ?? old }));
  return { trial: { ...trial, earlier, changes, was: votesIn(earlier) }, remarks };
}

/** Two candidates who have changed places, and whose exchange accounts for nearly all that falls. */
function exchangedPair({ candidates }: Trial, old: Unit, unit: Unit): Pair | undefined {
  const [was, now] = [votesOf(old), votesOf(unit)];
  const fallen = excess(was, now);
  if (fallen < LEAST_SWAP) return undefined;
  const gap = (votes: typeof was, [a, b]: Pair): number => votesFor(votes, a) - votesFor(votes, b);
  const left = (pair: Pair): number => excess(exchanged(was, ...pair), now);
  return candidates
    .flatMap((a) => candidates.map((b): Pair => [a.id, b.id]))
    .filter((pair) => gap(was, pair) > 0 && gap(now, pair) < 0 && left(pair) <= fallen / 10)
    .sort((a, b) => left(a) - left(b))[0];
}

/**
 * Australia counts every booth again, so its totals fall by a few votes all the time. This is how far one may fall
 * without a hold: too little to matter to who leads, or to who is in the last two.
 */
export function recheckAllowance({ rules, candidates, earlier, later, was }: Trial): number {
  if (dialectOf(rules) !== 'en-AU' || later.length < earlier.length) return 0;
  const [first = 0, second = 0, third = -Infinity] = candidates
    .map(({ id }) => votesFor(was, id))
    .sort((a, b) => b - a);
  const [count] = pairCounts(earlier).counts;
  const lead = count
    ? sum(count.units, ({ twoCandidate }) => twoCandidate[count.pair[0]]! - twoCandidate[count.pair[1]]!)
    : first - second;
  // Who is second matters only while the third could go on to win.
  const margin = Math.min(Math.abs(lead), 2 * first > was.total ? Infinity : second - third);
  return Math.min(Math.max(RECHECK_VOTES, RECHECK_SHARE * was.total), OF_MARGIN * margin);
}

/** For the log of a drop that is applied. */
export function recheckRemarks({ rules, changes }: Trial): string[] {
  if (dialectOf(rules) !== 'en-AU') return [];
  const lostBy = ({ unit, old }: Change): number => (old ? excess(votesOf(old), votesOf(unit)) : 0);
  const lowered = changes.filter((change) => lostBy(change) > 0);
  if (lowered.length === 0) return [];
  const votes = sum(lowered, lostBy);
  const where = unitNames(lowered.map(({ unit }) => unit));
  return [`A recheck moves or takes out ${figure(votes)} vote${votes === 1 ? '' : 's'} in ${where}.`];
}
