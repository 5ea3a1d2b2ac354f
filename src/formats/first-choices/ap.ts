import { sum } from 'd3-array';
import * as z from 'zod/mini';
import { type Tally, tallyTotal, type Unit } from '../../election/count.ts';
import { type Finding, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { fileByFile } from '../file-by-file.ts';
import type { Format, ReadContext } from '../format.ts';
import { parseJson } from '../json.ts';
import { at, conform, optional, quote } from '../schema.ts';
import { checkDistinctNames, statedVotes, withWriteIns } from '../stated-votes.ts';
import { textOf } from '../text.ts';
import { totalDiffers } from '../total-differs.ts';
import { apRounds } from './ap-rounds.ts';
import { type ContestReading, type ContestVotes, precinctsOf, readContest, UNPLACED } from './one-contest.ts';

const text = optional(z.string());
const code = optional(z.pipe(z.union([z.string(), z.number()], 'must be text'), z.transform(String)));
const number = optional(z.number().check(z.minimum(0, 'must be 0 or more')));

const candidateSchema = z.object({
  first: text,
  last: text,
  party: text,
  candidateID: code,
  voteCount: z.optional(z.unknown()),
  /** `X` for a winner, and `R` for one who goes to a runoff. */
  winner: z.optional(z.unknown()),
  rankedChoiceVoting: z.optional(z.unknown()),
  rankedChoiceVotes: z.optional(z.unknown()),
  eliminated: z.optional(z.unknown()),
});

const unitSchema = z.object({
  level: text,
  statePostal: text,
  stateName: text,
  reportingunitName: text,
  reportingunitID: code,
  precinctsReporting: number,
  precinctsTotal: number,
  /** The estimated share of the expected vote that is counted, in percent. */
  eevp: number,
  parameters: optional(
    z.object({ vote: optional(z.object({ expected: optional(z.object({ actual: number })) })) }),
  ),
  candidates: z.array(candidateSchema),
});

const raceSchema = z.object({
  raceID: code,
  test: optional(z.boolean()),
  resultsType: text,
  statePostal: text,
  officeName: text,
  seatName: text,
  raceType: text,
  party: text,
  numWinners: number,
  rankedChoice: z.optional(z.unknown()),
  eevp: number,
  reportingUnits: optional(z.array(z.unknown())),
});

const fileSchema = z.object({ timestamp: text, races: z.array(raceSchema) });

type Race = z.infer<typeof raceSchema>;
type ReportingUnit = z.infer<typeof unitSchema>;

/** Each level holds all of a race's votes again, so only one is read: the finest. */
const PART_LEVELS = ['subunit', 'fipscode', 'county'];
const WHOLE_LEVELS = ['national', 'state'];

export const apFormat: Format = fileByFile(
  'AP Elections API',
  (head) => /^\s*\{/.test(head) && /"races"\s*:\s*\[/.test(head) && /"(electionDate|raceID)"\s*:/.test(head),
  async (file, context) => readRaces(parseJson(await textOf(file)), file.name, context),
);

function readRaces(json: unknown, file: string, context: ReadContext): ContestReading[] {
  const { timestamp = '', races } = conform(fileSchema, json);
  if (races.length === 0) throw new InputError('the list of races is empty');
  const titles = races.map(titleOf);
  return races.map((race, index) => {
    const title = titles[index]!;
    const name = titles.indexOf(title) === titles.lastIndexOf(title) ? title : `${title} (${race.raceID})`;
    // Race ids are unique only within a state.
    const shared = races.some((other) => other !== race && other.raceID === race.raceID);
    const id = shared ? `${stateOf(race)}-${race.raceID}` : race.raceID;
    return {
      ...readContest(file, { name, id, seats: race.numWinners }, context, () => readVotes(race)),
      ...(!Number.isNaN(Date.parse(timestamp)) && { reportedAt: new Date(timestamp).toISOString() }),
      ...((race.test || /^t(est)?$/i.test(race.resultsType ?? '')) && { test: true }),
    };
  });
}

function stateOf(race: Race): string | undefined {
  return (
    race.statePostal ?? z.object({ statePostal: text }).safeParse(race.reportingUnits?.[0]).data?.statePostal
  );
}

function titleOf(race: Race): string {
  const office = [stateOf(race), race.officeName ?? `Race ${race.raceID}`].filter(Boolean).join(' ');
  return [office, race.seatName, race.party && `${race.party} ${race.raceType ?? ''}`.trim()]
    .filter(Boolean)
    .join(', ');
}

function readVotes(race: Race): ContestVotes {
  const all = (race.reportingUnits ?? []).map((unit, i) =>
    at(`reporting unit ${i + 1}`, () => conform(unitSchema, unit)),
  );
  const firstOf = (levels: readonly string[]): ReportingUnit[] =>
    levels
      .map((level) => all.filter((unit) => (unit.level ?? 'state').toLowerCase() === level))
      .find((units) => units.length > 0) ?? [];
  const [wholes, parts] = [firstOf(WHOLE_LEVELS), firstOf(PART_LEVELS)];
  const top = wholes.length > 0 ? wholes : parts;
  if (top.length === 0)
    throw new InputError('it has no results for a state or its sub-units; ask the API for level=ru');

  const listed = new Map([...top, ...parts].flatMap(namedCandidates));
  const candidates = [...listed].map(([name, { party, candidateID }]) => ({
    name,
    party,
    code: candidateID,
  }));
  const findings: Finding[] = [];
  const note = (finding: Finding): void => void findings.push(finding);
  const topUnits = unitsOf(top);
  const rounds = apRounds(top.flatMap(namedCandidates), pooled(topUnits), note);
  const units =
    rounds ?? (wholes.length > 0 && parts.length > 0 ? reconcile(topUnits, unitsOf(parts), note) : topUnits);
  if (race.rankedChoice && !rounds) note(remark('reading', "AP's votes are read as first choices."));

  const official = /^c(ertified)?$/i.test(race.resultsType ?? '');
  const votes = {
    candidates,
    findings,
    ...precinctsOf(
      sum(top.map(({ precinctsReporting = 0 }) => precinctsReporting)),
      sum(top.map(({ precinctsTotal = 0 }) => precinctsTotal)),
    ),
    ...callIn(top),
    ...(official && { official }),
  };
  const counting = (race.eevp ?? 100) < 100 || top.some(isCounting);
  if (!counting || official) return { ...votes, units: units.map(({ expectedBallots: _, ...unit }) => unit) };
  const expectedBallots = topUnits.every((unit) => unit.expectedBallots !== undefined)
    ? sum(topUnits.map((unit) => unit.expectedBallots!))
    : fromShare(sum(pooled(topUnits).values()), race.eevp);
  if (expectedBallots === undefined)
    note(remark('unfinished', 'The AP file says that counting goes on, but gives no expected vote.'));
  return { ...votes, units, expectedBallots, complete: false };
}

function namedCandidates({ candidates }: ReportingUnit): [string, z.infer<typeof candidateSchema>][] {
  const names = withWriteIns(candidates.map(({ first = '', last = '' }) => `${first} ${last}`.trim()));
  return candidates.map((candidate, i) => [names[i]!, candidate]);
}

function callIn(units: readonly ReportingUnit[]): Pick<ContestVotes, 'declared'> {
  const called = units.flatMap(namedCandidates).filter(([, { winner }]) => winner === 'X');
  const [winner, ...others] = new Set(called.map(([name]) => name));
  return winner && others.length === 0 ? { declared: { by: 'AP', winner } } : {};
}

function isCounting({ eevp = 100, precinctsReporting = 0, precinctsTotal = 0 }: ReportingUnit): boolean {
  return eevp < 100 || precinctsReporting < precinctsTotal;
}

function fromShare(votes: number, percent: number | undefined): number | undefined {
  return percent && votes > 0 ? Math.round((votes * 100) / Math.min(100, percent)) : undefined;
}

function unitsOf(reporting: readonly ReportingUnit[]): Unit[] {
  const places = reporting.map(
    (unit) => unit.reportingunitName ?? unit.stateName ?? unit.statePostal ?? 'all',
  );
  return reporting.map((unit, i) => {
    const place = places[i]!;
    const id =
      places.indexOf(place) === places.lastIndexOf(place)
        ? place
        : `${place} (${unit.reportingunitID ?? i + 1})`;
    return at(quote(id), () => {
      const candidates = namedCandidates(unit);
      checkDistinctNames(candidates.map(([name]) => name));
      const firstChoices: Tally = Object.fromEntries(
        candidates.map(([name, { voteCount }]) => [
          name,
          statedVotes(voteCount, `the voteCount of ${quote(name)}`),
        ]),
      );
      const votes = tallyTotal(firstChoices);
      const expected = unit.parameters?.vote?.expected?.actual || fromShare(votes, unit.eevp);
      return {
        id,
        precinct: id,
        ...(votes > 0 && { firstChoices }),
        ...(expected && { expectedBallots: Math.round(expected) }),
      };
    });
  });
}

function pooled(units: readonly Unit[]): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [name, votes] of units.flatMap((unit) => Object.entries(unit.firstChoices ?? {}))) {
    totals.set(name, (totals.get(name) ?? 0) + votes);
  }
  return totals;
}

/** AP's total for a state can run ahead of its sub-units, or behind. The total stands. */
function reconcile(wholes: Unit[], parts: Unit[], note: ReadContext['note']): Unit[] {
  const rest = pooled(wholes);
  for (const [name, votes] of pooled(parts)) rest.set(name, (rest.get(name) ?? 0) - votes);
  const [ahead] = [...rest].find(([, votes]) => votes < 0) ?? [];
  if (ahead !== undefined) {
    const what = `only AP's total is read: its sub-units' votes for ${quote(ahead)}`;
    note(totalDiffers('sub-units', what, pooled(parts).get(ahead)!, pooled(wholes).get(ahead) ?? 0));
    return wholes;
  }
  const firstChoices = Object.fromEntries(rest);
  if (tallyTotal(firstChoices) === 0) return parts;
  note(
    remark(
      'unplaced-votes',
      `${tallyTotal(firstChoices)} votes of AP's total are in none of its sub-units, and make a unit of their own.`,
    ),
  );
  return [...parts, { id: UNPLACED, firstChoices }];
}
