import type { Advice, CallReason, StillOut } from './insight.ts';

/** The chance needed for a call, and the share of the expected vote that must be counted first. */
export const CALL_CHANCE = 0.998;
export const CALL_COUNTED = 0.2;
/** Less of it will do where each place's swing since the last election is seen. */
export const MATCHED_CALL_COUNTED = 0.02;
const MATCHED_WARY_BELOW = 0.1;
/** More is asked below that share, while nothing is in from a vote method with this share of the vote, or past the estimate. */
export const WARY_CALL_CHANCE = 0.999;
const MAJOR_GROUP = 0.15;
/**
 * Vote methods can split by party far more than they did in the contests that the model was fitted to. While
 * one is missing, a lead must survive the trailing finalist doing this much better in what is still out.
 */
const UNSEEN_GROUP_SWING = 0.2;

export interface CallEvidence {
  readonly win: Readonly<Record<string, number>>;
  readonly counted: number;
  readonly expected: number;
  readonly stillOut: StillOut | undefined;
  readonly outOfReach: readonly string[];
  /** The count has reached its expected total without being declared complete. */
  readonly pastEstimate: boolean;
  /** The forecast goes by matched swing under Australia's rules, where the history shows how far that can be trusted. */
  readonly isMatched?: boolean;
  /** Two of the count's figures seem to have changed places. */
  readonly isSuspect?: boolean;
}

/** Whether the evidence supports calling an open race for its favourite, and why or why not. */
export function advise({
  win,
  counted,
  expected,
  stillOut,
  outOfReach,
  pastEstimate,
  isMatched,
  isSuspect,
}: CallEvidence): Advice {
  const chances = Object.entries(win);
  const [favourite, chance] = chances.reduce((best, next) => (next[1] > best[1] ? next : best));
  if (counted > 0 && outOfReach.length === chances.length - 1 && !outOfReach.includes(favourite)) {
    return { callable: favourite, reasons: [{ kind: 'unassailable' }] };
  }
  if (isSuspect) return { callable: null, reasons: [{ kind: 'looks-swapped' }] };
  const cautions: CallReason[] = (stillOut?.byGroup ?? []).flatMap(({ name, ballots, counted: share }) =>
    !isMatched && name !== null && share === 0 && ballots >= MAJOR_GROUP * expected
      ? { kind: 'group-missing', group: name }
      : [],
  );
  const need = stillOut?.need;
  const exposed =
    cautions.length > 0 && need !== undefined && need.share - need.shareSoFar < UNSEEN_GROUP_SWING;
  if (pastEstimate) cautions.push({ kind: 'past-estimate' });
  const share = expected > 0 ? counted / expected : 0;
  const isWary = cautions.length > 0 || (isMatched && share < MATCHED_WARY_BELOW);
  const needed = isWary ? WARY_CALL_CHANCE : CALL_CHANCE;
  const missing: CallReason[] = [];
  const enough = isMatched ? MATCHED_CALL_COUNTED : CALL_COUNTED;
  if (share < enough) missing.push({ kind: 'too-early', share, needed: enough });
  if (chance < needed) missing.push({ kind: 'too-close', chance, needed });
  return missing.length > 0 || exposed
    ? { callable: null, reasons: [...missing, ...cautions] }
    : { callable: favourite, reasons: [{ kind: 'safe', chance, needed }] };
}
