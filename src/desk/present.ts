import { type Count, unitBallots } from '../election/count.ts';
import { describeRules, rulesInForce } from '../election/rules.ts';
import { tabulate } from '../election/tabulate.ts';
import type { Tabulation } from '../election/tabulation.ts';
import type { LastThree, ThreeWay } from '../forecast/insight.ts';
import type { Forecast } from '../forecast/types.ts';
import { historySteps } from './history.ts';
import { statusOf } from './ledger.ts';
import type { ChancesAt } from './log.ts';
import {
  LISTED,
  type Moment,
  type PublishedIndex,
  type PublishedRace,
  type RaceFacts,
  type RaceSummary,
  type Votes,
} from './published.ts';
import { countOf, type Race } from './race.ts';
import { ledgerOf, totalsOf } from './timeline.ts';
import type { Declared, SourceHealth } from './views.ts';
import { dialectOf } from '../election/presets.ts';
import { swingsOf } from '../election/swing.ts';

/** What the server knows of a race beyond its events. */
export interface Presentation {
  readonly test: boolean;
  /** The forecast of the count now, or null while there is none. */
  readonly forecast: Forecast | null;
  /** The chances at a step of the history, by its key. */
  readonly chancesAt: ChancesAt;
  /** The rounds of the count now, if they were worked out elsewhere. */
  readonly tabulation?: Tabulation;
  /** The time of the other races' votes that the forecast takes in. */
  readonly toldAt?: string;
  readonly computing?: boolean;
  readonly sources?: readonly SourceHealth[];
}

/** A race as every view and file has it. Nothing reaches an editor or a reader but through this. */
export interface Presented {
  readonly summary: Omit<RaceFacts, 'rules' | 'rulesInWords' | 'tabulation' | 'note' | 'history'>;
  /** A certified race has no forecast, and no chances at any moment. A paused one keeps them for the desk. */
  readonly forecast: Forecast | null;
  readonly chancesAt: ChancesAt;
}

const NO_CHANCES: ChancesAt = () => undefined;
/** A chance above this is 1, but for the error of the engine's sums. */
const CERTAIN = 1 - 1e-9;

/** Of those whose files declare winners, the ones who conduct the election. An agency's call is not for our readers. */
const OFFICIALS = /Electoral Commission$/;

const tabulations = new WeakMap<Count, Tabulation>();

function tabulationOf(race: Race, { tabulation }: Presentation): Tabulation {
  const count = countOf(race);
  tabulations.set(count, tabulation ?? tabulations.get(count) ?? tabulate(count));
  return tabulations.get(count)!;
}

/** Four places that read as the whole chance does: 0.33496 must still show as 33%, and 0.99004 as >99%. */
function shortened(chance: number): number {
  const cut = Math.floor(chance * 1e4 + 1e-9) / 1e4;
  return cut === 0.99 && chance > 0.99 + 1e-11 ? 0.9901 : cut;
}

function mapValues<A, B>(record: Readonly<Record<string, A>>, change: (value: A) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([id, value]) => [id, change(value)]));
}

/** Of a moment's tallies, only the votes of the present last three: one point of their path. */
function pathPoint(tallies: readonly ThreeWay[] = [], { candidates }: LastThree): ThreeWay[] | undefined {
  const tally = tallies.find(({ votes }) => candidates.every((id) => Object.hasOwn(votes, id)));
  return tally && [{ ...tally, votes: Object.fromEntries(candidates.map((id) => [id, tally.votes[id]!])) }];
}

