import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { group } from 'd3-array';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readElection } from '../../../src/formats/election.ts';
import { hasSharedData, sharedPath } from '../../shared-data.ts';
import { desk, folderWith } from '../night.ts';

const until = (check) => vi.waitFor(check, { timeout: 50_000, interval: 100 });

const MAYOR = ['Ada Alder', 'Bruno Birch'];
const CLERK = ['Carmen Cedar', 'Dev Dogwood'];
const race = (id, contest, candidates, more = {}) => ({
  id,
  contest,
  candidates,
  expectedBallots: 9000,
  ...more,
});
const races = [race('mayor', 'Mayor', MAYOR), race('clerk', 'Clerk Ward 1', CLERK)];

/** A made-up county's file. Each contest is its title, its candidates, and their votes in precinct 1. */
const sheet = (...contests) =>
  [
    'Contest,Precinct,Candidate,Votes',
    ...contests.flatMap(([title, names, ...votes]) =>
      names.map((name, n) => `${title},P1,${name},${votes[n]}`),
    ),
  ].join('\n');

async function office(body) {
  const mock = { body, requests: 0, url: '' };
  const server = createServer((_, response) => (mock.requests++, response.end(mock.body)));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close().closeAllConnections());
  mock.url = `http://127.0.0.1:${server.address().port}/results.csv`;
  return mock;
}

async function night(election) {
  const dir = folderWith({ 'election.json': election });
  mkdirSync(join(dir, 'in'));
  const server = await desk(dir);
  const put = (name, text) => {
    writeFileSync(join(dir, '.draft'), text);
    renameSync(join(dir, '.draft'), join(dir, name));
  };
  const counted = async () => {
    const index = await server.get('/public/index.json');
    const each = await Promise.all(index.races.map(({ id }) => server.get(`/public/races/${id}.json`)));
    return Object.fromEntries(each.map(({ id, counted }) => [id, counted]));
  };
  const upload = (body, query = '') => server.call('POST', `/api/drops${query}`, body);
  return { ...server, put, counted, upload, overview: () => server.get('/api/desk') };
}

