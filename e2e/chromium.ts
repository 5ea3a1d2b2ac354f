import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { LaunchOptions } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** Each new window would spend a second of CPU on an address bar that no test sees. */
const BROWSER_PAGES = [
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  'WebUIReloadButton',
];
/** Each test's window would start a second renderer, in case it went on to another site. */
const SPARE_RENDERER = 'SpareRendererForSitePerProcess';
/** Chromium heeds only the last `--disable-features`, so ours has to name those that Playwright's does. */
const OFF_IN_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning',
];

/** The browser that `NEEDLE_CHROMIUM` names, or else one on PATH. */
export function installedChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const places = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.NEEDLE_CHROMIUM || places.find((place) => existsSync(place));
}

/** With no browser installed, Playwright falls back on its own download. */
export function chromiumLaunchOptions(): LaunchOptions {
  return {
    executablePath: installedChromium(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      `--disable-features=${[...BROWSER_PAGES, SPARE_RENDERER, ...OFF_IN_PLAYWRIGHT].join(',')}`,
      '--disable-gpu',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
    ],
  };
}
