import { measure } from '../harness/measure.js';
import { find, NAMES, number, PEERS, section, spread, US } from '../harness/report.js';

const SETUPS = ['defaults', 'configured'];
const GUARDED = 'guarded';
const TANSTACK = ['tanstack', GUARDED];

const HEADINGS = {
  requests: 'Requests',
  failed: 'Failed requests',
  fresh: 'Seconds until fresh',
  renders: 'Renders',
  silent: 'Queries that show no error',
  told: 'Calls of `onError`',
  apart: 'Seconds apart',
};

/**
 * `limits` are the targets for our hooks, and `guarded` those for `guardQueries`. They hold on our
 * defaults, unless `setup` names the other. `asAlone` is how far a guarded figure may lie from that
 * of TanStack's defaults, as a share.
 */
const SCENARIOS = [
  {
    title: 'TanStack Query, healthy for 5 min',
    note: 'One component, which reads only `data`.',
    params: { scenario: 'healthy' },
    libraries: TANSTACK,
    asAlone: { requests: 0, renders: 0 },
  },
  {
    title: '50 components join one key',
    note: 'They join at random times in the first minute. Requests are counted for 5 min.',
    params: { scenario: 'join' },
    limits: { requests: 60 },
  },
  {
    title: '1 key, 10 min outage',
    note: 'Seconds are counted from the recovery.',
    params: { scenario: 'outage', count: 1 },
    limits: { failed: 30, fresh: 31 },
    guarded: { failed: 30, fresh: 36 },
  },
  {
    title: '20 keys, 10 min outage',
    note: 'Seconds are counted from the recovery until all are fresh. Configured, our keys share one `breaker`.',
    params: { scenario: 'outage', count: 20 },
    limits: { failed: 60, fresh: 31 },
    guarded: { failed: 55 },
    setup: 'configured',
  },
  {
    title: 'TanStack Query, what 20 queries show of that outage',
    note: 'Errors are read after 10 min. `onError` is that of the `QueryCache`.',
    params: { scenario: 'errors' },
    libraries: TANSTACK,
    guarded: { silent: 0 },
    asAlone: { told: 0.1 },
    setup: 'configured',
  },
  {
    title: 'One request never answers',
    note: 'Seconds are counted from that request.',
    params: { scenario: 'hang' },
    // The timeout, one interval and the latency.
    limits: { fresh: 36 },
    guarded: { fresh: 36 },
  },
  {
    title: '429 with `Retry-After: 120`',
    note: 'Requests inside the window, and seconds from its end.',
    params: { scenario: 'rateLimit' },
    limits: { requests: 0 },
    guarded: { requests: 0 },
  },
  {
    title: '429 with `Retry-After: 120`, remounts and triggers',
    note: 'The same, with three remounts and three manual refreshes inside the window.',
    params: { scenario: 'rateLimit', isPestered: true },
    limits: { requests: 0 },
    guarded: { requests: 0 },
  },
  {
    title: 'Equal JSON for 5 min',
    note: 'The component reads only `data`.',
    params: { scenario: 'equal' },
    limits: { renders: 0 },
    guarded: { renders: 0 },
  },
  {
    title: 'TanStack Query in 5 tabs for 5 min',
    note: 'Five clients, with simulated locks and messages; `tests/browser/tanstack` has real tabs. Each second, the tabs are checked for showing different data.',
    params: { scenario: 'tabs' },
    libraries: TANSTACK,
    // 1.2 times the 59 requests of one tab.
    guarded: { requests: 70 },
  },
];

const format = (value) => (value === Infinity ? 'never' : number(value));

const nameOf = (title, figure) =>
  `${title}: ${HEADINGS[figure].replace(/^./, (first) => first.toLowerCase())}`;

/** @returns {import('../harness/report.js').Verdict[]} Nothing if the library did not run. */
function withinLimits(title, result, limits = {}) {
  return Object.entries(result ? limits : {}).map(([figure, limit]) => [
    nameOf(title, figure),
    `at most ${limit}`,
    `${format(result.max[figure])} in the worst round`,
    result.max[figure] <= limit,
  ]);
}

/** @returns {import('../harness/report.js').Verdict[]} */
function nearAlone(title, guarded, alone, shares = {}) {
  return Object.entries(guarded && alone ? shares : {}).map(([figure, share]) => {
    const [ours, theirs] = [guarded.median[figure], alone.median[figure]];
    return [
      nameOf(title, figure),
      `${share ? `within ${share * 100}% of` : 'the same as'} TanStack alone`,
      `${format(ours)} against ${format(theirs)}`,
      Math.abs(ours - theirs) <= share * theirs,
    ];
  });
}

/** @returns {import('../harness/report.js').Report} */
function report({ title, note, limits, guarded, asAlone, setup = 'defaults' }, results) {
  const ours = find(results, US, setup);
  const withGuard = find(results, GUARDED, setup);
  const figures = Object.keys(results[0].median);
  const wins = ({ library, median }) =>
    figures
      .filter((figure) => PEERS.includes(library) && median[figure] < ours.median[figure])
      .map((figure) => HEADINGS[figure].toLowerCase())
      .join(', ');
  const headings = figures.map((figure) => HEADINGS[figure]);
  return {
    text: section(`Traffic: ${title}`, note, [
      ['Library', 'Options', ...headings, ...(ours ? ['Beats use-routine on'] : [])],
      ...results.map((result) => [
        NAMES[result.library],
        result.params.setup,
        ...figures.map((figure) => spread(result, figure, format)),
        ...(ours ? [wins(result)] : []),
      ]),
    ]),
    verdicts: [
      ...withinLimits(title, ours, limits),
      ...withinLimits(`${title}, guarded`, withGuard, guarded),
      ...nearAlone(`${title}, guarded`, withGuard, find(results, 'tanstack', 'defaults'), asAlone),
    ],
  };
}

/** @type {import('../harness/report.js').Suite} */
export async function traffic(options) {
  const reports = [];
  for (const scenario of SCENARIOS) {
    const { libraries = [US, GUARDED, ...PEERS] } = scenario;
    const jobs = libraries.flatMap((library) =>
      SETUPS.map((setup) => ({
        name: 'traffic',
        library,
        host: 'virtual',
        variant: setup,
        params: { ...scenario.params, setup },
      })),
    );
    const results = await measure(jobs, options);
    if (results.length) reports.push(report(scenario, results));
  }
  return {
    text: reports.map(({ text }) => text).join('\n'),
    verdicts: reports.flatMap(({ verdicts }) => verdicts),
  };
}
