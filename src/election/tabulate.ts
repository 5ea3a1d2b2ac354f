import { type Count, type Tally, countedBallots, tallyTotal } from './count.ts';
import { standingCount } from './eligible.ts';
import { type Exit, nextExit, type Standing, stillLevel } from './exit.ts';
import { type Lot, lotOf } from './lot.ts';
import { type Rules, rulesInForce } from './rules.ts';
import { Sorting } from './sorting.ts';
import type { Elimination, Round, Tabulation } from './tabulation.ts';
import { withPairAsLastRound } from './round-table.ts';

type Outcome = Pick<Tabulation, 'winner' | 'tied' | 'wonTieWith' | 'drawn'>;

const UNDECIDED: Outcome = { winner: null, tied: [] };

/**
 * The instant runoff of the ballots counted so far, by the count's rules. It stops early, and says so,
 * at the first round that needs a next choice which some unit has not published.
 */
export function tabulate(whole: Count, givenLot?: Lot): Tabulation {
  const count = withPairAsLastRound(standingCount(whole));
  const rules = rulesInForce(count.rules);
  const sorting = new Sorting(count);
  const writeIns = sorting.continuing.filter((candidate) => count.candidates[candidate]!.writeIn);
  const lot =
    givenLot ??
    lotOf(
      rules,
      count.candidates.map(({ name }) => name),
    );
  const rounds: Round[] = [];
  const first = sorting.tally();
  const valid = tallyTotal(first);
  const ballots = countedBallots(whole);

  for (let tally = first; ;) {
    const standing = { sorting, tally, earlier: rounds, writeIns, rules, lot };
    const round = { tally, exhausted: valid - tallyTotal(tally), eliminations: [] };
    const end = (outcome: Outcome, last: Round = round, unranked = 0): Tabulation => ({
      ballots,
      blank: ballots - valid,
      rounds: [...rounds, last],
      ...outcome,
      unranked,
    });
    if (valid === 0) return end(UNDECIDED);
    if (isLastRound(standing, winningThreshold(first, tally, rules))) return end(outcomeOf(standing));
    const exit = nextExit(standing);
    const unranked = sorting.unrankedWithout(exit.out);
    if (unranked > 0) {
      // A majority needs no further rounds, published or not.
      const outcome = outcomeOf(standing);
      const settled =
        outcome.winner !== null && tally[outcome.winner]! >= winningThreshold(first, tally, rules);
      return settled ? end(outcome) : end(UNDECIDED, round, unranked);
    }
    const transfers = sorting.eliminate(exit.out);
    const after = sorting.tally();
    const eliminations = describeExits(sorting, exit, transfers, tally, after);
    if (rounds.length + 1 === rules.stopTabulationEarlyAfterRound) {
      return { ...end(UNDECIDED), stoppedBefore: eliminations.map(({ candidate }) => candidate) };
    }
    rounds.push({ ...round, eliminations });
    tally = after;
  }
}

/** The votes that elect a candidate in a round. */
export function winningThreshold(first: Tally, tally: Tally, rules: Rules = {}): number {
  const votes = tallyTotal(rules.doesFirstRoundDetermineThreshold ? first : tally);
  return Math.max(Math.floor(votes / 2) + 1, rules.minimumVoteThreshold ?? 0);
}

export function isLastRound({ sorting, tally, writeIns, rules }: Standing, threshold: number): boolean {
  const { ids, continuing } = sorting;
  const votes = (candidate: number): number => tally[ids[candidate]!]!;
  const majority = continuing.some(
    (candidate) => !writeIns.includes(candidate) && votes(candidate) >= threshold,
  );
  if (majority) return continuing.length <= 2 || !rules.continueUntilTwoCandidatesRemain;
  return continuing.length <= 2 && !writeIns.some((candidate) => votes(candidate) > 0);
}

export function outcomeOf(standing: Standing): Outcome {
  const { sorting, tally, writeIns, rules, lot } = standing;
  const idOf = (candidate: number): string => sorting.ids[candidate]!;
  const eligible = sorting.continuing.filter((candidate) => !writeIns.includes(candidate));
  const most = Math.max(...eligible.map((candidate) => tally[idOf(candidate)]!));
  const top = eligible.filter((candidate) => tally[idOf(candidate)] === most);
  if (top.length === 1) return { winner: idOf(top[0]!), tied: [] };
  if (!rules.tiebreakMode || top.length === 0) return { winner: null, tied: top.map(idOf) };
  const level = stillLevel(standing, top, Math.max);
  if (level.length === 1 || rules.tiebreakMode === 'useCandidateOrder') {
    return {
      winner: idOf(level[0]!),
      tied: [],
      wonTieWith: top.filter((other) => other !== level[0]).map(idOf),
    };
  }
  const drawn = lot.winner(level);
  return { winner: null, tied: level.map(idOf), ...(drawn !== undefined && { drawn: idOf(drawn) }) };
}

function describeExits(
  { ids, tables }: Sorting,
  { out, tiedWith, byLot }: Exit,
  ranked: readonly Tally[],
  before: Tally,
  after: Tally,
): Elimination[] {
  const gains = Object.entries(after).map(([id, votes]) => [id, votes - before[id]!] as const);
  const all = {
    transfers: Object.fromEntries(gains.filter(([, gain]) => gain > 0)),
    exhausted: tallyTotal(before) - tallyTotal(after),
  };
  return out.map((position, i) => {
    const exit = { candidate: ids[position]!, tiedWith: tiedWith.map((other) => ids[other]!) };
    if (out.length === 1) return { ...exit, ...all, ...(byLot && { byLot }) };
    if (tables.length > 0) {
      return { ...exit, ...(i === out.length - 1 ? all : { transfers: {}, exhausted: 0 }), pooled: true };
    }
    return { ...exit, transfers: ranked[i]!, exhausted: before[exit.candidate]! - tallyTotal(ranked[i]!) };
  });
}
