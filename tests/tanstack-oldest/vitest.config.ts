import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';
import { sourceAliases } from '../../source-aliases.ts';

const pathOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const ENTRIES = { '4.36': 'build/lib/index.mjs', '5.0': 'build/modern/index.js' };

// The adapter's tests, on the oldest release of each TanStack Query that the peer range allows. No
// React is installed beside them (see .npmrc), so they find the one that the tests render with.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: Object.entries(ENTRIES).map(([version, entry]) => {
      const replacement = pathOf(`${version}/node_modules/@tanstack/react-query/${entry}`);
      if (!existsSync(replacement)) throw new Error('Run it as: npm run test:tanstack');
      return {
        root: pathOf('../..'),
        resolve: { alias: [...sourceAliases, { find: '@tanstack/react-query', replacement }] },
        test: {
          name: version,
          environment: 'jsdom',
          include: ['src/tanstack/**/*.test.{ts,tsx}'],
          // tRPC needs a newer TanStack Query, and SWR none.
          exclude: [...configDefaults.exclude, '**/{trpc,swr}.test.*'],
        },
      };
    }),
  },
});
