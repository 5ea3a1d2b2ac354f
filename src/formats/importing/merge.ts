import { countBallots } from '../../election/apply-rules.ts';
import type { Candidate } from '../../election/candidate.ts';
import { type Count, type Unit, unitBallots } from '../../election/count.ts';
import { remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { joinRanking, splitRanking } from '../../election/ranking.ts';
import { rekeyed, withKeys } from '../../election/rekey.ts';
import { rekeyedReleases } from '../../election/releases.ts';
import type { Rules } from '../../election/rules.ts';
import { withoutEstimate } from '../../election/unreported.ts';
import { withRules } from '../../election/with-rules.ts';
import { readCount } from '../count.ts';
import type { Reading, TalliesReading } from '../format.ts';
import type { Imported } from '../import-types.ts';
import { sameName, slug } from '../../election/spelling.ts';
import { reconcileNames, type Roster } from '../names.ts';
import { quote } from '../schema.ts';
import { withMethodsAgreed } from '../../election/vote-methods.ts';
import type { Account } from './account.ts';
import { compareRounds } from './compare-rounds.ts';
import type { Contest, Part } from './contests.ts';
import { pooledBallots } from './same-ballots.ts';
import { spellingsOf } from './spellings.ts';
import { latestUnits } from './tally-units.ts';

export interface Merged extends Pick<Imported, 'declared' | 'differences'> {
  readonly count: Count;
  /** The published tallies whose votes are in the count, and not just compared with it. */
  readonly counted: readonly TalliesReading[];
}

/** One count from all that was read of a contest. */
export function mergeContest(contest: Contest, asked: Rules | undefined, account: Account): Merged {
  const parts = contest.parts.length > 1 ? contest.parts.map(asStated) : contest.parts;
  const readings = parts.map(({ reading }) => reading);
  const official = officialFigures(readings);
  const votes = readings.filter((reading) => !official.some((other) => other === reading));
  const rules = Object.assign({}, ...readings.map(rulesOf), asked) as Rules;
  const roster = reconcileNames(votes.map(spellingsOf), rules.aliases);
  if (roster.candidates.length === 0) throw new InputError('no candidate is named, and no vote');
  for (const note of roster.notes) account.note(remark('names', note));
  const candidates = withWithdrawn(roster, rules, account);

  const files = parts
    .filter(({ reading }) => votes.includes(reading))
    .map(({ reading, source }) => ({ name: source.name, reading }));
  const ballots = pooledBallots(
    files.flatMap(({ name, reading }) => (reading.kind === 'ballots' ? { name, reading } : [])),
    roster.ids,
    account,
  );
  const ranked = countBallots(ballots, candidates, (name) => roster.ids.get(name), rules);
  for (const { reason, ballots } of ranked.blank) account.explainBlank(reason, ballots);
  const published = files
    .map(({ name, reading }) => ({ name, units: publishedUnits(reading, roster, account) }))
    .filter(({ units }) => units.length > 0);
  const units = [...latestUnits(published, account), ...ranked.units];
  let count: Count = {
    format: 'count/1',
    id: slug(contest.name) || 'race',
    contest: contest.name,
    ...details(votes, roster),
    ...(Object.keys(rules).length > 0 && { rules }),
    candidates,
    units: votes.length > 1 ? withMethodsAgreed(units) : units,
  };
  // Published figures get the checks of a count file, so that what `convert` writes can be read.
  if (published.length > 0) readCount(count, count.id);
  if (asked && ballots.units.size === 0) {
    const own = Object.assign({}, ...readings.map(rulesOf)) as Rules;
    const laid = withRules({ ...count, rules: own }, asked);
    for (const note of laid.notes) account.note(remark('rules', note));
    count = laid.count;
  }
  const counted = votes.filter((reading) => reading.kind === 'tallies');
  const merged = { count, counted, declared: declaredIn(readings, roster, account) };
  if (official.length === 0) return merged;

  account.note(
    remark('reading', 'The published totals are compared with the count, and are not added to it.'),
  );
  const theirs = official.some(hasRounds)
    ? official.filter(hasRounds).at(-1)!.units
    : [...new Map(official.flatMap(({ units }) => units).map((unit) => [unit.id, unit])).values()];
  return { ...merged, differences: compareRounds(count, theirs, (name) => roster.ids.get(name)) };
}

function declaredIn(readings: readonly Reading[], roster: Roster, account: Account): Imported['declared'] {
  const declared = readings
    .flatMap((reading) => (reading.kind === 'tallies' && reading.declared) || [])
    .at(-1);
  if (!declared) return undefined;
  const { by, winner: name } = declared;
  const winner = roster.ids.get(name) ?? sameName(name, roster.candidates)?.id;
  if (winner !== undefined) return { by, winner };
  account.note(remark('names', `${by} has declared ${quote(name)} the winner, who is not a candidate here.`));
  return undefined;
}

/** An estimate made for one file does not hold beside another, which may have the units that it lacked. */
function asStated(part: Part): Part {
  if (part.reading.kind !== 'count' || !part.reading.count.estimate) return part;
  return { ...part, reading: { kind: 'count', count: withoutEstimate(part.reading.count) } };
}

/** Tallies that tell the same votes as a fuller file beside them, and would count those twice. */
function officialFigures(readings: readonly Reading[]): TalliesReading[] {
  const tallies = readings.filter((reading) => reading.kind === 'tallies');
  const ranked = readings.some(
    (reading) =>
      reading.kind === 'ballots' ||
      (reading.kind === 'count' && reading.count.units.some(({ rankings }) => rankings)),
  );
  if (ranked) return tallies;
  const whole = tallies
    .filter(
      (reading) =>
        hasRounds(reading) &&
        reading.units.length === 1 &&
        !reading.units[0]!.precinct &&
        !reading.units[0]!.group,
    )
    .at(-1);
  return whole ? tallies.filter((reading) => reading !== whole) : [];
}

function hasRounds({ units }: TalliesReading): boolean {
  return units.some(({ rounds }) => rounds);
}

function rulesOf(reading: Reading): Rules | undefined {
  if (reading.kind === 'count') return reading.count.rules;
  return reading.kind === 'ballots' || reading.kind === 'tallies' ? reading.rules : undefined;
}

function withWithdrawn(
  { candidates, ids }: Roster,
  { withdrawn = [] }: Rules,
  account: Account,
): Candidate[] {
  const out = withdrawn.map((name) => {
    const id = ids.get(name) ?? (sameName(name, candidates) ?? candidates.find(({ id }) => id === name))?.id;
    if (id === undefined)
      account.note(remark('rules', `The rules withdraw ${quote(name)}, who is not a candidate here.`));
    return id;
  });
  return candidates.map((candidate) =>
    out.includes(candidate.id) ? { ...candidate, withdrawn: true } : candidate,
  );
}

function publishedUnits(reading: Reading, roster: Roster, account: Account): Unit[] {
  if (reading.kind === 'count')
    return reading.count.units.map((unit) => rekeyed(unit, newIds(reading, roster)));
  if (reading.kind !== 'tallies') return [];
  for (const [reason, votes] of reading.setAside ?? []) account.putAside(reason, votes);
  if (reading.units.every((unit) => unitBallots(unit) === 0))
    account.note(remark('unfinished', 'No votes are reported yet.'));
  return reading.units.map((unit) => rekeyed(unit, (name) => roster.ids.get(name)!));
}

function newIds(reading: Reading, { ids }: Roster): (id: string) => string {
  const byOldId = new Map(spellingsOf(reading).map(({ id, name }) => [id, ids.get(name)!]));
  return (id): string => byOldId.get(id)!;
}

/** What the files say besides their votes. The last one to say a thing is believed. */
function details(readings: readonly Reading[], roster: Roster): Partial<Count> {
  const said = readings.flatMap((reading): [string, unknown][] => {
    if (reading.kind === 'tallies')
      return Object.entries({
        region: reading.region,
        source: reading.source,
        expectedBallots: reading.expectedBallots,
        complete: reading.complete,
        pairConfirmed: reading.pairConfirmed,
      });
    if (reading.kind !== 'count') return [];
    const idOf = newIds(reading, roster);
    const renamed = <Pair extends { from: string; to: string }>(pair: Pair): Pair => ({
      ...pair,
      from: idOf(pair.from),
      to: idOf(pair.to),
    });
    const { id, source, simulated, expectedBallots, complete, estimate, preliminary, polls, transfers } =
      reading.count;
    const { region, pairConfirmed, releases } = reading.count;
    return Object.entries({
      id,
      region,
      source,
      simulated: simulated || undefined,
      expectedBallots,
      complete,
      pairConfirmed,
      estimate,
      preliminary,
      // Beside another file, they would be the releases of only some of the ballots.
      releases: readings.length === 1 && releases ? rekeyedReleases(releases, idOf) : undefined,
      polls: polls?.map((poll) => ({
        ...poll,
        shares: withKeys(poll.shares, (key) => joinRanking(splitRanking(key).map(idOf))),
      })),
      transfers: transfers?.map(renamed),
      endorsements: reading.count.endorsements?.map(renamed),
    });
  });
  return Object.fromEntries(said.filter(([, value]) => value !== undefined));
}
