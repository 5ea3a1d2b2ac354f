import { KINDS, type Reason, reasonsOf } from '../../desk/attention.ts';
import type { DeskSummary } from '../../desk/views.ts';
import { namesById } from '../../words/names.ts';

export {
  amount,
  duration,
  isDoubted,
  isStale,
  type Reason,
  setAsideWords,
  wrongPairWords,
} from '../../desk/attention.ts';

export const reasonsFor = (race: DeskSummary, now: number): Reason[] =>
  reasonsOf(race, namesById(race.candidates), now);

/** Races of like urgency keep the order of the set-up, so that rows move only for a reason. */
export function byAttention(
  races: readonly DeskSummary[],
  now: number,
): { race: DeskSummary; reasons: Reason[] }[] {
  const rows = races.map((race) => ({ race, reasons: reasonsFor(race, now) }));
  const rank = ({ race, reasons: [first] }: (typeof rows)[number]): number =>
    first
      ? KINDS.indexOf(first.kind)
      : KINDS.length + Number(race.call !== null || race.status === 'certified');
  return rows.sort((a, b) => rank(a) - rank(b));
}
