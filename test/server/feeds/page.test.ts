import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { readSources } from '../../../src/formats/election/sources.ts';
import { linksOn } from '../../../src/server/feeds/links.ts';
import { hasSharedData, sharedPath } from '../../shared-data.ts';
import { desk, folderWith, precinct, race } from '../night.ts';
import { run, until } from './mock-desk.ts';
import { looks, mockFeed } from './mock-office.ts';

afterEach(() => vi.unstubAllEnvs());

/** An office whose page lists `links`, newest on top, and which serves `files` by their addresses. */
async function mockPage() {
  const site = { links: [], files: new Map() };
  const { url, requests } = await mockFeed((response, request) => {
    if (request.url === '/') return response.writeHead(302, { location: '/results/index.html' }).end();
    if (request.url === '/results/index.html')
      return response.end(`<ul>${site.links.map((href) => `<li><a href="${href}">Data</a>`).join('')}</ul>`);
    const file = site.files.get(request.url.replace('/results/', ''));
    response.writeHead(file ? 200 : 404).end(file);
  });
  const post = (href, content = href) => {
    site.links.unshift(href);
    site.files.set(href, content);
  };
  const follow = (mode, more = {}) => run({ page: url, link: 'CVR_*.csv', mode, interval: 0.01, ...more });
  return Object.assign(site, { url, requests, post, follow });
}

const found = (html, pattern = 'CVR_*.zip') =>
  linksOn(html, new URL('https://office.example/a/page.html?key=1'), pattern).map(({ url }) => url.href);

test.each([
  ['<a href="CVR_1.zip">', 'https://office.example/a/CVR_1.zip'],
  [
    "<A title='a > b' data-href='CVR_9.zip'\nHREF = ' ../cvr_1.ZIP#top '>",
    'https://office.example/cvr_1.ZIP',
  ],
  ['<a href=/b/CVR_1.zip>', 'https://office.example/b/CVR_1.zip'],
  ['<a href="CVR_1.zip"><base href="//files.example/x/">', 'https://files.example/x/CVR_1.zip'],
  [
    '<a href="b&#x2F;CVR&#95;1.zip?a=1&amp;b=2&copy=3">',
    'https://office.example/a/b/CVR_1.zip?a=1&b=2&copy=3',
  ],
  ['<a href="CVR%5F1 b.zip">', 'https://office.example/a/CVR%5F1%20b.zip'],
  ['<a href="get?file=b%2FCVR_1.zip">', 'https://office.example/a/get?file=b%2FCVR_1.zip'],
  ['<a href="http://office.example/CVR_1.zip">', 'https://office.example/CVR_1.zip'],
])('%s leads to %s', (html, address) => expect(found(html)).toEqual([address]));

test('comments, scripts, other schemes and other names are not links to a release', () => {
  const html = `<!-- <a href="CVR_1.zip"> --><script>'<a href="CVR_2.zip">'</script><a href="file:///CVR_3.zip">
    <a href="CVR_4.zip.sha512"><a href="old_CVR_5.zip"><a href="CVR_6/azip"><a href="CVR_7xzip"><a href="http://">`;
  expect(found(html)).toEqual([]);
});

test('links are in the natural order of their whole addresses, once each', () => {
  const order = [
    '5/CVR_9.zip',
    '5/CVR_9-2.zip',
    '5/CVR_10.zip',
    '5_1/CVR_1.zip',
    '10/CVR_1.zip?v=9',
    '10/CVR_1.zip?v=10',
  ];
  const html = [...order, ...order].reverse().map((href) => `<a href="/${href}">`);
  expect(found(html.join(''))).toEqual(order.map((href) => `https://office.example/${href}`));
});

test('a page needs a pattern and a mode', () => {
  const page = 'https://office.example/';
  expect(() => readSources([{ page, mode: 'cumulative' }])).toThrow(
    'link must be the pattern of a file name',
  );
  expect(() => readSources([{ page, link: '*.zip' }])).toThrow('mode is missing');
});

test('a cumulative page says when no link fits, then gives the newest, and again if it changes', async () => {
  const site = await mockPage();
  const feed = site.follow('cumulative');
  await until(() => expect(feed.failure()).toBe('no link on the page fits CVR_*.csv yet'));
  site.post('CVR_10.csv');
  site.post('CVR_9.csv');
  await looks(feed);
  site.files.set('CVR_10.csv', 'mended');
  await until(() => expect(feed.texts()).toEqual(['CVR_10.csv', 'mended']));
  expect(feed.drops[0].names).toEqual(['CVR_10.csv']);
});

test('a page that goes back, or gains a link that sorts early, is reported and puts nothing back', async () => {
  const site = await mockPage();
  site.post('CVR_1.csv');
  site.post('CVR_prelim.csv');
  const feed = site.follow('cumulative');
  await looks(feed);
  site.links.shift();
  await until(() => expect(feed.failure()).toMatch('the page no longer links to CVR_prelim.csv'));
  site.post('CVR_prelim.csv');
  site.post('CVR_final.csv');
  await until(() => expect(feed.failure()).toMatch('CVR_final.csv sorts before CVR_prelim.csv'));
  expect(feed.texts()).toEqual(['CVR_prelim.csv']);
});

test('a signature that changes in the query makes no new release', async () => {
  const site = await mockPage();
  site.post('CVR_1.csv?sig=z', 'one');
  const feeds = [site.follow('cumulative'), site.follow('incremental')];
  for (const feed of feeds) await looks(feed);
  site.links.length = 0;
  site.post('CVR_1.csv?sig=a', 'one');
  for (const feed of feeds) await looks(feed, 4);
  for (const feed of feeds) expect([feed.texts(), feed.failure()]).toEqual([['one'], undefined]);
});

