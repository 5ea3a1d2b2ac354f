import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtCommand } from '../../../e2e/serve.ts';
import { mediaFeed, NIGHT } from '../../formats/offices/media-feed.ts';
import { desk, folderWith } from '../night.ts';

const SOON = { timeout: 30_000, interval: 100 };
const run = (...args) => spawnSync(process.execPath, [builtCommand, ...args], { encoding: 'utf8' });
const read = (out, path) => readFileSync(join(out, path), 'utf8');

/** Three booths and the postal votes, each a little larger than the last. */
const returnsOf = (labor, liberal) =>
  [0, 1, 2, 3].map((n) => ({
    first: [labor + n, liberal + n, 150, 0, 30],
    pair: [labor + n + 100, liberal + n + 50],
  }));
const SEATS = [
  { name: 'Ash', returns: returnsOf(450, 350) },
  { name: 'Elm', returns: returnsOf(430, 370) },
  { name: 'Oak', returns: returnsOf(300, 520) },
];

test('an Australian count rehearses through the desk to a published chamber', async () => {
  const out = folderWith({});
  const election = {
    out,
    sources: [{ rehearsal: 'final.xml', steps: 2, duration: 0 }],
    races: SEATS.map(({ name }) => ({ contest: name })),
  };
  const dir = folderWith({ 'election.json': election, 'final.xml': mediaFeed(SEATS, { final: true }) });
  const server = await desk(dir);
  const decide = (race, decision) =>
    server.call('POST', `/api/races/${race}/decisions`, JSON.stringify(decision));
  const published = () => JSON.parse(read(out, 'public/chambers/house.json'));

  const { usualBlocs: blocs } = await server.get('/api/chambers');
  const save = (more) =>
    server.call('PUT', '/api/chambers/house', JSON.stringify({ title: '<b>House</b>', blocs, ...more }));
  expect(await save({ races: ['yew'] })).toMatchObject({
    code: 400,
    error: 'chamber "house": races: no race has the id "yew"',
  });
  expect((await save({})).code).toBe(200);
  await expect.poll(() => published().counting, SOON).toBe(false);
  await expect
    .poll(() => published().seats.map(({ bloc, state }) => `${published().blocs[bloc].name} ${state}`), SOON)
    .toEqual(['Labor likely', 'Labor likely', 'Coalition likely']);
  expect(published()).toMatchObject({ test: true, called: 0 });
  expect((await server.get('/api/sources')).sources).toMatchObject([{ kind: 'rehearsal' }]);

  await decide('ash', { type: 'call', candidate: 'alder-ash' });
  await decide('elm', { type: 'pause', paused: true });
  const paused = await server.get('/public/chambers/house.json');
  expect(paused.seats[1]).toEqual({ race: 'elm', contest: 'Elm', state: 'not-forecast' });
  expect(paused.blocs.find(({ name }) => name === 'Labor')).toMatchObject({
    called: 1,
    majority: [0.0001, 0.9999],
  });

  await decide('elm', { type: 'call', candidate: 'alder-elm' });
  await decide('oak', { type: 'status', status: 'certified', winner: 'birch-oak' });
  await expect.poll(() => published().called, SOON).toBe(3);
  const sample = JSON.stringify({ ...published(), updatedAt: '2030-05-18T13:00:00.000Z' }, null, 2);
  await expect(sample).toMatchFileSnapshot('samples/chamber.json.snap');
  await expect.poll(() => read(out, 'chambers/house/index.html'), SOON).toContain('Labor majority secured.');
  expect(read(out, 'chambers/house/index.html')).toContain('<title>TEST: &#60;b&#62;House');
  expect(JSON.parse(read(out, 'chambers/house/oembed.json')).html).toContain(
    'chamber=house&amp;view=chamber',
  );
  expect(await server.get('/site/public/chambers/house.json')).toEqual(published());
  await expect.poll(() => read(out, 'index.html'), SOON).toContain('href="chambers/house/"');

  await decide('elm', { type: 'call', candidate: 'birch-elm' });
  await expect
    .poll(() => published().corrections, SOON)
    .toMatchObject([{ contest: 'Elm', name: 'Elm Alder' }]);
  await expect
    .poll(() => read(out, 'chambers/house/index.html'), SOON)
    .toContain('The newsroom called Elm for Elm Alder');

  expect((await server.send('DELETE', '/api/chambers/house')).status).toBe(204);
  await expect.poll(() => existsSync(join(out, 'chambers/house')), SOON).toBe(false);
  expect(existsSync(join(out, 'public/chambers/house.json'))).toBe(false);
  expect((await server.send('GET', '/public/chambers/house.json')).status).toBe(404);
});

test('a seat that only the others have moved is published again', async () => {
  const out = folderWith({});
  const candidates = (name) =>
    ['Labor', 'Liberal', undefined].map((party, at) => ({
      name: `${['ALDER', 'BIRCH', 'CEDAR'][at]}, ${name}`,
      party,
    }));
  const races = ['Ash', 'Elm'].map((name) => ({
    contest: name,
    rules: 'australia',
    candidates: candidates(name),
  }));
  const server = await desk(folderWith({ 'election.json': { out, races } }));
  const chance = () => Object.values(JSON.parse(read(out, 'public/races/elm.json')).win ?? {})[0];
  await server.call('POST', '/api/drops?name=feed.xml', mediaFeed([{ name: 'Ash' }, { name: 'Elm' }]));
  await expect.poll(chance, SOON).toBeGreaterThan(0);
  const before = chance();
  await server.post(
    'ash',
    mediaFeed([{ name: 'Ash', returns: returnsOf(620, 200).slice(0, 2) }]),
    '?name=ash.xml',
  );
  await expect.poll(chance, SOON).toBeGreaterThan(before + 0.05);
});

test('forecast --all ends with the chamber only when asked', () => {
  const feed = join(
    folderWith({ 'feed.xml': mediaFeed(SEATS.map(({ name }) => ({ name, returns: NIGHT }))) }),
    'feed.xml',
  );
  const lines = (...more) =>
    run('forecast', feed, '--all', '--json', ...more)
      .stdout.trim()
      .split('\n');
  const withChamber = lines('--chamber');
  expect(withChamber.slice(0, -1)).toEqual(lines());
  expect(JSON.parse(withChamber[3])).toMatchObject({ format: 'chamber/1', size: 3, majority: 2, called: 0 });
});
