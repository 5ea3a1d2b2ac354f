import { dirname, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

/** Emits the entry's declarations under `types/`, and only those others that they refer to. */
export function declarations(entry: string): Plugin {
  return {
    name: 'declarations',
    async generateBundle(): Promise<void> {
      const { default: ts } = await import('typescript');
      const program = ts.createProgram([entry], {
        declaration: true,
        emitDeclarationOnly: true,
        noCheck: true,
        strict: true,
        allowImportingTsExtensions: true,
        module: ts.ModuleKind.Preserve,
        target: ts.ScriptTarget.ES2023,
        lib: ['lib.es2023.d.ts'],
        types: [],
      });
      const files = new Set([resolve(entry)]);
      for (const file of files) {
        let text = '';
        program.emit(program.getSourceFile(file), (_, emitted) => (text = emitted));
        if (text === '') this.error(`${file} gives no declarations.`);
        for (const { fileName } of ts.preProcessFile(text).importedFiles) {
          if (!fileName.startsWith('.')) this.error(`${file} puts ${fileName} in the library's types.`);
          files.add(resolve(dirname(file), fileName));
        }
        const path = relative(dirname(entry), file).replaceAll('\\', '/');
        this.emitFile({
          type: 'asset',
          fileName: `types/${path.replace(/\.ts$/, '.d.ts')}`,
          source: text.replace(/(['"]\.[^'"]*)\.ts(['"])/g, '$1.js$2'),
        });
      }
    },
  };
}
