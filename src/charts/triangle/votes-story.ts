import type { TriangleWords } from '../../words/triangle.ts';
import type { Passage, Words } from '../../words/words.ts';
import type { ChartData } from '../figure/chart-data.ts';
import type { HistoryPoint } from '../history.ts';
import { nameMoment } from '../needle/contender.ts';
import type { Scene } from './votes-scene.ts';

/** A race is said to be close when a gap smaller than this share of the votes decides it. */
const CLOSE = 0.05;
const TABLE_ROWS = 10;

/** The one sentence: which border is nearest, and how near. */
export function storyOf(
  { three, path, at, closeness }: Scene,
  names: readonly string[],
  final: boolean,
  text: TriangleWords,
): Passage {
  const stop = path[at];
  if (!stop || !closeness) return { heading: '', text: stop ? text.earlier : text.noVotes };
  const { kind, final: round, swapped, forSecond } = closeness;
  const exits = kind === 'final' ? [round.last] : [round.last, swapped.last];
  const estimated = stop.estimated ?? exits.some((last) => three.basis[last] !== 'counted');
  const gap = kind === 'final' ? round.lead : forSecond;
  return text.story({
    kind,
    close: Math.max(gap, closeness.gap) < CLOSE,
    final,
    estimated,
    standIn: stop.standIn && !stop.estimated,
    rough: stop.estimated,
    winner: names[round.winner]!,
    loser: names[round.loser]!,
    second: names[swapped.last]!,
    third: names[round.last]!,
    otherWinner: names[swapped.winner]!,
    points: 100 * gap,
  });
}

/** The path as a table short enough to listen to, and in full for download. */
export function pathTable(
  { path }: Scene,
  names: readonly string[],
  history: readonly HistoryPoint[],
  words: Words,
  text: TriangleWords,
): { columns: string[]; rows: string[][]; data: () => ChartData } {
  const stops = path.flatMap((stop, i) => (stop ? [{ ...stop, moment: history[i]! }] : []));
  const stride = Math.ceil(stops.length / TABLE_ROWS);
  const counts = (standIn: boolean): string => (standIn ? text.firstChoices : text.roundOfThree);
  return {
    columns: [words.needle.moment, ...names, text.counts],
    rows: stops
      .filter((_, i) => i % stride === 0 || i === stops.length - 1)
      .map(({ moment, shares, standIn }) => [
        nameMoment(moment, words),
        ...shares.map(words.percent),
        counts(standIn),
      ]),
    data: () => [
      ['counted', 'expected', ...names, 'votes'],
      ...stops.map(({ moment, shares, standIn }) => [
        moment.counted,
        moment.expected,
        ...shares,
        counts(standIn),
      ]),
    ],
  };
}
