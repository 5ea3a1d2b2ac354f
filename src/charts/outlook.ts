import type { RaceSummary, Votes } from '../desk/published.ts';
import type { Forecast } from '../forecast/types.ts';
import type { Authority, Outlook, Passage, RaceWords } from '../words/words.ts';
import type { Field } from './field.ts';
import { rankCandidates, type Measure } from './standings/standings-layout.ts';
import type { Swings, TwoCandidateCount } from '../election/swing.ts';

const VERY_LIKELY = 0.9;
const LIKELY = 0.7;
/** Chances closer than this make a tossup. */
const TOSSUP_GAP = 0.15;

/** A race's file, its entry in a list, or the desk's view of it. */
export type LiveRace = RaceSummary & Swings & { readonly tabulation?: Votes };

export interface ShownRow {
  readonly id: string;
  /** The chance, or the share of the round's votes. */
  readonly share: number;
  readonly votes: number;
  readonly figure: string;
}

/** What a live race shows. Views lay it out, and decide none of it. */
export interface Showing {
  readonly authority: Authority;
  readonly sentence: string;
  readonly measure: Measure;
  /** Every candidate, in the order of the standings. */
  readonly order: readonly string[];
  /** Those who have a figure in the measure, in that order. None before the first votes. */
  readonly rows: readonly ShownRow[];
  /** The certified winner. */
  readonly winner?: string;
  /** No more ballots are expected. */
  readonly closed: boolean;
  readonly progress: string;
  readonly precincts?: string;
  /** Why the votes must not be taken for the result, what a forecast with no votes rests on, or whom officials have declared. */
  readonly caveat?: Passage;
  /** Left out where it is at odds with the certified result. */
  readonly twoCandidate?: TwoCandidateCount;
  /** How the rounds are told: of ballots so far, of all of them, as the officials declared them, as fact, or not at all. */
  readonly rounds: 'so-far' | 'finished' | 'declared' | 'settled' | 'withheld';
}

export function showRace(field: Field, race: LiveRace, words: RaceWords): Showing {
  const { status, final, winner, call, precincts, rankingsDue, declaration: declared } = race;
  const votes = race.tabulation ?? race.votes;
  const certified = status === 'certified';
  const apart = certified && votes !== undefined && !bearsOut(votes, winner);
  const finished = final && !apart;
  const hasLastRound = finished && votes?.unranked === 0 && votes.rounds.length > 1;
  const measure = race.win && !final ? 'chance' : hasLastRound ? 'lastRound' : 'firstChoices';
  const first = winner ?? (finished ? votes?.winner : undefined);
  const order = rankCandidates(field, measure, { win: race.win, votes, winner: first });
  const rows = rowsOf(field, race, measure, order, words);
  const { outlook, authority } = describeLiveOutlook(field, race, votes);
  const closed = final || status !== 'counting';
  const settled = certified || (call !== null && call.candidate === votes?.winner);
  const isDeclared = final && declared !== undefined && declared.candidate === votes?.winner;
  const pairBearsOut = race.twoCandidate?.complete && race.twoCandidate.pair[0] === winner;
  const doubt =
    apart &&
    !pairBearsOut &&
    rows.length > 0 &&
    (winner !== undefined && votes.unranked === 0 ? 'countDiffers' : 'countStopsShort');
  const unvoted = race.fromPast && measure === 'chance' && !call && 'fromPast';
  const caveat = doubt || unvoted;
  return {
    authority: isDeclared && !call ? 'declared' : authority,
    sentence: words.verdict(outlook),
    measure,
    order,
    rows,
    winner,
    closed,
    progress:
      closed && !final
        ? words.live.firstChoicesIn
        : words.progress(race.counted, apart ? 0 : race.expected, finished),
    precincts: precincts && words.live.precincts(precincts.reporting, precincts.total),
    caveat: declared
      ? words.live.declared(declared.by, field.get(declared.candidate).name)
      : rankingsDue
        ? words.live.rankingsDue(rankingsDue)
        : caveat
          ? words.live[caveat]
          : undefined,
    twoCandidate: !certified || pairBearsOut ? race.twoCandidate : undefined,
    rounds: apart
      ? 'withheld'
      : !final
        ? 'so-far'
        : settled
          ? 'settled'
          : isDeclared
            ? 'declared'
            : 'finished',
  };
}

/** Newest first. `when` writes a moment in the reader's time. */
export function correctionsOf(
  field: Field,
  { corrections = [] }: Pick<LiveRace, 'corrections'>,
  words: RaceWords,
  when: (at: string) => string,
): Passage[] {
  return corrections
    .toReversed()
    .map(({ candidate, withdrawnAt }) => words.live.correction(field.get(candidate).name, when(withdrawnAt)));
}

/** Our rounds end as the certified result does: on its winner, or on a tie that the officials settled. */
function bearsOut(votes: Votes, winner: string | undefined): boolean {
  return (
    votes.unranked === 0 &&
    (winner === undefined ? votes.winner === null : votes.winner === winner || votes.tied.includes(winner))
  );
}

