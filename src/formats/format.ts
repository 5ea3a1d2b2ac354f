import type { Count, Precincts, Unit } from '../election/count.ts';
import type { Finding } from '../election/finding.ts';
import type { InputError } from '../election/input-error.ts';
import type { MarkedBallots } from '../election/marked-ballots.ts';
import type { Rules } from '../election/rules.ts';
import type { ProbabilityTable } from '../engine/table.ts';
import type { Evidence } from './import-types.ts';
import type { ColumnMapping } from './sheets/mapping.ts';
import type { SourceFile } from './source.ts';

/** A file with its beginning decoded as text, by which its format is recognised. */
export interface OpenedFile extends SourceFile {
  readonly head: string;
}

export interface ReadContext {
  /** Whether the user asked for this contest. Readers list the others and may leave them empty. */
  wanted(contest: { readonly name: string; readonly id?: string }): boolean;
  /** The user's word on what a sheet's columns hold. */
  readonly mapping?: ColumnMapping;
  readonly evidence?: Evidence;
  /** Something that bears on every contest of the file. One contest's findings go with its reading. */
  note(finding: Finding): void;
}

/** A candidate as a file declares them. Votes refer to them by `name`. */
export interface DeclaredCandidate {
  readonly name: string;
  /** The file's own code for them. */
  readonly code?: string;
  readonly party?: string;
  readonly withdrawn?: boolean;
}

interface Named {
  /** Absent when the file does not name its contest. */
  readonly name?: string;
  readonly id?: string;
  /** When the file says. More than one is refused, if this contest is the one chosen. */
  readonly seats?: number;
  /** Empty when the file lists none but those on its ballots. */
  readonly candidates: readonly DeclaredCandidate[];
  readonly findings?: readonly Finding[];
}

export interface BallotsReading extends Named {
  readonly kind: 'ballots';
  readonly ballots: MarkedBallots;
  /** The rules that come with the file, as in an RCTab config. */
  readonly rules?: Rules;
}

/** First choices or round tables. The units' tallies are keyed by candidates' names. */
export interface TalliesReading extends Named {
  readonly kind: 'tallies';
  readonly units: readonly Unit[];
  /** The rules by which its office counts. */
  readonly rules?: Rules;
  readonly region?: string;
  /** The credit that readers see. */
  readonly source?: string;
  /** Votes or rows left out, by reason. */
  readonly setAside?: ReadonlyMap<string, number>;
  readonly expectedBallots?: number;
  /** False when the file says that counting goes on. */
  readonly complete?: boolean;
  readonly pairConfirmed?: boolean;
  /** How many precincts are in, where the file says so and does not list them all as units. */
  readonly precincts?: Precincts;
  /** Whom its maker has declared the winner, by the candidate's name. It is their call, and never ours. */
  readonly declared?: { readonly by: string; readonly winner: string };
  /** The file says that its figures are final or certified. A round report that does not may be preliminary. */
  readonly official?: boolean;
  /** When the file says that it was made, in ISO 8601. */
  readonly reportedAt?: string;
  /** The file is marked as test data. */
  readonly test?: boolean;
}

/** A contest that cannot be read. Its fault is raised only if it is the one chosen. */
export interface RefusedReading extends Named {
  readonly kind: 'refused';
  readonly fault: InputError;
}

/** One contest of a file, before names are reconciled and rules applied. */
export type Reading =
  | BallotsReading
  | TalliesReading
  | RefusedReading
  | { readonly kind: 'count'; readonly count: Count }
  | { readonly kind: 'table'; readonly table: ProbabilityTable };

/** A kind of file. Progress and cancelling happen in the files' streams, so a reader only reads. */
export interface Format {
  readonly title: string;
  /** The files among these that are in this format, judged by content, with any that belong to them. */
  claim(files: readonly OpenedFile[]): readonly OpenedFile[];
  /** Faults are `InputError`s that name the file, the place and the cause. */
  read(files: readonly OpenedFile[], context: ReadContext): Promise<Reading[]>;
}

/** A format in the list of those tried. */
export interface Reader {
  readonly load: () => Promise<Format>;
  /** Its files belong together, and are not read one by one. */
  readonly together?: boolean;
  /** It names the files to read, and gets them even if they are alike. */
  readonly namesFiles?: boolean;
  readonly hasManifest?: boolean;
}
