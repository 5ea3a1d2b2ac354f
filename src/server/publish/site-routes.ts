import { type Context, Hono } from 'hono';
import { getMimeType } from 'hono/utils/mime';
import type { PublishedIndex } from '../../desk/published.ts';
import { chamberFiles, indexPage, oembed, racePage } from './pages.ts';
import { chamberAt, digest, INDEX_JSON, INDEX_PAGE, raceAt, racePaths } from './paths.ts';
import type { Edition, Site } from './site.ts';

const PREFIX = '/site/';

type Content = string | Uint8Array;

/** The published site under `/site/`, made as it is asked for. It needs no token. */
export function siteRoutes(site: Site): Hono {
  const costly = new WeakMap<Edition, Map<string, Promise<Content>>>();

  /** Once an edition, however many readers ask. */
  function once(edition: Edition, path: string, make: () => Promise<Content>): Promise<Content> {
    const made = costly.get(edition) ?? new Map<string, Promise<Content>>();
    costly.set(edition, made);
    if (!made.has(path)) {
      made.set(path, make());
      made.get(path)!.catch(() => made.delete(path));
    }
    return made.get(path)!;
  }

  async function index(): Promise<PublishedIndex> {
    const { races } = await site.desk.views.latestIndex();
    const summaries = new Map(races.map((race) => [race.id, race]));
    const listed = [...site.ids()].flatMap(([id, deskId]) => {
      const summary = summaries.get(deskId);
      return summary ? { ...summary, id } : [];
    });
    return site.indexOf(listed);
  }

  async function contentAt(path: string, url: string): Promise<Content | undefined> {
    if (path === INDEX_JSON) return JSON.stringify(await index());
    if (path === INDEX_PAGE) return indexPage((await site.built()).template, await index(), url);
    const chamber = chamberAt(path) && (await site.chamber(chamberAt(path)!));
    if (chamber) return chamberFiles((await site.built()).template, chamber, url).get(path);
    const id = raceAt(path);
    if (id === undefined) return (await site.built()).files.get(path);
    const edition = await site.edition(id);
    if (!edition) return undefined;
    const paths = racePaths(id);
    if (path === paths.json) return edition.json;
    if (path === paths.map) return (await site.mapFiles(edition))?.shapes;
    if (path === paths.places) return (await site.mapFiles(edition))?.places;
    if (path === paths.oembed) return oembed(id, edition.synopsis, url);
    if (path === paths.page) return racePage((await site.built()).template, id, edition.synopsis, url);
    if (path === paths.share) return once(edition, path, () => site.share(edition));
    const replay = edition.hasReplay ? await once(edition, path, () => site.replay(edition)) : undefined;
    return (await site.edition(id))?.hasReplay ? replay : undefined;
  }

  const app = new Hono();
  app.get('/site', (context) => context.redirect('site/'));
  for (const folder of ['races', 'chambers'])
    app.get(`/site/${folder}/:id{\\w[\\w.-]*}`, (context) => context.redirect(`${context.req.param('id')}/`));
  app.options(`${PREFIX}*`, (context) =>
    context.body(null, 204, {
      'Access-Control-Allow-Headers': 'If-None-Match',
      'Access-Control-Max-Age': '86400',
    }),
  );
  app.get(`${PREFIX}*`, async (context) => {
    const path = context.req.path.replace(/\/$/, `/${INDEX_PAGE}`).slice(PREFIX.length);
    const content = await contentAt(path, site.url ?? new URL(PREFIX, context.req.url).href);
    return content === undefined ? context.notFound() : answer(context, path, content);
  });
  return app;
}

function answer(context: Context, path: string, content: Content): Response {
  const headers = {
    ETag: `"${digest(content)}"`,
    'Cache-Control': path.startsWith('assets/') ? 'public, max-age=31536000, immutable' : 'no-cache',
  };
  if (context.req.header('If-None-Match')?.includes(headers.ETag)) return context.body(null, 304, headers);
  const type = getMimeType(path) ?? 'application/octet-stream';
  return context.body(content as string | Uint8Array<ArrayBuffer>, 200, { ...headers, 'Content-Type': type });
}
