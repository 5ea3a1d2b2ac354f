import type { Region } from '../../maps/race-map.ts';
import { fitText, textWidth } from '../figure/labels.ts';

/** With more regions than this, dots and borders are finer. */
export const CROWDED = 200;
export const LABEL_SIZE = 11;
const NUDGES = 40;
/** On a narrower map, dots are smaller and fewer are named. */
const NARROW = 420;
/** The smallest dot must still show its colour, and be large enough to point at. */
const [LEAST_RADIUS, LEAST_OF_LARGEST] = [3, 0.17];
const LONGEST_LABEL = 175;
/** How far a name may stand from its dot. */
const LABEL_GAPS = [9, 18, 32, 50];
const DIRECTIONS = [0, 4, 6, 2, 7, 5, 1, 3].map((eighth) => (eighth * Math.PI) / 4);

/** All in pixels. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Where the drawing starts, and the size of its unit. */
  readonly left: number;
  readonly top: number;
  readonly scale: number;
}

export interface Dot {
  readonly region: number;
  readonly votes: number;
  x: number;
  y: number;
  readonly radius: number;
}

export interface DotLabel {
  readonly text: string;
  /** Its middle. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** From its dot's edge. */
  readonly line: readonly [x1: number, y1: number, x2: number, y2: number];
}

const clamp = (value: number, margin: number, size: number): number =>
  Math.max(margin, Math.min(size - margin, value));

/** The regions that have no shape, each with an area that goes by its votes. Those that would overlap are nudged apart. */
export function layOutDots(regions: readonly Region[], votes: readonly number[], frame: Frame): Dot[] {
  const shapeless = [...regions.keys()].filter((at) => !regions[at]!.path);
  const most = Math.max(0, ...shapeless.map((at) => votes[at]!));
  const isCrowded = regions.length > CROWDED;
  const largest = isCrowded ? 7 : frame.width < NARROW ? 16 : 25;
  const least = Math.max(LEAST_RADIUS, largest * LEAST_OF_LARGEST);
  const dots = shapeless.map((region) => ({
    region,
    votes: votes[region]!,
    x: frame.left + regions[region]!.centre[0] * frame.scale,
    y: frame.top + regions[region]!.centre[1] * frame.scale,
    radius: Math.max(least, most > 0 ? largest * Math.sqrt(votes[region]! / most) : largest / 4),
  }));
  for (let pass = 0; pass < (isCrowded ? 1 : NUDGES); pass++) {
    dots.forEach((one, at) => {
      for (let before = 0; before < at && !isCrowded; before++) part(one, dots[before]!, at);
    });
    for (const dot of dots)
      [dot.x, dot.y] = [clamp(dot.x, dot.radius, frame.width), clamp(dot.y, dot.radius, frame.height)];
  }
  return dots;
}

/** Dots at one spot leave it in the direction `otherwise`. */
function part(one: Dot, other: Dot, otherwise: number): void {
  const [dx, dy] = [one.x - other.x, one.y - other.y];
  const step = (one.radius + other.radius - Math.hypot(dx, dy)) / 2;
  if (step <= 0) return;
  const angle = dx || dy ? Math.atan2(dy, dx) : otherwise;
  const [x, y] = [step * Math.cos(angle), step * Math.sin(angle)];
  [one.x, one.y, other.x, other.y] = [one.x + x, one.y + y, other.x - x, other.y - y];
}

/** The names of a few of the largest dots, each where it covers no dot and no other name. */
export function labelDots(
  dots: readonly Dot[],
  nameOf: (region: number) => string,
  frame: Frame,
): DotLabel[] {
  const wanted = frame.width < NARROW ? 3 : 5;
  const labels: DotLabel[] = [];
  const isClear = ({ x, y, width }: DotLabel): boolean =>
    x === clamp(x, width / 2, frame.width) &&
    y === clamp(y, LABEL_SIZE / 2, frame.height) &&
    labels.every(
      (other) => Math.abs(other.x - x) > (other.width + width) / 2 || Math.abs(other.y - y) > LABEL_SIZE + 2,
    ) &&
    dots.every((dot) => {
      const beyond = (gap: number, size: number): number => Math.max(0, Math.abs(gap) - size / 2);
      return Math.hypot(beyond(dot.x - x, width), beyond(dot.y - y, LABEL_SIZE)) > dot.radius;
    });
  const largest = dots.filter(({ votes }) => votes > 0).sort((a, b) => b.votes - a.votes);
  for (const dot of largest.slice(0, 2 * wanted)) {
    const text = fitText(nameOf(dot.region), LONGEST_LABEL, LABEL_SIZE);
    const label =
      labels.length < wanted &&
      placesAround(dot, text).find(
        (place) =>
          isClear(place) && labels.every((other) => !crosses(place, other) && !crosses(other, place)),
      );
    if (label) labels.push(label);
  }
  return labels;
}

/** Whether one name's line runs through another name, judged at points closer together than a name is tall. */
function crosses({ line: [x1, y1, x2, y2] }: DotLabel, { x, y, width }: DotLabel): boolean {
  return [0, 0.2, 0.4, 0.6, 0.8, 1].some(
    (along) =>
      Math.abs(x1 + along * (x2 - x1) - x) < width / 2 &&
      Math.abs(y1 + along * (y2 - y1) - y) < LABEL_SIZE / 2,
  );
}

function placesAround({ x, y, radius }: Dot, text: string): DotLabel[] {
  const width = textWidth(text, LABEL_SIZE);
  return LABEL_GAPS.flatMap((gap) =>
    DIRECTIONS.map((angle) => {
      const [east, south] = [Math.cos(angle), Math.sin(angle)];
      const at = (distance: number): [number, number] => [x + east * distance, y + south * distance];
      const [endX, endY] = at(radius + gap);
      return {
        text,
        width,
        x: endX + (Math.round(east) * width) / 2,
        y: endY + (Math.round(south) * LABEL_SIZE) / 2,
        line: [...at(radius), ...at(radius + gap - 2)] as const,
      };
    }),
  );
}

/** The longest round distance that fits in `room` pixels, and its length in them. */
export function scaleBar(unitsPerPixel: number, room: number): { distance: number; length: number } {
  const most = unitsPerPixel * room;
  const power = 10 ** Math.floor(Math.log10(most));
  const distance = Number((([5, 2].find((step) => step * power <= most) ?? 1) * power).toPrecision(1));
  return { distance, length: distance / unitsPerPixel };
}
