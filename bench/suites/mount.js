import { measure } from '../harness/measure.js';
import {
  againstPeer,
  bestPeer,
  find,
  LIBRARIES,
  NAMES,
  number,
  section,
  spread,
  times,
  US,
} from '../harness/report.js';

/** @type {import('../harness/report.js').Suite} */
export async function mount(options) {
  const results = await measure(
    LIBRARIES.map((library) => ({
      name: 'mount',
      library,
      host: 'jsdom',
      params: { count: 1_000 },
    })),
    options,
  );
  const ours = find(results, US);
  const toBest = ({ median }, figure) =>
    times(median[figure] / bestPeer(results, figure)?.median[figure]);
  return {
    text: section(
      'Mount and heap, per key',
      '1,000 siblings in jsdom, from the first render until all show data; then 1,000 more. The heap includes the component and its DOM node.',
      [
        [
          'Library',
          'First 1,000, µs',
          'To best peer',
          'Next 1,000, µs',
          'To best peer',
          'Heap, kB',
          'To best peer',
        ],
        ...results.map((result) => [
          NAMES[result.library],
          spread(result, 'cold'),
          toBest(result, 'cold'),
          spread(result, 'warm'),
          toBest(result, 'warm'),
          number(result.median.heap / 1000),
          toBest(result, 'heap'),
        ]),
      ],
    ),
    verdicts: [
      ...againstPeer('CPU to mount, per key', 0.8, ours, bestPeer(results, 'cold'), 'cold'),
      ...againstPeer('Heap per key', 1.15, ours, find(results, 'tanstack'), 'heap'),
    ],
  };
}
