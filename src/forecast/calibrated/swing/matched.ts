import { rollup } from 'd3-array';
import {
  type Count,
  hasVotesThen,
  type PastVotes,
  type Tally,
  tallyTotal,
  type Unit,
} from '../../../election/count.ts';
import { familiesOf, type Family, isMajor, partyOf, sideOf } from '../../../election/party.ts';
import { firstChoicesOf } from '../../../election/releases.ts';
import { usualMethod } from '../../../election/vote-methods.ts';
import type { Outstanding } from '../first-choices/outstanding.ts';
import { addScaled, normalised, sum } from '../matrix.ts';

/** The vote method against which the others' swings are measured. */
export const ON_THE_DAY = 'election-day';
export const EARLY = 'early';
/** A unit of this group, or of none, holds the polling places of the day and the early ones together. */
const ALL_PLACES = 'ordinary';
/** The early ones' part of such a unit, which is counted last. An assumption: it was 35% in Australia in 2019, and growing. */
const EARLY_SHARE = 0.4;
/** Swing is used if the units with a past hold this share of the ballots. */
const LEAST_MATCHED = 0.5;
/** The ballots at which the count so far weighs as much as the past in a first guess of the result. */
const FIRST_GUESS_BALLOTS = 100;
/** A swing of this share, beyond so many errors of chance. */
const WILD_SWING = 0.11;
const CHANCE_ERRORS = 3;
/** With so much of last time's vote cast for those who no longer stand, any swing may be real. */
const MUCH_DEPARTED = 0.2;
const LEAST_SHARE = 0.002;

/** The counted part of a unit, or its outstanding part. */
export interface Part {
  /** `places` is many polling places in one figure, and `pool` the ballots of one vote method. */
  readonly kind: 'place' | 'places' | 'pool';
  readonly ballots: number;
  /** Its ballots' shares by vote method. */
  readonly methods: readonly (readonly [method: string, share: number])[];
  /** From -0.5 for the day's smallest polling places to 0.5 for the largest. */
  readonly size: number;
  /** How much better last time's leader did here than overall, in roots. */
  readonly lean: number;
  /** Its ballots now over those last time. Undefined without a past. */
  readonly growth: number | undefined;
  /** Its shares if it has changed as the whole race seems to have. */
  readonly expected: Float64Array;
}

export interface CountedPart extends Part {
  readonly shares: Float64Array;
}

export interface Standing {
  readonly family: Family;
  /** What the same party's candidates in other races go by. An independent has none. */
  readonly key: string | undefined;
  /** Their party's share last time, or their own. */
  readonly past: number;
}

/** A count beside the last election in the same places. */
export interface Matched {
  readonly candidates: readonly Standing[];
  /** The share that went last time to those who no longer stand. */
  readonly departed: number;
  /** A first guess of the whole race's shares. */
  readonly guess: Float64Array;
  readonly counted: readonly CountedPart[];
  readonly outstanding: readonly Part[];
  /** The share of the ballots that is outstanding. */
  readonly ahead: number;
}

/** A part before it is set against the whole race. `then` is last time's votes, and last those of the departed. */
type Raw = Omit<Part, 'lean' | 'growth' | 'expected'> & {
  readonly then: Float64Array | undefined;
  readonly votes?: Float64Array;
};