function historyOf(race: Race, { summary: now, forecast, chancesAt }: Presented): Moment[] {
  const steps = historySteps(race);
  const begun = steps[0]!.totals().counted > 0 ? steps : steps.slice(1);
  // A count that was closed and reopened did not end there.
  const lastOpen = begun.findLastIndex((step) => !step.totals().final);
  const standing = begun.filter((step, position) => position > lastOpen || !step.totals().final);
  return standing.map((step) => {
    const { win, range, threeWay: tallies } = chancesAt(step.key) ?? {};
    const threeWay = forecast?.lastThree && pathPoint(tallies, forecast.lastThree);
    const totals = step.totals();
    const isNow = step === steps.at(-1);
    const isDecided = isNow || !win || Object.values(win).some((chance) => chance > CERTAIN);
    const final = totals.final && now.final && isDecided;
    // A moment that had overtaken its estimate must not stand further along than the present.
    const isOvertaken = !totals.final && totals.expected > 0 && totals.counted >= totals.expected;
    // The present keeps every place, as the charts print it beside the standings.
    const kept = isNow ? (chance: number): number => chance : shortened;
    return {
      at: step.at,
      counted: totals.counted,
      expected: isNow || isOvertaken ? Math.max(totals.expected, now.expected) : totals.expected,
      final,
      ...(totals.final && !final && { rankingsMissing: true }),
      ...(win && { win: mapValues(win, kept) }),
      ...(range && { range: mapValues(range, ([low, high]) => [kept(low), kept(high)] as const) }),
      ...(threeWay && { threeWay }),
    };
  });
}

/** What the race's events alone say of it. */
export function summaryOf(race: Race): Omit<RaceSummary, 'win'> {
  const { id, call, paused, updatedAt } = race;
  const { contest, source, candidates, rules } = countOf(race);
  const dialect = dialectOf(rules);
  const { basis, precincts } = ledgerOf(race);
  return {
    id,
    contest,
    ...(source !== undefined && { source }),
    ...(dialect && { dialect }),
    candidates,
    ...totalsOf(countOf(race)),
    ...(precincts && { precincts }),
    status: statusOf(basis),
    call,
    paused,
    updatedAt,
  };
}

/** As each source's latest drop has it, so that a call which its maker takes back goes too. */
export function declaredIn(race: Race, from = /./): { declared?: Declared } {
  const { books, count } = ledgerOf(race);
  const declared = books
    .map(({ entries }) => entries.at(-1)?.drop.declared)
    .find((each) => each && from.test(each.by));
  const isKnown = declared && count.candidates.some(({ id }) => id === declared.winner);
  return isKnown ? { declared: { by: declared.by, candidate: declared.winner } } : {};
}

export function presented(race: Race, presentation: Presentation): Presented {
  const { forecast, chancesAt, tabulation, toldAt = '' } = presentation;
  const count = countOf(race);
  const summary = {
    ...summaryOf(race),
    test: presentation.test || race.rehearsed.length > 0,
    simulated: Boolean(count.simulated),
    ...(race.withdrawnCalls.length > 0 && { corrections: race.withdrawnCalls }),
  };
  if (summary.status === 'certified') {
    const winner = race.winner ?? settledWinner(tabulationOf(race, presentation), forecast);
    return {
      summary: { ...summary, ...swingsOf(count), final: true, ...(winner !== undefined && { winner }) },
      forecast: null,
      chancesAt: NO_CHANCES,
    };
  }
  const { declared: declaration } = declaredIn(race, OFFICIALS);
  const rankingsDue = race.rankingsDue && lacksRankings(count) ? race.rankingsDue : undefined;
  const final = summary.final && !rankingsDue && (forecast?.final ?? !tabulation?.unranked);
  // The desk may still hold the forecast of an earlier count, whose allowance says nothing of this one.
  const pastEstimate =
    !summary.final &&
    forecast?.counted === summary.expected &&
    summary.counted === summary.expected &&
    forecast.expected > summary.expected;
  const isMoved = forecast && !summary.final && !race.paused && toldAt > summary.updatedAt;
  return {
    summary: {
      ...summary,
      ...(isMoved && { updatedAt: toldAt }),
      ...(declaration && { declaration }),
      ...swingsOf(count, forecast),
      final,
      ...(pastEstimate && { expected: forecast.expected, pastEstimate }),
      ...(rankingsDue && { rankingsDue }),
    },
    forecast: forecast?.final && !final ? { ...forecast, final } : forecast,
    chancesAt,
  };
}

