import { measure } from '../harness/measure.js';
import {
  againstPeer,
  bestPeer,
  find,
  FLOOR,
  LIBRARIES,
  NAMES,
  number,
  section,
  spread,
  times,
  US,
} from '../harness/report.js';

const BASE = { count: 1_000, interval: 250, warmUpWaves: 6, waves: 16 };
/** A wave takes RTK Query seconds, so fewer give it a window as long as the others have. */
const FEWER_WAVES = { warmUpWaves: 3, waves: 4 };

const job = (library, host, variant, params) => ({
  name: 'poll',
  library,
  host,
  variant,
  params: { ...BASE, ...(library === 'rtk' && FEWER_WAVES), ...params },
});

const label = ({ library, variant }) => NAMES[library] + (variant ? `, ${variant}` : '');

const COLUMNS = ['µs per poll', 'Polls a second', 'Responses rendered'];
const cells = (result) => [
  spread(result, 'cpu'),
  number(result.median.pollsPerSecond),
  `${Math.round(result.median.shown * 100)}%`,
];

/** @returns {import('../harness/report.js').Suite} */
function compare({ title, note, host, params, hasTarget }) {
  return async (options) => {
    const jobs = LIBRARIES.map((library) => job(library, host, undefined, params));
    jobs.splice(1, 0, job(US, host, 'reading `signal`', { ...params, readsSignal: true }));
    const results = await measure(jobs, options);
    const peer = bestPeer(results, 'cpu');
    const floor = find(results, FLOOR);
    return {
      text: section(title, note, [
        ['Library', ...COLUMNS, 'To best peer', 'To floor'],
        ...results.map((result) => [
          label(result),
          ...cells(result),
          times(result.median.cpu / peer?.median.cpu),
          times(result.median.cpu / floor?.median.cpu),
        ]),
      ]),
      verdicts: results
        .filter(({ library }) => hasTarget && library === US)
        .flatMap((ours) =>
          againstPeer([title, ours.variant].filter(Boolean).join(', '), 0.5, ours, peer, 'cpu'),
        ),
    };
  };
}

export const poll = compare({
  title: 'CPU per poll',
  note: '1,000 siblings, a key each, a 250 ms interval and changing data, in jsdom. Keeping up is about 4,000 polls a second.',
  host: 'jsdom',
  hasTarget: true,
});

export const latency = compare({
  title: 'CPU per poll with latency',
  note: 'In jsdom, with each response 1 to 100 ms late, so that the keys drift out of step.',
  host: 'jsdom',
  params: { maxLatency: 100 },
});

export const chromium = compare({
  title: 'CPU per poll in Chromium',
  note: "The renderer process's CPU time. The siblings are in a hidden element, so that, as in jsdom, nothing is laid out.",
  host: 'chromium',
  params: { isHidden: true },
  hasTarget: true,
});

export const paint = compare({
  title: 'CPU per poll in Chromium, with layout and paint',
  note: "The renderer process's CPU time, with the siblings on show.",
  host: 'chromium',
});

const SIZES = {
  '1,000 keys': {},
  '10,000 keys': { count: 10_000, warmUpWaves: 3, waves: 16 },
  '10,000 keys every 2.5 s': { count: 10_000, interval: 2_500, warmUpWaves: 2, waves: 8 },
};

/** @type {import('../harness/report.js').Suite} */
export async function scale(options) {
  // A round at this size takes some peers many minutes, so they run only when named.
  const libraries = LIBRARIES.filter((name) => (options.only ?? [US, FLOOR]).includes(name));
  const results = await measure(
    libraries.flatMap((library) =>
      Object.entries(SIZES).map(([size, params]) => job(library, 'jsdom', size, params)),
    ),
    options,
  );
  const growth = ({ library, median }) =>
    median.cpu / find(results, library, '1,000 keys').median.cpu;
  return {
    text: section(
      'CPU per poll by number of keys',
      'In jsdom. The 2.5 s interval asks for as many polls a second as 1,000 keys do at 250 ms.',
      [
        ['Library', ...COLUMNS, 'To 1,000 keys'],
        ...results.map((result) => [label(result), ...cells(result), times(growth(result))]),
      ],
    ),
    verdicts: results
      .filter(({ library, variant }) => library === US && variant === '10,000 keys')
      .map(growth)
      .map((ratio) => [
        'CPU per poll at 10,000 keys',
        'at most 1.5 x that at 1,000',
        times(ratio),
        ratio <= 1.5,
      ]),
  };
}
