import { DEFAULTS, type EmbedOptions, type View } from './options.ts';

/** Popups let the links to the race and the method open in tabs of their own. */
export const SANDBOX = 'allow-scripts allow-popups allow-popups-to-escape-sandbox';

/** A frame's height in pixels, until the embed reports its own. */
export const STARTING_HEIGHTS: Readonly<Record<View, number>> = {
  card: 460,
  results: 420,
  needle: 620,
  tree: 620,
  ternary: 720,
  rounds: 600,
  map: 900,
  board: 480,
  compact: 360,
  wall: 540,
  replay: 820,
  chamber: 1000,
};

const PARAMETERS = [
  'race',
  'chamber',
  'view',
  'theme',
  'accent',
  'font',
  'lang',
  'axis',
  'forecast',
] as const;

const within = (siteUrl: string, file: string): string => siteUrl.replace(/([^/])$/, '$1/') + file;
const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function embedUrl(siteUrl: string, options: Partial<EmbedOptions>): string {
  const query = new URLSearchParams();
  for (const name of PARAMETERS) {
    const value = options[name];
    if (value && (name === 'view' || value !== DEFAULTS[name])) query.set(name, value);
  }
  return `${within(siteUrl, 'embed.html')}?${query}`;
}

/** The HTML to paste into an article. */
export function embedCode(siteUrl: string, options: Partial<EmbedOptions>, title: string): string {
  return (
    `<iframe data-runoff-needle ${frameAttributes(siteUrl, options, title)} width="100%" ` +
    `style="display:block;width:100%;border:0" loading="lazy" sandbox="${SANDBOX}"></iframe>\n` +
    `<script async src="${escaped(within(siteUrl, 'resize.js'))}"></script>`
  );
}

/** The same for an AMP page, which resizes a frame only if it has `allow-same-origin` and an `overflow` child. */
export function ampCode(siteUrl: string, options: Partial<EmbedOptions>, title: string): string {
  const more = options.lang === 'es' ? 'Mostrar todo' : 'Show all';
  return (
    `<amp-iframe ${frameAttributes(siteUrl, options, title)} layout="fixed-height" resizable frameborder="0" ` +
    `sandbox="${SANDBOX} allow-same-origin">\n` +
    `  <div placeholder></div>\n  <div overflow tabindex="0" role="button">${more}</div>\n</amp-iframe>`
  );
}

function frameAttributes(siteUrl: string, options: Partial<EmbedOptions>, title: string): string {
  const src = escaped(embedUrl(siteUrl, options)).replaceAll('&#38;', '&amp;');
  return `src="${src}" title="${escaped(title)}" height="${STARTING_HEIGHTS[options.view ?? DEFAULTS.view]}"`;
}
