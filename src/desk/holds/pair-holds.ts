import { sum } from 'd3-array';
import { type Tally, tallyTotal, type Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import {
  isNearlyWhole,
  isSamePair,
  pairCounts,
  type PairedUnit,
  validVotes,
} from '../../election/two-candidate.ts';
import { isPrecinct } from '../../election/unit-key.ts';
import type { Hold } from '../events.ts';
import {
  CLEAR_ODDS,
  EITHER_WAY,
  compared,
  type Expected,
  LEAST_BALLOTS,
  logOdds,
  misfit,
  type Pair,
} from './reversals.ts';
import { LEAST_FALL } from './size-holds.ts';
import { nameIn, type Trial } from './trial.ts';

/** A recheck may move this many of a unit's ballots between the two, or this share of them. */
const RECHECK_BALLOTS = 20;
const RECHECK_SHARE = 0.01;
/** Standard deviations of a lead, as a share of the two's votes: about last time's, and between places. */
const SWING_SPREAD = 0.08;
const PLACE_SPREAD = 0.16;
/** And of the lead among the other candidates' ballots: with other units to go by, and without. */
const FLOW_SPREAD = 0.2;
const UNKNOWN_FLOW_SPREAD = 0.5;
/** In standard deviations: how far from its past a lead must be as it stands, and how near when exchanged. */
const FAR = 4.5;
const NEAR = 2;

/** What a drop does to the two-candidate counts: why it should wait, and what it puts right. */
export interface PairVerdict {
  readonly hold: Hold | undefined;
  readonly remarks: readonly string[];
}

const isPaired = (unit: Unit | undefined): unit is PairedUnit =>
  Boolean(unit?.firstChoices) && tallyTotal(unit!.twoCandidate ?? {}) > 0;

const gap = (tally: Tally, [a, b]: Pair): number => (tally[a] ?? 0) - (tally[b] ?? 0);
const leadIn = (tally: Tally, pair: Pair): number => gap(tally, pair) / tallyTotal(tally);

/** A count that is withheld, begun again or given a new pair is not compared with the one before. */
export function judgePairs(trial: Trial): PairVerdict {
  const remarks: string[] = [];
  let hold: Hold | undefined;
  for (const { unit, old } of trial.reports) {
    if (!isPaired(unit)) continue;
    const now = unit.twoCandidate;
    const pair = Object.keys(now) as unknown as Pair;
    const was = isPaired(old) && isSamePair(old.twoCandidate, now) ? old.twoCandidate : undefined;
    if (was && pair.every((id) => was[id] === now[id])) continue;
    if (was && hasTurned(was, now, pair)) {
      const moves = pair
        .map((id) => `${nameIn(trial, id)} goes from ${figure(was[id]!)} to ${figure(now[id]!)}`)
        .join(' and ');
      if (isPutRight(trial, unit, was, pair))
        remarks.push(`It puts right the two-candidate count of ${unit.id}: ${moves}.`);
      else
        hold ??= {
          kind: 'swapped',
          message: `The two-candidate figures look swapped in ${unit.id}: ${moves}. ${EITHER_WAY}`,
        };
    } else if (!was || tallyTotal(was) < LEAST_BALLOTS || gap(was, pair) * gap(now, pair) <= 0)
      hold ??= againstItsPast(trial, unit, pair);
  }
  return { hold, remarks };
}

/** One figure falls and the other rises by more than a recheck explains, or the two have just changed places. */
function hasTurned(was: Tally, now: Tally, [a, b]: Pair): boolean {
  const moves = [now[a]! - was[a]!, now[b]! - was[b]!];
  const least = Math.min(-Math.min(...moves), Math.max(...moves));
  const isExchanged = now[a] === was[b] && now[b] === was[a];
  return least > (isExchanged ? LEAST_FALL : Math.max(RECHECK_BALLOTS, RECHECK_SHARE * tallyTotal(was)));
}

/** Whether the unit's past and its first choices make the new figures clearly likelier than the old. */
function isPutRight({ later }: Trial, unit: PairedUnit, was: Tally, pair: Pair): boolean {
  const isSetAside = (twoCandidate: Tally): boolean => {
    const tried = { ...unit, twoCandidate };
    return pairCounts(later.map((each) => (each === unit ? tried : each))).setAside.includes(tried);
  };
  if (isSetAside(unit.twoCandidate)) return false;
  const isBehind = tallyTotal(was) < tallyTotal(unit.twoCandidate);
  if (!isBehind && isSetAside(was)) return true;
  const [from, to] = [leadIn(was, pair), leadIn(unit.twoCandidate, pair)];
  const expectations = [byPast(unit, pair), byFirstChoices(unit, pair, later)];
  // As for two opposite leads, about the point half way between these.
  const middle = (from + to) / 2;
  const odds = sum(
    expectations,
    (each) => each && logOdds(to - middle, { ...each, lead: each.lead - middle }),
  );
  return odds > Math.log(CLEAR_ODDS);
}

function againstItsPast(trial: Trial, unit: PairedUnit, pair: Pair): Hold | undefined {
  const now = unit.twoCandidate;
  const [then, expected] = [pairThen(unit), byPast(unit, pair)];
  if (!then || !expected || tallyTotal(now) < LEAST_BALLOTS) return undefined;
  const lead = leadIn(now, pair);
  const isFar = [expected, { ...expected, lead: leadIn(then, pair) }].every(
    (each) => misfit(lead, each) > FAR,
  );
  if (!isFar || misfit(-lead, expected) >= NEAR) return undefined;
  // One booth that is set aside reaches no reader, and need not keep back the rest of its seat.
  const { setAside, counts } = pairCounts(trial.later);
  if (isPrecinct(unit) && setAside.includes(unit) && counts.length > 0) return undefined;
  const percent = (tally: Tally, id: string): string =>
    `${Math.round((100 * tally[id]!) / tallyTotal(tally))}%`;
  const shares = pair.map(
    (id) => `${nameIn(trial, id)} has ${percent(now, id)}, against ${percent(then, id)} last time`,
  );
  return {
    kind: 'swapped',
    message: `The two-candidate figures look swapped in ${unit.id}: ${shares.join('; ')}.`,
  };
}

function pairThen({ past, twoCandidate }: PairedUnit): Tally | undefined {
  const then = past?.matched?.twoCandidate ?? past?.twoCandidate;
  const isOfUse = then && isSamePair(then, twoCandidate) && Object.values(then).every((votes) => votes > 0);
  return isOfUse && tallyTotal(then) >= LEAST_BALLOTS ? then : undefined;
}

/** Last time's lead, moved as far as the two's first choices have. */
function byPast(unit: PairedUnit, pair: Pair): Expected | undefined {
  const then = pairThen(unit);
  if (!then) return undefined;
  const first = compared(unit);
  const [now = 0, before = 0] = [first?.now, first?.then].map(
    (shares) => shares && (shares.of(pair[0]) - shares.of(pair[1])) / shares.valid,
  );
  const isMatched = unit.past!.matched?.twoCandidate
    ? true
    : isNearlyWhole(unit) && first?.isMatched !== false;
  const sampling = 1 / tallyTotal(unit.twoCandidate) + 1 / tallyTotal(then);
  return {
    lead: leadIn(then, pair) + now - before,
    spread: Math.sqrt(SWING_SPREAD ** 2 + (isMatched ? 0 : PLACE_SPREAD ** 2) + sampling),
  };
}

/** The lead in first choices, with the other candidates' ballots flowing as they do in the other units. */
function byFirstChoices(unit: PairedUnit, pair: Pair, units: readonly Unit[]): Expected {
  const freedIn = ({ firstChoices }: PairedUnit): number =>
    validVotes(firstChoices) - sum(pair, (id) => firstChoices[id]);
  const peers = (
    pairCounts(units).counts.find((count) => pair.every((id) => count.pair.includes(id)))?.units ?? []
  ).filter((other) => other !== unit && isNearlyWhole(other));
  const [freed, isKnown] = [sum(peers, freedIn), sum(peers, freedIn) >= LEAST_BALLOTS];
  const flow = isKnown
    ? sum(peers, (peer) => gap(peer.twoCandidate, pair) - gap(peer.firstChoices, pair)) / freed
    : 0;
  const valid = validVotes(unit.firstChoices) || 1;
  const doubt = (freedIn(unit) / valid) * (isKnown ? FLOW_SPREAD : UNKNOWN_FLOW_SPREAD);
  const lag = Math.max(0, 1 - tallyTotal(unit.twoCandidate) / valid);
  return {
    lead: (gap(unit.firstChoices, pair) + flow * freedIn(unit)) / valid,
    spread: Math.sqrt(doubt ** 2 + (lag * PLACE_SPREAD) ** 2 + (freedIn(unit) + 1) / valid ** 2),
  };
}
