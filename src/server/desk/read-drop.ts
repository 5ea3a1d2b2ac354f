import { createHash } from 'node:crypto';
import type { RaceCandidate, RaceSetup } from '../../desk/election.ts';
import type { Delivered, Outline } from '../../desk/events.ts';
import { isOtherContest } from '../../desk/matching/contests.ts';
import { outlineOf } from '../../desk/outline.ts';
import type { Candidate } from '../../election/candidate.ts';
import { type Finding, graveFinding, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { rekeyed } from '../../election/rekey.ts';
import { ownFormat } from '../../formats/read-input.ts';
import { importFiles } from '../../formats/import-files.ts';
import type { ContestOptions, Imported, ImportResult } from '../../formats/import-types.ts';
import { nameKey, sameName, similarName } from '../../election/spelling.ts';
import type { ColumnMapping } from '../../formats/sheets/mapping.ts';
import type { OriginalFile } from './journal-format.ts';
import { sourceOf } from './spool.ts';

export interface DropRequest {
  readonly files: readonly OriginalFile[];
  readonly race: Pick<RaceSetup, 'id' | 'contest' | 'candidates' | 'rules'> & {
    /** The names of the roster's precincts. */
    readonly places?: readonly string[];
  };
  /** When the sender says that the files were made. A time in them comes first. */
  readonly reportedAt?: string;
  readonly contest?: string;
  /** The titles of the desk's other races. */
  readonly otherRaces?: readonly string[];
  readonly mapping?: ColumnMapping;
}

export type Question = Exclude<ImportResult, Imported>;

export interface ReadDrop {
  readonly status: 'read';
  readonly drop: Omit<Delivered, 'id' | 'source' | 'mode'>;
  readonly outline: Outline;
  /** Each file's SHA-256. */
  readonly digests: readonly string[];
}

/** What a drop's files are known by, whichever race they are read for. */
export interface Fingerprint extends Pick<Delivered, 'fileName' | 'digest'>, Pick<ReadDrop, 'digests'> {}

/** What the files say of a race, under its rules and with its candidates' ids. */
export async function readDrop(request: DropRequest): Promise<ReadDrop | Question> {
  const result = await importContest(request);
  if (result.status !== 'imported') return result;
  const { input, report } = result;
  const { files, race, contest, otherRaces = [] } = request;
  // Whoever names the contest, or writes a count file for this race, has said what is meant.
  const isSaid = contest !== undefined || isOwnFormat(result) || input.format !== 'count/1';
  const doubts =
    !isSaid && isOtherContest(input.contest, race.contest, otherRaces)
      ? [contestInDoubt(input.contest, race)]
      : [];
  const findings = [...doubts, ...report.findings];
  return dropOf({ ...result, report: { ...report, findings } }, request, await fingerprintOf(files));
}

const isOwnFormat = ({ report }: Imported): boolean =>
  report.files.every(({ format }) => format === ownFormat.title);

export function contestInDoubt(title: string, race: DropRequest['race']): Finding {
  const message = `Its contest is "${title}", and this race is "${race.contest}". Release it only if they are the same.`;
  return graveFinding('reading', `the contest ${title}`, message);
}

export async function fingerprintOf(files: readonly OriginalFile[]): Promise<Fingerprint> {
  const all = createHash('sha256');
  const digests: string[] = [];
  for (const file of files) {
    const own = files.length > 1 ? createHash('sha256') : undefined;
    for await (const chunk of sourceOf(file).stream()) {
      all.update(chunk);
      own?.update(chunk);
    }
    digests.push((own ?? all.copy()).digest('hex'));
  }
  const fileName = files.length === 1 ? files[0]!.name : `${files[0]!.name} and ${files.length - 1} more`;
  return { fileName, digest: all.digest('hex'), digests };
}

export function dropOf(
  imported: Imported,
  { race, reportedAt: sentAt }: Pick<DropRequest, 'race' | 'reportedAt'>,
  { fileName, digest, digests }: Fingerprint,
): ReadDrop {
  const { input, report, reportedAt = sentAt, test, precincts, declared } = imported;
  if (input.format !== 'count/1')
    throw new InputError(`${fileName}: this is a probability table, and a drop must hold votes`);

  const matched = matchCandidates(input.candidates, race.candidates, isOwnFormat(imported));
  const renamed = [...matched].some(([id, candidate]) => id !== candidate.id);
  const findings = [...report.findings, ...guessedNames(input.candidates, matched, race.candidates)];
  const { region, expectedBallots, complete, pairConfirmed } = input;
  const drop = {
    fileName,
    digest,
    ...(reportedAt && { reportedAt }),
    ...(test && { test }),
    ...(findings.length > 0 && { findings }),
    candidates: [...new Map([...matched.values()].map((each) => [each.id, each])).values()],
    units: renamed ? input.units.map((unit) => rekeyed(unit, (id) => matched.get(id)!.id)) : input.units,
    ...(region && { region }),
    ...(expectedBallots !== undefined && { expectedBallots }),
    ...(complete !== undefined && { complete }),
    ...(pairConfirmed && { pairConfirmed }),
    ...(precincts && { precincts }),
    ...(declared && { declared: { by: declared.by, winner: matched.get(declared.winner)!.id } }),
  };
  return { status: 'read', drop, outline: outlineOf(drop), digests };
}

/** The names that were matched to a candidate by their likeness or their id, and not by a known spelling. */
function guessedNames(
  theirs: readonly Candidate[],
  matched: ReadonlyMap<string, Candidate>,
  ours: readonly RaceCandidate[],
): Finding[] {
  return theirs.flatMap(({ id, name, writeIn }) => {
    const known = ours.find((candidate) => candidate.id === matched.get(id)!.id);
    const spellings = known ? [known.name, known.id, ...(known.aliases ?? [])] : [name];
    if (writeIn || spellings.some((spelling) => sameName(name, [{ name: spelling }]))) return [];
    return remark('names', `"${name}" is counted as ${known!.name}.`);
  });
}

export function optionsOf({ rules, candidates, places }: DropRequest['race']): ContestOptions {
  const spellings = candidates.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  // An estimate of ours would pass for the drop's own expectation, and override the editor's.
  return { rules, estimate: false, evidence: { candidates: spellings, places } };
}

async function importContest({ files, race, contest, mapping }: DropRequest): Promise<ImportResult> {
  const sources = files.map(sourceOf);
  const options = { ...optionsOf(race), mapping };
  const result = await importFiles(sources, { ...options, contest });
  if (result.status !== 'choose-contest' || contest !== undefined) return result;
  const chosen =
    similarName(race.contest, result.contests)?.name ?? result.contests.find(({ id }) => id === race.id)?.id;
  return chosen === undefined ? result : importFiles(sources, { ...options, contest: chosen });
}

/** Each of a file's candidates, by the file's id: as the race knows them, or else under an id of their own. */
function matchCandidates(
  theirs: readonly Candidate[],
  ours: readonly RaceCandidate[],
  byId: boolean,
): Map<string, Candidate> {
  const spellings = ours.flatMap((candidate) =>
    [
      ...new Map(
        [candidate.name, ...(candidate.aliases ?? [])].map((name) => [nameKey(name), name]),
      ).values(),
    ].map((name) => ({ name, candidate })),
  );
  const surely = ({ id, name, writeIn }: Candidate): RaceCandidate | undefined =>
    (byId ? ours.find((known) => known.id === id && (name === id || sameName(name, [known]))) : undefined) ??
    sameName(name, ours) ??
    (byId ? ours.find((known) => known.id === id) : undefined) ??
    sameName(name, spellings)?.candidate ??
    ours.find((known) => known.id === name || (writeIn && known.writeIn));
  const found = new Map(theirs.map((candidate) => [candidate, surely(candidate)]));

  // A guess stands only if nobody else in the file is, or may be, the same candidate.
  const guesses = theirs.map((candidate) => found.get(candidate) ?? similarName(candidate.name, ours));
  const taken = new Set(ours.map(({ id }) => id));
  return new Map(
    theirs.map((candidate, position) => {
      const guess = guesses[position];
      const alone = guesses.indexOf(guess) === guesses.lastIndexOf(guess);
      const known = found.get(candidate) ?? (alone ? guess : undefined);
      if (known) {
        const { aliases, ...plain } = known;
        return [candidate.id, plain];
      }
      let id = candidate.id;
      for (let n = 2; taken.has(id); n++) id = `${candidate.id}-${n}`;
      taken.add(id);
      return [candidate.id, { ...candidate, id }];
    }),
  );
}
