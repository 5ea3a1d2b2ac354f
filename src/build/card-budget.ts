import { gzipSync } from 'node:zlib';
import type { Plugin } from 'vite';

/** Gzipped, and apart from the race's own file. */
const BUDGET = 25_000;
const LANGUAGE_CHUNKS = [/\/words\/en-(race|embed)\.ts$/, /\/words\/es-(race|embed)\.ts$/];

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;

/** Weighs all that the card fetches, in its heavier language, and fails the build past the budget. */
export function cardBudget(budget = BUDGET): Plugin {
  return {
    name: 'card-budget',
    writeBundle(_, bundle): void {
      const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
      const needs = (name: string, found: Set<string>): Set<string> => {
        const file = bundle[name];
        if (!file || found.has(name)) return found;
        found.add(name);
        if (file.type !== 'chunk') return found;
        const { importedCss = [], importedAssets = [] } = file.viteMetadata ?? {};
        for (const other of [...file.imports, ...importedCss, ...importedAssets]) needs(other, found);
        return found;
      };
      const weigh = (language: RegExp): number => {
        const found = new Set(['embed.html']);
        for (const { fileName, moduleIds } of chunks) {
          if (moduleIds.some((id) => id.endsWith('/embed/embed.ts') || language.test(id)))
            needs(fileName, found);
        }
        const files = [...found].map((name) => bundle[name]!);
        return files.reduce(
          (sum, file) => sum + gzipSync(file.type === 'chunk' ? file.code : file.source).length,
          0,
        );
      };
      const code = Math.max(...LANGUAGE_CHUNKS.map(weigh));
      const report = `The card costs ${kB(code)} gzipped (budget ${kB(budget)}).`;
      if (code >= budget) this.error(report);
      console.error(report);
    },
  };
}
