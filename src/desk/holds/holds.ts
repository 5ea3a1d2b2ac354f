import type { Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import type { Finding } from '../../election/finding.ts';
import { strayTimes, tellStrayTimes } from '../../election/stray-times.ts';
import { dropsFrom, LEAST_REPEAT, type Repeat } from '../arrival.ts';
import { sourceName, unitNames } from '../event-words.ts';
import type { Answer, Drop, Hold, Ruling, Verdict } from '../events.ts';
import { ballotsIn, sameVotes, votesOf } from '../first-choices.ts';
import { type Basis, drawUp, type Ledger, type Standing } from '../ledger.ts';
import { reportsIn } from '../matching/books.ts';
import { likeliest } from '../matching/likeness.ts';
import { nameOf } from '../../election/unit-key.ts';
import { sameFigures } from '../outline.ts';
import { asRuled, type Race } from '../race.ts';
import { changeBetween } from '../releases/change.ts';
import { basisWith, keyOf, ledgerOf, timelineOf, totalsOf } from '../timeline.ts';
import { recheckRemarks, withSwapsMended } from './corrections.ts';
import { questionOn } from './drop-questions.ts';
import { judgePairs } from './pair-holds.ts';
import { keyedUnits, names as namesOf, type Question } from './question.ts';
import { shareHolds } from './share-holds.ts';
import { sizeHolds } from './size-holds.ts';
import { takenBack } from './taken-back.ts';
import { trialOf } from './trial.ts';

/** Only a source's latest few retracted drops are opened to compare their figures. */
const MOST_RETRACTED = 5;

export interface Circumstances {
  readonly rehearsal: boolean;
  /** An earlier drop that says the same. */
  readonly repeat?: Repeat;
  /** To be tried beside those in force. */
  readonly rulings?: readonly Ruling[];
  readonly now?: string;
}

/** What a drop would do, and why it should wait for a person, if it should. */
export interface Judged {
  readonly holds: readonly Hold[];
  readonly question?: Question;
  /** The corrections that it makes and that need no person. */
  readonly corrections: readonly string[];
  readonly before: Ledger;
  /** With a question, this is under its first answer. */
  readonly after: Ledger;
}

/** Judges a drop at the place where it arrived, against the race as it now is. */
export function judge(race: Race, arrival: Standing, circumstances: Circumstances): Judged {
  const { rehearsal, repeat, rulings = [], now = arrival.at } = circumstances;
  const { drop } = arrival;
  const under = (more: readonly Ruling[], standing?: Standing): Basis =>
    basisWith(race, standing, asRuled(race, [...rulings, ...more], now));
  const before = rulings.length > 0 ? ledgerOf(race, under([])) : ledgerOf(race);
  let after = ledgerOf(race, under([], arrival));
  const question = questionOn(before, after, drop.id);
  const outcomes = question?.options.map((option) => drawUp(under(option.rulings, arrival)));
  after = outcomes?.[0] ?? after;
  const { trial, remarks } = withSwapsMended(trialOf(before, after, drop.source));
  const pairs = judgePairs(trial);
  const again = retractedAgain(race, drop);
  const stranger = strangers(before, after, drop);
  const found: (Hold | false | undefined)[] = [
    drop.test &&
      !rehearsal && { kind: 'test-data', message: 'It is marked as test data, and this is not a rehearsal.' },
    before.basis.status === 'certified' &&
      !isIdle(before, after) && { kind: 'closed', message: 'The race is already certified.' },
    repeat ? repeated(repeat) : again?.holds && { kind: again.kind, message: again.message },
    !repeat && addedAgain(before, after, drop),
    ...newFaults(race, drop).map(({ message }): Hold => ({
      kind: 'finding',
      message: message.replace(/(?<![.?])$/, '.'),
    })),
    misdated(before, drop),
    stranger,
    question && asHold(question, before, outcomes!),
    // A name that is not matched takes a candidate's votes with it, which is no further news.
    ...(stranger ? [] : shareHolds(trial)),
    !stranger && pairs.hold,
    ...sizeHolds(trial, before, after).filter(
      ({ kind }) => !stranger || kind !== 'falling' || trial.now.total < trial.was.total,
    ),
    !stranger && !question && takenBack(before, after, drop.source),
  ];
  const holds = found.filter((hold) => typeof hold === 'object');
  return {
    holds: withTotals(holds, trial.was.total, trial.now.total),
    corrections: [...remarks, ...pairs.remarks, ...recheckRemarks(trial)],
    before,
    after,
    ...(question && { question }),
  };
}

/** What is recorded with a drop that has just come. */
export function verdictOn(
  race: Race,
  arrival: Standing,
  { holds, corrections, before, after }: Judged,
): Verdict {
  const { drop } = arrival;
  const book = after.books.find(({ source }) => source === drop.source);
  const own = book ? [...reportsIn(book), ...book.empty.values()] : [];
  const late =
    drop.units.length > 0 &&
    !own.some(({ entry }) => entry.drop.id === drop.id) &&
    drop.outline.madeAt !== undefined;
  const supersedes = late ? [] : superseded(race, drop);
  const remarks =
    holds.length > 0
      ? []
      : [...corrections, ...outranked(after, drop), ...[retractedAgain(race, drop)?.message ?? []].flat()];
  const idle = isIdle(before, after);
  return {
    holds,
    ...(supersedes.length > 0 && { supersedes }),
    ...(holds.length > 0 && { adds: ballotsIn(after.units) - ballotsIn(before.units) }),
    ...(idle && { idle }),
    ...(late && { late }),
    ...(remarks.length > 0 && { remarks }),
    ...(holds.length === 0 && {
      after: {
        key: keyOf(after.basis),
        ...totalsOf(after.count),
        from: keyOf(before.basis),
        ...(!idle && { change: changeBetween(before, after) }),
      },
    }),
  };
}

/** A question with the total that each answer would give. */
export function asHold(
  { kind, message, units, options }: Question,
  now: Ledger,
  outcomes: readonly Ledger[],
): Hold {
  const answers = options.map(({ id, label }, n): Answer => ({
    id,
    label,
    total: ballotsIn(outcomes[n]!.units),
  }));
  const [same, other] = [true, false].map((isSame) => answers.find(({ id }) => (id === 'same') === isSame));
  const totals = [
    same && `${figure(same.total)} if they are the same`,
    other && `${figure(other.total)} if they are new`,
  ];
  const sums = `The count is ${figure(ballotsIn(now.units))} ballots now, and would be ${totals.filter(Boolean).join(', or ')}.`;
  return { kind, message: `${message} ${sums}`, answers, ...(units && { units }) };
}

/** The first hold states the total before and after. */
function withTotals([first, ...rest]: readonly Hold[], was: number, now: number): Hold[] {
  if (!first) return [];
  const change = `from ${figure(was)} to ${figure(now)}`;
  if (first.answers || first.message.includes(change)) return [first, ...rest];
  const totals = was === now ? `stay at ${figure(was)}` : `go ${change}`;
  return [{ ...first, message: `${first.message} With it, the count would ${totals} ballots.` }, ...rest];
}

function isIdle(before: Ledger, after: Ledger): boolean {
  const undated = ({ count }: Ledger): unknown => ({
    ...count,
    units: Object.fromEntries(
      count.units.map((unit) => [unit.id, unit.reportedAt ? { ...unit, reportedAt: '' } : unit]),
    ),
  });
  return (
    ballotsIn(before.units) === ballotsIn(after.units) &&
    sameFigures(before.precincts, after.precincts) &&
    sameFigures(undated(before), undated(after))
  );
}

function strangers(before: Ledger, after: Ledger, drop: Drop): Hold | undefined {
  const known = before.count.candidates;
  const added = after.count.candidates.filter(
    ({ id, writeIn }) => !writeIn && !known.some((other) => other.id === id),
  );
  if (added.length === 0) return undefined;
  const absent = known.filter(({ id }) => !drop.candidates.some((other) => other.id === id));
  const names = added.map(({ name }) => {
    const match =
      likeliest(name, absent, (other) => other.name) ?? likeliest(name, known, (other) => other.name);
    return { name, ...(match && { suggested: match.id }) };
  });
  const message = `It names someone who is not in the race: ${names.map(({ name }) => name).join('; ')}. Say whose name it is, or release it to add a candidate.`;
  return { kind: 'unknown-candidate', message, names };
}

function repeated({ of: { drop, state } }: Repeat): Hold {
  const message =
    state === 'retracted'
      ? `It says just what ${drop.id} said, which was retracted.`
      : `It has the very same votes as the batch ${drop.id}, ${drop.fileName}. Release it if these are new ballots.`;
  return { kind: 'repeat', message };
}

/** A running file that is sent as new ballots would double the units that have not moved. */
function addedAgain(before: Ledger, after: Ledger, drop: Drop): Hold | undefined {
  if (drop.mode !== 'incremental') return undefined;
  const entry = after.books.flatMap(({ entries }) => entries).find((each) => each.drop.id === drop.id);
  const book = before.books.find(({ source }) => source === entry?.book);
  if (!entry || !book) return undefined;
  const again = keyedUnits(entry, after).filter(
    ({ key, unit }) =>
      votesOf(unit).total >= LEAST_REPEAT &&
      book.reports
        .get(key.slot)
        ?.some(
          (old) =>
            old.key.id === key.id &&
            old.ranked === Boolean(unit.rankings) &&
            sameVotes(votesOf(old.unit), votesOf(unit)),
        ),
  );
  if (again.length === 0) return undefined;
  const message = `It is sent as new ballots, but has the very same votes for ${namesOf(again)} as its source gave before. If it holds everything so far, reject it and send it as that.`;
  return { kind: 'repeat', message };
}

/** The drop's grave findings, but for those that an editor has accepted in an earlier file from its source. */
function newFaults(race: Race, drop: Drop): Finding[] {
  const grave = drop.findings?.filter(({ grave }) => grave) ?? [];
  if (grave.length === 0) return [];
  const accepted = dropsFrom(race, drop.source).flatMap((earlier) =>
    earlier.state === 'applied' && earlier.drop.id !== drop.id ? (earlier.drop.findings ?? []) : [],
  );
  return grave.filter(
    ({ kind, subject }) =>
      subject === undefined || !accepted.some((other) => other.kind === kind && other.subject === subject),
  );
}

/** A year too late would make every later report of the unit look outdated, and a year too early this one. */
function misdated(before: Ledger, drop: Drop): Hold | undefined {
  if (!drop.units.some(({ reportedAt }) => reportedAt)) return undefined;
  const accepted = new Set(before.units.map(({ reportedAt }) => reportedAt));
  const fresh = new Set<Pick<Unit, 'id'>>(drop.units.filter(({ reportedAt }) => !accepted.has(reportedAt)));
  const found = strayTimes([...before.units, ...drop.units]);
  const strays = found?.strays.filter((unit) => fresh.has(unit)) ?? [];
  if (!found || strays.length === 0) return undefined;
  return { kind: 'finding', message: `Its ${tellStrayTimes({ ...found, strays })}` };
}

/** A source's held drops that say nothing which this newer one does not. */
function superseded(race: Race, drop: Drop): string[] {
  const held = dropsFrom(race, drop.source).filter(({ state }) => state === 'held');
  if (held.length === 0) return [];
  const renewed = new Set<string>();
  for (let id = drop.renews; id !== undefined; id = timelineOf(race).drops.get(id)?.drop.renews)
    renewed.add(id);
  const isRanked = ({ outline }: Drop): boolean => outline.votes === 'ranked';
  const isOlder = (old: Drop): boolean =>
    drop.mode === 'cumulative' &&
    old.mode === 'cumulative' &&
    isRanked(old) === isRanked(drop) &&
    !(Date.parse(old.outline.madeAt ?? '') > Date.parse(drop.outline.madeAt ?? ''));
  return held.flatMap((old) => (renewed.has(old.drop.id) || isOlder(old.drop) ? old.drop.id : [])).reverse();
}

/** That some of a drop's figures are not counted, because another source has more. */
function outranked(after: Ledger, drop: Drop): string[] {
  const book = after.books.find(({ source }) => source === drop.source);
  if (!book) return [];
  const standing = new Map(after.counted.map((report) => [report.key.id, report]));
  const lost = reportsIn(book).filter((report) => {
    const other = standing.get(report.key.id);
    const isFresh = report.entry.drop.id === drop.id && report.since === report.entry.at;
    return (
      isFresh &&
      !report.ranked &&
      other?.entry.book !== drop.source &&
      !(other && sameVotes(votesOf(other.unit), votesOf(report.unit)))
    );
  });
  const [first] = lost;
  if (!first) return [];
  const source = (standing.get(first.key.id) ?? after.fullest[0]!).entry.book;
  const which = unitNames(lost.map(({ unit }) => unit));
  return [`Its figures for ${which} are not counted: a fuller report from ${sourceName(source)} stands.`];
}

/** That a drop has figures which its source's retracted drops brought, since the last that was counted. */
function retractedAgain(race: Race, drop: Drop): (Hold & { readonly holds: boolean }) | undefined {
  if (drop.mode === 'incremental') return undefined;
  const earlier = dropsFrom(race, drop.source).filter((other) => other.drop.id !== drop.id);
  const counted = earlier.findIndex(({ state }) => state === 'applied');
  const retracted = earlier
    .slice(0, counted < 0 ? undefined : counted)
    .filter(({ state }) => state === 'retracted');
  for (const { drop: gone } of retracted.slice(0, MOST_RETRACTED)) {
    const brought = new Map(
      gone.units.flatMap((unit) =>
        !unit.since && votesOf(unit).total > 0 ? [[nameOf(unit).id, votesOf(unit)] as const] : [],
      ),
    );
    const again = drop.units.filter(
      (unit) => brought.has(nameOf(unit).id) && sameVotes(brought.get(nameOf(unit).id)!, votesOf(unit)),
    );
    if (again.length === 0 || gone.digest === drop.digest) continue;
    const keepsOut = timelineOf(race).events.findLast(
      (event) => event.type === 'retract' && event.drop === gone.id,
    );
    const holds =
      (keepsOut?.type === 'retract' && keepsOut.keepOut === true) ||
      sameFigures(gone.outline.firstChoices, drop.outline.firstChoices);
    return {
      kind: 'repeat',
      message: `Its figures for ${unitNames(again)} are as in ${gone.id}, which was retracted.`,
      holds,
    };
  }
  return undefined;
}
