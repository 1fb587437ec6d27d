import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import { sourceAliases } from '../../source-aliases.ts';

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The component tests, on the React that is installed in the folder of that name. */
function onReact(major: '16' | '17' | '18'): TestProjectInlineConfiguration {
  const modules = pathOf(`${major}/node_modules`);
  if (!existsSync(modules)) throw new Error(`First run: npm ci --prefix tests/react/${major}`);
  return {
    root: pathOf('../..'),
    resolve: {
      alias: [
        ...sourceAliases,
        { find: 'react/compiler-runtime', replacement: `${modules}/react-compiler-runtime` },
        // Its CommonJS build would load the newest React, past these aliases.
        {
          find: 'react-error-boundary',
          replacement: pathOf(
            '../../node_modules/react-error-boundary/dist/react-error-boundary.js',
          ),
        },
        // React 16 and 17 have no such entry. The tests that need it are skipped, but must still load.
        ...(major !== '18'
          ? [{ find: 'react-dom/client', replacement: `${modules}/react-dom` }]
          : []),
        // Node loads these itself, so each must lie beside the React that it is to use.
        {
          find: /^(react|react-dom|use-sync-external-store|@testing-library\/(?:react|dom))(?=\/|$)/,
          replacement: `${modules}/$1`,
        },
      ],
    },
    test: {
      name: `react-${major}`,
      environment: 'jsdom',
      include: ['src/{hooks,devtools,testing}/**/*.test.tsx'],
      server: { deps: { inline: ['react-error-boundary'] } },
      env: { REACT_MAJOR: major },
    },
  };
}

const newest: TestProjectInlineConfiguration = {
  root: pathOf('../..'),
  resolve: { alias: sourceAliases },
  test: { name: 'react-19', environment: 'jsdom' },
};

/** A production build skips renders that a development build makes. */
function inProduction(project: TestProjectInlineConfiguration): TestProjectInlineConfiguration {
  return {
    ...project,
    oxc: { jsx: { runtime: 'automatic', development: false } },
    test: {
      ...project.test,
      name: `${project.test!.name as string}-production`,
      include: ['src/hooks/tearing.test.tsx'],
      env: { NODE_ENV: 'production', REACT_PRODUCTION: 'true' },
    },
  };
}

/** Too slow for `npm test`: it starts the compiler. */
const register: TestProjectInlineConfiguration = {
  root: pathOf('.'),
  test: { name: 'register', include: ['register.test.ts'] },
};

const older = [onReact('16'), onReact('17'), onReact('18')];

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [...older, ...[...older, newest].map(inProduction), register],
  },
});
