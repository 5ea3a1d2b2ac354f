import { figure } from '../election/figure.ts';
import { duration, type Names, reasonsOf, setAsideWords, wrongPairWords } from './attention.ts';
import type { Race } from './race.ts';
import { timelineOf } from './timeline.ts';
import type { DeskSummary } from './views.ts';

/** Something that is worth interrupting a person for. */
export interface Notice {
  /** The same for as long as it is the same news. No key is told twice. */
  readonly key: string;
  readonly kind: 'held' | 'callable' | 'doubted' | 'wrong-pair' | 'set-aside' | 'failing' | 'stalled';
  /** Absent when it is of the whole election. */
  readonly race?: string;
  /** One line of plain text. */
  readonly text: string;
}

/** The notices that stand now, each with the time at which it was first raised. */
export interface NoticeList {
  readonly title: string;
  readonly now: string;
  readonly notices: readonly (Notice & { readonly at: string })[];
}

/** All that is shown of the webhook, whose address is a secret. */
export interface WebhookStatus {
  /** Where it was set. Absent if there is none. */
  readonly setIn?: 'file' | 'page';
  readonly lastSuccess?: string;
  /** Why the latest message did not go. */
  readonly fault?: string;
}

export interface Waiting {
  /** Of the drop that began the wait. */
  readonly since: string;
  readonly fileName: string;
  readonly reason: string;
}

export interface Failure {
  readonly since: string;
  readonly message: string;
}

export interface TroubledSource {
  readonly id: string;
  /** Absent for a source of the whole election. */
  readonly race?: string;
  /** Seconds between its looks. */
  readonly interval: number;
  readonly failing?: Failure;
  /** It answers, but fails in these races. */
  readonly failingIn?: readonly (Failure & { readonly race: string })[];
  readonly stalledSince?: string;
}

export interface Situation {
  readonly test: boolean;
  readonly races: readonly {
    readonly summary: DeskSummary;
    readonly names: Names;
    readonly waiting: readonly Waiting[];
  }[];
  readonly sources: readonly TroubledSource[];
}

const LONGEST = 500;
const MOST_NAMED = 3;

/** A running file that takes the place of a held one is the same hold. */
export function waitingIn(race: Race): Waiting[] {
  const began = new Map<string, string>();
  return [...timelineOf(race).drops.values()].flatMap(({ drop, at, state, holds, supersedes = [] }) => {
    const since = began.get(supersedes[0] ?? '') ?? `${drop.id} ${at}`;
    began.set(drop.id, since);
    return state === 'held' ? { since, fileName: drop.fileName, reason: holds[0]?.message ?? '' } : [];
  });
}

/** How long a failure must last, in milliseconds. The look after a first failure comes within two intervals. */
const patienceOf = ({ interval }: TroubledSource): number => 1000 * Math.min(Math.max(3 * interval, 3), 300);

export function stallWords({ id, stalledSince }: TroubledSource, now: number): string {
  const still = duration(now - Date.parse(stalledSince!));
  return `The source "${id}" answers, but its figures have stood still for ${still} while others have moved.`;
}

export function noticesOf({ test, races, sources }: Situation, now: number): Notice[] {
  const summaries = new Map(races.map(({ summary }) => [summary.id, summary]));
  const notices: Notice[] = [];

  function raise(kind: Notice['kind'], race: DeskSummary | undefined, parts: string[], words: string): void {
    const about = race ? [race] : [...summaries.values()];
    const isTest = test || about.some((each) => each.test);
    const isSimulated = about.length > 0 && about.every((each) => each.simulated);
    const marks = `${isTest ? '[TEST] ' : ''}${isSimulated ? '[SIMULATED] ' : ''}`;
    const line = [
      ...`${marks}${race ? `${race.contest}: ` : ''}${words}`.replace(/[\s\p{Cc}]+/gu, ' ').trim(),
    ];
    notices.push({
      // What was told in a rehearsal is news again on the night.
      key: [isTest ? 'test' : 'live', kind, race?.id ?? '', ...parts].join('/'),
      kind,
      ...(race && { race: race.id }),
      text: line.length > LONGEST ? `${line.slice(0, LONGEST - 1).join('')}…` : line.join(''),
    });
  }

  for (const { summary: race, names, waiting } of races) {
    for (const { since, fileName, reason } of waiting)
      raise('held', race, [since], `A drop is held (${fileName}). ${reason}`);
    for (const { kind, text } of reasonsOf(race, names, now)) {
      if (kind === 'callable' && race.counted > 0) raise(kind, race, [race.callable!], `${text}.`);
      if (kind === 'wrong-pair')
        raise(kind, race, race.wrongPair!.pair.toSorted(), wrongPairWords(race.wrongPair!, names));
      if (kind === 'set-aside')
        for (const each of race.pairsSetAside!) raise(kind, race, [each.unit], setAsideWords(each));
      if (kind === 'doubted')
        raise(kind, race, [race.call!.at, race.winner ?? ''], `${text} ${doubtWords(race, names)}`);
    }
  }
  for (const source of sources) {
    const { id, failing, failingIn = [], stalledSince } = source;
    const race = summaries.get(source.race ?? '');
    const about = race ? [race] : [...summaries.values()];
    if (about.every(({ status }) => status === 'certified')) continue;
    if (stalledSince) raise('stalled', race, [id, stalledSince], stallWords(source, now));
    const hasLasted = ({ since }: Failure): boolean => now - Date.parse(since) >= patienceOf(source);
    if (failing && hasLasted(failing))
      raise('failing', race, [id, failing.since], `The source "${id}" is failing: ${failing.message}`);
    // Races that began to fail together are one piece of news.
    for (const since of new Set(failingIn.filter(hasLasted).map((each) => each.since))) {
      const together = failingIn.filter((each) => each.since === since);
      const names = together.map((each) => summaries.get(each.race)?.contest ?? each.race);
      const { message } = together[0]!;
      const whose = together.every((each) => each.message === message) ? ':' : `. For ${names[0]}:`;
      raise(
        'failing',
        race,
        [id, since],
        `The source "${id}" is failing for ${someOf(names)}${whose} ${message}`,
      );
    }
  }
  return notices;
}

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return new Intl.ListFormat('en-GB').format(
    more > 0 ? [...names.slice(0, MOST_NAMED), `${figure(more)} more`] : names,
  );
}

function doubtWords({ call, win, winner }: DeskSummary, names: Names): string {
  const called = `for ${names.get(call!.candidate) ?? call!.candidate}`;
  if (winner !== undefined) return `${called}: the race is certified for ${names.get(winner) ?? winner}.`;
  const percent = Math.floor(100 * (win?.[call!.candidate] ?? 0));
  return `${called}, whose chance is now ${percent < 1 ? 'under 1' : figure(percent)}%.`;
}