describe('a source of the whole election', { timeout: 120_000 }, () => {
  it('feeds every race from one request, and lists the contests that match none', async () => {
    const mock = await office(
      sheet(['MAYOR', MAYOR, 60, 40], ['Clerk Ward 01', CLERK, 7, 5], ['Clerk Ward 11', CLERK, 900, 1]),
    );
    const server = await night({ sources: [{ url: mock.url, mode: 'cumulative', interval: 3600 }], races });
    await until(async () => expect(await server.counted()).toEqual({ mayor: 100, clerk: 12 }));
    expect(mock.requests).toBe(1);
    await until(async () =>
      expect((await server.overview()).sources).toMatchObject([
        { id: 'url', races: expect.arrayContaining(['mayor', 'clerk']), unmatched: ['Clerk Ward 11'] },
      ]),
    );
  });

  it('leaves a race that has not moved alone, and tells of a contest that goes missing', async () => {
    const mock = await office(sheet(['Mayor', MAYOR, 60, 40], ['Clerk Ward 1', CLERK, 7, 5]));
    const server = await night({ sources: [{ url: mock.url, mode: 'cumulative', interval: 0.05 }], races });
    await until(async () => expect(await server.counted()).toEqual({ mayor: 100, clerk: 12 }));
    mock.body = sheet(['Mayor', MAYOR, 90, 60], ['Clerk Ward 1', CLERK, 7, 5]);
    await until(async () => expect(await server.counted()).toEqual({ mayor: 150, clerk: 12 }));
    expect((await server.get('/api/races/clerk')).logLength).toBe(2);

    const failing = async () => (await server.overview()).races.map(({ failingSources }) => failingSources);
    mock.body = sheet(['Mayor', MAYOR, 100, 70], ['Recorder', CLERK, 9, 6]);
    await until(async () => expect(await failing()).toEqual([0, 1]));
    expect(await server.counted()).toEqual({ mayor: 170, clerk: 12 });
    expect((await server.get('/api/races/clerk')).sources[0].lastFailure.message).toMatch(/no longer in it/);
    const failingRaces = async () => (await server.overview()).sources[0].failingRaces;
    expect(await failingRaces()).toMatchObject([
      { race: 'clerk', message: expect.stringMatching(/no longer in it/) },
    ]);

    const sources = [{ url: mock.url, mode: 'cumulative', interval: 0.05, contests: { clerk: 'Recorder' } }];
    server.put('election.json', JSON.stringify({ sources, races }));
    await until(async () => expect(await server.counted()).toEqual({ mayor: 170, clerk: 15 }));
    await until(async () => expect(await failing()).toEqual([0, 0]));
    await until(async () => expect(await failingRaces()).toEqual([]));
  });

  it('raises nothing in the other races for one race’s file, and feeds a race that is added later', async () => {
    const sources = [{ folder: 'in', mode: 'incremental', interval: 0.05, settle: 0 }];
    const server = await night({ sources, races });
    server.put('in/1.csv', sheet(['Mayor', MAYOR, 60, 40], ['Judge', ['Eli Elm', 'Fay Fir'], 3, 4]));
    server.put('in/2.csv', sheet(['Clerk Ward 1', CLERK, 7, 5]));
    server.put('in/3.csv', sheet(['Mayor', MAYOR, 6, 4]));
    await until(async () => expect(await server.counted()).toEqual({ mayor: 110, clerk: 12 }));
    expect(await server.overview()).toMatchObject({
      alerts: [],
      races: [0, 1].map(() => ({ held: 0, failingSources: 0 })),
    });
    const more = [...races, race('judge', 'Judge', ['Eli Elm', 'Fay Fir'])];
    server.put('election.json', JSON.stringify({ sources, races: more }));
    await until(async () => expect(await server.counted()).toEqual({ mayor: 110, clerk: 12, judge: 7 }));
  });

  it('fails where it holds no race at all', async () => {
    const mock = await office(sheet(['Judge', ['Eli Elm', 'Fay Fir'], 3, 4]));
    const server = await night({ sources: [{ url: mock.url, mode: 'cumulative' }], races });
    await until(async () =>
      expect((await server.overview()).alerts).toEqual([
        'The source "url" is failing: results.csv: no race of this election is in it; it holds "Judge"',
      ]),
    );
  });

  it.skipIf(!hasSharedData)(
    'runs ten wards from one address, and takes their rankings from a folder',
    async () => {
      const file = (name) => readFileSync(sharedPath('nights', 'minneapolis-wards', name), 'utf8');
      const rowsOf = (name) =>
        [...file(name).matchAll(/City Council Ward (\d+),(.*),(\d+)\s*$/gm)].map(([, n, who, votes]) => ({
          id: `w${n}`,
          who: who.replace(/^"|"$/g, '').replaceAll('""', '"'),
          votes: Number(votes),
        }));
      const byWard = (name, of) =>
        Object.fromEntries([...group(rowsOf(name), ({ id }) => id)].map(([id, rows]) => [id, of(rows)]));
      const votesIn = (name) => byWard(name, (rows) => rows.reduce((sum, { votes }) => sum + votes, 0));
      const wards = Object.entries(
        byWard('results-000.csv', (rows) => [...new Set(rows.map(({ who }) => who))]),
      ).map(([id, names]) =>
        race(id, `City Council Ward ${id.slice(1)}`, names, { expectedBallots: 20_000 }),
      );
      const mock = await office(file('results-000.csv'));
      const sources = [
        { url: mock.url, mode: 'cumulative', interval: 0.05 },
        { folder: 'in', mode: 'replace', interval: 0.05, settle: 0 },
      ];
      const server = await night({ sources, races: wards });
      const tabulations = () =>
        Promise.all(
          wards.map(async ({ id }) => [id, (await server.get(`/public/races/${id}.json`)).tabulation]),
        );
      const votes = async () =>
        Object.fromEntries(
          (await tabulations()).map(([id, of]) => [
            id,
            Object.values(of?.rounds[0]?.tally ?? {}).reduce((a, b) => a + b, 0),
          ]),
        );
      for (const share of ['040', '100']) {
        mock.body = file(`results-${share}.csv`);
        await until(async () => expect(await votes()).toEqual(votesIn(`results-${share}.csv`)));
      }
      for (const { id } of wards) server.put(`in/${id}.csv`, file(`cvr-ward-${id.slice(1)}.csv`));
      await until(async () =>
        expect((await tabulations()).map(([, of]) => of.unranked)).toEqual(wards.map(() => 0)),
      );
      expect(await votes()).toEqual(votesIn('results-100.csv'));
      expect(await server.overview()).toMatchObject({
        alerts: [],
        races: wards.map(() => ({ held: 0, failingSources: 0 })),
      });
    },
  );
});

