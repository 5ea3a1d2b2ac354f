import { deviation, mean, sum } from 'd3-array';
import { type PastVotes, tallyTotal, type Unit } from '../../election/count.ts';
import { familiesOf, isMajor } from '../../election/party.ts';
import type { Hold } from '../events.ts';
import { validIn, type Votes, votesFor, votesOf } from '../first-choices.ts';
import { type Change, nameIn, type Trial } from './trial.ts';

/** Units smaller than this say too little to judge, or to judge by. */
export const LEAST_BALLOTS = 40;
/** Standard deviations of a lead: about the same place's last time, and between the places of a race. */
const SWING_SPREAD = 0.09;
const PLACE_SPREAD = 0.14;
/** In standard deviations: how far from its past a lead must be as it stands, and how near when exchanged. */
const FAR = 5;
const NEAR = 2;
/** A running total of so many ballots is of many places, whose own swings cancel, so less will do. */
const MANY_BALLOTS = 3000;
const FAR_FOR_MANY = 3;
/** An exchange must leave under this much of a unit's whole difference from its past. */
const UNEXPLAINED = 0.5;
/** One way round is taken for right if it is this many times as likely: by the past, or by other places alone. */
export const CLEAR_ODDS = 10;
const CLEAR_ODDS_BY_PLACES = 100;
const LEAST_PLACES = 5;

/** Said when figures that are already published change places. */
export const EITHER_WAY =
  'The published figures may be the wrong ones: check with the source, and release this if it corrects them.';

export type Pair = readonly [string, string];

/** What one candidate's lead over another should be, give or take a standard deviation. */
export interface Expected {
  readonly lead: number;
  readonly spread: number;
}

export const misfit = (lead: number, expected: Expected): number =>
  Math.abs(lead - expected.lead) / expected.spread;

/** How many times likelier a lead is than its opposite, as a logarithm. */
export const logOdds = (lead: number, expected: Expected): number =>
  (2 * lead * expected.lead) / expected.spread ** 2;

/** Some valid ballots, by candidate. */
interface Shares {
  readonly valid: number;
  readonly of: (id: string) => number;
}

/** Some ballots, and those of the same places last time. */
interface Compared {
  readonly now: Shares;
  readonly then: Shares;
  /** False for a part of a unit that can only be set against the whole of its past. */
  readonly isMatched: boolean;
  readonly isRunningTotal?: boolean;
}

const farFor = ({ now, isRunningTotal }: Compared): number =>
  isRunningTotal && now.valid >= MANY_BALLOTS ? FAR_FOR_MANY : FAR;

const shareOf = ({ of, valid }: Shares, id: string): number => Math.max(0, of(id)) / valid;

/** In square roots of the shares, in which sampling noise is the same for large and small. */
const leadIn = (shares: Shares, [a, b]: Pair): number =>
  Math.sqrt(shareOf(shares, a)) - Math.sqrt(shareOf(shares, b));

const sharesIn = (votes: Votes): Shares => ({ valid: validIn(votes), of: (id) => votesFor(votes, id) });

const sharesThen = ({ valid, firstChoices = {} }: PastVotes): Shares => ({
  valid: valid ?? tallyTotal(firstChoices),
  of: (id) => firstChoices[id] ?? 0,
});

export function compared(unit: Unit): Compared | undefined {
  const { past, expectedBallots = 0 } = unit;
  const matched = past?.matched?.firstChoices && past.matched;
  if (!past?.firstChoices && !matched) return undefined;
  const [now, then] = [sharesIn(votesOf(unit)), sharesThen(matched ?? past!)];
  if (now.valid === 0 || then.valid === 0) return undefined;
  // A place that has doubled or halved is not quite the place that it was.
  const isAlike = now.valid < 2 * then.valid && then.valid < 2 * now.valid;
  return {
    now,
    then,
    isRunningTotal: Boolean(matched),
    isMatched: isAlike && (Boolean(matched) || expectedBallots <= votesOf(unit).total),
  };
}

/** Each part's past weighs as much as its ballots do now. */
function together(parts: readonly Compared[]): Compared {
  const valid = sum(parts, ({ now }) => now.valid);
  return {
    now: { valid, of: (id) => sum(parts, ({ now }) => now.of(id)) },
    then: { valid, of: (id) => sum(parts, ({ now, then }) => now.valid * shareOf(then, id)) },
    isMatched: sum(parts, ({ now, isMatched }) => (isMatched ? now.valid : 0)) > valid / 2,
  };
}

/** What a running total has gained, if its past has kept pace. */
function gainOf({ unit, old }: Change): Compared | undefined {
  const [later, earlier] = [unit, old].map((each) => each?.past?.matched && compared(each));
  if (!later || !earlier) return undefined;
  const [now, then] = (['now', 'then'] as const).map((when): Shares => ({
    valid: later[when].valid - earlier[when].valid,
    of: (id) => later[when].of(id) - earlier[when].of(id),
  })) as [Shares, Shares];
  return now.valid < 2 * then.valid && then.valid < 2 * now.valid
    ? { now, then, isMatched: true, isRunningTotal: true }
    : undefined;
}

