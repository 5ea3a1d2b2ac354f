import type { Candidate } from '../election/candidate.ts';
import type { Unit, UnitLabel } from '../election/count.ts';
import type { Finding } from '../election/finding.ts';
import type { DropMode, RaceSetup } from './election.ts';
import type { Change } from './releases/change.ts';

/** The source of the votes that a race's set-up brings with it, as a count file does. */
export const SET_UP = 'the set-up';
/** The sources that are the desk's own doors, and not feeds. */
export const SENDERS: readonly string[] = ['post', 'upload', 'typed'];

/** What names a unit. */
export type { UnitLabel };

export interface ReportedUnit extends Unit {
  /** When its source first gave these votes, if that was in an earlier drop. */
  readonly since?: string;
}

/** A file or a typed tally, as it was read. Its units use the ids of its own `candidates`. */
export interface Delivered {
  readonly id: string;
  /** A source's id, or one of `SENDERS`. */
  readonly source: string;
  readonly mode: DropMode;
  readonly fileName: string;
  /** SHA-256 of the original bytes, which the journal keeps too. */
  readonly digest: string;
  /** When its maker says that it was made. A late older drop does not undo a newer one. */
  readonly reportedAt?: string;
  readonly test?: boolean;
  /** It came in during a rehearsal. */
  readonly rehearsed?: boolean;
  /** The sender says that its rankings are of ballots already reported as first choices. */
  readonly sameBallots?: boolean;
  /** The contest and the mapping that the sender gave, for reading it again. */
  readonly reading?: { readonly contest?: string; readonly mapping?: unknown };
  readonly findings?: readonly Finding[];
  /** Those known to the race carry the race's ids. */
  readonly candidates: readonly Candidate[];
  readonly units: readonly Unit[];
  readonly region?: string;
  readonly expectedBallots?: number;
  readonly complete?: boolean;
  readonly pairConfirmed?: boolean;
  /** How many precincts are in, where its file says so and does not list them. */
  readonly precincts?: { readonly reporting: number; readonly total: number };
  /** Its maker's own call, with the candidate's id. Only the desk is told of it. */
  readonly declared?: { readonly by: string; readonly winner: string };
}

/** Enough of a drop to place it in the night without opening its units. */
export interface Outline {
  /** Equal for two drops that say the same of this race, whatever else their files hold. */
  readonly content: string;
  readonly votes: 'ranked' | 'unranked' | 'mixed' | 'none';
  /** It lists precincts that have not reported. */
  readonly awaits?: boolean;
  /** The latest time that it or its units bear. */
  readonly madeAt?: string;
  /** Its own ballots by first choice, and their vote method if it is all one. */
  readonly firstChoices: Readonly<Record<string, number>>;
  readonly group?: string;
}

/** A drop as the race keeps it. On a long night `units` is unpacked on demand, so ask for it only when needed. */
export interface Drop extends Delivered {
  readonly units: readonly ReportedUnit[];
  readonly outline: Outline;
  /** The source's previous drop, when this one takes the place of every unit in it. */
  readonly renews?: string;
}

/** An editor's word on which reports are the same ballots. It holds for the whole night, until it is revoked. */
export type Ruling =
  /** A name in the drops is this candidate's. */
  | { readonly kind: 'same-candidate'; readonly name: string; readonly candidate: string }
  | { readonly kind: 'same-unit'; readonly unit: UnitLabel; readonly as: UnitLabel }
  /** These join the roster. They are other ballots than those `besides`, or without that, than each other. */
  | {
      readonly kind: 'new-units';
      readonly units: readonly UnitLabel[];
      readonly besides?: readonly UnitLabel[];
    }
  /** These tell again of ballots that other units hold, as a subtotal does. */
  | { readonly kind: 'repeated-units'; readonly units: readonly UnitLabel[] }
  /** `different`: units of different names are different ballots. `separate`: so are units of one name. */
  | {
      readonly kind: 'sources';
      readonly sources: readonly [string, string];
      readonly cover: 'same' | 'different' | 'separate';
    }
  /** In one source: a total and its vote methods; two ids in one place; or rankings and first choices. */
  | {
      readonly kind: 'within';
      readonly source: string;
      readonly between: 'parts' | 'batches' | 'rankings';
      readonly cover: 'same' | 'different';
    }
  /** This source's report of a unit is a correction: it stands over fuller ones until they change. */
  | { readonly kind: 'prefer'; readonly source: string; readonly unit: UnitLabel };

