import { measure } from '../harness/measure.js';
import { find, NAMES, number, section, times, US } from '../harness/report.js';

const HOSTS = { Node: 'node', Chromium: 'chromium' };
const SIZES = { '100 kB': 1_000, '1 MB': 10_000 };
/** Each change, and the most that it may cost at 1 MB, against TanStack Query. */
const CHANGES = {
  equal: ['Equal', 0.6],
  changed: ['One row changed', 0.6],
  added: ['One row added at the head', 1],
  new: ['All new', 1],
  newText: ['All new, with unordered text ids', 1],
};

/** @type {import('../harness/report.js').Suite} */
export async function payload(options) {
  const variants = Object.keys(HOSTS).flatMap((host) =>
    Object.keys(SIZES).map((size) => [host, size]),
  );
  const results = await measure(
    variants.flatMap(([host, size]) =>
      [US, 'tanstack'].map((library) => ({
        name: 'payload',
        library,
        folder: 'stores',
        host: HOSTS[host],
        variant: `${host}, ${size}`,
        params: { count: SIZES[size] },
      })),
    ),
    options,
  );
  const figure = (library, host, size, name) =>
    find(results, library, `${host}, ${size}`)?.median[name] ?? NaN;

  const rows = [];
  const verdicts = [];
  for (const [host, size] of variants) {
    for (const [change, [label, limit]] of Object.entries(CHANGES)) {
      const [ours, theirs] = [US, 'tanstack'].map((library) => figure(library, host, size, change));
      const renewed = [US, 'tanstack'].map((library) =>
        number(figure(library, host, size, `${change} rows`)),
      );
      rows.push([
        `${host}, ${size}`,
        label,
        number(ours),
        number(theirs),
        times(ours / theirs),
        renewed.join(' / '),
      ]);
      if (size !== '1 MB' || Number.isNaN(ours / theirs)) continue;
      const title = `Taking in 1 MB in ${host}: ${label.toLowerCase()}`;
      const growth = ours / figure(US, host, '100 kB', change);
      verdicts.push([
        title,
        `at most ${limit} x TanStack Query`,
        times(ours / theirs),
        ours / theirs <= limit,
      ]);
      if (limit === 1)
        verdicts.push([title, 'at most 15 x the cost of 100 kB', times(growth), growth <= 15]);
    }
  }
  const renewed = figure(US, 'Node', '100 kB', 'added rows');
  if (!Number.isNaN(renewed)) {
    verdicts.push([
      'New row objects after one is added at the head of 1,000',
      '1',
      number(renewed),
      renewed === 1,
    ]);
  }
  return {
    text: section(
      'Taking in a large result',
      'CPU for a poll whose response is parsed already, with no React. A row that is a new object renders again though it is memoised.',
      [
        [
          'Where',
          'Change',
          `${NAMES[US]}, ms`,
          `${NAMES.tanstack}, ms`,
          'Ratio',
          'New row objects',
        ],
        ...rows,
      ],
    ),
    verdicts,
  };
}
