// Makes sure of an nginx: an installed one, else Debian's package. That is unpacked under node_modules,
// which needs no root and leaves no service behind on port 80.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installedNginx, NO_NGINX, UNPACKED_NGINX } from '../../e2e/nginx.ts';
import { attempt } from '../../src/build/setup.js';

const DOWNLOAD_TIMEOUT = 90_000;

function runs(): boolean {
  const program = installedNginx();
  return program !== undefined && spawnSync(program, ['-v']).status === 0;
}

function unpackDebianPackage(): void {
  console.error("Fetching Debian's nginx package…");
  const cwd = mkdtempSync(join(tmpdir(), 'needle-apt-'));
  mkdirSync(join(cwd, 'lists', 'partial'), { recursive: true });
  mkdirSync(UNPACKED_NGINX, { recursive: true });
  const apt = `apt-get -qq -o Dir::State::Lists="${cwd}/lists" -o Dir::Cache="${cwd}"`;
  // Older releases keep the program in nginx-light.
  const download = `${apt} update; ${apt} download nginx nginx-light`;
  attempt(download, { cwd, timeout: DOWNLOAD_TIMEOUT });
  for (const file of readdirSync(cwd).filter((name) => name.endsWith('.deb'))) {
    spawnSync('dpkg-deb', ['-x', file, UNPACKED_NGINX], { cwd, stdio: 'inherit' });
  }
  rmSync(cwd, { recursive: true });
  if (!runs()) rmSync(UNPACKED_NGINX, { recursive: true });
}

if (!runs() && !process.env.NEEDLE_NGINX && process.platform === 'linux') unpackDebianPackage();
if (!runs()) console.warn(`Skipping every test that ${NO_NGINX}.`);
