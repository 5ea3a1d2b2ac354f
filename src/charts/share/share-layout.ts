import type { ScoreRow } from '../standings/scoreboard.ts';
import type { Synopsis } from './synopsis.ts';
import { clipped, wrapped } from './wrap.ts';

/** Each is laid out at this size, and drawn `scale` times as large. */
export const SHAPES = {
  link: { width: 1200, height: 630, scale: 1 },
  wide: { width: 1200, height: 675, scale: 1.6 },
  square: { width: 900, height: 900, scale: 1.2 },
} as const;

const MARGIN = 56;
const ROW_TYPE = 27;
const LEADING = 1.18;
const [INK, MUTED, RULE, PANEL, YELLOW] = ['#16181d', '#565a63', '#dcd9d1', '#f3f1eb', '#ffd43b'];

/** The light theme's, from the charts' style sheet. */
export const HUES: Readonly<Record<string, string>> = {
  teal: '#0f8b7d',
  orange: '#e08700',
  purple: '#62359a',
  sky: '#4ba5e0',
  wine: '#92204c',
  olive: '#85861c',
  pink: '#dd76ac',
  navy: '#1f3470',
  brown: '#7d4e27',
  blue: '#1d6dbd',
  red: '#cb3a2a',
  green: '#58a63a',
  lavender: '#978ce0',
  gold: '#c9a800',
  salmon: '#ee8a6e',
  forest: '#1d5a32',
  slate: '#44566b',
  aqua: '#45c2c8',
  sand: '#bd9f6e',
  others: '#8d8f94',
};

export type Shape = keyof typeof SHAPES;
export type Face = 'sans' | 'bold' | 'serif';
export type Measure = (text: string, face: Face, size: number) => number;