describe('an upload for the whole election', { timeout: 120_000 }, () => {
  it('shows what it would do, then does it once', async () => {
    const server = await night({ races });
    const body = sheet(
      ['Mayor', MAYOR, 60, 40],
      ['Clerk Ward 1', CLERK, 7, 5],
      ['Judge', ['Eli Elm', 'Fay Fir'], 3, 4],
    );
    expect(await server.upload(body, '?preview=1')).toMatchObject({
      races: [
        { race: 'mayor', status: 'applied', after: { ballots: 100 } },
        { race: 'clerk', status: 'applied', after: { ballots: 12 } },
      ],
      unmatched: ['Judge'],
    });
    expect(await server.counted()).toEqual({ mayor: 0, clerk: 0 });
    for (const status of ['applied', 'duplicate'])
      expect((await server.upload(body)).races).toMatchObject([{ status }, { status }]);
    expect(await server.post('mayor', body)).toMatchObject({ status: 'duplicate' });
    expect(await server.counted()).toEqual({ mayor: 100, clerk: 12 });
    expect((await fetch(`${server.url}/api/drops`, { method: 'POST', body })).status).toBe(401);
  });

  it('lets a fault in one contest fall on that race alone', async () => {
    const server = await night({ races });
    const answer = await server.upload(
      sheet(['Mayor', MAYOR, 60, -40], ['Clerk Ward 1', CLERK, 7, 5]),
      '?name=a.csv',
    );
    expect(answer.races).toMatchObject([
      { race: 'mayor', status: 'refused', error: expect.stringContaining('a.csv') },
      { race: 'clerk', status: 'applied' },
    ]);
  });

  it('reads ballots that name no contest under the rules of the race whose candidates they rank', async () => {
    const rules = { overvoteRule: 'alwaysSkipToNextRank' };
    const server = await night({ races: [races[0], { ...races[1], rules }] });
    const ballots = ['Precinct,1st Choice,2nd Choice,Count', `P1,${CLERK},5`, `P1,overvote,${CLERK[1]},8`];
    expect((await server.upload(ballots.join('\n'))).races).toMatchObject([
      { race: 'clerk', status: 'applied' },
    ]);
    const { tabulation } = await server.get('/public/races/clerk.json');
    expect(tabulation.rounds[0].tally).toEqual({ 'carmen-cedar': 5, 'dev-dogwood': 8 });
  });

  it.each([
    ['says that it is out of turn', [], 'Clerk Ward 1 (Special)'],
    ['is not the one that the race has had', [['Clerk Ward 1', CLERK, 0, 0]], 'Clerk Ward 1 Short Term'],
  ])('holds a contest of a like name that %s', async (_, earlier, title) => {
    const server = await night({ races });
    if (earlier.length > 0) await server.upload(sheet(...earlier), '?source=upload');
    expect((await server.upload(sheet([title, CLERK, 7, 5]))).races).toMatchObject([
      { status: 'held', holds: [{ message: expect.stringContaining(`Its contest is "${title}"`) }] },
    ]);
    expect(await server.counted()).toEqual({ mayor: 0, clerk: 0 });
  });

  it('holds a file for one race that names another contest, until an editor accepts that name', async () => {
    const server = await night({ races: [...races, race('deputy', 'Deputy', MAYOR)] });
    expect((await server.post('mayor', sheet(['Deputy', MAYOR, 60, 40]))).status).toBe('held');
    expect((await server.post('clerk', sheet(['Clerk Ward 2', CLERK, 7, 5]))).status).toBe('held');
    await server.call('POST', '/api/races/clerk/decisions', '{"type":"release","drop":"drop-1"}');
    expect((await server.post('clerk', sheet(['Clerk Ward 2', CLERK, 9, 6]))).status).toBe('applied');
    expect(await server.counted()).toEqual({ mayor: 0, clerk: 15, deputy: 0 });
  });

  it('is refused where it holds no race', async () => {
    const server = await night({ races });
    expect(await server.upload(sheet(['Mayor of Elsewhere', ['Eli Elm', 'Fay Fir'], 3, 4]))).toMatchObject({
      code: 400,
      error: expect.stringContaining('no race of this election is in it; it holds "Mayor of Elsewhere"'),
    });
  });
});

it.each([
  [{ rehearsal: 'a.json', contest: 'Mayor' }, 'name the contests by race'],
  [{ folder: 'in', mode: 'replace', contest: 'Mayor' }, 'name the contests by race'],
  [{ folder: 'in', mode: 'replace', contests: { major: 'Mayor' } }, 'no race has the id "major"'],
  [{ folder: 'in', mode: 'replace', id: 'own' }, 'a source of the race "mayor" goes by "own" too'],
])('election.json refuses the source %j', (source, message) => {
  const own = [{ ...races[0], sources: [{ id: 'own', folder: 'own', mode: 'replace' }] }];
  expect(() => readElection({ sources: [source], races: own }, 'election.json')).toThrow(message);
});
