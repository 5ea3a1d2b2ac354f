import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|ofl)/i;
const README_LICENCE = /^#+ licen[cs]e\s+([^]+)/im;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly repository?: string | { readonly url: string };
}

/**
 * Writes the licences of all that a build bundles, and of the files `copied` beside it.
 * Vite's own list leaves out workers and fonts; give this plugin to `worker.plugins` too.
 */
export function licences(file: string, copied: readonly string[] = []): Plugin {
  const paths = new Set(copied);
  let root = '.';
  return {
    name: 'licences',
    apply: 'build',
    configResolved(config): void {
      root = config.root;
    },
    generateBundle(_, bundle): void {
      for (const output of Object.values(bundle)) {
        const sources = output.type === 'chunk' ? output.moduleIds : output.originalFileNames;
        for (const source of sources) paths.add(resolve(root, source));
      }
    },
    writeBundle(): void {
      const folders = [...paths].flatMap(
        (path) => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.[0] ?? [],
      );
      const notices = [...new Set(folders)].sort().map(notice);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `# Bundled software and fonts\n\n${notices.join('\n\n')}\n`);
    },
  };
}

function notice(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license, repository } = JSON.parse(read('package.json')) as Manifest;
  const source = typeof repository === 'object' ? repository.url : repository;
  const names = readdirSync(folder);
  const texts = names.filter((name) => LICENCE_FILE.test(name)).map(read);
  const inReadme = names
    .filter((name) => /^readme/i.test(name))
    .flatMap((name) => README_LICENCE.exec(read(name))?.[1] ?? []);
  return [
    `## ${name} ${version}${license ? ` (${license})` : ''}`,
    ...(source ? [`Source: ${source}`] : []),
    ...(texts.length > 0 ? texts : inReadme),
  ].join('\n\n');
}
