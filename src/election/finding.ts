/** Something that an import noticed in a file. */
export interface Finding {
  readonly kind: FindingKind;
  /** It puts the totals in doubt: it stops a command, and holds a drop. */
  readonly grave: boolean;
  /** A sentence that names the file, the place in it and the cause. */
  readonly message: string;
  /** What it is about, in words that stay the same when a later file has the same fault in other rows. */
  readonly subject?: string;
}

export type FindingKind =
  /** A place's rows, or a ballot's, come more than once in one sheet. */
  | 'repeated-rows'
  /** Two files hold the same ballots. */
  | 'same-ballots'
  /** A place is listed beside its own parts. */
  | 'overlapping-places'
  /** Votes have no place, where others have one. */
  | 'unplaced-votes'
  /** The figures do not add up to the file's own total. */
  | 'total-differs'
  /** A row is shorter or longer than it should be. */
  | 'damaged'
  /** Spellings are taken for one candidate, or for two. */
  | 'names'
  /** A file, worksheet, column, row or mark is not counted. */
  | 'left-out'
  /** A rule could not be applied. */
  | 'rules'
  /** The file says that votes are still to come. */
  | 'unfinished'
  /** A unit's time is far from all the others. */
  | 'stray-time'
  /** How a file was understood. */
  | 'reading';

/** A finding that leaves the totals sound. */
export function remark(kind: FindingKind, message: string): Finding {
  return { kind, grave: false, message };
}

export function graveFinding(kind: FindingKind, subject: string, message: string): Finding {
  return { kind, grave: true, message, subject };
}

/** The finding with a file's or a contest's name before its message. */
export function foundIn(place: string | undefined, finding: Finding): Finding {
  return place ? { ...finding, message: `${place}: ${finding.message}` } : finding;
}
