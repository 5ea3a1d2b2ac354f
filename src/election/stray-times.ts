import { greatest, groups } from 'd3-array';
import type { Unit } from './count.ts';
import { figure } from './figure.ts';

/** A count may last weeks, and a recount months. A pause of half a year is a mistyped date. */
const LONGEST_PAUSE_MS = 183 * 86_400_000;
const MOST_NAMED = 3;

type Timed = Pick<Unit, 'id' | 'reportedAt'>;

/** Units whose times are far from those of the count. */
export interface StrayTimes {
  readonly strays: readonly Timed[];
  /** One of the other units' times. */
  readonly usual: string;
}

/** The count's own times are the run that holds the most units. Of equal runs, it is that of the first listed. */
export function strayTimes(units: readonly Timed[]): StrayTimes | undefined {
  const texts = new Set(units.map(({ reportedAt }) => reportedAt ?? ''));
  const times = [...texts]
    .map((text) => ({ text, time: Date.parse(text) }))
    .filter(({ time }) => !Number.isNaN(time))
    .sort((a, b) => a.time - b.time);
  const runOf = new Map<string | undefined, number>();
  let run = 0;
  for (const [at, { text, time }] of times.entries()) {
    if (at > 0 && time - times[at - 1]!.time > LONGEST_PAUSE_MS) run++;
    runOf.set(text, run);
  }
  if (run === 0) return undefined;
  const timed = units.filter(({ reportedAt }) => runOf.has(reportedAt));
  const runs = groups(timed, ({ reportedAt }) => runOf.get(reportedAt)).map(([, together]) => together);
  const own = greatest(runs, ({ length }) => length)!;
  return { strays: runs.filter((other) => other !== own).flat(), usual: own[0]!.reportedAt! };
}

/** To follow a file's name and a colon, or "Its". */
export function tellStrayTimes({ strays, usual }: StrayTimes): string {
  const named = strays
    .slice(0, MOST_NAMED)
    .map(({ id, reportedAt }) => `unit "${id}" is dated ${reportedAt}`);
  const more = strays.length > MOST_NAMED ? ` (and ${figure(strays.length - MOST_NAMED)} more)` : '';
  return `${named.join(', ')}${more}, over six months from the other units, such as ${usual}. The times put the count in order, so check the year.`;
}
