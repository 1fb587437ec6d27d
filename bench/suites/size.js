import { gzipSync } from 'node:zlib';
import { bundle } from '../harness/bundle.js';
import { NAMES, section, times, US } from '../harness/report.js';

/** The least that an app must import to poll, and for us also the README's group defaults. */
const IMPORTS = [
  [US, 'use-routine', 'useRoutine'],
  [US, 'use-routine', 'backoff, createGroup, RoutineProvider, useRoutine'],
  ['tanstack', '@tanstack/react-query', 'QueryClient, QueryClientProvider, useQuery'],
  ['swr', 'swr', 'default'],
  ['rtk', '@reduxjs/toolkit/query/react', 'ApiProvider, createApi'],
  ['ahooks', 'ahooks', 'useRequest'],
];

const kB = (bytes) => (bytes / 1000).toFixed(2);

/** @type {import('../harness/report.js').Suite} */
export async function size({ dist, only }) {
  const sizes = [];
  for (const [library, from, names] of IMPORTS) {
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
      minified: contents.length,
      gzipped: gzipSync(contents, { level: 9 }).length,
    });
  }
  const least = (name) => sizes.find(({ library }) => library === name)?.gzipped;
  const ratio = least(US) / least('tanstack');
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
    verdicts: ratio
      ? [
          [
            '`import { useRoutine }`, gzipped',
            'at most 1.1 x TanStack Query',
            times(ratio),
            ratio <= 1.1,
          ],
        ]
      : [],
  };
}
