import { createHash } from 'node:crypto';
import { type Context, Hono } from 'hono';
import type { Desk } from '../desk/desk.ts';
import { compactRace } from '../publish/compact.ts';

/** What readers see, under `/public`. It needs no token. */
export function publicRoutes(desk: Desk): Hono {
  const app = new Hono();
  app.get('/index.json', async (context) => tagged(context, await desk.views.latestIndex()));
  app.get('/races/:file{.+\\.json}', async (context) => {
    const id = context.req.param('file').slice(0, -'.json'.length);
    return tagged(context, compactRace(await desk.published(id)));
  });
  app.get('/chambers/:file{.+\\.json}', async (context) => {
    const chamber = await desk.views.chamber(context.req.param('file').slice(0, -'.json'.length), true);
    return chamber ? tagged(context, chamber) : context.notFound();
  });
  app.get('/:folder{(?:maps|places)}/:file{.+\\.json}', async (context) => {
    const id = context.req.param('file').slice(0, -'.json'.length);
    const { shapes, places } = await desk.maps.filesOf(desk.raceOf(id));
    const json = context.req.param('folder') === 'maps' ? shapes : places;
    return json === undefined ? context.notFound() : tagged(context, json);
  });
  return app;
}

function tagged(context: Context, value: object | string): Response {
  const json = typeof value === 'string' ? value : JSON.stringify(value);
  const tag = `"${createHash('sha256').update(json).digest('base64url').slice(0, 27)}"`;
  const headers = { ETag: tag };
  if (context.req.header('If-None-Match')?.includes(tag)) return context.body(null, 304, headers);
  return context.body(json, 200, { ...headers, 'Content-Type': 'application/json' });
}
