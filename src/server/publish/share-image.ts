import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { type Face, layOutShare, type Mark, SHAPES } from '../../charts/share/share-layout.ts';
import type { Synopsis } from '../../charts/share/synopsis.ts';
import { escapeMarkup } from './markup.ts';
import { pngOf } from './png.ts';
import { SHARE_FILES } from './share-files.ts';

const MEASURED_AT = 100;
const FACES: Readonly<Record<Face, string>> = {
  sans: 'font-family="Libre Franklin"',
  bold: 'font-family="Libre Franklin" font-weight="700"',
  serif: `font-family="'Source Serif 4'" font-weight="600"`,
};

/** Names and headings recur from one picture to the next, and measuring each costs a drawing. */
const widths = new Map<string, number>();
const MOST_WIDTHS = 10_000;

let loading: Promise<Record<Face, Uint8Array>> | undefined;

/** A PNG, drawn with our own fonts and none of the machine's. */
export async function drawShare(synopsis: Synopsis): Promise<Uint8Array> {
  const fonts = await (loading ??= load());
  const drawn = <T>(svg: string, read: (drawing: InstanceType<typeof Resvg>) => T): T => {
    const drawing = new Resvg(svg, { font: { fontBuffers: Object.values(fonts) } });
    try {
      return read(drawing);
    } finally {
      drawing.free();
    }
  };
  if (widths.size > MOST_WIDTHS) widths.clear();
  const measure = (text: string, face: Face, size: number): number => {
    const svg = svgOf([
      { text, x: 0, y: MEASURED_AT, face, size: MEASURED_AT, fill: '#000', anchor: 'start' },
    ]);
    if (!widths.has(svg)) {
      const box = drawn(svg, (drawing) => drawing.getBBox());
      widths.set(svg, box ? box.x + box.width : 0);
      box?.free();
    }
    return (widths.get(svg)! * size) / MEASURED_AT;
  };
  return drawn(svgOf(layOutShare(synopsis, 'link', measure)), (drawing) => {
    const image = drawing.render();
    const png = pngOf(image.pixels, image.width, image.height);
    image.free();
    return png;
  });
}

function svgOf(marks: readonly Mark[]): string {
  const elements = marks.map((mark) => {
    const shared = `x="${mark.x}" y="${mark.y}" fill="${mark.fill}"`;
    return 'text' in mark
      ? `<text ${shared} ${FACES[mark.face]} font-size="${mark.size}" text-anchor="${mark.anchor}">${escapeMarkup(mark.text)}</text>`
      : `<rect ${shared} width="${mark.width}" height="${mark.height}"/>`;
  });
  const { width, height } = SHAPES.link;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${elements.join('')}</svg>`;
}

async function load(): Promise<Record<Face, Uint8Array>> {
  const here = import.meta.url;
  const read = (file: string): Promise<Buffer> =>
    readFile(here.endsWith('.ts') ? createRequire(here).resolve(file) : new URL(basename(file), here));
  await initWasm(await read(SHARE_FILES.renderer));
  const { sans, bold, serif } = SHARE_FILES;
  return { sans: await read(sans), bold: await read(bold), serif: await read(serif) };
}
