import type { Words } from '../../words/words.ts';
import { eligibleIds, type Field } from '../field.ts';
import { byProminence, chanceOf, type HistoryPoint } from '../history.ts';
import { fitText, spreadLabels, textWidth } from '../figure/labels.ts';
import { shareAxis, timeAxis, type NeedleAxis, type Tick } from './needle-axis.ts';
import { polygon, polyline, px, type Point } from '../figure/path.ts';
import { contenderOf, othersAsOne, type Contender } from './contender.ts';

const NAMED_LINES = 4;
/** Past the top two, a line is named once its chance has reached this. */
const NOTABLE = 0.05;
/** With more lines than this, only the two most prominent get a band. */
const BANDED_LINES = 3;
export const FONT_SIZE = 13;
export const CHANCE_WIDTH = 42;
const STACK_BELOW = 480;
export const LABEL_OFFSET = 16;

export interface NeedleLine extends Contender {
  readonly label: string;
  readonly path: string;
  readonly band: string;
  /** The same line by another model. */
  readonly overlaid: string;
}

export interface NeedleLayout {
  readonly height: number;
  readonly plot: Readonly<Record<'left' | 'right' | 'top' | 'bottom', number>>;
  /** Labels put the chance under the name, to leave a narrow chart room for its lines. */
  readonly stacked: boolean;
  readonly lines: readonly NeedleLine[];
  readonly xs: readonly number[];
  readonly ticks: readonly Tick[];
  readonly axisTitle: string;
  /** `place` runs from 0 to 1 along the axis. */
  x(place: number): number;
  y(chance: number): number;
}

export function layOutNeedle(
  field: Field,
  history: readonly HistoryPoint[],
  width: number,
  words: Words,
  overlay: readonly HistoryPoint[] = [],
  axis: NeedleAxis = 'share',
  height = Math.round(Math.max(260, Math.min(420, width * 0.52))),
): NeedleLayout {
  const stacked = width < STACK_BELOW;
  const contenders = chooseLines(field, history, words);
  // Room for any name in the field, so that the axis holds still when the lines change.
  const names = [...field.entrants.map(({ short }) => short), ...contenders.map(({ name }) => name)];
  const longest = Math.max(CHANCE_WIDTH, ...names.map((name) => textWidth(name, FONT_SIZE)));
  const nameRoom = Math.min(longest, width * (stacked ? 0.26 : 0.18));
  const right = Math.floor(width - LABEL_OFFSET - nameRoom - (stacked ? 0 : CHANCE_WIDTH));
  const plot = { left: 38, right, top: 16, bottom: height - 44 };
  const x = (place: number): number => px(plot.left + place * (plot.right - plot.left));
  const y = (chance: number): number => px(plot.bottom - chance * (plot.bottom - plot.top));
  const timed = axis === 'time' ? timeAxis(history, plot.right - plot.left, words) : undefined;
  const { place, ticks, title } = timed ?? shareAxis(stacked, words);
  const xs = history.map((point) => x(place(point)));
  // Against time, a chance holds until the next drop.
  const trace = (points: Point[]): Point[] =>
    timed ? points.flatMap((to, i): Point[] => (i > 0 ? [[to[0], points[i - 1]![1]], to] : [to])) : points;

  // Before the first ballot a band would cover the whole chart.
  const flare = (id: string, side: 0 | 1): Point[] =>
    trace(
      history.flatMap(({ counted, range, win }, i): Point[] =>
        counted > 0 ? [[xs[i]!, y(range?.[id]?.[side] ?? win[id] ?? 0)]] : [],
      ),
    );
  const hasFlares = history.some((point) => point.range);
  const lines = contenders.map((one, rank) => ({
    ...one,
    label: fitText(one.name, nameRoom, FONT_SIZE),
    path: polyline(trace(history.map((point, i) => [xs[i]!, y(chanceOf(point, one.ids))]))),
    overlaid: polyline(trace(overlay.map((point) => [x(place(point)), y(chanceOf(point, one.ids))]))),
    band:
      hasFlares && one.ids.length === 1 && (rank < 2 || contenders.length <= BANDED_LINES)
        ? polygon([...flare(one.ids[0]!, 1), ...flare(one.ids[0]!, 0).reverse()])
        : '',
  }));
  return { height, plot, stacked, lines, xs, ticks, axisTitle: title, x, y };
}

/** Where each line is at one moment, and where its label goes. */
export function placeNeedleLabels(
  layout: NeedleLayout,
  point: HistoryPoint,
): { y: number; labelY: number }[] {
  const { lines, plot, stacked } = layout;
  const ys = lines.map(({ ids }) => layout.y(chanceOf(point, ids)));
  const placed = spreadLabels(ys, stacked ? 31 : 17, plot.top, plot.bottom - (stacked ? 10 : 2));
  return ys.map((y, i) => ({ y, labelY: px(placed[i]!) }));
}

function chooseLines(field: Field, history: readonly HistoryPoint[], words: Words): Contender[] {
  const ids = eligibleIds(field);
  const ranked = byProminence(history, ids);
  const notable = (id: string): boolean =>
    history.some(({ counted, win }) => (counted > 0 || history.length === 1) && (win[id] ?? 0) >= NOTABLE);
  const { contenders } = field;
  const named = contenders
    ? ranked.filter((id) => contenders.includes(id))
    : ranked.filter((id, rank) => rank < 2 || notable(id)).slice(0, NAMED_LINES);
  const rest = ranked.filter((id) => !named.includes(id));
  const alone = (id: string): Contender => contenderOf(field, id);
  if (rest.length < 2) return ranked.map(alone);
  return [
    ...named.map(alone),
    othersAsOne(rest, words.others(contenders ? field.entrants.length - named.length : rest.length)),
  ];
}
