import { figure } from '../../election/figure.ts';
import type { Hold } from '../events.ts';
import { SLACK, validIn, type Votes, votesFor, votesOf } from '../first-choices.ts';
import type { Ledger } from '../ledger.ts';
import { UnitList } from '../matching/roster.ts';
import { recheckAllowance } from './corrections.ts';
import { nameIn, type Trial } from './trial.ts';

const PAST_EXPECTED = 1.25;
const PAST_UNIT_ESTIMATE = 3;
/** A pool that is sized by its past may have been almost unused then, and may gain this share of the whole vote. */
const POOL_GAIN = 0.1;
const JUMP = 0.1;
/** Fewer ballots than this are never a jump, nor far past an estimate. */
const LEAST_SURPRISE = 100;
const VAST_DROP = 50_000;
/** One unit's votes may fall by this many unremarked, as when a ballot is adjudicated. */
export const LEAST_FALL = 5;

/** Holds for a count that would fall, or grow more than it should. */
export function sizeHolds(trial: Trial, before: Ledger, after: Ledger): Hold[] {
  return [falling(trial), pastExpected(trial, after) ?? jump(trial, before)].filter(
    (hold) => hold !== undefined,
  );
}

function falling(trial: Trial): Hold | undefined {
  const { was, now, changes, refined, takenOver } = trial;
  function fall(from: Votes, to: Votes, where: string, allowed: number): Hold | undefined {
    const id = [...from.by.keys()].find((id) => id !== '' && votesFor(from, id) - votesFor(to, id) > allowed);
    const lostBlanks = !refined && takenOver === 0 && to.by.has('') && from.total - to.total > allowed;
    if (validIn(from) - validIn(to) > allowed || lostBlanks) {
      const message = `The ballots counted${where} would fall from ${figure(from.total)} to ${figure(to.total)}.`;
      return { kind: 'falling', message };
    }
    if (id === undefined) return undefined;
    const message = `First choices for ${nameIn(trial, id)}${where} would fall from ${figure(votesFor(from, id))} to ${figure(votesFor(to, id))}.`;
    return { kind: 'falling', message };
  }
  // Rankings seldom match the first choices that they replace to the vote.
  if (refined) return fall(was, now, '', (SLACK / 2) * was.total);
  let hold = fall(was, now, '', takenOver > 0 ? Math.max(LEAST_FALL, SLACK * takenOver) : 0);
  if (hold && !fall(was, now, '', recheckAllowance(trial))) hold = undefined;
  for (const { unit, old } of changes) {
    if (old && Boolean(old.rankings) === Boolean(unit.rankings))
      hold ??= fall(
        votesOf(old),
        votesOf(unit),
        ` in ${unit.id}`,
        Math.max(LEAST_FALL, SLACK * votesOf(old).total),
      );
  }
  return hold;
}

function pastExpected({ was, now, changes }: Trial, entered: Ledger): Hold | undefined {
  const expected = entered.statedTotal;
  const limit = Math.max(PAST_EXPECTED * expected, expected + LEAST_SURPRISE);
  // Once a person has let the count pass the limit, only another leap is held.
  if (expected > 0 && now.total > (was.total > limit ? (1 + JUMP) * was.total : limit)) {
    const message = `It would bring the count to ${figure(now.total)} ballots, where ${figure(expected)} are expected.`;
    return { kind: 'past-expected', message };
  }
  for (const { unit, old } of changes) {
    const estimate = entered.listed.get(entered.directory.keyOf(unit).id)?.unit.expectedBallots;
    if (!estimate) continue;
    const gain = unit.past && unit.precinct === undefined ? POOL_GAIN * (expected || now.total) : 0;
    const most = Math.max(PAST_UNIT_ESTIMATE * estimate + LEAST_SURPRISE, estimate + gain);
    if (votesOf(unit).total > most && !(old && votesOf(old).total > most)) {
      const message = `${unit.id} has ${figure(votesOf(unit).total)} ballots, where ${figure(estimate)} are expected.`;
      return { kind: 'past-expected', message };
    }
  }
  return undefined;
}

/** A large drop is ordinary while there is somewhere for it to come from. */
function jump({ was, now, earlier, changes }: Trial, ledger: Ledger): Hold | undefined {
  const added = now.total - was.total;
  if (added < LEAST_SURPRISE || added < JUMP * was.total || was.total === 0) return undefined;
  const waiting = ledger.waiting.map(({ unit }) => unit);
  const awaited = [...waiting, ...earlier].reduce(
    (sum, unit) => sum + Math.max(0, (unit.expectedBallots ?? 0) - votesOf(unit).total),
    0,
  );
  const expected = ledger.statedTotal;
  const places = new UnitList(ledger.waiting);
  const due = changes.length > 0 && changes.every(({ unit }) => places.covers(ledger.directory.keyOf(unit)));
  if (added <= 1.5 * awaited || (due && added < VAST_DROP)) return undefined;
  const allIn = ledger.listed.size > 1 && waiting.length === 0;
  let reason: string | undefined;
  if (expected > 0 && was.total >= 0.9 * expected && now.total > (1 + JUMP) * expected)
    reason = `only ${figure(expected)} are expected`;
  else if (allIn && expected > 0 && now.total > 1.05 * expected) reason = 'every unit had already reported';
  else if (added >= VAST_DROP && was.total >= 0.8 * (expected || now.total))
    reason = 'the count was near its end and no outstanding unit accounts for them';
  if (!reason) return undefined;
  const message = `The count would jump by ${figure(added)} ballots, from ${figure(was.total)} to ${figure(now.total)}, though ${reason}.`;
  return { kind: 'jump', message };
}
