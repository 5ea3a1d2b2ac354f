import { FAMILIES, sideOf } from '../../election/party.ts';
import type { FlowConstants } from '../../forecast/calibrated/constants.ts';
import { normalised, sum } from '../../forecast/calibrated/matrix.ts';
import { familySplit } from '../../forecast/calibrated/transfers/prior.ts';
import { tiesOf } from '../../forecast/calibrated/transfers/ties.ts';
import { maximise } from '../maximise.ts';
import type { SeatTallies } from '../party-data.ts';
import { lastTransfers, splitLikelihood } from '../transfers.ts';

/** Flows change over the years, so each election counts for this much beside the next. An assumption. */
const FADING = 0.7;
/** Transfers are independent, as one contest's snapshots are not, so the first guesses pull less on them. */
const FLOWS_PULL = 1;
/** A transfer counts in full if its pile holds this much of the vote. */
const FULL_PILE = 0.1;

/** Round first guesses: a side's own parties pull twice as hard as those of no side. */
const START = {
  ...Object.fromEntries(
    FAMILIES.flatMap((from) => [
      ...FAMILIES.map((to) => [`${from} to ${to}`, 2 ** (sideOf(from) * (sideOf(to) - 1))]),
      [`${from} weight`, 50],
    ]),
  ),
  strength: 0.3,
} as FlowConstants;

/** The pull of each family on each other's voters, from distributions of preferences. */
export function fitFlows(tallies: readonly SeatTallies[]): FlowConstants {
  const latest = Math.max(...tallies.map(({ year }) => year));
  const seats = tallies.map(({ candidates, rounds, year }) => {
    const ballots = sum(rounds[0]!);
    return {
      shares: normalised(Float64Array.from(rounds[0]!)),
      ties: tiesOf({ candidates, rules: { fullPreferential: true } }),
      transfers: lastTransfers(rounds, Infinity).map((transfer) => ({
        ...transfer,
        stake: FADING ** ((latest - year) / 3) * Math.min(1, transfer.ballots / ballots / FULL_PILE),
      })),
    };
  });
  // Only the ratios of a family's pulls matter, so that of the right's major party stays at 1.
  const free = Object.entries(START).filter(([name]) => !name.endsWith('to major-right'));
  const fitted = maximise(
    (trial) => {
      const flows = { ...START, ...trial };
      return seats.flatMap(({ shares, ties, transfers }) =>
        transfers.map((transfer) =>
          splitLikelihood(
            transfer,
            familySplit(shares, ties, transfer.from, transfer.continuing, flows),
            false,
          ),
        ),
      );
    },
    Object.fromEntries<number>(free),
    15,
    FLOWS_PULL,
  );
  return { ...START, ...fitted };
}
