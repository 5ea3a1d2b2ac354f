import { Readable } from 'node:stream';
import { serveStatic } from '@hono/node-server/serve-static';
import { type Context, Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { InputError } from '../election/input-error.ts';
import type { Access, AccessEnv } from './access/access.ts';
import { chamberRoutes } from './api/chamber-routes.ts';
import { electionDrops } from './api/election-drops.ts';
import { eventStream } from './api/event-stream.ts';
import { publicRoutes } from './api/public-routes.ts';
import { raceRoutes } from './api/race-routes.ts';
import { attachment } from './api/transfers.ts';
import { resultsCsv } from './api/results-csv.ts';
import type { Desk } from './desk/desk.ts';
import { QuestionNeeded, Refusal } from './desk/refusal.ts';
import type { Library } from './library.ts';
import { siteRoutes } from './publish/site-routes.ts';
import type { Site } from './publish/site.ts';

export interface Served {
  readonly desk: Desk;
  readonly site: Site;
  readonly access: Access;
  readonly library: Library;
  /** Whether the library may be read without the token, at this moment. */
  isLibraryOpen(): boolean;
  /** The built dashboard. */
  readonly appFolder: string;
}

/**
 * The desk under `/api`, what readers see under `/public` and `/site`, and the dashboard everywhere else. `more` has
 * the routes that a rehearsal's desk must lack, as they reach the real night's keys, sources or files.
 */
export function routes(
  { desk, site, access, library, isLibraryOpen, appFolder }: Served,
  more = new Hono<AccessEnv>(),
): Hono<AccessEnv> {
  const app = new Hono<AccessEnv>();

  app.use(async (context, next) => {
    await next();
    // The build names each asset by its content, so only those may be kept without asking.
    const lasting = context.res.ok && context.req.path.startsWith('/assets/');
    if (context.res.headers.has('Cache-Control')) return;
    context.header('Cache-Control', lasting ? 'public, max-age=31536000, immutable' : 'no-cache');
  });
  app.use(access.guard);

  app.route('/', access.routes);
  app.route('/public', publicRoutes(desk));
  app.route('/', siteRoutes(site));

  app.use('/api/library/*', (context, next) =>
    isLibraryOpen() ? next() : access.requireToken(context, next),
  );
  app.route('/api/library', libraryRoutes(library, desk));

  app.use('/api/*', access.requireToken);
  app.get('/api/desk', async (context) => {
    const renamed = [...site.ids()].flatMap(([id, deskId]) => (id === deskId ? [] : [[deskId, id]]));
    const siteIds = renamed.length > 0 ? Object.fromEntries(renamed) : undefined;
    return context.json({ ...(await desk.views.overview()), publicUrl: site.url, siteIds });
  });
  app.get('/api/events', (context) => eventStream(context, desk));
  app.get('/api/journal', (context) =>
    context.body(Readable.toWeb(desk.exportJournal()) as ReadableStream, 200, attachment('journal.jsonl')),
  );
  app.get('/api/results.csv', async (context) =>
    context.body(resultsCsv(await desk.index()), 200, {
      ...attachment('results.csv'),
      'Content-Type': 'text/csv; charset=utf-8',
    }),
  );
  app.route('/api/races', raceRoutes(desk));
  app.route('/api/drops', electionDrops(desk));
  app.route('/api/chambers', chamberRoutes(desk));
  app.route('/', more);

  app.get('*', serveStatic({ root: appFolder }));
  app.notFound((context) => context.json({ error: 'Nothing is at this address.' }, 404));
  app.onError((error, context) => answerFault(error, context, 400));
  return app;
}

function libraryRoutes(library: Library, { pasts, maps }: Desk): Hono {
  const app = new Hono();
  app.get('/', async (context) => context.json(await library.list()));
  app.get('/:id', async (context) => {
    const id = context.req.param('id');
    const bytes = await library.bytesOf(id);
    if (!bytes) throw new Refusal(404, `No race has the id "${id}".`);
    const count = pasts.of(id) && (await library.counts()).find((each) => each.count.id === id)?.count;
    if (count) return context.json(await pasts.inform(count));
    return context.body(bytes, 200, { 'Content-Type': 'application/json' });
  });
  app.get('/:id/map', async (context) => {
    const id = context.req.param('id');
    const count = (await library.counts()).find((each) => each.count.id === id)?.count;
    return context.json(count ? await maps.draw(id, count.units) : {});
  });
  // Here the input at fault is the folder, not the request.
  app.onError((error, context) => answerFault(error, context, 503));
  return app;
}

function answerFault(error: Error, context: Context, badInput: 400 | 503): Response {
  if (error instanceof QuestionNeeded) {
    const { status, ...asked } = error.asked;
    return context.json({ error: error.message, ...asked }, 422);
  }
  if (error instanceof HTTPException) return error.getResponse();
  if (error instanceof Refusal) return context.json({ error: error.message }, error.status);
  if (error instanceof InputError) return context.json({ error: error.message }, badInput);
  console.error(error);
  return context.json({ error: 'The server failed; its log says why.' }, 500);
}