function rowsOf(
  field: Field,
  race: LiveRace,
  measure: Measure,
  order: readonly string[],
  words: RaceWords,
): ShownRow[] {
  const votes = race.tabulation ?? race.votes;
  const noVotes = votes ? votes.ballots === votes.blank : race.counted === 0;
  if (noVotes && !(race.fromPast && measure === 'chance')) return [];
  const tally = votes?.rounds.at(measure === 'lastRound' ? -1 : 0)?.tally ?? {};
  const total = Object.values(tally).reduce((sum, count) => sum + count, 0);
  const isChance = measure === 'chance';
  return order
    .filter((id) => (isChance ? !field.get(id).ineligible : Object.hasOwn(tally, id)))
    .map((id) => {
      const share = isChance ? (race.win?.[id] ?? 0) : tally[id]! / total;
      return { id, share, votes: tally[id] ?? 0, figure: writeShare(share, measure, words) };
    });
}

const writeShare = (share: number, measure: Measure, words: RaceWords): string =>
  measure === 'chance' ? words.chance(share, false) : words.percent(share);

/** In a live race nobody wins until a person calls it or the result is certified. */
function describeLiveOutlook(
  field: Field,
  race: LiveRace,
  votes: Votes | undefined,
): { outlook: Outlook; authority: Authority } {
  const { call, status, winner, final, win } = race;
  const short = (id: string | null | undefined): string | undefined => (id ? field.get(id).short : undefined);
  if (status === 'certified')
    return { outlook: { kind: 'certified', name: short(winner) }, authority: 'certified' };
  if (call) {
    const finishedAhead = final && votes?.winner !== call.candidate ? short(votes?.winner) : undefined;
    return {
      outlook: { kind: 'called', name: field.get(call.candidate).short, finishedAhead },
      authority: 'call',
    };
  }
  const outlook = win ? describeOutlook(field, { ...race, win }, votes) : describeVotes(field, race, votes);
  return {
    outlook: outlook.kind === 'won' ? { kind: 'uncalled', name: outlook.name } : outlook,
    authority: final ? 'count' : win ? 'forecast' : 'votes',
  };
}

function describeVotes(field: Field, { final, counted }: LiveRace, votes: Votes | undefined): Outlook {
  const short = (id: string): string => field.get(id).short;
  if (!votes) return { kind: counted > 0 ? 'reporting' : 'waiting' };
  if (final && votes.winner !== null) return { kind: 'won', name: short(votes.winner) };
  if (final && votes.tied.length > 0) return { kind: 'tied', names: votes.tied.map(short) };
  const tally = Object.entries(votes.rounds[0]!.tally);
  const most = Math.max(0, ...tally.map(([, count]) => count));
  const names = tally.filter(([, count]) => count === most).map(([id]) => short(id));
  return most > 0 ? { kind: 'leading', names } : { kind: final ? 'no-votes' : 'waiting' };
}

export function describeOutlook(
  field: Field,
  forecast: Pick<Forecast, 'win' | 'final' | 'counted' | 'expected' | 'callReasons'> &
    Pick<Swings, 'fromPast'>,
  tabulation?: Votes,
): Outlook {
  const ranked = field.entrants
    .filter(({ ineligible }) => !ineligible)
    .map(({ id, short }) => ({ id, name: short, chance: forecast.win[id] ?? 0 }))
    .sort((a, b) => b.chance - a.chance);
  const top = ranked[0];
  if (!top) return { kind: 'waiting' };
  const { name, chance } = top;
  if (ranked.length === 1) return { kind: 'unopposed', name };
  const noVotes = tabulation
    ? tabulation.ballots === tabulation.blank
    : !forecast.counted && forecast.expected > 0;
  if (noVotes && !forecast.fromPast) return { kind: forecast.final ? 'no-votes' : 'waiting' };

  const firstChoices = tabulation?.rounds[0]?.tally ?? {};
  const [leader, second] = Object.entries(firstChoices).sort((a, b) => b[1] - a[1]);
  const ledByAnother = leader && second && leader[1] > second[1] && leader[0] !== top.id;
  const firstChoiceLeader = ledByAnother ? field.get(leader[0]).short : undefined;
  const above = (floor: number): typeof ranked => ranked.filter((entrant) => entrant.chance > floor);

  if (forecast.final) {
    const names = above(1e-9).map((entrant) => entrant.name);
    if (names.length > 1) return { kind: 'tied', names };
    const preliminary = forecast.callReasons?.some(({ kind }) => kind === 'preliminary');
    return preliminary ? { kind: 'preliminary', name } : { kind: 'won', name, firstChoiceLeader };
  }
  const close = above(chance - TOSSUP_GAP);
  if (close.length > 3 || (close.length === 1 && chance < 0.5)) return { kind: 'open', name };
  if (close.length > 1) {
    // In ballot order, so that the sentence holds still while they trade the lead.
    const level = field.entrants.filter(({ id }) => close.some((entrant) => entrant.id === id));
    return { kind: 'close', names: level.map(({ short }) => short) };
  }
  const odds = chance >= VERY_LIKELY ? 'very-likely' : chance >= LIKELY ? 'likely' : 'favored';
  return { kind: 'ahead', name, odds, firstChoiceLeader };
}
