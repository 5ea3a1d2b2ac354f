import type { Endorsement } from '../election/endorsement.ts';
import type { InsightWords } from './insight-words.ts';
import type { Dialect } from '../election/presets.ts';

export interface Caption {
  readonly title: string;
  readonly howToRead: string;
}

/** A bold lead, and what follows it. */
export interface Passage {
  readonly heading: string;
  readonly text: string;
}

export type TimeGrain = 'second' | 'minute' | 'day' | 'day-and-minute';

export type Edition = RaceWords['language'] | Dialect;

export type Odds = 'favored' | 'likely' | 'very-likely';

/** What the opening sentence has to say. Candidates appear by their short names. */
export type Outlook =
  | { readonly kind: 'unopposed'; readonly name: string }
  | { readonly kind: 'waiting' }
  | { readonly kind: 'no-votes' }
  | { readonly kind: 'close'; readonly names: readonly string[] }
  | { readonly kind: 'open'; readonly name: string }
  | {
      readonly kind: 'ahead';
      readonly name: string;
      readonly odds: Odds;
      readonly firstChoiceLeader?: string;
    }
  | { readonly kind: 'won'; readonly name: string; readonly firstChoiceLeader?: string }
  /** The rounds are complete, in a report that may not be the last. */
  | { readonly kind: 'preliminary'; readonly name: string }
  | { readonly kind: 'tied'; readonly names: readonly string[] }
  /** The rest are for a live race. This one has no forecast to show; `names` share the most first choices. */
  | { readonly kind: 'leading'; readonly names: readonly string[] }
  /** Votes are in, and nothing at hand says who leads. */
  | { readonly kind: 'reporting' }
  | { readonly kind: 'uncalled'; readonly name: string }
  /** `finishedAhead` is another candidate, whom the finished count puts first. */
  | { readonly kind: 'called'; readonly name: string; readonly finishedAhead?: string }
  | { readonly kind: 'certified'; readonly name?: string };

/** What a live race's opening sentence rests on. */
export type Authority = 'votes' | 'forecast' | 'count' | 'declared' | 'call' | 'certified';

/** The words that say where a race stands. The card and the boards load these and not the charts'. */
export interface RaceWords {
  readonly language: 'en' | 'es';
  /** A probability to the nearest point. It reads 0% or 100% only when `final`. */
  chance(probability: number, final: boolean): string;
  /** A share of votes, from 0 to 1, to one decimal. */
  percent(share: number): string;
  integer(value: number): string;
  list(items: readonly string[]): string;
  others(count: number): string;
  /** A name from the data. Only a term that names no person or party, such as “Write-in”, changes. */
  candidateName(name: string): string;
  /** How far a count has come. */
  progress(counted: number, expected: number, final: boolean): string;
  verdict(outlook: Outlook): string;
  readonly authority: Readonly<Record<Authority, string>>;
  /** What is said of a live race beside its verdict. */
  readonly live: {
    readonly firstChoicesIn: string;
    readonly certifiedWinner: string;
    /** Under a certified result that our ballots contradict. */
    readonly countDiffers: Passage;
    /** Under a certified result that our ballots do not settle. */
    readonly countStopsShort: Passage;
    /** Under a forecast of a race with nothing counted. */
    readonly fromPast: Passage;
    precincts(reporting: number, total: number): string;
    /** The day is such as `2026-11-18`. */
    rankingsDue(day: string): Passage;
    /** The officials' declaration, which is not the newsroom's call. */
    declared(by: string, name: string): Passage;
    correction(name: string, withdrawnAt: string): Passage;
  };
  readonly standings: {
    readonly caption: string;
    readonly votesCaption: string;
    readonly resultCaption: string;
    readonly candidate: string;
    readonly firstChoices: string;
    readonly lastRound: string;
    readonly chance: string;
    readonly fewer: string;
    range(low: string, high: string): string;
    denominator(ballots: number): string;
    lastRoundDenominator(ballots: number): string;
  };
  /** The change since the last election, and the two-candidate count. */
  readonly swing: {
    readonly heading: string;
    /** In place of the swing of one who did not stand. */
    readonly newcomer: string;
    readonly meaning: string;
    readonly pair: string;
    readonly howToRead: string;
    to(name: string, points: number): string;
    covers(ballots: number, of: number): string;
    /** The names are of the likelier pair. */
    wrongPair(one: string, other: string): Passage;
  };
  /** What is said of chances that rest on later choices which are not published. */
  readonly laterChoices: {
    notice(basis: 'inferred' | 'assumed'): { readonly lead: string; readonly detail: string };
    /** The notice in a few words, for a board. */
    brief(basis: 'inferred' | 'assumed'): string;
    /** What a notice adds when candidates' parties are used. */
    readonly byParty: string;
    /** A sentence without its full stop. */
    endorsement(kind: Endorsement['kind'], from: string, to: string): string;
    /** What a notice says of such sentences. */
    endorsed(sentences: readonly string[]): string;
  };
}

/** Every word and number format in the charts, for one language. */
export interface Words extends RaceWords, InsightWords {
  /** Which of the tables of further words go with these. */
  readonly edition: Edition;
  /** False where every candidate must be ranked, so that no chart keeps a row for exhausted ballots. */
  readonly exhausts: boolean;
  /** A probability to one decimal. */
  fineChance(probability: number, final: boolean): string;
  /** A round value on an axis. */
  tick(share: number): string;
  /** A moment, in milliseconds since 1970, in the reader's time zone. */
  time(at: number, grain: TimeGrain): string;
  readonly needle: Caption & {
    readonly axis: string;
    timeAxis(at: number): string;
    readonly moment: string;
    readonly empty: string;
  };
  readonly ternary: Caption & {
    readonly rest: string;
    readonly start: string;
    readonly unopposed: string;
    readonly twoWay: string;
    leftOut(chance: string): string;
  };
  readonly tree: Caption & {
    readonly path: string;
    readonly chance: string;
    readonly lastThree: string;
    readonly faint: string;
    step(depth: number): string;
    outcome(final: boolean): string;
    out(name: string): string;
    pair(first: string, second: string): string;
    folded(chance: string): string;
  };
  readonly rounds: Caption & {
    /** The title once the count is over. */
    readonly finalTitle: string;
    readonly picker: string;
    readonly opening: string;
    readonly exhausted: string;
    readonly majority: string;
    readonly empty: string;
    round(number: number): string;
    outAfter(round: number, final: boolean): string;
    gain(votes: number): string;
    source(name: string | null, votes: number): string;
    transfer(
      names: readonly string[],
      moves: readonly (readonly [name: string, votes: number])[],
      exhausted: number,
      final: boolean,
    ): string;
    tieBreak(name: string, tiedWith: readonly string[], byLot: boolean): string;
    wonTie(name: string, tiedWith: readonly string[]): string;
    stopped(round: number): string;
    result(name: string, final: boolean): string;
    /** The end of rounds that officials have declared and the newsroom has not called. */
    declared(name: string): string;
    tie(names: readonly string[]): string;
    unranked(ballots: number): string;
    denominator(continuing: number, blank: number): string;
  };
}