/** Nobody, if a tie in some round could have gone another way and changed the winner. */
function settledWinner({ winner }: Tabulation, forecast: Forecast | null): string | undefined {
  if (winner === null) return undefined;
  return forecast?.final && !(forecast.win[winner]! > CERTAIN) ? undefined : winner;
}

function lacksRankings({ units }: Count): boolean {
  const counted = units.filter((unit) => unitBallots(unit) > 0);
  return (
    counted.length === 0 || counted.some(({ rankings, rounds }) => !rankings && (rounds?.length ?? 0) < 2)
  );
}

export function factsOf(race: Race, presentation: Presentation): RaceFacts {
  const { rules } = countOf(race);
  const tabulation = tabulationOf(race, presentation);
  const shown = presented(race, { ...presentation, tabulation });
  return {
    ...shown.summary,
    rules: rulesInForce(rules),
    rulesInWords: describeRules(rules),
    tabulation,
    note: race.note,
    history: historyOf(race, shown),
  };
}

/** Without the desk's own business: its earlier election's file and fit, and doubts of its expected total. */
export function forReaders({ past, baseline, turnout, ...forecast }: Forecast): Forecast {
  return forecast;
}

/** What readers see: nothing that is held, no editor's name, and no forecast while the needle is paused. */
export function publishedRace(race: Race, presentation: Presentation): PublishedRace {
  if (race.paused) return factsOf(race, { ...presentation, chancesAt: NO_CHANCES });
  const facts = factsOf(race, presentation);
  const { counted, expected, final } = facts;
  const { forecast } = presented(race, presentation);
  return { ...facts, ...(forecast && forReaders(forecast)), counted, expected, final };
}

/** The entry that the index would cut from `publishedRace`, without the cost of a history. */
export function publishedSummary(race: Race, presentation: Presentation): RaceSummary {
  const tabulation = tabulationOf(race, presentation);
  const { summary, forecast } = presented(race, { ...presentation, tabulation });
  const shown = race.paused ? null : forecast;
  return listingOf({ ...summary, tabulation, win: shown?.win, transfers: shown?.transfers });
}

/** A race's entry in a list: the index, or the desk's overview. */
export function listingOf(race: RaceSummary & { readonly tabulation?: Tabulation }): RaceSummary {
  const fields = LISTED.flatMap((field) => (race[field] === undefined ? [] : [[field, race[field]]]));
  const votes = race.tabulation ? votesOf(race.tabulation) : race.votes;
  const basis = race.transfers?.basis ?? 'counted';
  return {
    ...(Object.fromEntries(fields) as RaceSummary),
    ...(race.test && { test: true }),
    ...(race.simulated && { simulated: true }),
    ...(basis !== 'counted' && { transfers: { basis } }),
    ...(votes && { votes }),
  };
}

function votesOf({ ballots, blank, winner, tied, unranked, rounds }: Tabulation): Votes {
  const ends = rounds.filter((_, round) => round === 0 || round === rounds.length - 1);
  return { ballots, blank, winner, tied, unranked, rounds: ends.map(({ tally }) => ({ tally })) };
}

/** The one builder of the index, from published races or their summaries. */
export function publishedIndex(
  { title, test, chambers }: Pick<PublishedIndex, 'title' | 'test' | 'chambers'>,
  published: readonly RaceSummary[],
): PublishedIndex {
  const races = published.map((race) => listingOf({ ...race, test: test || race.test }));
  const latest = Math.max(0, ...races.map(({ updatedAt }) => Date.parse(updatedAt)));
  return {
    format: 'index/1',
    title,
    test: test || races.some((race) => race.test),
    updatedAt: new Date(latest).toISOString(),
    races,
    ...(chambers && { chambers }),
  };
}
