import { SHAPES } from '../../charts/share/share-layout.ts';
import type { Synopsis, Telling } from '../../charts/share/synopsis.ts';
import type { PublishedChamber, PublishedIndex } from '../../desk/published.ts';
import { embedCode, STARTING_HEIGHTS } from '../../embed/code.ts';
import type { EmbedOptions } from '../../embed/options.ts';
import {
  blocName,
  chamberCorrections,
  chamberSentence,
  chanceRange,
  isCounted,
  seatRange,
  wordsFor,
} from '../../words/chamber-words.ts';
import { enChamber } from '../../words/en-chamber.ts';
import { enEmbed } from '../../words/en-embed.ts';
import { enRace } from '../../words/en-race.ts';
import { escapeMarkup as text } from './markup.ts';
import { chamberPaths, digest, racePaths } from './paths.ts';

const RACE_ROOT = '../../';
const MONTHS = 'Jan. Feb. March April May June July Aug. Sept. Oct. Nov. Dec.'.split(' ');

/** How a race is told in files, which are the same on every machine, whatever its zone and locale. */
export const STATIC_TELLING: Telling = {
  words: enRace,
  text: enEmbed,
  when(moment, dialect) {
    const at = new Date(moment);
    const clock = at.toISOString().slice(11, 16);
    const [month, day] = [MONTHS[at.getUTCMonth()]!, at.getUTCDate()];
    const date = dialect ? `${day} ${month.replace('.', '')}` : `${month} ${day},`;
    return `${date} ${at.getUTCFullYear()}, ${clock} UTC`;
  },
};

/** `siteUrl` ends in a slash. Without it the addresses are relative, which other sites cannot follow. */
export function racePage(template: string, id: string, race: Synopsis, siteUrl = RACE_ROOT): string {
  const { contest, caution, authority, sentence, beside, headings, standings, progress, updated, source } =
    race;
  const title = titleOf(race);
  const summary = [`${authority}: ${sentence}`, race.caveat, `${progress}.`].filter(Boolean).join(' ');
  const description = caution ? `${caution} ${summary}` : summary;
  const paths = racePaths(id);
  const head = [
    ...summaryTags(title, description, `${siteUrl}races/${id}/`),
    // Social networks keep a picture for as long as its address stays the same.
    property('og:image', `${siteUrl}${paths.share}?v=${digest(JSON.stringify(race)).slice(0, 8)}`),
    property('og:image:width', String(SHAPES.link.width)),
    property('og:image:height', String(SHAPES.link.height)),
    property('og:image:alt', `${contest}. ${description}`),
    '<meta name="twitter:card" content="summary_large_image">',
    oembedLink(siteUrl + paths.oembed, title),
  ];
  const rows = standings.map((each) =>
    row('td', [each.name, each.firstChoices.figure, beside && (each[beside]?.figure ?? '–')]),
  );
  const fallback = [
    caution ? `<p><strong>${text(caution)}</strong></p>` : '',
    `<h1>${text(contest)}</h1><p>${text(summary)}</p>`,
    ...race.corrections.map((correction) => `<p>${text(correction)}</p>`),
    rows.length > 0
      ? `<table>${row('th', [enRace.standings.candidate, ...headings])}${rows.join('')}</table>`
      : '',
    `<p>${text([updated, source].filter(Boolean).join('. '))}</p>`,
  ];
  return filled(template, { head, fallback, root: RACE_ROOT, subject: `data-race="${id}"` });
}

/** A chamber's file, its page and its oEmbed answer, by path. */
export function chamberFiles(
  template: string,
  chamber: PublishedChamber,
  siteUrl = RACE_ROOT,
): Map<string, string> {
  const { id, test, simulated } = chamber;
  const paths = chamberPaths(id);
  const [label, url] = [
    test ? enEmbed.test.heading : simulated && enEmbed.simulated,
    `${siteUrl}chambers/${id}/`,
  ];
  const title = label ? `${label}: ${chamber.title}` : chamber.title;
  const summary = [label && enEmbed.notReal, chamberSentence(chamber, enChamber), enChamber.progress(chamber)]
    .filter(Boolean)
    .join(' ');
  const { party, called, range, majority } = wordsFor(chamber, enChamber).columns;
  const isForecast = !isCounted(chamber);
  const when = (at: string): string => STATIC_TELLING.when(at, chamber.dialect);
  const rows = chamber.blocs.map((bloc) =>
    row('td', [
      blocName(bloc, enChamber),
      String(bloc.called),
      seatRange(bloc),
      ...(isForecast ? [bloc.majority ? chanceRange(bloc.majority) : '–'] : []),
    ]),
  );
  const page = filled(template, {
    head: [...summaryTags(title, summary, url), oembedLink(siteUrl + paths.oembed, title)],
    fallback: [
      `<h1>${text(title)}</h1><p>${text(summary)}</p>`,
      ...chamberCorrections(chamber, enChamber, when).map(
        (note) => `<p>${text(`${note.heading} ${note.text}`)}</p>`,
      ),
      `<table>${row('th', [party, called, range, ...(isForecast ? [majority] : [])])}${rows.join('')}</table>`,
      `<p>${text(enEmbed.updated(when(chamber.updatedAt)))}</p>`,
    ],
    root: RACE_ROOT,
    subject: `data-chamber="${id}"`,
  });
  return new Map([
    [paths.json, JSON.stringify(chamber)],
    [paths.oembed, oembedOf(title, url, siteUrl, { chamber: id, view: 'chamber' })],
    [paths.page, page],
  ]);
}

