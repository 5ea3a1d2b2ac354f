import type { Count } from '../election/count.ts';
import { tabulate } from '../election/tabulate.ts';
import { TRANSFER_TAIL_FREEDOM, type TransferConstants } from '../forecast/calibrated/constants.ts';
import { outstandingBallots } from '../forecast/calibrated/first-choices/outstanding.ts';
import { surveyCount } from '../forecast/calibrated/first-choices/survey.ts';
import { sum } from '../forecast/calibrated/matrix.ts';
import { type Kinship, kinshipOf } from '../forecast/calibrated/transfers/kinship.ts';
import { type AssumedSplit, assumedSplit } from '../forecast/calibrated/transfers/prior.ts';
import { type Ties, tiesOf } from '../forecast/calibrated/transfers/ties.ts';
import { snapshots } from '../replay/snapshots.ts';
import { maximise } from './maximise.ts';
import { type Tallies, australianSeats, withParties } from './party-data.ts';

/** Round first guesses. Every fit starts from these, never from another fit. */
const START = { strength: 0.3, likeness: 1, continuing: 3, weight: 15, weightField: 1, fewUnits: 1 };
const PARTY_START = { sameParty: 2, otherSide: 0.5, partyWeight: 1 };
const ITERATIONS = 12;
/** The fit has a seed of its own, so that it never trains on the nights that a backtest scores. */
const SEED = 77;
export const LATE_ELIMINATIONS = 3;
/** The last transfer settles the race. Each earlier one counts for this much beside it. */
const EARLIER = 0.4;
export const LEAST_PILE = 30;
/** A transfer counts in full if its pile holds this much of the vote and twice the lead that it could upset. */
const FULL_PILE = 0.1;
/** How many ballots exhaust matters this much beside who gets the rest. */
const EXHAUSTION = 0.3;

/** Where an eliminated candidate's ballots really went. */
export interface Transfer {
  readonly from: number;
  readonly continuing: readonly number[];
  /** In the order of `continuing`. */
  readonly gains: readonly number[];
  readonly ballots: number;
  /** From 0 to 1: how much it could have changed the result. */
  readonly stake: number;
}

/** A contest's last transfers, and what was known of it at one moment. */
export interface TransferExample {
  readonly kinship: Kinship;
  readonly ties: Ties;
  readonly transfers: readonly Transfer[];
  /** False where every candidate must be ranked, so that the result says nothing about exhaustion. */
  readonly exhausts: boolean;
}

/**
 * The constants under which first choices best foresee the last transfers of finished contests. Party is hidden
 * while the rest is fitted, since many partisan races come without it. Its pull is then fitted on top.
 */
export function fitTransfers(contests: readonly Count[], dataFolder: string): TransferConstants {
  const unlabelled = contests.flatMap((contest) =>
    transferExamples({ ...contest, candidates: contest.candidates.map(({ id, name }) => ({ id, name })) }),
  );
  const labelled = [
    ...withParties(contests, dataFolder).flatMap(transferExamples),
    ...australianSeats(dataFolder).map(seatExample),
  ];
  const plain = maximise(
    (trial) => unlabelled.map((example) => transferLikelihood(example, { ...trial, ...PARTY_START })),
    START,
    ITERATIONS,
  );
  const party = maximise(
    (trial) => labelled.map((example) => transferLikelihood(example, { ...plain, ...trial })),
    PARTY_START,
    ITERATIONS,
  );
  return { ...plain, ...party };
}

/** A finished contest at each checkpoint of three simulated nights, and once as a single running tally. */
export function transferExamples(contest: Count): TransferExample[] {
  const { candidates } = contest;
  const rounds = tabulate({ ...contest, rules: undefined }).rounds.map(({ tally }) =>
    candidates.map(({ id }) => tally[id] ?? 0),
  );
  const known = { ties: tiesOf({ candidates }), transfers: lastTransfers(rounds), exhausts: true };
  const kinships = Array.from(
    snapshots(contest, { firstChoices: true, nights: 1, seed: SEED }),
    ({ count }) => kinshipOf(surveyCount(count, outstandingBallots(count))),
  );
  return [...kinships, kinshipOfTotals(rounds[0]!)].map((kinship) => ({ ...known, kinship }));
}

export function seatExample({ candidates, rounds }: Tallies): TransferExample {
  const kinship = kinshipOfTotals(rounds[0]!);
  return { kinship, ties: tiesOf({ candidates }), transfers: lastTransfers(rounds), exhausts: false };
}

function kinshipOfTotals(votes: readonly number[]): Kinship {
  const pooled = Float64Array.from(votes, (own) => own / sum(votes));
  return kinshipOf({ observations: [], pooled, candidates: votes.length });
}

export function lastTransfers(rounds: Tallies['rounds'], most = LATE_ELIMINATIONS): Transfer[] {
  const transfers = rounds.slice(1).flatMap((after, round): Transfer[] => {
    const before = rounds[round]!;
    const from = before.findIndex((votes, candidate) => votes > 0 && after[candidate] === 0);
    const continuing = [...after.keys()].filter((candidate) => after[candidate]! > 0);
    const ballots = before[from] ?? 0;
    // A few published rounds follow a recheck, in which someone lost votes.
    const isRechecked = continuing.some((to) => after[to]! < before[to]!);
    if (ballots < LEAST_PILE || continuing.length < 2 || isRechecked) return [];
    const stake = stakeOf(
      ballots,
      continuing.map((to) => before[to]!),
    );
    return [{ from, continuing, gains: continuing.map((to) => after[to]! - before[to]!), ballots, stake }];
  });
  return transfers.slice(-most);
}

/** How much a pile of so many ballots could change a round in which the others have these votes. */
export function stakeOf(ballots: number, others: readonly number[]): number {
  const [first, second] = others.toSorted((a, b) => b - a);
  return (
    (others.length > 2 ? EARLIER : 1) *
    Math.min(1, ballots / (2 * (first! - second!) + 1)) *
    Math.min(1, ballots / (ballots + sum(others) + 1) / FULL_PILE)
  );
}

export function transferLikelihood(
  { kinship, ties, transfers, exhausts }: TransferExample,
  constants: TransferConstants,
): number {
  return sum(
    transfers.map((transfer) => {
      const split = assumedSplit(kinship, ties, transfer.from, transfer.continuing, constants);
      return splitLikelihood(transfer, split, exhausts);
    }),
  );
}

/** The log-likelihood of a real transfer, but for a constant, with errors in the shares' roots as a draw has them. */
export function splitLikelihood(
  { gains, ballots, stake }: Transfer,
  { shares, weight }: AssumedSplit,
  exhausts = true,
): number {
  const variance = 1 / weight + 1 / ballots;
  const [moved, movedShare] = [sum(gains) || 1, 1 - shares.at(-1)!];
  const among = sum(
    gains.map((gain, i) => 4 * (Math.sqrt(gain / moved) - Math.sqrt(shares[i]! / movedShare)) ** 2),
  );
  const exhausted = 4 * (Math.asin(Math.sqrt(moved / ballots)) - Math.asin(Math.sqrt(movedShare))) ** 2;
  return (
    stake *
    (logStudent(among, variance / movedShare, gains.length - 1) +
      (exhausts ? EXHAUSTION * logStudent(exhausted, variance, 1) : 0))
  );
}

function logStudent(squares: number, variance: number, dimensions: number): number {
  const tail = (TRANSFER_TAIL_FREEDOM + dimensions) * Math.log1p(squares / variance / TRANSFER_TAIL_FREEDOM);
  return -(dimensions * Math.log(variance) + tail) / 2;
}
