import { tallyTotal, type Unit, unitBallots } from '../../election/count.ts';
import { type Finding, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { nameKey, placeKey } from '../../election/spelling.ts';
import { isSamePair, outruns } from '../../election/two-candidate.ts';
import type { DeclaredCandidate, TalliesReading } from '../format.ts';
import { quote } from '../schema.ts';
import { statedVotes, totalOf } from '../stated-votes.ts';
import { againstTotal, totalDiffers } from '../total-differs.ts';
import { childNamed, childrenNamed, descendants, type XmlElement } from '../xml.ts';
import {
  type Figures,
  figuresOf,
  firstPreferences,
  idOf,
  isSet,
  matchedIn,
  type Names,
  statedTotal,
} from './australia-figures.ts';

export const COMMISSION = 'Australian Electoral Commission';

export type Point = NonNullable<Unit['point']>;

/** What holds for every seat of a media feed. */
export interface Feed {
  /** By the booth's id. */
  readonly points: ReadonlyMap<string, Point>;
  readonly isFinal: boolean;
}

type Seat = Omit<TalliesReading, 'kind'> & { readonly findings: readonly Finding[] };

/** A booth, a pool of one vote type, or all the booths of a feed that does not list them. */
interface Part extends Figures {
  readonly kind: 'booth' | 'pool' | 'booths';
  readonly label: Pick<Unit, 'id' | 'precinct' | 'group' | 'point'>;
}

const ORDINARY = 'Ordinary';
const POOLS = new Map([
  ['Absent', 'absent'],
  ['Provisional', 'provisional'],
  ['PrePoll', 'declaration-pre-poll'],
  ['Postal', 'postal'],
]);
/** Any other class of polling place is a team that visits hospitals, prisons or remote places. */
const BOOTH_GROUPS = new Map([
  ['Static', 'election-day'],
  ['PrePollVotingCentre', 'early'],
]);
/** An assumption for a seat with no turnout of its own to go by. Voting is compulsory. */
const USUAL_TURNOUT = 0.9;

/** One `Contest` of the House. */
export function readSeat(contest: XmlElement, { points, isFinal }: Feed): Seat {
  const first = firstPreferences(contest);
  const rows = childrenNamed(first, 'Candidate');
  const candidates = candidatesOf(rows);
  const names: Names = new Map(candidates.map(({ code, name }) => [code!, name]));
  const whole = figuresOf(contest, names);
  const booths = childrenNamed(childNamed(contest, 'PollingPlaces'), 'PollingPlace');
  const types = new Set(descendants(first).flatMap(({ attributes }) => attributes.Type ?? []));
  types.delete(ORDINARY);
  const byType = (kind: Part['kind'], type: string): Part => {
    const group = POOLS.get(type) ?? type.toLowerCase();
    return { kind, label: { id: group, group }, ...figuresOf(contest, names, type) };
  };
  const parts = [
    ...(booths.length > 0 ? boothsOf(booths, names, points) : [byType('booths', ORDINARY)]),
    ...[...types].map((type) => byType('pool', type)),
  ];
  const findings = [...sumFindings(contest, whole, booths, parts), ...pairFindings(contest, whole, parts)];

  // A seat is declared once nobody can catch its leader, which may be before its count ends.
  const isDeclared = contest.attributes.Declared !== undefined;
  const elected = rows.findIndex((row) => isSet(childNamed(row, 'Elected')?.text));
  const winner = isDeclared ? candidates[elected]?.name : undefined;
  const [reporting, total] = ['PollingPlacesReturned', 'PollingPlacesExpected'].map((name) =>
    statedVotes(first.attributes[name] ?? 0, `line ${first.line}: ${name}`),
  ) as [number, number];
  const state = childNamed(childNamed(contest, 'PollingDistrictIdentifier'), 'StateIdentifier');
  const seat = {
    ...(state?.attributes.Id && { region: state.attributes.Id }),
    candidates,
    findings,
    ...(total > 0 && { precincts: { reporting: Math.min(reporting, total), total } }),
    ...(winner && { declared: { by: `The ${COMMISSION}`, winner } }),
  };
  // By then the Commission has distributed the preferences, and counted again if it had the wrong two.
  if (isFinal && isDeclared)
    return { ...seat, units: parts.map(unitOf), complete: true, official: true, pairConfirmed: true };

  const expectedBallots = expectedIn(contest, whole, findings);
  const growth = expectedBallots && whole.past ? expectedBallots / whole.past.ballots! : undefined;
  const boothsOut = total === 0 || reporting < total;
  const units = parts.map((part) => {
    const unit = unitOf(part);
    const matched = part.kind === 'booths' && unit.past && unit.firstChoices && matchedIn(contest, names);
    return sized(matched ? { ...unit, past: { ...unit.past, matched } } : unit, part.kind, growth, boothsOut);
  });
  return { ...seat, units, expectedBallots, complete: false };
}

/** A ghost, who stood last time and does not now, is no candidate. Namesakes get their ids added. */
function candidatesOf(rows: readonly XmlElement[]): DeclaredCandidate[] {
  const names = rows.map((row) => {
    const name = childNamed(childNamed(row, 'CandidateIdentifier'), 'CandidateName')?.text;
    if (!name) throw new InputError(`line ${row.line}: a candidate has no name`);
    return name;
  });
  const keys = names.map(nameKey);
  return rows.map((row, at) => {
    const party = childNamed(childNamed(row, 'AffiliationIdentifier'), 'RegisteredName')?.text;
    return {
      name: isShared(keys, at) ? `${names[at]} (${idOf(row)})` : names[at]!,
      code: idOf(row),
      ...(party && !isSet(row.attributes.Independent) && { party }),
    };
  });
}

const isShared = (keys: readonly string[], at: number): boolean =>
  keys.indexOf(keys[at]!) !== keys.lastIndexOf(keys[at]!);

function boothsOf(booths: readonly XmlElement[], names: Names, points: Feed['points']): Part[] {
  const identities = booths.map((booth) => {
    const {
      Id: id,
      Name: name,
      Classification: kind = 'Static',
    } = childNamed(booth, 'PollingPlaceIdentifier')?.attributes ?? {};
    if (!id || !name) throw new InputError(`line ${booth.line}: a booth lacks its id or its name`);
    return { id, name, group: BOOTH_GROUPS.get(kind) ?? 'mobile' };
  });
  const [ids, keys] = [identities.map(({ id }) => id), identities.map(({ name }) => placeKey(name))];
  return identities.map(({ id, name, group }, at) => {
    if (isShared(ids, at))
      throw new InputError(`line ${booths[at]!.line}: the booth ${quote(name)} is listed twice`);
    const precinct = isShared(keys, at) ? `${name} (${id})` : name;
    const point = points.get(id);
    const label = { id: precinct, precinct, group, ...(point && { point }) };
    return { kind: 'booth', label, ...figuresOf(booths[at]!, names) };
  });
}

function unitOf({ label, firstChoices, twoCandidate, past }: Part): Unit {
  const isCounted = tallyTotal(firstChoices) > 0;
  const hasPair = twoCandidate && tallyTotal(twoCandidate) > 0 && !outruns(twoCandidate, firstChoices);
  return {
    ...label,
    ...(past && { past }),
    ...(isCounted && { firstChoices, ...(hasPair && { twoCandidate }) }),
  };
}

/** Today's enrolment at last time's turnout. */
function expectedIn(contest: XmlElement, { past }: Figures, findings: Finding[]): number | undefined {
  const enrolment = childNamed(contest, 'Enrolment');
  if (!enrolment) return undefined;
  const what = `line ${enrolment.line}: the enrolment`;
  const now = statedVotes(enrolment.text, what);
  if (now === 0) return undefined;
  const turnout = (past?.ballots ?? 0) / statedVotes(enrolment.attributes.Historic ?? 0, `${what} last time`);
  if (turnout > 0 && turnout <= 1) return Math.round(now * turnout);
  findings.push(
    remark('unfinished', `the feed has no turnout from last time, so ${USUAL_TURNOUT * 100}% is assumed.`),
  );
  return Math.round(now * USUAL_TURNOUT);
}

/**
 * One booth may be many times its size last time, so none is stated: the forecast shares the total out by their
 * past. A pool fills up. The booths taken together expect more for as long as one is out, so that their ballots
 * so far are never held against all of last time's as a fall in turnout.
 */
function sized(unit: Unit, kind: Part['kind'], growth: number | undefined, boothsOut: boolean): Unit {
  const counted = unitBallots(unit);
  if (kind === 'booth') return counted === 0 && !boothsOut ? { ...unit, expectedBallots: 0 } : unit;
  if (kind === 'booths' && !boothsOut) return { ...unit, expectedBallots: counted };
  const { ballots, matched } = unit.past ?? {};
  if (!ballots || !growth) return unit;
  if (kind === 'pool') return { ...unit, expectedBallots: Math.round(ballots * growth) };
  const rest = matched ? (ballots - matched.ballots!) * growth : ballots * growth - counted;
  return { ...unit, expectedBallots: counted + Math.max(1, Math.round(rest)) };
}

/** On the night the feed's totals by vote type are zero, so only the seat's and the booths' are checked. */
function sumFindings(
  contest: XmlElement,
  whole: Figures,
  booths: readonly XmlElement[],
  parts: readonly Part[],
): Finding[] {
  const check = (what: string, sum: number, stated = sum): Finding[] =>
    sum === stated ? [] : [totalDiffers(what, what, sum, stated)];
  const votesFor = (name: string): number =>
    totalOf(parts.map(({ firstChoices }) => firstChoices[name] ?? 0));
  return [
    ...Object.entries(whole.firstChoices).flatMap(([name, stated]) =>
      check(name ? `the first preferences for ${quote(name)}` : 'the informal votes', votesFor(name), stated),
    ),
    ...check("the seat's votes", tallyTotal(whole.firstChoices), statedTotal(contest)),
    ...booths.flatMap((booth, at) => {
      const { label, firstChoices } = parts[at]!;
      return check(`the votes at ${quote(label.id)}`, tallyTotal(firstChoices), statedTotal(booth));
    }),
  ];
}

/** None is grave, since a two-candidate count is in no total. */
function pairFindings(
  contest: XmlElement,
  { twoCandidate: pair }: Figures,
  parts: readonly Part[],
): Finding[] {
  const { Restricted, Maverick } = childNamed(contest, 'TwoCandidatePreferred')?.attributes ?? {};
  const counts = parts.map(({ twoCandidate }) => twoCandidate).filter((count) => count !== undefined);
  const isChanged = pair && counts.some((count) => !isSamePair(count, pair));
  const findings = parts
    .filter(({ twoCandidate, firstChoices }) => twoCandidate && outruns(twoCandidate, firstChoices))
    .map(({ label }) =>
      remark(
        'left-out',
        `the two-candidate count of ${quote(label.id)} is left out: it is ahead of the first preferences.`,
      ),
    );
  if (isSet(Restricted)) findings.push(remark('reading', 'the two-candidate count is not yet public.'));
  if (isSet(Maverick))
    findings.push(
      remark('reading', 'the Commission has withdrawn its two-candidate count, as of the wrong pair.'),
    );
  if (isChanged)
    findings.push(
      remark('reading', "the two-candidate pair has changed, and some booths have another than the seat's."),
    );
  for (const [name, stated] of Object.entries(isChanged ? {} : (pair ?? {}))) {
    const sum = totalOf(counts.map((count) => count[name]!));
    if (sum !== stated)
      findings.push(
        remark('reading', `the two-candidate votes for ${quote(name)} ${againstTotal(sum, stated)}.`),
      );
  }
  return findings;
}