interface Area {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A line of text, placed by its baseline. */
export interface Line {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly face: Face;
  readonly size: number;
  readonly fill: string;
  readonly anchor: 'start' | 'end';
}

export type Mark = Line | (Area & { readonly fill: string });

type Setting = Pick<Line, 'x' | 'y' | 'face' | 'size'> & Partial<Line>;

/** A race as one picture, in marks that a server or a browser can draw. */
export function layOutShare(race: Synopsis, shape: Shape, measure: Measure): Mark[] {
  const { contest, caution, authority, sentence, standings, progress, updated = '', source = '' } = race;
  const { width, height } = SHAPES[shape];
  const [x, right, room] = [MARGIN, width - MARGIN, width - 2 * MARGIN];
  const caveat = [race.caveat, race.corrections[0]].filter(Boolean).join(' ');
  const foot = height - 92;
  const caveatHeight = caveat ? (shape === 'square' ? 104 : 62) : 0;
  const [top, bottom] = [178, foot - 14 - caveatHeight];
  const isStacked = shape === 'square' && standings.length > 0;
  const tableHeight = Math.min(bottom - top - (isStacked ? 170 : 0), 44 + standings.length * 76);
  const table = isStacked
    ? { x, y: bottom - tableHeight - 8, width: room, height: tableHeight }
    : { x: 560, y: top, width: right - 560, height: tableHeight };
  const lead = {
    x,
    y: top + 42,
    width: isStacked || standings.length === 0 ? room : table.x - x - 40,
    height: (isStacked ? table.y - 12 : bottom) - top - 42,
  };
  const title = block(contest, 'bold', [46, 40, 34], { x, y: 0, width: room, height: 82 }, measure);
  const small = { face: 'sans', size: 19, fill: MUTED } as const;
  const timeWidth = measure(updated, 'sans', small.size);
  return [
    { x: 0, y: 0, width, height, fill: '#ffffff' },
    { x: 0, y: 0, width, height: caution ? 52 : 12, fill: caution ? YELLOW : INK },
    ...block(caution ?? '', 'bold', [26, 22, 18], { x, y: 11, width: room, height: 32 }, measure),
    // A title of one line sits on the rule, as the last of two does.
    ...title.map((each) => ({ ...each, y: each.y + 140 - title.at(-1)!.y })),
    { x, y: 160, width: room, height: 2, fill: INK },
    line(
      authority.toUpperCase(),
      { x, y: top + 26, face: 'bold', size: 19, fill: MUTED },
      lead.width,
      measure,
    ),
    ...block(sentence, 'serif', [72, 64, 56, 48, 42, 36, 30], lead, measure),
    ...(standings.length > 0 ? scores(race, table, measure) : []),
    ...block(caveat, 'sans', [23, 20, 17], { x, y: bottom + 16, width: room, height: caveatHeight }, measure),
    { x, y: foot, width: room, height: 1, fill: RULE },
    line(
      progress,
      { x, y: foot + 34, face: 'bold', size: 22 },
      room - (shape === 'square' ? 0 : 170),
      measure,
    ),
    line(source, { ...small, x, y: foot + 66 }, room - timeWidth - 24, measure),
    line(updated, { ...small, x: right, y: foot + 66, anchor: 'end' }, room, measure),
  ];
}

/** The first choices, and beside them the chances on a panel of their own, or the last round. */
function scores({ standings, beside, headings }: Synopsis, area: Area, measure: Measure): Mark[] {
  const { x, y, width, height } = area;
  const right = x + width;
  const headHeight = 40;
  const step = (height - headHeight) / standings.length;
  const barsAt = right - (beside ? 220 : 270);
  const votesEnd = beside ? barsAt - 18 : right - 14;
  const nameWidth = (beside ? votesEnd - 100 : barsAt - 12) - x - 28;
  const inFull = standings.every(({ name }) => measure(name, 'sans', ROW_TYPE) <= nameWidth);
  const heading = (text: string, end: number): Line =>
    line(text, { x: end, y: y + 26, face: 'bold', size: 18, fill: MUTED, anchor: 'end' }, 206, measure);
  const row = (standing: ScoreRow, place: number): Mark[] => {
    const { name, short, color, firstChoices } = standing;
    const top = y + headHeight + place * step;
    const middle = top + step / 2;
    const last = beside ? standing[beside] : firstChoices;
    const setting = { y: middle + 10, size: ROW_TYPE, face: 'sans', anchor: 'end' } as const;
    const bar = { x: barsAt + 14, y: middle - 8, width: right - barsAt - 128, height: 16 };
    return [
      { x, y: top, width, height: 1, fill: RULE },
      { x, y: middle - 9, width: 18, height: 18, fill: paint(color) },
      line(inFull ? name : short, { ...setting, x: x + 28, anchor: 'start' }, nameWidth, measure),
      ...(beside ? [line(firstChoices.figure, { ...setting, x: votesEnd }, width, measure)] : []),
      ...(last
        ? [
            { ...bar, fill: RULE },
            { ...bar, width: bar.width * last.share, fill: paint(color) },
          ]
        : []),
      line(last?.figure ?? '–', { ...setting, x: right - 14, face: 'bold' }, width, measure),
    ];
  };
  return [
    ...(beside === 'chance' ? [{ x: barsAt, y, width: right - barsAt, height, fill: PANEL }] : []),
    heading(headings[0], votesEnd),
    heading(headings[1] ?? '', right - 14),
    ...standings.flatMap(row),
  ];
}

/** Cut short if it is wider than `width`. */
function line(text: string, setting: Setting, width: number, measure: Measure): Line {
  const fitting = clipped(text, (part) => measure(part, setting.face, setting.size) <= width);
  return { fill: INK, anchor: 'start', ...setting, text: fitting };
}

/** At the largest of the sizes at which it fits the area whole. */
function block(text: string, face: Face, sizes: readonly number[], area: Area, measure: Measure): Line[] {
  let set: Line[] = [];
  for (const size of sizes) {
    const most = Math.floor(area.height / (size * LEADING));
    const { lines, isWhole } = wrapped(text, most, (part) => measure(part, face, size) <= area.width);
    const setting = { x: area.x, face, size, fill: INK, anchor: 'start' } as const;
    set = lines.map((part, i) => ({ ...setting, text: part, y: area.y + size * (0.9 + LEADING * i) }));
    if (isWhole) break;
  }
  return set;
}

function paint(color: string): string {
  return /^#[0-9a-f]{6}$/i.test(color) ? color : HUES[/--candidate-(\w+)/.exec(color)?.[1] ?? 'others']!;
}
