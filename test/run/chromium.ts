// Makes sure of a Chromium that starts: an installed one, else Playwright's download, else Debian's package.
import { chromium } from '@playwright/test';
import { chromiumLaunchOptions } from '../../e2e/chromium.ts';
import { attempt } from '../../src/build/setup.js';

const DOWNLOAD_TIMEOUT = 180_000;

let lastFailure = '';

async function starts(): Promise<boolean> {
  try {
    await (await chromium.launch(chromiumLaunchOptions())).close();
    return true;
  } catch (error) {
    lastFailure = (error as Error).message.split('\n')[0]!;
    return false;
  }
}

function download(): boolean {
  return attempt('npx playwright install --only-shell chromium', { timeout: DOWNLOAD_TIMEOUT });
}

function installDebianPackage(): boolean {
  if (process.platform !== 'linux') return false;
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  console.error("Installing Debian's chromium package…");
  return attempt(`${apt} update; ${apt} install -y --no-install-recommends chromium fonts-liberation`);
}

async function provide(): Promise<boolean> {
  if (await starts()) return true;
  if (process.env.NEEDLE_CHROMIUM) return false;
  if (download() && (await starts())) return true;
  return installDebianPackage() && starts();
}

if (!(await provide())) {
  console.error(`${lastFailure}\nNo Chromium starts. Put one on PATH, or set NEEDLE_CHROMIUM to its path.`);
  process.exitCode = 1;
}
