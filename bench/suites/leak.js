import { measure } from '../harness/measure.js';
import { FLOOR, NAMES, number, section, US } from '../harness/report.js';

const WORKLOADS = {
  '1,000,000 polls': { workload: 'polls', total: 1_000_000 },
  '100,000 keys come and go': { workload: 'keys', total: 100_000 },
};

/** In bytes: less than one pointer for each key that came and went. */
const FLAT = 500_000;

const kB = (bytes) => number(Math.round(bytes / 1000));

/** @type {import('../harness/report.js').Suite} */
export async function leak(options) {
  const results = await measure(
    [US, FLOOR].flatMap((library) =>
      Object.entries(WORKLOADS).map(([variant, params]) => ({
        name: 'leak',
        library,
        host: 'virtual',
        variant,
        params,
      })),
    ),
    // The heap does not depend on the machine's load, and a round is long.
    { ...options, rounds: 1 },
  );
  return {
    text: section(
      'Heap over time',
      '1,000 siblings at a time, in jsdom, on a virtual clock. One round.',
      [
        ['Library', 'Work', 'After a tenth, kB', 'At the end, kB', 'Growth, kB'],
        ...results.map(({ library, variant, median }) => [
          NAMES[library],
          variant,
          kB(median.early),
          kB(median.late),
          kB(median.growth),
        ]),
      ],
    ),
    verdicts: results
      .filter(({ library }) => library === US)
      .map(({ variant, median: { growth } }) => [
        `Heap after ${variant}`,
        `flat: grows under ${kB(FLAT)} kB`,
        `${kB(growth)} kB`,
        growth < FLAT,
      ]),
  };
}
