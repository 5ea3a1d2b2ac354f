// The steps that `npm start`, `npm test` and `npm pack` share. They run before anything is installed, so: plain Node only.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/** Runs a command line in the foreground, and says whether it succeeded. */
export function attempt(commandLine, options = {}) {
  return spawnSync(commandLine, { stdio: 'inherit', shell: true, ...options }).status === 0;
}

export function insist(commandLine, options) {
  if (attempt(commandLine, options)) return;
  console.error(`Failed: ${commandLine}`);
  process.exit(1);
}

export function install(options) {
  const record = 'node_modules/.package-lock.json';
  const flags = '--include=dev --no-audit --no-fund --ignore-scripts';
  if (!existsSync(record)) return insist(`npm ci ${flags}`, options);
  const installed = packagesIn(record);
  const behind = Object.entries(packagesIn('package-lock.json')).some(
    ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
  );
  if (behind) insist(`npm install --no-save ${flags}`, options);
}

/** `build:product` leaves out the library and the check of the race file's weight. */
export function build(script = 'build') {
  console.error('Building…');
  insist(`npm run --silent ${script}`);
}

function packagesIn(lockFile) {
  return JSON.parse(readFileSync(lockFile, 'utf8')).packages;
}