export function indexPage(template: string, index: PublishedIndex, siteUrl = './'): string {
  const { title, test, races, chambers = [] } = index;
  const heading = test ? `TEST: ${title}` : title;
  const link = (path: string, name: string): string => `<li><a href="${path}/">${text(name)}</a></li>`;
  const links = [
    ...chambers.map((chamber) => link(`chambers/${chamber.id}`, chamber.title)),
    ...races.map(({ id, contest }) => link(`races/${id}`, contest)),
  ];
  return filled(template, {
    head: summaryTags(heading, 'Results and forecasts of ranked-choice races.', siteUrl),
    fallback: [`<h1>${text(heading)}</h1><ul>${links.join('')}</ul>`],
    root: './',
  });
}

export function oembed(id: string, race: Synopsis, siteUrl = RACE_ROOT): string {
  return oembedOf(
    titleOf(race),
    `${siteUrl}races/${id}/`,
    siteUrl,
    { race: id, view: 'card' },
    {
      thumbnail_url: siteUrl + racePaths(id).share,
      thumbnail_width: SHAPES.link.width,
      thumbnail_height: SHAPES.link.height,
    },
  );
}

function oembedOf(
  title: string,
  pageUrl: string,
  siteUrl: string,
  options: Partial<EmbedOptions> & Pick<EmbedOptions, 'view'>,
  thumbnail?: object,
): string {
  // WordPress loads its resizing script only for HTML that opens with a blockquote, which it shows until the
  // frame has drawn. It caches this HTML, so the quote has no figures.
  const quote = `<blockquote><a href="${text(pageUrl)}">${text(title)}</a></blockquote>`;
  const answer = {
    version: '1.0',
    type: 'rich',
    title,
    provider_name: 'Runoff Needle',
    provider_url: siteUrl,
    html: quote + embedCode(siteUrl, options, title),
    width: 600,
    height: STARTING_HEIGHTS[options.view],
    ...thumbnail,
  };
  return JSON.stringify(answer).replaceAll('<', '\\u003c');
}

function titleOf({ contest, labels: [label] }: Synopsis): string {
  return label ? `${label}: ${contest}` : contest;
}

function row(tag: string, cells: readonly (string | undefined)[]): string {
  return `<tr>${cells.map((cell) => (cell === undefined ? '' : `<${tag}>${text(cell)}</${tag}>`)).join('')}</tr>`;
}

function oembedLink(url: string, title: string): string {
  return `<link rel="alternate" type="application/json+oembed" href="${text(url)}" title="${text(title)}">`;
}

function property(name: string, content: string): string {
  return `<meta property="${name}" content="${text(content)}">`;
}

function summaryTags(title: string, description: string, url: string): string[] {
  return [
    `<title>${text(title)}</title>`,
    `<meta name="description" content="${text(description)}">`,
    property('og:type', 'website'),
    property('og:title', title),
    property('og:description', description),
    ...(URL.canParse(url) ? [property('og:url', url)] : []),
  ];
}

interface Filling {
  readonly head: readonly string[];
  readonly fallback: readonly string[];
  readonly root: string;
  /** The attribute that names the page's race or chamber. */
  readonly subject?: string;
}

function filled(template: string, { head, fallback, root, subject }: Filling): string {
  return template
    .replace(/<title>.*?<\/title>/s, '')
    .replace(/(["'(])\.\/assets\//g, `$1${root}assets/`)
    .replace('<html', `<html${subject ? ` ${subject}` : ''} data-root="${root}"`)
    .replace(/<!--(head|fallback)-->/g, (_, part) => (part === 'head' ? head.join('\n') : fallback.join('')));
}
