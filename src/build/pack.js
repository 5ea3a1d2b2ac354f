// `prepack` always builds, so a tarball is never stale. An install from git runs only `prepare`, and runs it
// twice; `npm ci` runs it too, and there the build is left to whatever comes next.
import { existsSync } from 'node:fs';
import { attempt, install } from './setup.js';

const { npm_lifecycle_event: event, npm_command: command } = process.env;

if (event === 'prepack' || (command !== 'ci' && !existsSync('dist/library'))) {
  // npm hands its flags down to scripts, and NEEDLE_DIST would send the build out of the package.
  delete process.env.npm_config_dry_run;
  delete process.env.NEEDLE_DIST;
  // Standard output belongs to npm: `npm pack` names the tarball there.
  const stdio = ['ignore', process.stderr, 'inherit'];
  install({ stdio });
  if (!attempt('npm run --silent build:package', { stdio })) process.exitCode = 1;
}
