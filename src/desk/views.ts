import type { Bloc, ChamberSetup } from '../election/chamber.ts';
import type { Finding } from '../election/finding.ts';
import type { Elsewhere, Forecast } from '../forecast/types.ts';
import type { DropMode } from './election.ts';
import type { Decision, Hold, Ruled, UnitLabel } from './events.ts';
import type { ChamberTitle, PublishedRace, RaceFacts, RaceSummary } from './published.ts';

/** What the desk's pages get from the server. None of it is for readers. */

export interface DropReceipt {
  readonly id: string;
  readonly status: 'applied' | 'held' | 'duplicate';
  readonly holds?: readonly Hold[];
  /** What the sender should know of a drop that was applied, such as that a fuller report stands. */
  readonly remarks?: readonly string[];
}

/** Ballots, blanks included, and first choices by the candidates' names. */
export interface Figures {
  readonly ballots: number;
  readonly firstChoices: Readonly<Record<string, number>>;
}

/** What a drop would do to the race as it now is. Where it has a question, that is under the first answer. */
export interface Effect {
  readonly holds: readonly Hold[];
  readonly before: Figures;
  readonly after: Figures;
  /** How many units it would bring or change, and the first of them with their ballots. */
  readonly changed: number;
  readonly changes: readonly { readonly id: string; readonly before: number; readonly after: number }[];
}

/** What sending a file would do. Nothing has been recorded. */
export interface DropPreview extends Effect {
  readonly status: DropReceipt['status'];
  /** The drop that it repeats. */
  readonly duplicateOf?: string;
  readonly findings: readonly Finding[];
  readonly remarks: readonly string[];
}

export interface DropView {
  readonly id: string;
  readonly source: string;
  readonly fileName: string;
  readonly state: 'applied' | 'held' | 'rejected' | 'retracted' | 'outdated' | 'superseded';
  readonly mode: DropMode;
  /** As judged when it came. */
  readonly holds: readonly Hold[];
  /** What the import noticed in its file, and what the desk noticed in counting it. */
  readonly findings: readonly Finding[];
  readonly remarks: readonly string[];
  /** The first choices in the drop itself, by its candidates' names. */
  readonly firstChoices: Readonly<Record<string, number>>;
  /** What it added to the count (or would add, if held), and the vote method if it was all one. */
  readonly ballots: number;
  readonly group?: string;
  /** The chance that it moved most, once that is worked out. */
  readonly moved?: { readonly candidate: string; readonly from: number; readonly to: number };
}

export type LogEntry = { readonly at: string; readonly by: string } & (
  | { readonly drop: DropView }
  | {
      readonly decision:
        Decision | { readonly type: 'setup' } | { readonly type: 'reread'; readonly drop: string };
    }
);

export interface HeldEntry {
  readonly at: string;
  readonly by: string;
  readonly drop: DropView;
  /** Absent for all but the latest few, when many are held. With no holds left, it only waits to be released. */
  readonly effect?: Effect;
}

/** One source's own count, as if there were no other. */
export interface SourceTotal extends Figures {
  readonly source: string;
  readonly units: number;
  /** When one of its figures last changed. */
  readonly changedAt: string;
}

export interface UnitReport {
  readonly source: string;
  readonly unit: UnitLabel;
  readonly ballots: number;
  /** By the candidates' ids. */
  readonly firstChoices: Readonly<Record<string, number>>;
  readonly ranked: boolean;
  /** When these votes first came. */
  readonly since: string;
}

export interface UnitRow {
  readonly unit: UnitLabel;
  /** The report that is counted. Absent while the unit is out, or when its ballots are counted under other names. */
  readonly counted?: UnitReport;
  /** The reports that are not. */
  readonly others: readonly UnitReport[];
  readonly expectedBallots?: number;
  /** The shares of first choices that the forecast expects there, from all the other units. */
  readonly expectedShares?: Readonly<Record<string, number>>;
  /** Why it wants a second look. */
  readonly marks: readonly {
    readonly kind: 'size' | 'shares' | 'twin' | 'sources' | 'roster';
    readonly text: string;
  }[];
}

export const UNIT_FILTERS = ['all', 'odd', 'in', 'out'] as const;
export type UnitFilter = (typeof UNIT_FILTERS)[number];

/** Odd units come first, then the latest to report, then those still out. */
export interface UnitsPage {
  /** How many units each filter has, among those that the search finds. */
  readonly totals: Readonly<Record<UnitFilter, number>>;
  readonly from: number;
  readonly pageSize: number;
  readonly rows: readonly UnitRow[];
}

/** The race just after one entry of its log. */
export interface PastMoment {
  /** From 1 to the length of the log. */
  readonly position: number;
  readonly entry: LogEntry;
  /** What readers saw. */
  readonly published: PublishedRace;
  /** What only the desk knew: its forecast while the needle was paused, and the drops that waited. */
  readonly forecast: Forecast | null;
  readonly held: readonly DropView[];
}