export type AnswerId = 'same' | 'new' | 'different' | 'separate';

export interface Answer {
  readonly id: AnswerId;
  readonly label: string;
  /** The ballots that the race would then have. */
  readonly total: number;
}

/** Why a drop waits for a person. */
export interface Hold {
  readonly kind:
    | 'falling'
    | 'past-expected'
    | 'jump'
    | 'unknown-candidate'
    | 'unknown-unit'
    | 'test-data'
    | 'outlier'
    | 'swapped'
    | 'overlap'
    | 'finding'
    | 'repeat'
    | 'closed';
  /** A sentence with the figures. */
  readonly message: string;
  /** When it is a question. A release that names no answer takes the first. */
  readonly answers?: readonly Answer[];
  /** Names and units that may be the race's own under another spelling, with the likeliest match of each. */
  readonly names?: readonly { readonly name: string; readonly suggested?: string }[];
  readonly units?: readonly { readonly unit: UnitLabel; readonly suggested?: UnitLabel }[];
}

export type RaceStatus = 'counting' | 'complete' | 'certified';

/** What an editor can decide. */
export type Decision =
  | {
      readonly type: 'release';
      readonly drop: string;
      readonly answer?: AnswerId;
      /** The "same as" choices. In the journal, also what the answer came to. */
      readonly rulings?: readonly Ruling[];
    }
  | { readonly type: 'reject'; readonly drop: string }
  /** With `keepOut`, its source's next files are held for as long as they repeat a figure that it brought. */
  | { readonly type: 'retract'; readonly drop: string; readonly keepOut?: boolean }
  /** Undoes a retraction. In the journal it has the holds that the drop then met. */
  | { readonly type: 'restore'; readonly drop: string; readonly holds?: readonly Hold[] }
  /** Rulings, or the answer to the race's open question. */
  | { readonly type: 'rule'; readonly rulings?: readonly Ruling[]; readonly answer?: AnswerId }
  /** In the journal it also says what the ruling was. */
  | { readonly type: 'revoke'; readonly ruling: string; readonly was?: Ruling }
  | { readonly type: 'estimate'; readonly expectedBallots: number }
  | { readonly type: 'call'; readonly candidate: string }
  | { readonly type: 'uncall' }
  | {
      readonly type: 'status';
      readonly status: RaceStatus;
      /** With `certified`: whom the officials declared. */
      readonly winner?: string;
      /** The day on which the office will publish the rankings, as `2026-11-18`. */
      readonly rankingsDue?: string;
    }
  | { readonly type: 'pause'; readonly paused: boolean }
  | { readonly type: 'note'; readonly text: string }
  /** Clears the race's alert. */
  | { readonly type: 'dismiss' };

export interface Totals {
  readonly counted: number;
  readonly expected: number;
  readonly final: boolean;
}

/** What the desk made of a drop when it came. It is recorded, so that an old night is never judged anew. */
export interface Verdict {
  readonly holds: readonly Hold[];
  /** The held drops of its source whose place it takes. */
  readonly supersedes?: readonly string[];
  /** The ballots that it would have added, if it was held. */
  readonly adds?: number;
  /** It changed nothing in the count. */
  readonly idle?: boolean;
  /** All that it says is older than what its source had sent. */
  readonly late?: boolean;
  /** What the desk noticed that holds nothing up. */
  readonly remarks?: readonly string[];
  /** The totals with it, by the key of that step, which spare a restart from adding up the night again. */
  readonly after?: Totals & {
    readonly key: string;
    /** The key of the step before, and what the drop did to that count. Older journals lack both. */
    readonly from?: string;
    readonly change?: Change;
  };
}

export type Happening =
  | Decision
  | { readonly type: 'setup'; readonly setup: RaceSetup }
  | ({ readonly type: 'drop'; readonly drop: Drop } & Verdict)
  /** A held drop's original, read again under a changed set-up. */
  | { readonly type: 'reread'; readonly drop: Drop };

/** One record of the journal. A race's state is a pure function of its events. */
export type DeskEvent = Happening & {
  readonly race: string;
  /** ISO 8601. */
  readonly at: string;
  readonly by: string;
};

/** A ruling in force. */
export interface Ruled {
  readonly id: string;
  readonly at: string;
  readonly by: string;
  readonly ruling: Ruling;
}