/** Undefined unless most of the count's units give last time's votes for today's candidates. */
export function matchedOf(count: Count, { byUnit, unplaced }: Outstanding): Matched | undefined {
  const { units, candidates } = count;
  if (!hasVotesThen(count)) return undefined;
  const ids = candidates.map(({ id }) => id);
  const raw = rawParts(units, ids, byUnit);
  const ballotsOf = (parts: readonly Raw[]): number => sum(parts.map(({ ballots }) => ballots));
  const whole = added(units.map(({ past }) => votesThen(past, ids)));
  if (!whole || ballotsOf(raw.filter(({ then }) => then)) < LEAST_MATCHED * ballotsOf(raw)) return undefined;
  if (unplaced > 0) raw.push({ kind: 'pool', ballots: unplaced, methods: [['', 1]], size: 0, then: whole });

  const past = normalised(whole);
  const ofMethods = rollup(
    raw,
    (own) => added(own.map(({ then }) => then)),
    ({ methods }) => methods[0]![0],
  );
  const sharesThen = ({ then, methods }: Raw): Float64Array =>
    normalised(then ?? ofMethods.get(methods[0]![0]) ?? whole);
  const counted = raw.filter(({ votes }) => votes);
  const guess = firstGuess(
    past,
    added(counted.map(({ votes }) => votes)),
    added(counted.map((part) => sharesThen(part).map((share) => share * part.ballots))),
  );
  const leader = past.indexOf(Math.max(...past));
  const partOf = (part: Raw): Part => {
    const { kind, ballots, methods, size, then } = part;
    const shares = sharesThen(part);
    const lean = Math.sqrt(shares[leader]!) - Math.sqrt(past[leader]!);
    const growth = then && ballots / sum(then);
    return { kind, ballots, methods, size, lean, growth, expected: swung(shares, past, guess) };
  };
  const families = familiesOf(count);
  return {
    candidates: candidates.map(({ party }, i) => standingOf(party, families[i]!, past[i]!)),
    departed: past[ids.length]!,
    guess,
    counted: counted.map((part) => ({ ...partOf(part), shares: normalised(part.votes!) })),
    outstanding: raw.filter(({ votes }) => !votes).map(partOf),
    ahead: 1 - ballotsOf(counted) / Math.max(1, ballotsOf(raw)),
  };
}

/** Whether the lead between the two sides' major parties has been reversed by a swing that is rarer than such a slip. */
export function looksSwapped({ candidates, guess, counted, departed }: Matched): boolean {
  const sides = candidates.map(({ family, past }) => (isMajor(family) && past > 0 ? sideOf(family) : 0));
  if (counted.length === 0 || !sides.includes(1) || !sides.includes(-1)) return false;
  const now = sum(sides.map((side, i) => side * guess[i]!));
  const then = sum(sides.map((side, i) => side * candidates[i]!.past));
  const chance = CHANCE_ERRORS / Math.sqrt(sum(counted.map(({ ballots }) => ballots)));
  return now * then < 0 && Math.abs(now - then) > 2 * WILD_SWING + chance && departed < MUCH_DEPARTED;
}

function standingOf(party: string | undefined, family: Family, past: number): Standing {
  const name = isMajor(family) ? family : partyOf(party)?.key;
  return { family, past, key: name && (past > 0 ? name : `${name}, new`) };
}

function rawParts(units: readonly Unit[], ids: readonly string[], byUnit: Float64Array): Raw[] {
  const tallies = units.map(firstChoicesOf);
  const ballots = tallies.map((tally, at) => tallyTotal(tally) + byUnit[at]!);
  const methods = units.map(({ group, precinct }) =>
    group === undefined || group === ALL_PLACES ? precinct && ON_THE_DAY : usualMethod(group),
  );
  const sizes = sizeRanks(
    units.map(({ precinct }, at) => (precinct && methods[at] === ON_THE_DAY ? ballots[at]! : 0)),
  );
  return units.flatMap((unit, at): Raw[] => {
    const votes = byPosition(tallies[at]!, ids);
    const method = methods[at];
    const done = 1 - byUnit[at]! / ballots[at]!;
    const traits = (from: number, to: number): Pick<Raw, 'kind' | 'methods' | 'size'> =>
      method
        ? { kind: unit.precinct ? 'place' : 'pool', methods: [[method, 1]], size: sizes[at]! }
        : stretchOfPlaces(from, to);
    const all = votesThen(unit.past, ids);
    const soFar = votesThen(unit.past?.matched, ids);
    const rest = all && soFar && added([all.map((then, i) => Math.max(0, then - soFar[i]!))]);
    // Some of a unit's polling places are not like all of them.
    const thenSoFar = soFar ?? (method || done > 0.99 ? all : undefined);
    return [
      ...(sum(votes) > 0 ? [{ ...traits(0, done), ballots: sum(votes), then: thenSoFar, votes }] : []),
      ...(byUnit[at]! > 0 ? [{ ...traits(done, 1), ballots: byUnit[at]!, then: rest ?? all }] : []),
    ];
  });
}

