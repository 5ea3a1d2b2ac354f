import type { CallReason, OtherTotal, Trend } from '../forecast/insight.ts';
import type { Caption } from './words.ts';

/** Who leads, by how much. */
export type Lead = readonly [name: string, size: number];

/** What the trailing one of two needs, with candidates by their short names. */
export interface Need {
  readonly trailing: string;
  readonly leading: string;
  readonly deficit: number;
  readonly share: number;
  readonly shareSoFar: number;
  readonly shareExpected: number;
  readonly estimated: boolean;
}

/** The words for what the calibrated model says beyond the chances. */
export interface InsightWords {
  /** The call rule's advice in a sentence. `callable` is the name of whom it would call, if anyone. */
  callAdvice(reasons: readonly CallReason[], callable?: string | null): string;
  readonly call: { readonly title: string; readonly onlyAdvice: string };
  readonly flares: {
    readonly meaning: string;
    readonly leadersOnly: string;
    readonly overlay: string;
    readonly overlayTable: string;
  };
  readonly reach: {
    readonly mark: string;
    some(count: number): string;
    bound(ballotsAllowed: number): string;
  };
  readonly margin: Caption & {
    readonly even: string;
    readonly interval: string;
    readonly from: string;
    readonly to: string;
    level(percent: number): string;
    side(name: string): string;
    points(size: number): string;
    lead(lead: Lead): string;
    summary(ahead: string, behind: string, votes: number, points: number): string;
    likely(low: Lead, high: Lead): string;
    denominator(chanceOfMeeting?: string): string;
  };
  readonly deciding: {
    readonly title: string;
    howToRead(first: string, second: string, candidatesLeft: number): string;
    finalRound(first: string, second: string): string;
  };
  readonly stillOut: {
    readonly title: string;
    readonly byGroup: string;
    readonly byPlace: string;
    readonly ballots: string;
    readonly counted: string;
    /** The ballots of no known vote method, and those of no place. */
    readonly noGroup: string;
    readonly noPlace: string;
    readonly otherPlaces: string;
    howToRead(ballots: number, other?: OtherTotal): string;
    group(name: string): string;
    need(need: Need): string;
  };
  trend(trend: Trend, nameOf: (id: string) => string): { readonly lead: string; readonly detail: string };
  readonly transfers: Caption & {
    readonly counted: string;
    readonly stated: string;
    estimate(from: string, to: string, share: number, giveOrTake: number): string;
    exhausted(share: number): string;
  };
}
