import { sum } from 'd3-array';
import { placeName, type Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import { type Finding, foundIn, graveFinding } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { type Origin, WRITE_IN } from '../../election/marked-ballots.ts';
import type { DeclaredCandidate, ReadContext, RefusedReading, TalliesReading } from '../format.ts';
import { quote } from '../schema.ts';
import { totalDiffers } from '../total-differs.ts';

const UNNAMED_WRITE_IN =
  /^(uwi|scatter(ed|ing)|(un(declared|resolved|qualified|certified) )?write[- ]?ins?)\W*$/i;
/** A candidate who has a row in this share of the other places should have one in each. */
const NEARLY_ALL = 0.9;
const MOST_FINDINGS_OF_A_KIND = 3;

/** `WRITE_IN` for a line of write-ins that names nobody. */
export function candidateName(label: string): string {
  return UNNAMED_WRITE_IN.test(label) ? WRITE_IN : label;
}

interface Place {
  readonly origin: Origin;
  readonly votes: Map<string, number>;
}

export interface ContestHeading {
  readonly name: string;
  readonly id?: string;
  readonly seats?: number;
}

export type Votes = Omit<TalliesReading, 'kind'>;

/** One contest of a file that holds many. Its faults and findings name it, and leave the others readable. */
export function contestReading(
  file: string,
  heading: ContestHeading,
  context: ReadContext,
  readVotes: () => Votes,
): TalliesReading | RefusedReading {
  if (!context.wanted(heading)) return { kind: 'tallies', ...heading, candidates: [], units: [] };
  const place = `${file}: ${heading.name}`;
  try {
    const { findings = [], ...votes } = readVotes();
    return { kind: 'tallies', ...heading, ...votes, findings: findings.map((one) => foundIn(place, one)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { kind: 'refused', ...heading, candidates: [], fault: error.within(place) };
  }
}

/** One contest's first choices by place and vote method, with what its checks have found. */
export class Returns {
  private readonly candidates = new Map<string, DeclaredCandidate>();
  private readonly places = new Map<string, Place>();
  /** The lines that each place has had a row for. */
  private readonly lines = new Map<string, Set<string>>();
  private readonly found: Finding[] = [];

  declare(candidate: DeclaredCandidate): void {
    const { name, code } = candidate;
    if (name === '') throw new InputError('a candidate has no name');
    if (name === WRITE_IN) return;
    const earlier = this.candidates.get(name);
    if (!earlier) this.candidates.set(name, candidate);
    else if (earlier.code !== code) throw new InputError(`two candidates are named ${quote(name)}`);
  }

  /** Whether this is a place's first row for a line of the ballot. A second one is a grave finding. */
  isFirstRow(place: string, line: string, row: number): boolean {
    const lines = this.lines.get(place) ?? this.lines.set(place, new Set()).get(place)!;
    if (!lines.has(line)) return Boolean(lines.add(line));
    const cause = `row ${row} gives ${quote(line)} in ${place} a second time. Only the first is counted.`;
    this.note(graveFinding('repeated-rows', place, cause));
    return false;
  }

  /** Lists a unit, which has not reported until it is given votes. */
  open(origin: Origin): Map<string, number> {
    const id = unitId(origin);
    return (this.places.get(id) ?? this.places.set(id, { origin, votes: new Map() }).get(id)!).votes;
  }

  /** Ballots with no valid choice go under the name `""`. */
  add(origin: Origin, name: string, votes: number): void {
    const tally = this.open(origin);
    if (name !== '' || votes > 0) tally.set(name, (tally.get(name) ?? 0) + votes);
  }

  note(finding: Finding): void {
    this.found.push(finding);
  }

  checkSum(total: string, what: string, sum: number, stated: number): void {
    if (sum !== stated) this.note(totalDiffers(total, what, sum, stated));
  }

  /** Finds the places that lack a row which the others have, for layouts that give no total to show it. */
  checkRows(mayBeAbsent: (line: string) => boolean): void {
    const places = new Map<string, number>();
    for (const lines of this.lines.values())
      for (const line of lines) places.set(line, (places.get(line) ?? 0) + 1);
    const usual = [...places]
      .filter(([line, number]) => number >= (this.lines.size - 1) * NEARLY_ALL && !mayBeAbsent(line))
      .map(([line]) => line);
    for (const [place, lines] of this.lines) {
      const missing = usual.find((line) => !lines.has(line));
      if (missing === undefined) continue;
      this.note(
        graveFinding(
          'damaged',
          place,
          `${place} has no row for ${quote(missing)}, as the other places have.`,
        ),
      );
    }
  }

  /** Holds these places against rows that give the same votes for larger ones. */
  checkAgainst(larger: Returns): void {
    const [ours, theirs] = [this.totals(), larger.totals()];
    for (const name of new Set([...ours.keys(), ...theirs.keys()])) {
      const what = `the places' votes for ${quote(name)}`;
      if (name !== '') this.checkSum(name, what, ours.get(name) ?? 0, theirs.get(name) ?? 0);
    }
  }

  /** The count goes on if a place has no votes, or if `precincts` says that some are out. */
  votes(precincts?: TalliesReading['precincts'], counting = false): Votes {
    const units = [...this.places].map(([id, place]) => unitOf(id, place));
    const reported = new Set(units.filter(({ firstChoices }) => firstChoices).map(placeName));
    const unfinished =
      counting ||
      units.length === 0 ||
      units.some((unit) => !reported.has(placeName(unit))) ||
      (precincts !== undefined && precincts.reporting < precincts.total);
    return {
      candidates: [...this.candidates.values()],
      units,
      findings: this.findings(),
      ...(precincts && precincts.total > 0 && { precincts }),
      ...(unfinished && { complete: false }),
    };
  }

  private totals(): Map<string, number> {
    const totals = new Map<string, number>();
    for (const { votes } of this.places.values())
      for (const [name, number] of votes) totals.set(name, (totals.get(name) ?? 0) + number);
    return totals;
  }

  /** A fault that runs through a file is told by its first few cases. */
  private findings(): Finding[] {
    return [...new Set(this.found.map(({ kind }) => kind))].flatMap((kind) => {
      const all = this.found.filter((finding) => finding.kind === kind);
      const others = all.slice(MOST_FINDINGS_OF_A_KIND);
      if (others.length === 0) return all;
      const rest: Finding = {
        kind,
        grave: others.some(({ grave }) => grave),
        message: `the same goes for ${figure(others.length)} more.`,
        subject: `${kind}: ${String(others.length).length} digits of others`,
      };
      return [...all.slice(0, MOST_FINDINGS_OF_A_KIND), rest];
    });
  }
}

function unitId(origin: Origin): string {
  return [placeName(origin), origin.group].filter(Boolean).join('/') || 'all';
}

function unitOf(id: string, { origin: { precinct, area, group }, votes }: Place): Unit {
  return {
    id,
    ...(precinct && { precinct }),
    ...(area && { area }),
    ...(group && { group }),
    ...(sum(votes.values()) > 0 && { firstChoices: Object.fromEntries(votes) }),
  };
}
