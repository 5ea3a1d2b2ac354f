import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { attempt, build, insist, install } from '../../src/build/setup.js';

install();
build();
insist('npx tsx test/run/nginx.ts');
const unitTestsPassed = attempt('npx vitest run');
insist('npx tsx test/run/chromium.ts');
const browserTestsPassed = attempt('npx playwright test');

const data = resolve(process.env.NEEDLE_DATA ?? '../shared');
if (!existsSync(resolve(data, 'corpus'))) {
  console.warn(
    `\nSkipped the tests on real contests: ${data} has no corpus/. NEEDLE_DATA names that folder.`,
  );
}
if (!unitTestsPassed) console.error('\nVitest failed: see above.');
process.exitCode = unitTestsPassed && browserTestsPassed ? 0 : 1;
