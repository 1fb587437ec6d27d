import { gzipSync } from 'node:zlib';
import { bundle } from '../harness/bundle.js';
import { NAMES, section, times, US } from '../harness/report.js';

/**
 * The least that an app must import to poll, and for us also the README's group defaults, each
 * with its limit in kB.
 */
const IMPORTS = [
  [US, 'use-routine', 'useRoutine', 15.1],
  [US, 'use-routine', 'backoff, createGroup, RoutineProvider, useRoutine', 17.7],
  ['tanstack', '@tanstack/react-query', 'QueryClient, QueryClientProvider, useQuery'],
  ['swr', 'swr', 'default'],
  ['rtk', '@reduxjs/toolkit/query/react', 'ApiProvider, createApi'],
  ['ahooks', 'ahooks', 'useRequest'],
];

const kB = (bytes) => (bytes / 1000).toFixed(2);

/** @type {import('../harness/report.js').Suite} */
export async function size({ dist, only }) {
  const sizes = [];
  for (const [library, from, names, limit] of IMPORTS) {
    if (only && !only.includes(library)) continue;
    const { outputFiles } = await bundle(`export { ${names} } from '${from}';`, dist, {
      format: 'esm',
      minify: true,
      write: false,
      external: ['react', 'react-dom'],
    });
    const { contents } = outputFiles[0];
    sizes.push({
      library,
      names,
      limit,
      minified: contents.length,
      gzipped: gzipSync(contents, { level: 9 }).length,
    });
  }
  const least = (name) => sizes.find(({ library }) => library === name)?.gzipped;
  return {
    text: section(
      'Bundle size',
      'Minified by esbuild and gzipped at level 9, with every dependency but React.',
      [
        ['Library', 'Import', 'Minified, kB', 'Gzipped, kB', 'To TanStack'],
        ...sizes.map(({ library, names, minified, gzipped }) => [
          NAMES[library],
          `\`${names}\``,
          kB(minified),
          kB(gzipped),
          times(gzipped / least('tanstack')),
        ]),
      ],
    ),
    verdicts: sizes
      .filter(({ limit }) => limit)
      .map(({ names, gzipped, limit }) => [
        `\`import { ${names} }\`, gzipped`,
        `at most ${limit} kB`,
        `${kB(gzipped)} kB`,
        gzipped <= limit * 1000,
      ]),
  };
}