/** Polling places that come as one figure are taken to report from the smallest of the day's to the early ones. */
function stretchOfPlaces(from: number, to: number): Pick<Raw, 'kind' | 'methods' | 'size'> {
  const day = 1 - EARLY_SHARE;
  const [first, last] = [Math.min(from, day), Math.min(to, day)];
  const share = (last - first) / (to - from);
  return {
    kind: 'places',
    methods: [
      [ON_THE_DAY, share],
      [EARLY, 1 - share],
    ],
    size: share * ((first + last) / (2 * day) - 0.5),
  };
}

/** The share of the ballots that is in smaller units, less a half. Units of no size get 0. */
function sizeRanks(ballots: readonly number[]): number[] {
  const total = sum(ballots);
  const ranks = ballots.map(() => 0);
  let below = 0;
  for (const at of [...ballots.keys()].sort((a, b) => ballots[a]! - ballots[b]!)) {
    if (ballots[at]! > 0) ranks[at] = (below + ballots[at]! / 2) / total - 0.5;
    below += ballots[at]!;
  }
  return ranks;
}

/**
 * A place's shares when the whole race goes from `past` to `now`. Those who lose votes lose the same part of them
 * everywhere, and the others share what is freed. So a newcomer does best where those whom they displace did.
 */
function swung(place: Float64Array, past: Float64Array, now: Float64Array): Float64Array {
  const kept = now.map((share, i) => place[i]! * Math.min(1, share / past[i]!));
  const gains = now.map((share, i) => Math.max(0, share - past[i]!));
  addScaled(kept, (1 - sum(kept)) / (sum(gains) || 1), gains);
  return kept;
}

/** The shares at which `swung` gives what was counted, drawn towards the past while that is little. */
function firstGuess(past: Float64Array, votes?: Float64Array, then?: Float64Array): Float64Array {
  const floored = (shares: Float64Array): Float64Array =>
    normalised(shares.map((share) => Math.max(share, LEAST_SHARE)));
  const start = floored(past.slice(0, -1));
  if (!votes || !then) return start;
  let guess = start;
  for (let step = 0; step < 3; step++) {
    const expected = swung(normalised(then), past, guess);
    guess = floored(guess.map((share, i) => share + votes[i]! / sum(votes) - expected[i]!));
  }
  const weight = sum(votes) / (sum(votes) + FIRST_GUESS_BALLOTS);
  return guess.map((share, i) => weight * share + (1 - weight) * start[i]!);
}

/** Last time's votes by today's positions, and then those of the departed. */
export function votesThen(past: PastVotes | undefined, ids: readonly string[]): Float64Array | undefined {
  if (!past?.firstChoices) return undefined;
  const votes = byPosition(past.firstChoices, ids);
  return added([Float64Array.of(...votes, Math.max(0, (past.valid ?? 0) - sum(votes)))]);
}

export function byPosition(tally: Tally, ids: readonly string[]): Float64Array {
  return Float64Array.from(ids, (id) => (Object.hasOwn(tally, id) ? tally[id]! : 0));
}

/** Undefined if they hold no vote. */
export function added(tallies: readonly (Float64Array | undefined)[]): Float64Array | undefined {
  let total: Float64Array | undefined;
  for (const tally of tallies) if (tally) addScaled((total ??= new Float64Array(tally.length)), 1, tally);
  return total && sum(total) > 0 ? total : undefined;
}
