import { expect, type Page } from '@playwright/test';
import { strToU8, zipSync } from 'fflate';
import { booth, SEAT } from '../test/election/seat.ts';
import { ALL_IN, mediaFeed, preload } from '../test/formats/offices/media-feed.ts';
import { violations } from './axe.ts';
import { button, figure, openFile, scrubber, verdict } from './dashboard.ts';
import { test } from './night-desk.ts';

const AMERICAN = /precinct|first.choice|later choices|no choices left|exhaust|ranked.choice/i;
const pair = (page: Page) => figure(page, 'Two-candidate preferred');

test('a seat’s readers get its swing, its two-candidate count and its booths', async ({ desk, page }) => {
  const units = [0, 1, 2].map((n) =>
    booth(`Booth ${n}`, undefined, n < 2 ? undefined : null, { point: [149 + n, -35] }),
  );
  await desk.start([{ ...SEAT, units }]);
  await page.setViewportSize({ width: 360, height: 4000 });
  await page.goto(`${desk.url}/site/races/ash/`);
  await expect(page.getByRole('row', { name: 'Ann Alder' }).first()).toContainText('+5.0');
  await expect(page.getByRole('row', { name: 'Cy Cedar' }).first()).toContainText('new');
  await expect(pair(page)).toContainText('6.0 points to Alder. It covers 2,000 of the 3,000 formal votes');
  await page.getByRole('radio', { name: 'Swing' }).check();
  await expect(page.locator('.map-legend li')).toHaveText(['To Alder', 'Not compared']);
  await expect(page.locator('main')).not.toContainText(AMERICAN);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
  expect(await violations(page)).toEqual([]);

  await page.goto(`${desk.url}/site/embed.html?race=ash&view=card`);
  await expect(page.locator('.card-pair')).toHaveText('Two-candidate preferred: Alder 56.0% Birch 44.0%');
  await expect(page.locator('main')).not.toContainText(AMERICAN);
  await page.goto((await page.getByRole('link', { name: 'How the forecast works' }).getAttribute('href'))!);
  await expect(page.locator('main')).toContainText('Preferential voting.');
  await expect(page.locator('main')).not.toContainText(AMERICAN);
});

test('the feed brings its rules to the desk, and replays to its two-candidate count', async ({ desk }) => {
  await desk.start([]);
  const page = await desk.window('page=start');
  const files = Object.entries(preload(['Ash', 'Elm'])).map(([name, text]) => [name, strToU8(text)]);
  const buffer = Buffer.from(zipSync(Object.fromEntries(files)));
  await page
    .locator('.drop-area input[type=file]')
    .first()
    .setInputFiles({ name: 'preload.zip', mimeType: 'application/zip', buffer });
  await expect(page.getByLabel('The place')).toHaveValue('australia');

  await page.goto(`${desk.url}/?page=races`);
  await openFile(page, 'feed.xml', mediaFeed([{ name: 'Ash', returns: ALL_IN }], { final: true }));
  await scrubber(page).press('End');
  await expect(verdict(page)).toHaveText('Alder wins with all votes counted.');
  await expect(pair(page)).toContainText('It covers all 3,880 formal votes counted.');
  await scrubber(page).press('Home');
  await scrubber(page).press('ArrowRight');
  await expect(pair(page)).toContainText('It covers all 970 formal votes counted.');
  await expect(button(page, 'Booths')).toBeVisible();
});
