import { builtinModules } from 'node:module';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const PURE = ['election', 'engine', 'forecast', 'replay', 'formats', 'past', 'maps', 'desk'];
const EMBED_CODE = ['embed/options.ts', 'embed/code.ts'];
const SHARED_WITH_PAGES = [
  ...EMBED_CODE,
  'charts/field.ts',
  'charts/outlook.ts',
  'charts/share/share-layout.ts',
  'charts/share/synopsis.ts',
];
const RECOUNTS = ['assumptions', 'settings', 'past-recounts'].map((name) => `forecast/recount/${name}.ts`);
const NIGHTS = [
  'replay/order-choice.ts',
  'replay/unit-list.ts',
  'replay/nights-choice.ts',
  'replay/nights-summary.ts',
  'worker/pool.ts',
];
const PAGE = ['charts', 'words', 'election', 'worker/client.ts', 'forecast/types.ts'];

/**
 * One row a folder of src/: where it runs, and the folders (or single files) whose code it may import.
 * With `types`, it may import types from any folder.
 */
const FOLDERS = {
  election: { runs: 'anywhere', imports: [] },
  engine: { runs: 'anywhere', imports: ['election'] },
  forecast: { runs: 'anywhere', imports: ['election', 'engine'] },
  replay: { runs: 'anywhere', imports: ['election', 'engine', 'forecast'] },
  formats: { runs: 'anywhere', imports: ['election', 'engine'], types: true },
  past: { runs: 'anywhere', imports: ['election', 'formats'] },
  maps: { runs: 'anywhere', imports: ['election', 'formats', 'past'], types: true },
  desk: { runs: 'anywhere', imports: ['election', 'forecast', 'past', 'maps'] },
  words: { runs: 'anywhere', imports: [], types: true },
  worker: { runs: 'browser', imports: PURE },
  charts: { runs: 'browser', imports: ['words', 'election/party.ts'], types: true },
  app: {
    runs: 'browser',
    imports: [
      ...PAGE,
      ...NIGHTS,
      ...RECOUNTS,
      ...EMBED_CODE,
      'desk/attention.ts',
      'desk/event-words.ts',
      'desk/roles.ts',
      'desk/views.ts',
      'formats/sheets/mapping-roles.ts',
    ],
    types: true,
  },
  embed: { runs: 'browser', imports: ['charts', 'words', 'election/party-names.ts'], types: true },
  server: { runs: 'node', imports: [...PURE, 'words', ...SHARED_WITH_PAGES] },
  fit: { runs: 'node', imports: [...PURE, 'server/disk-files.ts'] },
  cli: { runs: 'node', imports: [...PURE, 'words', 'server'] },
};

const onlyIn = (here, there) => Object.keys(here).filter((name) => !(name in there));
const DOM_GLOBALS = [...onlyIn(globals.browser, globals.node), 'navigator', 'localStorage', 'sessionStorage'];
const NODE_GLOBALS = onlyIn(globals.node, globals.browser);
const FOREIGN_GLOBALS = {
  anywhere: [...DOM_GLOBALS, ...NODE_GLOBALS],
  browser: NODE_GLOBALS,
  node: DOM_GLOBALS,
};

function boundaries([folder, { runs, imports, types = false }]) {
  const closed = Object.keys(FOLDERS).filter((other) => other !== folder && !imports.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!(${imports.join('|')})$)(${closed.join('|')})/`,
      allowTypeImports: types,
      message: `src/${folder} may import ${imports.join(', ') || 'no other folder'}${types ? ', and types' : ''}.`,
    },
  ];
  if (runs !== 'node') {
    patterns.push({ regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This runs without Node.' });
  }
  if (runs !== 'browser') {
    patterns.push({ regex: '^(react|react-dom|zustand)(/|$)', message: 'This runs without a DOM.' });
  }
  return {
    files: [`src/${folder}/**`],
    ignores: ['**/*.css'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...new Set(FOREIGN_GLOBALS[runs])],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Pass in a seeded generator.' },
      ],
    },
  },
  {
    files: ['src/{app,charts,embed}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  Object.entries(FOLDERS).map(boundaries),
);
