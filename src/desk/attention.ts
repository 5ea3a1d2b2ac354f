import type { DeskSummary } from './views.ts';
import { figure } from '../election/figure.ts';

/** Most urgent first. */
export const KINDS = [
  'held',
  'asks',
  'doubted',
  'lurched',
  'declared',
  'wrong-pair',
  'callable',
  'set-aside',
  'moved',
  'failing',
  'stale',
  'unestimated',
] as const;
const NOTABLE_MOVE = 0.1;
/** A move so large is as likely a wrong figure as news. */
const LURCH = 0.4;
const STALE_MILLISECONDS = 20 * 60_000;
/** Below this chance, a race that was called wants another look. */
const DOUBTED_CALL = 0.9;

/** The candidates' names as they are printed, by id. */
export type Names = ReadonlyMap<string, string>;

export interface Reason {
  readonly kind: (typeof KINDS)[number];
  readonly text: string;
}

export const amount = (count: number, noun: string): string =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

export function duration(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 2 * 3600) return `${Math.floor(seconds / 60)} min`;
  return seconds < 48 * 3600 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86_400)} days`;
}

export function isStale(
  race: Pick<DeskSummary, 'lastDropAt' | 'status' | 'rankingsDue'> & { readonly final?: boolean },
  now: number,
): boolean {
  const { lastDropAt, status, final, rankingsDue } = race;
  return (
    status === 'counting' &&
    !final &&
    rankingsDue === undefined &&
    lastDropAt !== null &&
    now - Date.parse(lastDropAt) > STALE_MILLISECONDS
  );
}

export function isDoubted({ call, win, winner }: Pick<DeskSummary, 'call' | 'win' | 'winner'>): boolean {
  if (call === null) return false;
  if (winner !== undefined) return winner !== call.candidate;
  return win !== undefined && (win[call.candidate] ?? 0) < DOUBTED_CALL;
}

export function wrongPairWords(
  { pair, chance, likelier }: NonNullable<DeskSummary['wrongPair']>,
  names: Names,
): string {
  const named = (ids: readonly string[]): string => ids.map((id) => names.get(id) ?? id).join(' and ');
  const percent = Math.floor(100 * chance);
  return `The two-candidate count is probably of the wrong pair. The chance that ${named(pair)} are the last two is ${percent < 1 ? 'under 1' : percent}%; ${named(likelier)} are likelier.`;
}

export const setAsideWords = ({ unit, why }: NonNullable<DeskSummary['pairsSetAside']>[number]): string =>
  `The two-candidate count of “${unit}” is set aside: ${why}.`;

/** Why a race needs a person, most urgent first. */
export function reasonsOf(race: DeskSummary, names: Names, now: number): Reason[] {
  const { held, callable, call, moved, failingSources, status, declared, wrongPair, pairsSetAside } = race;
  const nameOf = (candidate: string | null): string | undefined => names.get(candidate ?? '');
  const name = nameOf(callable);
  const open = status !== 'certified';
  const move = open && `Moved ${Math.round(100 * moved)} points`;
  const texts: Record<Reason['kind'], string | false> = {
    held: held > 0 && `${amount(held, 'drop')} held`,
    asks: race.asks && 'A question to answer',
    doubted: isDoubted(race) && 'Check the call',
    declared:
      open &&
      declared !== undefined &&
      declared.candidate !== call?.candidate &&
      `${declared.by} has called it for ${nameOf(declared.candidate)}`,
    'wrong-pair':
      open &&
      wrongPair !== undefined &&
      `Wrong pair? ${wrongPair.likelier.map(nameOf).join(' and ')} are likelier`,
    'set-aside':
      status === 'counting' &&
      pairsSetAside !== undefined &&
      `${amount(pairsSetAside.length, 'two-candidate count')} set aside`,
    callable: open && !call && name !== undefined && `Ready to call for ${name}`,
    lurched: moved >= LURCH && move,
    moved: moved >= NOTABLE_MOVE && moved < LURCH && move,
    failing: open && failingSources > 0 && `${amount(failingSources, 'source')} failing`,
    stale: isStale(race, now) && `No drop for ${duration(now - Date.parse(race.lastDropAt!))}`,
    unestimated: status === 'counting' && race.expected === 0 && 'Needs an expected total',
  };
  return KINDS.flatMap((kind) => (texts[kind] ? [{ kind, text: texts[kind] }] : []));
}