export interface SourceHealth {
  readonly id: string;
  readonly kind: 'url' | 'clarity' | 'page' | 'folder' | 'rehearsal';
  readonly mode: DropMode;
  /** Safe to show: no query, credentials or keys. */
  readonly label: string;
  /** The owner has stopped it. */
  readonly paused?: boolean;
  readonly lastSuccess?: string;
  readonly lastFailure?: { readonly at: string; readonly message: string };
  /** It answers, but its figures have stood still since then while others have moved. */
  readonly stalledSince?: string;
}

export const isFailing = ({ lastSuccess = '', lastFailure }: SourceHealth): boolean =>
  lastFailure !== undefined && lastFailure.at > lastSuccess;

/** A source of the whole election, with what its files have held. */
export interface ElectionSourceHealth extends SourceHealth {
  /** The ids of the races that it feeds. */
  readonly races: readonly string[];
  /** Those of `races` whose contest it has lost or cannot read. */
  readonly failingRaces: readonly { readonly race: string; readonly at: string; readonly message: string }[];
  /** The contests in its files that are no race's. */
  readonly unmatched: readonly string[];
}

/** What became, or would become, of files sent for the whole election. */
export interface ElectionReceipt<Outcome = DropReceipt> {
  /** Only those that the files speak of. */
  readonly races: readonly ({ readonly race: string; readonly contest?: string } & (
    Outcome | { readonly status: 'refused'; readonly error: string }
  ))[];
  readonly unmatched: readonly string[];
}

/** Another's call, such as the AP's. It is not ours, and readers are told of it only if it is the officials'. */
export interface Declared {
  readonly by: string;
  readonly candidate: string;
}

/** What the desk is told of a race's two-candidate counts. */
export interface PairAlerts {
  /** The pair that is being counted is probably not the last two, and enough is in to say so. */
  readonly wrongPair?: {
    readonly pair: readonly [string, string];
    readonly chance: number;
    readonly likelier: readonly [string, string];
  };
  /** The units whose two-candidate count is not used. Their first choices are. */
  readonly pairsSetAside?: readonly { readonly unit: string; readonly why: string }[];
}

export interface DeskRace extends RaceFacts, PairAlerts {
  readonly declared?: Declared;
  /** Null without an estimate. It is here even when the public needle is paused. */
  readonly forecast: Forecast | null;
  /** What the election's other races tell that forecast. A what-if starts from the same. */
  readonly elsewhere?: Elsewhere;
  /** The forecast or its history is still being worked out. */
  readonly computing: boolean;
  readonly lastDropAt: string | null;
  /** Every drop that waits for a person. */
  readonly held: readonly HeldEntry[];
  /** Whether some ballots that have come are counted already. Until it is answered, they are not added. */
  readonly question?: Hold;
  readonly rulings: readonly Ruled[];
  /** The candidates whom only drops name, by id. Each can be merged into another. */
  readonly strangers: readonly string[];
  readonly sourceTotals: readonly SourceTotal[];
  readonly alert?: string;
  /** Newest first, the latest 100; `logLength` is how many there are. */
  readonly log: readonly LogEntry[];
  readonly logLength: number;
  readonly sources: readonly SourceHealth[];
}

export interface DeskSummary extends RaceSummary, PairAlerts {
  readonly declared?: Declared;
  readonly held: number;
  /** It has an open question. */
  readonly asks: boolean;
  readonly callable: string | null;
  /** The largest move of any chance over the last ten minutes of drops, from 0 to 1. */
  readonly moved: number;
  readonly lastDropAt: string | null;
  readonly failingSources: number;
}

export interface DeskOverview {
  readonly title: string;
  readonly test: boolean;
  /** The server's clock, against which ages are told. */
  readonly now: string;
  /** Faults that the desk must know of: a recovered journal, a full disk, a read-only folder, a bad file. */
  readonly alerts: readonly string[];
  readonly races: readonly DeskSummary[];
  /** Those of the whole election. */
  readonly sources?: readonly ElectionSourceHealth[];
  readonly chambers?: readonly ChamberTitle[];
  /** Where readers find the published site, ending in a slash. */
  readonly publicUrl?: string;
  /** By a race's id, its id in the published site. Only for the few whose own is unsafe in an address. */
  readonly siteIds?: Readonly<Record<string, string>>;
}

/** The election's chambers, and what one can be made of. */
export interface ChamberChoices {
  /** Each with the tag that names this version of it. */
  readonly chambers: readonly {
    readonly chamber: ChamberSetup;
    readonly tag: string;
    /** Of parties that it names and no candidate has. */
    readonly warnings: readonly string[];
  }[];
  readonly races: readonly { readonly id: string; readonly contest: string }[];
  /** As the candidates have them. */
  readonly parties: readonly string[];
  /** What a new chamber starts with. */
  readonly usualBlocs: readonly Bloc[];
}
