import type { Tally, Unit } from '../election/count.ts';
import type { Delivered, Outline } from './events.ts';
import { votesIn, votesOf } from './first-choices.ts';
import { type Hash, hashOf, hashText, withMember } from './hash.ts';
import { awaitsPrecincts } from './matching/roster.ts';
import { nameOf } from '../election/unit-key.ts';

type Said = Pick<
  Delivered,
  | 'units'
  | 'reportedAt'
  | 'expectedBallots'
  | 'complete'
  | 'test'
  | 'findings'
  | 'precincts'
  | 'declared'
  | 'pairConfirmed'
>;

/** `compared` is false for votes that are never compared with another drop's, which saves hashing them. */
export function outlineOf(drop: Said, compared = true): Outline {
  const { units, reportedAt } = drop;
  const counted = units.filter((unit) => votesOf(unit).total > 0);
  const ranked = counted.filter((unit) => unit.rankings).length;
  const kinds = ranked === 0 ? 'unranked' : ranked === counted.length ? 'ranked' : 'mixed';
  const times = new Set(units.flatMap((unit) => unit.reportedAt ?? []));
  const madeAt = reportedAt ?? [...times].sort((a, b) => Date.parse(b) - Date.parse(a))[0];
  const [group, ...otherGroups] = new Set(counted.map((unit) => unit.group));
  return {
    content: compared ? contentOf(drop) : '',
    votes: counted.length === 0 ? 'none' : kinds,
    ...(awaitsPrecincts(units) && { awaits: true }),
    ...(madeAt && { madeAt }),
    firstChoices: Object.fromEntries(votesIn(counted).by),
    ...(group && otherGroups.length === 0 && { group }),
  };
}

/** It leaves out the times, the order of the rows and the spelling of the units. */
function contentOf(said: Said): string {
  const { units, expectedBallots, complete = false, test = false, findings = [], precincts, declared } = said;
  const further = [precincts, declared, said.pairConfirmed].filter((part) => part !== undefined);
  const faults = findings.filter(({ grave }) => grave).map(({ kind, subject }) => [kind, subject]);
  const whole = hashOf(JSON.stringify([expectedBallots, complete, test, faults, ...further]));
  return hashText(units.reduce((hash, unit) => withMember(hash, unitHash(unit)), whole));
}

function unitHash(unit: Unit): Hash {
  const { id, method } = nameOf(unit);
  const { rankings, firstChoices, rounds, tiedRanks, expectedBallots, baseline } = unit;
  const tallies = (rounds ?? [rankings ?? firstChoices ?? {}]).map(tallyText);
  const kind = votesOf(unit).total > 0 && Boolean(rankings);
  return hashOf(
    JSON.stringify([id, method, kind, tallies, tiedRanks, expectedBallots, baseline, ...evidenceOf(unit)]),
  );
}

/** Nothing for a unit with no such tallies, whose hash must stay the one that journals hold. */
function evidenceOf({ twoCandidate, past }: Unit): string[] {
  const { matched } = past ?? {};
  const tallies = [
    twoCandidate,
    past?.firstChoices,
    past?.twoCandidate,
    matched?.firstChoices,
    matched?.twoCandidate,
  ];
  return tallies.some(Boolean) ? tallies.map((tally) => tallyText(tally ?? {})) : [];
}

function tallyText(tally: Tally): string {
  return Object.keys(tally)
    .sort()
    .map((key) => `${key}=${tally[key]}`)
    .join();
}

/** Whether two tallies, or two lists or records of them, hold the same figures. */
export function sameFigures(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [ours, theirs] = [a, b] as Record<string, unknown>[];
  for (const key in ours) if (!sameFigures(ours[key], theirs![key])) return false;
  for (const key in theirs) if (theirs[key] !== undefined && !(key in ours!)) return false;
  return true;
}
