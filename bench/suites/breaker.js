import { measure } from '../harness/measure.js';
import {
  againstPeer,
  bestPeer,
  find,
  FLOOR,
  NAMES,
  section,
  spread,
  times,
  US,
} from '../harness/report.js';

/** @type {import('../harness/report.js').Suite} */
export async function breaker(options) {
  const results = await measure(
    [US, 'cockatiel', 'opossum', FLOOR].map((library) => ({
      name: 'breaker',
      library,
      folder: 'breakers',
      host: 'node',
      params: { calls: 1_000_000 },
    })),
    options,
  );
  const title = 'A call through a closed breaker';
  const peer = bestPeer(results, 'cpu');
  return {
    text: section(
      title,
      '1,000,000 awaited calls in a row, in Node. The floor is a bare `await`.',
      [
        ['Library', 'ns per call', 'To best peer'],
        ...results.map((result) => [
          NAMES[result.library],
          spread(result, 'cpu'),
          times(result.median.cpu / peer?.median.cpu),
        ]),
      ],
    ),
    verdicts: againstPeer(title, 0.9, find(results, US), find(results, 'cockatiel'), 'cpu'),
  };
}