/** The lead last time, with the swing of some other units. */
function expectedOf({ now, then, isMatched }: Compared, pair: Pair, others: readonly Unit[] = []): Expected {
  const rest = together(others.flatMap((unit) => compared(unit) ?? []));
  const swing = rest.now.valid < LEAST_BALLOTS ? 0 : leadIn(rest.now, pair) - leadIn(rest.then, pair);
  const variance =
    SWING_SPREAD ** 2 + (isMatched ? 0 : PLACE_SPREAD ** 2) + 0.5 / now.valid + 0.5 / then.valid;
  return { lead: leadIn(then, pair) + swing, spread: Math.sqrt(variance) };
}

/** Ballots that are very far from their own past, and ordinary once two columns are exchanged. */
export function swappedSinceLastTime(trial: Trial): Hold | undefined {
  const { changes, earlier, later } = trial;
  const suspects = changes.flatMap((change) => {
    const { unit, old } = change;
    const others = (): Unit[] => [...later.filter((each) => each !== unit), ...(old ? [old] : [])];
    return [
      { where: unit.id, ballots: compared(unit), others, old },
      { where: `the new ballots of ${unit.id}`, ballots: gainOf(change), others, old: undefined },
    ];
  });
  // Units that are all swapped would pass for each other's swing.
  const fresh = changes.flatMap(({ unit, old }) => (!old && compared(unit)) || []);
  if (fresh.length > 1)
    suspects.push({
      where: 'the new ballots',
      ballots: together(fresh),
      others: () => [...earlier],
      old: undefined,
    });
  for (const { where, ballots, others, old } of suspects) {
    if (!ballots || Math.min(ballots.now.valid, ballots.then.valid) < LEAST_BALLOTS) continue;
    const was = old && sharesIn(votesOf(old));
    const pair = reversedPairs(trial, ballots).find(
      (pair) =>
        !(was && was.valid >= LEAST_BALLOTS && leadIn(was, pair) < 0) &&
        misfit(leadIn(ballots.now, pair), expectedOf(ballots, pair, others())) > farFor(ballots),
    );
    if (!pair) continue;
    const percent = (shares: Shares, id: string): string => `${Math.round(100 * shareOf(shares, id))}%`;
    const moves = pair.map(
      (id) =>
        `${nameIn(trial, id)} has ${percent(ballots.now, id)}, against ${percent(ballots.then, id)} last time`,
    );
    return { kind: 'swapped', message: `Two columns look swapped in ${where}: ${moves.join('; ')}.` };
  }
  return undefined;
}

/** A newcomer may take any share, and so may one major party from its ally, so neither makes a pair. */
function reversedPairs(trial: Trial, ballots: Compared): Pair[] {
  const { now, then } = ballots;
  const ids = trial.candidates.map(({ id }) => id);
  const stood = ids.filter((id) => then.of(id) > 0);
  const areAllies = (pair: Pair): boolean => {
    const families = familiesOf(trial);
    const [one, other] = pair.map((id) => families[ids.indexOf(id)]!);
    return Boolean(trial.rules?.fullPreferential) && one === other && isMajor(one!);
  };
  const gainsExchanged = ([a, b]: Pair): number =>
    sum(ids, (id) => Math.max(0, shareOf(now, id === a ? b : id === b ? a : id) - shareOf(then, id)));
  return stood
    .flatMap((a) =>
      stood.flatMap((b): Pair[] => (then.of(a) > then.of(b) && now.of(a) < now.of(b) ? [[a, b]] : [])),
    )
    .filter((pair) => {
      const [lead, expected] = [leadIn(now, pair), expectedOf(ballots, pair)];
      return misfit(lead, expected) > farFor(ballots) && misfit(-lead, expected) < NEAR;
    })
    .filter(
      (pair) => gainsExchanged(pair) < UNEXPLAINED * gainsExchanged([pair[0], pair[0]]) && !areAllies(pair),
    );
}

/** Whether the unit's past, or else the other units, clearly show two of its columns to be the right way round. */
export function isRightWayRound(unit: Unit, pair: Pair, others: readonly Unit[]): boolean {
  const now = sharesIn(votesOf(unit));
  const ballots = compared(unit);
  if (ballots && pair.every((id) => ballots.then.of(id) > 0))
    return logOdds(leadIn(now, pair), expectedOf(ballots, pair, others)) > Math.log(CLEAR_ODDS);
  const leads = others
    .map((other) => sharesIn(votesOf(other)))
    .filter(({ valid }) => valid >= LEAST_BALLOTS)
    .map((shares) => leadIn(shares, pair));
  if (leads.length < LEAST_PLACES) return false;
  const spread = Math.sqrt(Math.max(PLACE_SPREAD, deviation(leads)!) ** 2 + 0.5 / now.valid);
  return logOdds(leadIn(now, pair), { lead: mean(leads)!, spread }) > Math.log(CLEAR_ODDS_BY_PLACES);
}
