import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, it, onTestFinished, vi } from 'vitest';
import { countedBallots } from '../../../src/election/count.ts';
import { ALL_IN, mediaFeed, MILL, NIGHT, preload, QUAY } from '../../formats/offices/media-feed.ts';
import { desk, folderWith } from '../night.ts';

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 100 });
const SEATS = ['Ash', 'Elm', 'Oak'];
const feed = (returns, options) =>
  mediaFeed(
    SEATS.map((name) => ({ name, returns })),
    options,
  );
const PRELOAD = zipSync(
  Object.fromEntries(Object.entries(preload(SEATS)).map(([name, text]) => [name, strToU8(text)])),
);

async function setUp(source) {
  const dir = folderWith({ 'election.json': { sources: [{ ...source, mode: 'cumulative' }], races: [] } });
  mkdirSync(join(dir, 'in'));
  const server = await desk(dir);
  const { contests } = await server.call('POST', '/api/start/files?name=preload.zip', PRELOAD);
  const races = contests.map(({ name, region, expectedBallots, candidates, units }) => ({
    contest: name,
    expectedBallots,
    region,
    rules: 'australia',
    candidates,
    units,
  }));
  expect((await server.call('POST', '/api/start', JSON.stringify({ races }))).races).toEqual([
    'ash',
    'elm',
    'oak',
  ]);
  return { dir, server };
}

it(
  'follows the Australian feed in a folder, from its preload to its result',
  { timeout: 120_000 },
  async () => {
    const { dir, server } = await setUp({ folder: 'in' });
    const put = (name, content) => {
      writeFileSync(join(dir, '.draft'), content);
      renameSync(join(dir, '.draft'), join(dir, 'in', name));
    };
    const count = () => server.get('/api/races/ash/count');
    const quay = ({ units }) => units.find(({ id }) => id === 'Quay');
    expect((await count()).region).toBe('TAS');
    expect(await server.get('/public/races/ash.json')).toMatchObject({ expected: 4400, fromPast: true });
    await server.call('POST', '/api/rehearsal', JSON.stringify({ seconds: 600 }));
    expect(await server.get('/rehearsal/api/races/ash')).toMatchObject({ test: true, simulated: true });
    await server.send('DELETE', '/api/rehearsal');
    put('0.zip', PRELOAD);
    await until(async () => expect((await server.get('/api/desk')).races[0].lastDropAt).not.toBeNull());

    put('1.xml', feed(NIGHT, { time: '19:00' }));
    await until(async () => expect(countedBallots(await count())).toBe(2010));
    expect(quay(await count()).twoCandidate).toBeUndefined();

    put('2.xml', feed([MILL, QUAY], { time: '19:02' }));
    await until(async () =>
      expect(quay(await count()).twoCandidate).toEqual({ 'alder-ash': 500, 'birch-ash': 470 }),
    );
    const night = await count();
    expect([countedBallots(night), night.complete]).toEqual([2010, false]);
    expect(night.units.map(({ past }) => past.valid)).toEqual([950, 950, 950, 950]);
    expect(night.units[0].point).toEqual([149.25, -35.5]);

    await server.stop();
    const again = await desk(dir);
    expect(await again.get('/api/races/ash/count')).toEqual(night);
    put('3.xml', feed(ALL_IN, { time: '23:00', final: true }));
    await until(async () =>
      expect(await again.get('/public/races/oak.json')).toMatchObject({ counted: 4020, status: 'complete' }),
    );
  },
);

it('follows the standard feed at an address', { timeout: 120_000 }, async () => {
  let body = feed(NIGHT, { detailed: false });
  const mock = createServer((_, response) => response.end(body));
  await new Promise((listening) => mock.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void mock.close().closeAllConnections());
  const sources = [
    { url: `http://127.0.0.1:${mock.address().port}/feed.xml`, mode: 'cumulative', interval: 0.1 },
  ];
  const races = SEATS.map((name) => ({
    contest: name,
    rules: 'australia',
    candidates: ['ALDER', 'BIRCH', 'CEDAR'].map((each, at) => ({ id: `c${at}`, name: `${each}, ${name}` })),
  }));
  const server = await desk(folderWith({ 'election.json': { sources, races } }));
  const booths = async () => (await server.get('/api/races/elm/count')).units[0];
  await until(async () => expect((await booths()).twoCandidate).toEqual({ c0: 560, c1: 410 }));
  body = feed([MILL, QUAY], { detailed: false, time: '19:02' });
  await until(async () =>
    expect(await booths()).toMatchObject({
      twoCandidate: { c0: 1060, c1: 880 },
      past: { matched: { twoCandidate: { c0: 1000, c1: 900 } } },
    }),
  );
  const count = await server.get('/api/races/elm/count');
  expect([countedBallots(count), count.region]).toEqual([2010, 'TAS']);
});
