import { age, dateline } from '../words/clock.ts';
import type { Passage } from '../words/words.ts';
import { fill, html, type Child } from './dom.ts';
import type { PublishedFile } from './files.ts';
import { followLink } from './host.ts';
import { showsForecast } from './options.ts';
import { siteLink, type Page } from './page.ts';
import { poll, type Reading } from './poll.ts';
import type { Dialect } from '../election/presets.ts';
import { inDialect } from '../words/australia.ts';

/** What stands above and below a view. */
export interface Heading {
  readonly title: string;
  readonly test: boolean;
  readonly tags: readonly (string | false)[];
  readonly live: boolean;
  readonly source?: string;
  readonly updatedAt?: string;
  readonly dialect?: Dialect;
}

export interface Subject<Content> {
  readonly file: PublishedFile<Content>;
  /** What to say when there is no such file. */
  readonly missing: string;
  /** The file never changes, so one good reading is enough. */
  readonly once?: boolean;
  /** Joins the guide to reading. */
  readonly guide?: Passage;
  /** The page that the view links to, when it is embedded. */
  readonly fullPage?: string;
  readonly body: HTMLElement;
  heading(content: Content): Heading;
  draw(content: Content): void;
}

export const passage = ({ heading, text }: Passage): HTMLElement =>
  html('p', {}, html('strong', {}, heading), ' ', text);

export function say({ main }: Page, message: string, kind = 'message'): void {
  fill(main, html('p', { class: kind, role: 'status' }, message));
}

/** Keeps a view up to date, inside its title, source, time of update and guide. */
export function present<Content extends object>(page: Page, subject: Subject<Content>): void {
  const { main, text, options } = page;
  const header = html('header', {});
  const credit = html('p', {});
  const warning = html('p', 'stale');
  const method = siteAnchor(page, 'method.html', text.method);
  const links = [
    subject.fullPage &&
      document.body.matches('.embed') &&
      siteAnchor(page, subject.fullPage, text.fullResults),
    showsForecast(options) && method,
  ];
  const howToRead = html('details', {});
  const footer = html('footer', {}, howToRead, credit, html('div', 'links', ...links), warning);
  let drawn: Content | undefined;

  function show({ content, confirmedAt = 0, fault }: Reading<Content>): void {
    if (!content) return say(page, fault === 'missing' ? subject.missing : text.unreachable);
    const heading = subject.heading(content);
    const { title, test, source, updatedAt } = heading;
    // The charts measure their width, so they are drawn in place.
    if (!header.isConnected) {
      fill(howToRead, ...guide(inDialect(page, heading.dialect), subject.guide));
      if (heading.dialect) method.hash = heading.dialect;
      main.replaceChildren(header, subject.body, footer);
    }
    if (content !== drawn) {
      drawn = undefined;
      subject.draw(content);
      drawn = content;
    }
    document.title = test ? `${text.test.heading} · ${title}` : title;
    fill(header, ...head(page, heading, fault !== undefined));
    const updated = updatedAt && text.updated(dateline(updatedAt, options.lang, heading.dialect));
    fill(credit, [updated, source && text.source(source)].filter(Boolean).join(' · '));
    fill(warning, fault && text.stale(age(Date.now() - confirmedAt, options.lang)));
  }

  say(page, text.loading, 'message loading');
  poll(page.root, subject.file, show, ({ content }) => !(subject.once && content));
}

function head({ text }: Page, { title, test, tags, live }: Heading, offline: boolean): Child[] {
  const mark = offline ? text.offline : live && text.live;
  return [
    test && html('div', 'banner-test', passage(text.test)),
    html('h1', {}, title),
    html(
      'p',
      'dateline',
      ...tags.map((tag) => tag && html('span', 'tag', tag)),
      html('span', { role: 'status', class: offline ? 'mark mark-offline' : 'mark' }, mark),
    ),
  ];
}

function guide({ text, options }: Page, extra?: Passage): Child[] {
  const standing = text.standing.slice(showsForecast(options) ? 0 : 1);
  const passages = [text.rankedChoice, ...(extra ? [extra] : []), ...standing];
  return [html('summary', {}, text.howToRead), ...passages.map(passage)];
}

export const racePath = (id: string): string => `races/${encodeURIComponent(id)}/index.html`;

export const chamberPath = (id: string): string => `chambers/${encodeURIComponent(id)}/index.html`;

/** A link to another page of the site, which leaves the frame if there is one. */
export function siteAnchor(page: Page, path: string, label: string): HTMLAnchorElement {
  const link = html('a', { href: siteLink(page, path) }, label);
  link.addEventListener('click', followLink);
  return link;
}
