import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import tseslint from 'typescript-eslint';
import { noImportCircle } from './scripts/no-import-circle.js';

const TESTS = ['**/*.test.*', '**/*.test-d.*', '**/*.spec.*', 'src/*/**/testing/**', 'tests/**'];

/** Allows `files` only the imports that match one of the `allowed` patterns. */
function mayImport(files, allowed, message) {
  const regex = `^(?!(${allowed.join('|')})$)`;
  return {
    files,
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

/** A layer's own files, as its top folder and its subfolders reach them, and what it may use. */
function layer(name, others, packages, message) {
  const indexes = (up) => others.map((other) => `${up}${other}/index\\.js`);
  const own = '\\./(?!.*\\.\\./).*';
  return [
    mayImport([`src/${name}/*`], [own, ...indexes('\\.\\./'), ...packages], message),
    mayImport(
      [`src/${name}/*/**`],
      [own, '\\.\\./(?!.*\\.\\./).*', ...indexes('\\.\\./\\.\\./'), ...packages],
      message,
    ),
  ];
}

/** One folder of core: its own files, and the parts of core that are `below` it. */
function coreFolder(name, below) {
  const allowed = ['\\./[\\w-]+\\.js', ...below.map((part) => `\\.\\./${pattern(part)}`)];
  const message = `core/${name} may import ${below.join(', ') || 'nothing'}.`;
  return mayImport([`src/core/${name}/**`], allowed, message);
}

function pattern(part) {
  return part.endsWith('.js') ? part.replace('.', '\\.') : `${part}/[\\w-]+\\.js`;
}

const BELOW_ROUTINE = ['loop', 'breaker', 'support'];

/** Tabs send circuits and work schedules out, so they share those pure parts, and no class. */
const TABS_MAY_USE = [
  'breaker/circuit.js',
  'breaker/health.js',
  'breaker/types.js',
  'loop/schedule.js',
  'loop/types.js',
  'support',
];

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  reactHooks.configs.flat.recommended,
  {
    files: ['**/*.{js,jsx,mjs,cjs}'],
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // `trigger` never rejects, so it is safe as a handler.
      '@typescript-eslint/no-misused-promises': [
        'error',
        { checksVoidReturn: { attributes: false } },
      ],
    },
  },
  {
    // Tests need no annotations, and throw and pass bad values on purpose.
    files: TESTS.map((pattern) => [pattern, '**/*.{ts,tsx}']),
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unsafe-argument': 'off',
      '@typescript-eslint/no-unsafe-assignment': 'off',
      '@typescript-eslint/no-unsafe-call': 'off',
      '@typescript-eslint/no-unsafe-member-access': 'off',
      '@typescript-eslint/no-unsafe-return': 'off',
      '@typescript-eslint/only-throw-error': 'off',
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      '@typescript-eslint/require-await': 'off',
    },
  },
  layer('core', [], [], 'core imports nothing outside itself.'),
  coreFolder('support', []),
  coreFolder('breaker', ['support']),
  coreFolder('loop', ['breaker', 'support']),
  mayImport(
    ['src/core/routine.ts'],
    BELOW_ROUTINE.map((part) => `\\./${pattern(part)}`),
    'core/routine.ts may import loop, breaker, support.',
  ),
  coreFolder('key', ['routine.js', ...BELOW_ROUTINE]),
  coreFolder('group', ['key', 'routine.js', ...BELOW_ROUTINE]),
  coreFolder('http', ['support']),
  coreFolder('tabs', ['key/plugin.js', ...TABS_MAY_USE]),
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { local: { rules: { 'no-import-circle': noImportCircle } } },
    rules: { 'local/no-import-circle': 'error' },
  },
  layer(
    'hooks',
    ['core'],
    ['react', 'use-sync-external-store/.*'],
    "hooks may import core's index, react and use-sync-external-store.",
  ),
  layer(
    'devtools',
    ['core', 'hooks'],
    ['react', 'react-dom'],
    'devtools may import the indexes of core and hooks, react and react-dom.',
  ),
  layer(
    'testing',
    ['core', 'hooks'],
    ['react'],
    'testing may import the indexes of core and hooks, and react.',
  ),
  layer(
    'tanstack',
    ['core'],
    ['@tanstack/query-core'],
    "tanstack may import core's index and @tanstack/query-core.",
  ),
  mayImport(
    ['stories/**', '.storybook/**'],
    ['(?!.*\\.\\./(src|dist)(/|$)).*'],
    'Import the package by its public name.',
  ),
);