test('in replace mode every link is taken in order, and the later wait for a missing one', async () => {
  const site = await mockPage();
  for (const n of [1, 2, 3]) site.post(`CVR_${n}.csv`);
  site.files.delete('CVR_2.csv');
  const feed = site.follow('replace');
  await until(() => expect(feed.failure()).toBe('CVR_2.csv: the server answered 404'));
  site.files.set('CVR_2.csv', 'late');
  await until(() => expect(feed.texts()).toEqual(['CVR_1.csv', 'late', 'CVR_3.csv']));
});

test('no batch is lost: not two at once, one out of order, or one that left the page unread', async () => {
  const site = await mockPage();
  for (const href of ['2/CVR_a.csv', '3/CVR_a.csv', '4/CVR_b.csv']) site.post(href);
  site.files.delete('3/CVR_a.csv');
  const feed = site.follow('incremental');
  await until(() => expect(feed.failure()).toMatch('answered 404'));
  site.links.length = 0;
  site.post('1/CVR_c.csv');
  await looks(feed);
  expect(feed.reports.at(-1).lastSuccess).toBeUndefined();
  site.files.set('3/CVR_a.csv', 'late');
  await looks(feed, 12);
  expect(feed.texts()).toEqual(['2/CVR_a.csv', '4/CVR_b.csv', '1/CVR_c.csv', 'late']);
  expect(new Set(feed.drops.flatMap(({ names }) => names)).size).toBe(4);
});

test('a batch that changes is reported, and not counted twice', async () => {
  const site = await mockPage();
  site.post('CVR_1.csv');
  const feed = site.follow('incremental');
  await looks(feed);
  site.files.set('CVR_1.csv', 'rewritten');
  await until(() => expect(feed.failure()).toMatch('CVR_1.csv: it has changed since it came in'));
  expect(feed.texts()).toEqual(['CVR_1.csv']);
});

test("headers and keys reach the page's origin and no other", async () => {
  vi.stubEnv('FEED_KEY', 'sesame/12345678');
  const [site, other] = [await mockPage(), await mockFeed((response) => response.end('elsewhere'))];
  site.post('CVR_1.csv');
  site.links.push(`${other.url}/CVR_2.csv`, `${other.url}/CVR_3.csv?k=sesame%2f12345678`);
  const feed = site.follow('incremental', { headers: { 'x-key': '${FEED_KEY}' } });
  await until(() => expect(feed.failure()).toMatch('CVR_3.csv: the link leads to another site with our key'));
  expect(feed.texts().sort()).toEqual(['CVR_1.csv', 'elsewhere']);
  const sent = ({ requests }) => new Set(requests.map(({ headers }) => headers['x-key']));
  expect([sent(site), sent(other)]).toEqual([new Set(['sesame/12345678']), new Set([undefined])]);
  expect(new Set(other.requests.map(({ url }) => url))).toEqual(new Set(['/CVR_2.csv']));
});

const reaches = (server, counted) =>
  vi.waitFor(async () => expect(await server.get('/public/races/r.json')).toMatchObject({ counted }), {
    timeout: 60_000,
    interval: 200,
  });

test('after a restart, the batches that came meanwhile are counted and the others are not again', async () => {
  const site = await mockPage();
  const sources = [{ page: site.url, link: '*.json', mode: 'incremental', interval: 0.05 }];
  const dir = folderWith({ 'election.json': { races: [race('r', { sources })] } });
  site.post('1.json', precinct(1));
  const first = await desk(dir);
  await reaches(first, 203);
  await first.stop();
  for (const n of [2, 3]) site.post(`${n}.json`, precinct(n));
  await reaches(await desk(dir), 203 + 206 + 206);
});

test.skipIf(!hasSharedData)(
  "San Francisco's five releases of June 2018 reach readers",
  { timeout: 240_000 },
  async () => {
    const raw = (name) =>
      gunzipSync(readFileSync(sharedPath('nights', 'san-francisco-2018-raw', `${name}.txt.gz`)));
    const candidates = [
      'Michelle Bravo',
      'London Breed',
      'Mark Leno',
      'Jane Kim',
      'Richie Greenberg',
      'Angela Alioto',
      'Amy Farah Weiss',
      'Ellen Lee Zhou',
      'Antoine R. Rogers',
    ];
    const site = await mockPage();
    const sources = [{ page: site.url, link: '*_ballotimage.zip', mode: 'cumulative', interval: 0.2 }];
    const mayor = {
      id: 'r',
      contest: 'Mayor',
      rules: 'san-francisco',
      candidates,
      expectedBallots: 255_000,
      sources,
    };
    const server = await desk(folderWith({ 'election.json': { races: [mayor] } }));
    // Each total is a third of the release's lines for the contest, as a ballot has a line for each of three ranks.
    for (const [release, ballots] of [
      ['20180605_1', 78_223],
      ['20180605_4', 152_160],
      ['20180608', 184_765],
      ['20180612', 244_065],
      ['20180618', 254_016],
    ]) {
      const files = {
        'ballotimage.txt': raw(`${release}_ballotimage`),
        'masterlookup.txt': raw('masterlookup'),
      };
      site.post(`data/${release}/${release}_ballotimage.zip`, zipSync(files, { level: 1 }));
      await reaches(server, ballots);
    }
    const { tabulation } = await server.get('/public/races/r.json');
    expect(tabulation.rounds.at(-1).tally).toEqual({ 'london-breed': 115_977, 'mark-leno': 113_431 });
  },
);
