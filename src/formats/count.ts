import * as z from 'zod/mini';
import {
  type Count,
  type MatchedPast,
  MAX_LEAN_LINES,
  type Release,
  type Tally,
  tallyTotal,
  type TiedRanks,
  type Unit,
} from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { joinRanking } from '../election/ranking.ts';
import { firstChoicesIn, sumOf } from '../election/releases.ts';
import { outruns, PAIRS } from '../election/two-candidate.ts';
import { keyChecks, type KeyChecks, readCandidates } from './candidates.ts';
import { checkBaselines, readEndorsements, readPolls, readTransfers } from './priors.ts';
import { readRules } from './rules.ts';
import { at, conform, isObject, nonEmptyText, optional, quote, uncheckedObject } from './schema.ts';

/** Far above any electorate, and low enough that sums of counts stay exact. */
const MAX_BALLOTS = 1e10;
/** A unit that gave all its votes to a candidate with one in 10,000 of the whole would lean this far. */
const MAX_LEAN = 100;
const VOTE_KINDS = ['rankings', 'firstChoices', 'rounds'] as const;

const ballots = z.number().check(z.refine(isBallotCount, 'must be a whole number of ballots, 0 or more'));
const label = z.union([nonEmptyText, z.pipe(z.int(), z.transform(String))], 'must be text');
const timestamp = z
  .string()
  .check(
    z.refine(
      (text) => /^\d{4}-\d\d-\d\d/.test(text) && !Number.isNaN(Date.parse(text)),
      'must be an ISO 8601 time such as "2026-11-03T21:40:00-05:00"',
    ),
  );

const lean = z
  .array(
    z.number().check(z.refine((value) => Math.abs(value) <= MAX_LEAN, `must be within ${MAX_LEAN} of 0`)),
  )
  .check(z.refine((lines) => lines.length <= MAX_LEAN_LINES, `must have at most ${MAX_LEAN_LINES} numbers`));

const point = z.custom<[number, number]>(
  (value) =>
    Array.isArray(value) &&
    value.length === 2 &&
    value.every((degrees, at) => typeof degrees === 'number' && Math.abs(degrees) <= (at === 0 ? 180 : 90)),
  'must be [longitude, latitude], in degrees',
);

const countSchema = z.object({
  id: optional(label),
  contest: optional(z.string()),
  region: optional(nonEmptyText),
  source: optional(z.string()),
  simulated: optional(z.boolean()),
  candidates: z.array(z.unknown()),
  expectedBallots: optional(ballots),
  complete: optional(z.boolean()),
  pairConfirmed: optional(z.boolean()),
  estimate: optional(
    z.object({
      reporting: ballots,
      total: ballots,
      of: z.enum(['precincts', 'units']),
      ballots: ballots.check(z.positive()),
      past: optional(z.boolean()),
    }),
  ),
  preliminary: optional(z.boolean()),
  rules: optional(uncheckedObject),
  polls: optional(z.array(z.unknown())),
  transfers: optional(z.array(z.unknown())),
  endorsements: optional(z.array(z.unknown())),
  past: optional(
    z.object({
      source: z.string(),
      contests: z.array(z.string()),
      matched: ballots,
      units: ballots,
      ballots,
      used: z.boolean(),
      byNumber: optional(z.boolean()),
    }),
  ),
  releases: optional(z.array(z.unknown())),
  units: z.array(z.unknown()),
});

const releaseSchema = z.object({
  reportedAt: timestamp,
  firstChoices: uncheckedObject,
  asBefore: optional(z.record(z.string(), z.number().check(z.minimum(0), z.maximum(MAX_BALLOTS)))),
});

const tally = optional(z.record(z.string(), ballots));
const pastVotes = {
  ballots: optional(ballots),
  valid: optional(ballots),
  firstChoices: tally,
  twoCandidate: tally,
};

const unitSchema = z.object({
  id: label,
  precinct: optional(z.union([z.string(), label], 'must be text')),
  area: optional(z.union([z.string(), label], 'must be text')),
  group: optional(z.string()),
  reportedAt: optional(timestamp),
  point: optional(point),
  baseline: optional(z.record(z.string(), z.number())),
  past: optional(
    z.object({
      ...pastVotes,
      lean: optional(lean),
      matched: optional(z.object({ ...pastVotes, twoCandidateWhereFirstChoicesIn: tally })),
    }),
  ),
  expectedBallots: optional(ballots),
  rankings: optional(uncheckedObject),
  tiedRanks: optional(
    z.array(z.object({ ranking: z.string(), then: z.array(z.array(z.string())), ballots })),
  ),
  firstChoices: optional(uncheckedObject),
  twoCandidate: tally,
  rounds: optional(z.array(uncheckedObject)),
});

