import { Hono } from 'hono';
import type { ChamberChoices } from '../../desk/views.ts';
import { absentParties } from '../../election/chamber-parties.ts';
import { type ChamberSetup, usualBlocs } from '../../election/chamber.ts';
import { InputError } from '../../election/input-error.ts';
import { readChamber } from '../../formats/election/chambers.ts';
import { at, isObject, quote } from '../../formats/schema.ts';
import { type AccessEnv, allow } from '../access/permissions.ts';
import type { Desk } from '../desk/desk.ts';
import { Refusal } from '../desk/refusal.ts';
import { digest } from '../publish/paths.ts';
import { jsonOf } from './requests.ts';

const MAX_CHAMBER_BYTES = 2 ** 20;

const tagOf = (chamber: ChamberSetup): string => `"${digest(JSON.stringify(chamber))}"`;

/** All under `/api/chambers`. The writes are the owner's, and change election.json. */
export function chamberRoutes(desk: Desk): Hono<AccessEnv> {
  const app = new Hono<AccessEnv>();
  app.get('/', (context) => {
    const { chambers = [], races = [] } = desk.election ?? {};
    const parties = races.flatMap(({ candidates }) => candidates.flatMap(({ party }) => party ?? []));
    return context.json({
      chambers: chambers.map((chamber) => ({
        chamber,
        tag: tagOf(chamber),
        warnings: absentParties(chamber, races).map(({ message }) => message),
      })),
      races: races.map(({ id, contest }) => ({ id, contest })),
      parties: [...new Set(parties)].sort(),
      usualBlocs: usualBlocs(races),
    } satisfies ChamberChoices);
  });
  app.on(['PUT', 'DELETE'], '/:id', allow('owner'), async (context) => {
    const { req } = context;
    const id = req.param('id');
    const entry = req.method === 'PUT' ? await jsonOf(context, MAX_CHAMBER_BYTES) : undefined;
    if (req.method === 'PUT' && !isObject(entry)) throw new InputError('the chamber must be an object');
    let saved: ChamberSetup | undefined;
    await desk.amend((json, { chambers = [], races }) => {
      const position = chambers.findIndex((chamber) => chamber.id === id);
      checkSeen(chambers[position], req.header('If-Match'), req.header('If-None-Match'));
      if (!entry && position < 0) throw new Refusal(404, `No chamber has the id ${quote(id)}.`);
      if (entry) saved = at(`chamber ${quote(id)}`, () => readChamber({ ...entry, id }, races));
      // The other entries keep their remarks. A chamber that the election had without saying so is written out.
      const entries: readonly unknown[] = Array.isArray(json.chambers) ? json.chambers : chambers;
      const start = position < 0 ? entries.length : position;
      return { ...json, chambers: entries.toSpliced(start, 1, ...(saved ? [saved] : [])) };
    });
    return saved ? context.json(saved, 200, { ETag: tagOf(saved) }) : context.body(null, 204);
  });
  return app;
}

function checkSeen(now: ChamberSetup | undefined, seen: string | undefined, isNew: string | undefined): void {
  if (isNew && now)
    throw new Refusal(412, `A chamber has the id ${quote(now.id)} already. Nothing was saved.`);
  if (seen && seen.replace(/^W\//, '') !== (now && tagOf(now)))
    throw new Refusal(412, 'Someone else has changed this chamber since you began. Nothing was saved.');
}
