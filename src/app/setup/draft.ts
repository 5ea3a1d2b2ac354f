import type { RaceCandidate, RaceSetup } from '../../desk/election.ts';
import { unitBallots, type Count, type Poll, type Unit } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import { splitRanking } from '../../election/ranking.ts';
import { withEvidenceKeyed } from '../../election/two-candidate.ts';
import { typedBallots } from '../entry/typed-number.ts';
import { firstChoicesOf } from '../entry/typed-tally.ts';
import { aliasesIn, sheetOf, unitsOf, type UnitSheet } from './unit-sheet.ts';

export interface CandidateDraft extends Omit<RaceCandidate, 'aliases'> {
  /** Semicolons between. */
  readonly aliases: string;
}

/** A race as typed. */
export interface Draft extends Omit<RaceSetup, 'candidates' | 'expectedBallots'> {
  readonly candidates: readonly CandidateDraft[];
  readonly expected: string;
  readonly sheet: UnitSheet;
}

export function draftOf({ candidates, expectedBallots, ...setup }: RaceSetup): Draft {
  return {
    ...setup,
    candidates: candidates.map((candidate) => ({
      ...candidate,
      aliases: candidate.aliases?.join('; ') ?? '',
    })),
    expected: String(expectedBallots ?? ''),
    sheet: sheetOf(setup.units ?? []),
  };
}

export function emptyDraft(): Draft {
  return {
    ...draftOf({ id: '', contest: '', candidates: [] }),
    candidates: withAnother(withAnother(withAnother([]))),
  };
}

/** The id is random, so that a newcomer never takes over the votes of one who was removed. */
export function withAnother(candidates: readonly CandidateDraft[]): CandidateDraft[] {
  const [lot] = crypto.getRandomValues(new Uint32Array(1));
  return [...candidates, { id: `${UNSAVED}${lot}`, name: '', aliases: '' }];
}

const UNSAVED = 'unsaved:';

export function slugOf(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '');
}

export function setupOf({ expected, sheet, ...draft }: Draft): RaceSetup {
  const contest = draft.contest.trim();
  const id = draft.id.trim() || slugOf(contest);
  const expectedBallots = typedBallots(expected);
  if (contest === '') throw new InputError('Give the race a name.');
  if (id === '') throw new InputError('Give the race an id, in Latin letters, digits and hyphens.');
  if (Number.isNaN(expectedBallots))
    throw new InputError(`Expected ballots: “${expected}” is not a whole number.`);
  const listed = draft.candidates.filter(
    ({ id, name, short, party, aliases }) =>
      !id.startsWith(UNSAVED) || `${name}${short ?? ''}${party ?? ''}${aliases}`.trim(),
  );
  if (listed.length === 0) throw new InputError('Name the candidates.');
  const ids = lastingIds(listed);
  const candidates = listed.map((candidate, row): RaceCandidate => {
    const name = candidate.name.trim();
    const aliases = aliasesIn(candidate.aliases);
    if (name === '') throw new InputError(`Candidate ${row + 1} has no name.`);
    return {
      ...candidate,
      id: ids.get(candidate.id)!,
      name,
      short: candidate.short?.trim() || undefined,
      party: candidate.party?.trim() || undefined,
      aliases: aliases.length > 0 ? aliases : undefined,
    };
  });
  return {
    ...draft,
    id,
    contest,
    source: draft.source?.trim() || undefined,
    candidates,
    expectedBallots,
    units: unitsOf(sheet, draft.units).map((unit) => withEvidenceKeyed(unit, (id) => ids.get(id))),
    polls: draft.polls?.map((poll) => pollAmong(poll, ids)),
    transfers: draft.transfers?.filter(({ from, to }) => ids.has(from) && ids.has(to)),
    endorsements: draft.endorsements?.flatMap(({ kind, ...pair }) => {
      const [from, to] = [ids.get(pair.from), ids.get(pair.to)];
      return from && to ? { from, to, kind } : [];
    }),
  };
}

/** A new candidate's id comes from their name. One that has been saved never changes. */
function lastingIds(candidates: readonly CandidateDraft[]): Map<string, string> {
  const taken = new Set(['constructor', ...candidates.map(({ id }) => id)]);
  return new Map(
    candidates.map(({ id, name }) => {
      if (!id.startsWith(UNSAVED)) return [id, id];
      const slug = slugOf(name) || 'candidate';
      let lasting = slug;
      for (let number = 2; taken.has(lasting); number++) lasting = `${slug}-${number}`;
      taken.add(lasting);
      return [id, lasting];
    }),
  );
}

function pollAmong(poll: Poll, ids: ReadonlyMap<string, string>): Poll {
  const shares = new Map<string, number>();
  for (const [key, share] of Object.entries(poll.shares)) {
    const ranking = splitRanking(key)
      .flatMap((id) => ids.get(id) ?? [])
      .join('>');
    if (ranking !== '' || key === '') shares.set(ranking, (shares.get(ranking) ?? 0) + share);
  }
  return { ...poll, shares: Object.fromEntries(shares) };
}

const expectationOf = (unit: Unit, expectedBallots: number | undefined): Unit => ({
  id: unit.id,
  precinct: unit.precinct,
  area: unit.area,
  group: unit.group,
  baseline: unit.baseline,
  expectedBallots,
});

/** A file of this race gives its candidates, rules and units, and none of its votes. */
export function fromResults(draft: Draft, count: Count): Draft {
  const { candidates, expected, sheet } = draftOf({
    ...count,
    units: count.units.map((unit) => expectationOf(unit, unit.expectedBallots)),
  });
  const named = draft.candidates.filter(({ name }) => name.trim());
  const isNew = ({ id, name }: CandidateDraft): boolean =>
    !named.some((other) => other.id === id || other.name.trim().toLowerCase() === name.toLowerCase());
  return {
    ...draft,
    contest: draft.contest || count.contest,
    region: draft.region ?? count.region,
    source: draft.source || count.source,
    candidates: [...named, ...candidates.filter(isNew)],
    rules: draft.rules ?? count.rules,
    expected: draft.expected || expected,
    sheet,
  };
}

/** A past race shapes few baselines well: its leaders' shares say most of what there is to say. */
const PAST_LEADERS = 3;

/** A past count gives its units, their turnout as what to expect, and its leaders' shares as baselines. */
export function fromPastCount(draft: Draft, count: Count): Draft {
  const votes = count.units.map(firstChoicesOf);
  const total = (id: string): number => votes.reduce((sum, unit) => sum + (unit.get(id) ?? 0), 0);
  const leaders = count.candidates
    .toSorted((a, b) => total(b.id) - total(a.id))
    .slice(0, Math.min(PAST_LEADERS, count.candidates.length - 1));
  const units = count.units.map((unit, each) => {
    const ballots = unitBallots(unit);
    const shares = leaders.map(({ id, name }) => [
      `Past share of ${name}`,
      Number(((votes[each]!.get(id) ?? 0) / ballots).toFixed(4)),
    ]);
    const baseline = ballots > 0 ? (Object.fromEntries(shares) as Unit['baseline']) : undefined;
    return { ...expectationOf(unit, Math.max(ballots, unit.expectedBallots ?? 0)), baseline };
  });
  return { ...draft, sheet: sheetOf(units) };
}