/** A parsed `count/1` file, checked. `defaultId` stands in for an absent id. */
export function readCount(json: unknown, defaultId: string): Count {
  const {
    id = defaultId,
    contest,
    rules,
    polls,
    transfers,
    endorsements,
    releases,
    ...file
  } = conform(countSchema, json);
  checkSpelling(json as object, countSchema.shape);
  checkPlurals(json as object);
  const candidates = readCandidates(file.candidates);
  const checks = keyChecks(candidates);
  const units = readUnits(file.units, checks);
  checkBaselines(units);
  return {
    format: 'count/1',
    id,
    contest: contest || id,
    ...file,
    candidates,
    ...(rules && { rules: at('rules', () => readRules(rules)) }),
    ...(polls && { polls: readPolls(polls, checks) }),
    ...(transfers && { transfers: readTransfers(transfers, checks) }),
    ...(endorsements && { endorsements: readEndorsements(endorsements, checks) }),
    ...(releases?.length && { releases: readReleases(releases, units, checks) }),
    units,
  };
}

function readReleases(entries: readonly unknown[], units: readonly Unit[], checks: KeyChecks): Release[] {
  const releases: Release[] = [];
  for (const entry of entries)
    releases.push(at(`release ${releases.length + 1}`, () => readRelease(entry, releases.at(-1), checks)));
  const [released, counted] = [sumOf(releases), firstChoicesIn(units)];
  for (const id in { ...released, ...counted }) {
    const [theirs, ours] = [released[id] ?? 0, counted[id] ?? 0];
    if (theirs === ours) continue;
    const votes = id === '' ? 'blank ballots' : `first choices for ${quote(id)}`;
    throw new InputError(`releases: they add up to ${theirs} ${votes}, but the units hold ${ours}`);
  }
  return releases;
}

function readRelease(entry: unknown, previous: Release | undefined, checks: KeyChecks): Release {
  const release = conform(releaseSchema, entry);
  checkSpelling(entry as object, releaseSchema.shape);
  const { reportedAt, asBefore } = release;
  if (previous && Date.parse(reportedAt) <= Date.parse(previous.reportedAt))
    throw new InputError(`its time, ${quote(reportedAt)}, is not after that of the release before`);
  const firstChoices = at('firstChoices', () => readTally(release.firstChoices, checks.choice));
  const size = tallyTotal(firstChoices);
  if (size === 0) throw new InputError('it holds no ballots');
  if (!asBefore) return { reportedAt, firstChoices };
  at('asBefore', () => Object.keys(asBefore).forEach((id) => checks.choice(id)));
  if (Math.abs(tallyTotal(asBefore) - size) > 1)
    throw new InputError(
      `asBefore adds up to ${tallyTotal(asBefore)}, but the release holds ${size} ballots`,
    );
  return { reportedAt, firstChoices, asBefore };
}

function readUnits(entries: readonly unknown[], checks: KeyChecks): Unit[] {
  const numbers = new Map<string, number>();
  return entries.map((entry, position) => {
    const place = `unit ${isObject(entry) && entry.id ? quote(entry.id) : `number ${position + 1}`}`;
    const unit = at(place, () => checkEvidence(readUnit(entry, checks), checks));
    const earlier = numbers.get(unit.id);
    if (earlier)
      throw new InputError(`${place}: duplicate unit id, at numbers ${earlier} and ${position + 1}`);
    numbers.set(unit.id, position + 1);
    return unit;
  });
}

function readUnit(entry: unknown, checks: KeyChecks): Unit {
  const unit = conform(unitSchema, entry);
  const kinds = VOTE_KINDS.filter((kind) => unit[kind] !== undefined);
  if (kinds.length > 1)
    throw new InputError(`has ${kinds.join(' and ')}, but a unit holds one kind of votes`);
  if (kinds.length === 0) checkNoStrayVotes(entry as object);
  checkSpelling(entry as object, unitSchema.shape);

  const { rankings, firstChoices, rounds, ...details } = unit;
  at('tiedRanks', () => checkTiedRanks(unit.tiedRanks ?? [], rankings ?? {}, checks));
  if (rankings) return { ...details, rankings: readTally(rankings, checks.ranking) };
  if (firstChoices)
    return { ...details, firstChoices: at('firstChoices', () => readTally(firstChoices, checks.choice)) };
  if (rounds?.length) return { ...details, rounds: readRounds(rounds, checks) };
  return details;
}

/** The unit, once its two-candidate count and last time's votes are found sound. */
function checkEvidence(unit: Unit, checks: KeyChecks): Unit {
  const { firstChoices, twoCandidate, past } = unit;
  if (twoCandidate) {
    at('twoCandidate', () => checkPair(twoCandidate, checks));
    if (!firstChoices || tallyTotal(firstChoices) === 0)
      throw new InputError('has twoCandidate, but no firstChoices for it to stand beside');
    if (outruns(twoCandidate, firstChoices))
      throw new InputError(
        `twoCandidate holds ${tallyTotal(twoCandidate)} ballots, far more than have a first choice`,
      );
  }
  if (past) at('past', () => checkPastVotes(past, checks));
  if (past?.matched) at('past: matched', () => checkPastVotes(past.matched!, checks));
  return unit;
}

