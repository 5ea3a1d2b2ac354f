import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { ampCode, embedCode, embedUrl } from '../src/embed/code.ts';
import { underAmp, underPym, underWordPress } from './article.ts';
import { HARBOR, wardsIn } from './night-desk.ts';
import { test } from './published-site.ts';

const RACE_FILE = 'public/races/harbor.json';
const LONGEST_WAIT = 80_000;

test.beforeEach(async ({ site, desk }) => {
  await desk.start([HARBOR]);
  await desk.send('harbor/drops?name=early.json', wardsIn(2));
  await site.publish();
  await site.startOrigin();
});

test('a card in another site’s article follows a whole night', async ({ page, context, desk, site }) => {
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.clock.install();
  const article = await site.article(embedCode(site.url, { race: 'harbor' }, 'Harbor Board'));
  await page.goto(article);
  const card = page.frameLocator('iframe').locator('main');
  const polledUntil = (holds: () => Promise<void>) =>
    expect(async () => {
      await page.clock.fastForward(LONGEST_WAIT);
      await holds();
    }).toPass({ intervals: [100], timeout: 20_000 });
  const comesToShow = (text: string | RegExp) =>
    polledUntil(() => expect(card).toContainText(text, { timeout: 200, useInnerText: true }));
  const answered = () => site.exchanges(RACE_FILE);
  const file = join(site.out, RACE_FILE);

  await expect(card).toContainText('20% of expected vote');
  const older = await readFile(file);

  await test.step('a sandboxed frame, which has no cache, fetches only the headers of an unchanged file', async () => {
    await polledUntil(async () => expect((await answered()).slice(-2)).toEqual(['HEAD 200', 'HEAD 200']));
  });

  await test.step('an update arrives', async () => {
    await desk.send('harbor/drops?name=later.json', wardsIn(5));
    await comesToShow('50% of expected vote');
    await expect(card).toContainText('Chance to win');
  });

  await test.step('a paused needle has votes and no chances', async () => {
    await desk.send('harbor/decisions', { type: 'pause', paused: true });
    await comesToShow('The forecast is paused');
    await expect(card).not.toContainText('Chance to win');
    await expect(card.getByRole('row', { name: 'Pine' })).toContainText('415');
    expect(await readFile(file, 'utf8')).not.toMatch(/"(win|range|tree)"/);
    await desk.send('harbor/decisions', { type: 'pause', paused: false });
    await comesToShow('Chance to win');
  });

  await test.step('the origin dies, and returns with a call', async () => {
    await site.stopOrigin();
    await comesToShow(/last confirmed \d+ minutes ago/);
    await expect(card).toContainText('50% of expected vote');
    await desk.send('harbor/decisions', { type: 'call', candidate: 'p' });
    await site.startOrigin();
    await comesToShow('Called by the newsroom for Pine');
    await expect(card).not.toContainText('last confirmed');
  });

  await test.step('an older file, as from a stale cache, is ignored', async () => {
    await site.stopPublishing();
    await writeFile(file, older);
    const before = (await answered()).length;
    await polledUntil(async () => expect((await answered()).length).toBeGreaterThan(before + 2));
    expect((await answered()).slice(before)).toContain('GET 200');
    await expect(card).toContainText(/Called by the newsroom for Pine.*50% of expected vote/);
  });

  await test.step('outside a sandbox, an unchanged file costs a 304', async () => {
    await page.goto(`${site.url}/races/harbor/`);
    await expect(page.getByRole('figure').first()).toBeVisible();
    await polledUntil(async () => expect((await answered()).slice(-2)).toEqual(['GET 304', 'GET 304']));
  });

  await test.step('nothing was stored, and no third party asked', async () => {
    expect(await context.storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });
    expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
    expect([...origins]).toEqual([new URL(article).origin, new URL(site.url).origin]);
  });
});

test('frames grow and shrink under Pym, AMP, WordPress and our own script', async ({ page, site }) => {
  const card = embedUrl(site.url, { race: 'harbor' });
  await expect.poll(() => existsSync(join(site.out, 'races/harbor/oembed.json'))).toBe(true);
  const oembed = await (await page.request.get(`${site.url}/races/harbor/oembed.json`)).json();
  await page.goto(
    await site.article(
      underPym(card, 'Pym'),
      underAmp(ampCode(site.url, { race: 'harbor' }, 'AMP')),
      underWordPress(oembed.html),
      embedCode(site.url, { race: 'harbor' }, 'Our card'),
      embedCode(site.url, { race: 'harbor', view: 'needle' }, 'Our chart'),
    ),
  );
  const heightOf = async (box: Locator) => Math.ceil((await box.boundingBox())!.height);
  for (const title of ['Pym', 'AMP', oembed.title, 'Our card', 'Our chart']) {
    await test.step(title, async () => {
      const frame = page.getByTitle(title, { exact: true });
      const body = frame.contentFrame().locator('body');
      const fitted = async () => {
        await expect.poll(async () => (await heightOf(frame)) - (await heightOf(body))).toBe(0);
        return heightOf(frame);
      };
      await frame.scrollIntoViewIfNeeded();
      await expect(body).toContainText('20% of expected vote');
      const closed = await fitted();
      await body.getByText('How to read this').press('Enter');
      expect(await fitted()).toBeGreaterThan(closed + 100);
      await body.getByText('How to read this').press('Enter');
      expect(await fitted()).toBe(closed);
    });
  }

  await expect(page.locator('blockquote')).toBeHidden();
  await page.getByTitle(oembed.title).contentFrame().getByRole('link', { name: 'Full results' }).click();
  await expect(page).toHaveURL(`${site.url}/races/harbor/index.html`);
  // The page is still fetching its parts, and the origin stops with the test.
  await page.waitForLoadState('networkidle');
});

test('the origin and the CDN recipe expose the ETag, and say nothing that voids stale-if-error', async ({
  page,
  site,
}) => {
  await expect.poll(() => existsSync(join(site.out, RACE_FILE))).toBe(true);
  const headers = (await page.request.get(`${site.url}/${RACE_FILE}`)).headers();
  const recipe = await readFile('docs/publishing.md', 'utf8');
  expect(headers['access-control-expose-headers']).toContain('ETag');
  expect(recipe).toContain('Access-Control-Expose-Headers: ETag');
  // Cloudflare's manual lists the directives beside which it ignores stale-if-error.
  for (const control of [headers['cache-control'], /'(.*stale-if-error.*)'/.exec(recipe)![1]]) {
    expect(control).toMatch(/max-age=5\b.*stale-if-error/);
    expect(control).not.toMatch(/s-maxage|no-cache|no-store|-revalidate/);
  }
});
