import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { builtInRaces } from './src/build/built-in-races.ts';
import { cardBudget } from './src/build/card-budget.ts';
import { declarations } from './src/build/declarations.ts';
import { licences } from './src/build/licences.ts';
import { SHARE_FILES } from './src/server/publish/share-files.ts';
import { unitTests } from './test/run/unit-tests.ts';

const dist = resolve(process.env.NEEDLE_DIST ?? 'dist');
const shareFiles = Object.values(SHARE_FILES).map((file) => createRequire(import.meta.url).resolve(file));
const licenceFile = (part: string): string => join(dist, 'licences', `${part}.md`);
const appLicences = licences(licenceFile('app'));

const dashboard: ViteUserConfig = {
  base: './',
  plugins: [react(), appLicences],
  worker: { format: 'es', plugins: () => [appLicences] },
  build: { outDir: join(dist, 'app'), emptyOutDir: true },
};

const site: ViteUserConfig = {
  root: 'src/embed',
  base: './',
  publicDir: false,
  plugins: [react(), cardBudget(), licences(licenceFile('site'))],
  build: {
    outDir: join(dist, 'site'),
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: ['embed.html', 'reader.html', 'method.html', 'resize.ts'].map((file) =>
        resolve('src/embed', file),
      ),
      output: { entryFileNames: ({ name }) => (name === 'resize' ? 'resize.js' : 'assets/[name]-[hash].js') },
    },
  },
};

/** Lets the built command run from any folder, inside the package or not. */
const runnable: Plugin = {
  name: 'runnable',
  renderStart(): void {
    rmSync(join(dist, 'cli'), { recursive: true, force: true });
  },
  writeBundle(): void {
    writeFileSync(join(dist, 'package.json'), '{ "type": "module" }\n');
    chmodSync(join(dist, 'cli.js'), 0o755);
    for (const file of shareFiles) copyFileSync(file, join(dist, 'cli', basename(file)));
  },
};

// Libraries are bundled too: the command starts faster from a few files than from node_modules.
const commandLine: ViteUserConfig = {
  plugins: [runnable, licences(licenceFile('cli'), shareFiles)],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    target: 'node20',
    outDir: dist,
    emptyOutDir: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', 'cli/desk-worker': 'src/server/desk/worker.ts' },
      output: { entryFileNames: '[name].js', chunkFileNames: 'cli/[name].js' },
    },
  },
};

const library: ViteUserConfig = {
  plugins: [declarations('src/index.ts'), licences(licenceFile('library'))],
  publicDir: false,
  build: {
    target: 'es2023',
    outDir: join(dist, 'library'),
    emptyOutDir: true,
    minify: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
  },
};

export default defineConfig(({ isSsrBuild, mode }) => {
  if (isSsrBuild) return commandLine;
  if (mode === 'library') return library;
  if (mode === 'site') return site;
  if (mode === 'test') return { plugins: [react()], test: unitTests() };
  return { ...dashboard, define: { BUILT_IN_RACES: JSON.stringify(builtInRaces()) } };
});
