import { writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { builtCommand } from '../../e2e/serve.ts';
import { mediaFeed } from '../formats/offices/media-feed.ts';
import { desk, folderWith } from './night.ts';

const TO_LABOR = [
  { first: [520, 290, 140, 0, 50], pair: [600, 350] },
  { first: [505, 310, 150, 0, 41], pair: [590, 375] },
];
const SEATS = [{ name: 'Ash' }, ...['Elm', 'Oak'].map((name) => ({ name, returns: TO_LABOR }))];
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 50 });

it(
  'moves a seat with nothing in by the others, alike on the desk and the command line',
  { timeout: 60_000 },
  async () => {
    const feed = join(folderWith({}), 'feed.xml');
    const lines = (seats, ...flags) => {
      writeFileSync(feed, mediaFeed(seats));
      const printed = execFileSync('node', [builtCommand, 'forecast', feed, '--json', ...flags], {
        stdio: 'pipe',
      });
      return String(printed)
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
    };
    const [alone] = lines([SEATS[0]], '--all');
    const all = lines(SEATS, '--all');
    expect(all[0].win['alder-ash']).toBeGreaterThan(alone.win['alder-ash'] + 0.05);
    expect(lines(SEATS, '--contest', 'Ash')[0].win).toEqual(all[0].win);

    const races = all.map(({ contest, candidates }) => ({
      id: contest.toLowerCase(),
      contest,
      region: 'TAS',
      rules: 'australia',
      candidates: candidates.map((candidate, at) => ({
        ...candidate,
        party: ['Australian Labor Party', 'Liberal'][at],
      })),
    }));
    const server = await desk(folderWith({ 'election.json': { races } }));
    const shows = (win) =>
      until(async () => {
        const ash = await server.get('/public/races/ash.json');
        expect(ash.win).toEqual(win);
        expect(ash.history.at(-1).win).toEqual(win);
      });
    await server.post('ash', mediaFeed([SEATS[0]]));
    await shows(alone.win);
    const elm = await server.post('elm', mediaFeed([SEATS[1]]));
    await server.post('oak', mediaFeed([SEATS[2]]));
    await shows(all[0].win);
    const updated = async (id) => (await server.get(`/public/races/${id}.json`)).updatedAt;
    expect(await updated('ash')).toBe(await updated('oak'));

    // What is retracted or paused is in doubt, and tells the others nothing.
    await server.send('DELETE', `/api/races/elm/drops/${elm.id}`);
    await server.call('POST', '/api/races/oak/decisions', JSON.stringify({ type: 'pause', paused: true }));
    await shows(alone.win);
  },
);
