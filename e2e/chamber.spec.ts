import { expect } from '@playwright/test';
import { violations } from './axe.ts';
import { button } from './dashboard.ts';
import { HARBOR, test, wardsIn } from './night-desk.ts';

const PARTIES = ['REP', 'DEM', 'Green'];
const WARDS = [1, 2, 3].map((ward) => ({
  ...HARBOR,
  id: `ward-${ward}`,
  contest: `Harbor Board Ward ${ward}`,
  candidates: HARBOR.candidates.map((candidate, at) => ({ ...candidate, party: PARTIES[at] })),
}));

test('an editor sets up a council, and readers get it in an embed and on a page', async ({ desk, page }) => {
  await desk.start(WARDS);
  for (const id of ['ward-1', 'ward-2'])
    await desk.send(`${id}/drops`, {
      ...wardsIn(5),
      ...WARDS.find((ward) => ward.id === id),
      units: wardsIn(5).units,
    });
  await desk.send('ward-1/decisions', { type: 'call', candidate: 'p' });

  const editor = await desk.window('page=chambers');
  await button(editor, 'Set up a chamber').click();
  await editor.getByLabel('Title').fill('Harbor Board');
  await button(editor, 'Add a bloc').click();
  await editor.getByLabel('Name', { exact: true }).fill('Left');
  await editor.getByLabel('Parties').fill('Democratic; Independent');
  await button(editor, 'Add a party').click();
  await editor.getByLabel('Bloc or party').fill('Republican');
  await editor.getByLabel('Seats', { exact: true }).fill('2');
  await button(editor, 'Save the chamber').click();
  await expect(editor.getByRole('alert')).toContainText('"Independent", which is no party');
  await editor.getByLabel('Parties').fill('Democratic; Greens');
  await button(editor, 'Save the chamber').click();
  await expect(editor.frameLocator('iframe').locator('main')).toContainText('3 for a majority');
  await editor.getByRole('link', { name: 'Embed it' }).click();
  await expect(editor.getByLabel('Embed code')).toHaveValue(
    /embed\.html\?chamber=harbor-board&amp;view=chamber/,
  );

  await page.setViewportSize({ width: 320, height: 700 });
  await page.goto(`${desk.url}/site/embed.html?chamber=harbor-board&lang=es`);
  await expect(page.locator('main')).toContainText('Hay 1 escaño sin pronóstico');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  expect(await violations(page)).toEqual([]);

  await page.goto(`${desk.url}/site/`);
  await expect(page.locator('.chambers')).toContainText('Held, called or likely:');
  await page.getByRole('link', { name: 'Harbor Board', exact: true }).click();
  await expect(page.getByRole('row', { name: /^Left/ })).toContainText('Left011');
  await page.getByRole('link', { name: 'Harbor Board Ward 1. Called: Pine (Left)' }).click();
  await expect(page).toHaveURL(/races\/ward-1\/index\.html/);
});
