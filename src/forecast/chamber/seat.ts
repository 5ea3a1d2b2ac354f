import { type Count, type Tally, countedBallots } from '../../election/count.ts';
import { eligibleIds } from '../../election/eligible.ts';
import { InputError } from '../../election/input-error.ts';
import { dialectOf } from '../../election/presets.ts';
import { swingsOf } from '../../election/swing.ts';
import { tabulate } from '../../election/tabulate.ts';
import type { Tabulation } from '../../election/tabulation.ts';
import type { Forecast } from '../types.ts';
import type { Seat } from './types.ts';

/** One of a chamber's races. */
export interface ChamberRace {
  readonly count: Count;
  /** Leave it out for a race that has none, or whose forecast is paused. */
  readonly forecast?: Forecast | null;
  /** The id of the candidate for whom a person has called it, or who is certified. */
  readonly called?: string;
  readonly certified?: boolean;
}

export function seatOf(
  { count, forecast, called, certified }: ChamberRace,
  tabulation: Tabulation = tabulate(count),
): Seat {
  const { id, contest } = count;
  const eligible = eligibleIds(count);
  const winner = count.candidates.find((candidate) => candidate.id === called);
  if (called !== undefined && !winner)
    throw new InputError(`${contest} is called for "${called}", who is not one of its candidates`);
  // With no vote, no poll and no swing to go by, a forecast only shares the chances out evenly.
  const isInformed =
    countedBallots(count) > 0 ||
    (count.polls ?? []).length > 0 ||
    Object.keys(forecast?.sharedErrors ?? {}).length > 0;
  const leader = leaderIn(count, tabulation, forecast);
  return {
    id,
    contest,
    dialect: dialectOf(count.rules),
    final: certified || forecast?.final,
    candidates: count.candidates.filter((candidate) => eligible.includes(candidate.id)),
    ...(winner && { called: winner, certified }),
    ...(leader !== undefined && eligible.includes(leader) && { leader }),
    ...(forecast && isInformed && { forecast }),
  };
}

/**
 * By the rounds if they reach their end, or else by the two-candidate count, or else by the last round that is known.
 * Where that count is probably of the wrong pair, it is by the forecast's estimate of the votes so far.
 */
function leaderIn(
  count: Count,
  { winner, unranked, rounds }: Tabulation,
  forecast: ChamberRace['forecast'],
): string | undefined {
  if (winner !== null) return winner;
  const counted = unranked > 0 ? swingsOf(count, forecast).twoCandidate : undefined;
  if (!counted) return aheadIn(rounds.at(-1)!.tally);
  if (counted.likelier) return forecast?.stillOut?.need?.leading;
  return counted.votes[0] > counted.votes[1] ? counted.pair[0] : undefined;
}

/** Nobody, in a tie. */
function aheadIn(tally: Tally): string | undefined {
  const [first, second] = Object.entries(tally).sort((a, b) => b[1] - a[1]);
  return first && first[1] > (second?.[1] ?? 0) ? first[0] : undefined;
}