function checkPastVotes(past: MatchedPast, checks: KeyChecks): void {
  const { ballots = Infinity, valid = ballots, firstChoices = {} } = past;
  at('firstChoices', () => checkNamed(firstChoices, checks));
  for (const field of PAIRS) if (past[field]) at(field, () => checkPair(past[field]!, checks));
  if (valid > ballots) throw new InputError(`${valid} ballots are valid, of only ${ballots}`);
  if (tallyTotal(firstChoices) > valid)
    throw new InputError(
      `firstChoices add up to ${tallyTotal(firstChoices)}, of only ${valid} valid ballots`,
    );
}

function checkPair(pair: Tally, checks: KeyChecks): void {
  checkNamed(pair, checks);
  const size = Object.keys(pair).length;
  if (size !== 2) throw new InputError(`must name exactly two candidates, but names ${size}`);
}

function checkNamed(tally: Tally, checks: KeyChecks): void {
  if ('' in tally) throw new InputError('blank ballots have no place in it');
  for (const id in tally) checks.choice(id);
}

function checkTiedRanks(
  entries: readonly TiedRanks[],
  rankings: Record<string, unknown>,
  checks: KeyChecks,
): void {
  const claimed = new Map<string, number>();
  for (const { ranking, then, ballots } of entries) {
    checks.ranking(joinRanking([ranking, ...then.flat()].filter((id) => id !== '')));
    claimed.set(ranking, (claimed.get(ranking) ?? 0) + ballots);
    if (claimed.get(ranking)! > Number(rankings[ranking] ?? 0)) {
      throw new InputError(`more ballots go on from ${quote(ranking)} than the unit's rankings hold`);
    }
  }
}

/** Unknown fields are ignored, but votes under a misspelt name must not pass for a unit with none. */
function checkNoStrayVotes(entry: object): void {
  for (const [field, value] of Object.entries(entry)) {
    const looksLikeVotes = /rank|choice|round|vote|tall/i.test(field) && typeof value === 'object' && value;
    if (looksLikeVotes && !(field in unitSchema.shape)) {
      throw new InputError(`unknown field ${quote(field)}; votes go in one of ${VOTE_KINDS.join(', ')}`);
    }
  }
}

/** Ignoring `expected_ballots` would pass a live count off as finished, and its leader as certain. */
function checkSpelling(entry: object, known: object): void {
  const letters = (field: string): string => field.toLowerCase().replace(/[^a-z]/g, '');
  for (const field of Object.keys(entry).filter((field) => !(field in known))) {
    const meant = Object.keys(known).find((name) => letters(name) === letters(field) && !(name in entry));
    if (meant) throw new InputError(`unknown field ${quote(field)}; it is spelt ${quote(meant)}`);
  }
}

function checkPlurals(file: object): void {
  const field = ['poll', 'transfer', 'endorsement'].find((name) => name in file && !(`${name}s` in file));
  if (field) throw new InputError(`unknown field ${quote(field)}; it is a list, spelt "${field}s"`);
}

function readTally(entries: Record<string, unknown>, checkKey: (key: string) => void): Tally {
  for (const key in entries) {
    checkKey(key);
    const votes = entries[key];
    if (!isBallotCount(votes)) {
      throw new InputError(`the count for ${quote(key)} is ${quote(votes)}, which is ${countFault(votes)}`);
    }
  }
  return entries as Tally;
}

function isBallotCount(votes: unknown): boolean {
  return typeof votes === 'number' && Number.isInteger(votes) && votes >= 0 && votes <= MAX_BALLOTS;
}

function countFault(votes: unknown): string {
  if (typeof votes !== 'number') return 'not a number';
  if (votes < 0) return 'negative';
  return votes > MAX_BALLOTS ? 'too large' : 'not a whole number';
}

function readRounds(entries: readonly Record<string, unknown>[], checks: KeyChecks): Tally[] {
  const rounds: Tally[] = [];
  for (const entry of entries) {
    at(`round ${rounds.length + 1}`, () => {
      const round = readTally(entry, checks.choice);
      if (rounds.length > 0) checkFollows(rounds.at(-1)!, round, rounds.length === 1);
      rounds.push(round);
    });
  }
  return rounds;
}

/** Between rounds, votes move only from those who go out to those who continue. */
function checkFollows(before: Tally, after: Tally, isSecondRound: boolean): void {
  const { '': _blankBefore, ...had } = before;
  const { '': _blankAfter, ...has } = after;
  for (const [id, votes] of Object.entries(has)) {
    // A first round may leave out a candidate with no votes in the unit, and some tables list the eliminated at 0.
    if (votes > 0 && !(id in had) && !isSecondRound) {
      throw new InputError(`${quote(id)} has votes again after leaving the count`);
    }
    if (votes > 0 && votes < (had[id] ?? 0)) {
      throw new InputError(`${quote(id)} falls from ${had[id]} to ${votes} votes while still continuing`);
    }
  }
  if (tallyTotal(has) > tallyTotal(had)) {
    throw new InputError(
      `holds ${tallyTotal(has)} votes, more than the ${tallyTotal(had)} of the round before`,
    );
  }
}
