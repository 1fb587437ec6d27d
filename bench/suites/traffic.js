import { measure } from '../harness/measure.js';
import { NAMES, number, PEERS, section, spread, US } from '../harness/report.js';

const SETUPS = ['defaults', 'configured'];

const HEADINGS = {
  requests: 'Requests',
  failed: 'Failed requests',
  fresh: 'Seconds until fresh',
  renders: 'Renders',
};

/** `limits` are the targets. They hold for our defaults, unless `setup` names the other. */
const SCENARIOS = [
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
  },
  {
    title: '20 keys, 10 min outage',
    note: 'Seconds are counted from the recovery until all are fresh. Configured, our keys share one `breaker`.',
    params: { scenario: 'outage', count: 20 },
    limits: { failed: 60, fresh: 31 },
    setup: 'configured',
  },
  {
    title: 'One request never answers',
    note: 'Seconds are counted from that request.',
    params: { scenario: 'hang' },
    // The timeout, one interval and the latency.
    limits: { fresh: 36 },
  },
  {
    title: '429 with `Retry-After: 120`',
    note: 'Requests inside the window, and seconds from its end.',
    params: { scenario: 'rateLimit' },
    limits: { requests: 0 },
  },
  {
    title: '429 with `Retry-After: 120`, remounts and triggers',
    note: 'The same, with three remounts and three manual refreshes inside the window.',
    params: { scenario: 'rateLimit', isPestered: true },
    limits: { requests: 0 },
  },
  {
    title: 'Equal JSON for 5 min',
    note: 'The component reads only `data`.',
    params: { scenario: 'equal' },
    limits: { renders: 0 },
  },
];

const format = (value) => (value === Infinity ? 'never' : number(value));

/** @returns {import('../harness/report.js').Report} */
function report({ title, note, limits, setup = 'defaults' }, results) {
  const ours = results.find(({ library, params }) => library === US && params.setup === setup);
  const figures = Object.keys(results[0].median);
  const wins = ({ library, median }) =>
    figures.filter((figure) => library !== US && median[figure] < ours?.median[figure]);
  return {
    text: section(`Traffic: ${title}`, note, [
      ['Library', 'Options', ...figures.map((figure) => HEADINGS[figure]), 'Beats use-routine on'],
      ...results.map((result) => [
        NAMES[result.library],
        result.params.setup,
        ...figures.map((figure) => spread(result, figure, format)),
        wins(result)
          .map((figure) => HEADINGS[figure].toLowerCase())
          .join(', '),
      ]),
    ]),
    verdicts: Object.entries(ours ? limits : {}).map(([figure, limit]) => [
      `${title}: ${HEADINGS[figure].toLowerCase()}`,
      `at most ${limit}`,
      `${format(ours.max[figure])} in the worst round`,
      ours.max[figure] <= limit,
    ]),
  };
}

/** @type {import('../harness/report.js').Suite} */
export async function traffic(options) {
  const reports = [];
  for (const scenario of SCENARIOS) {
    const jobs = [US, ...PEERS].flatMap((library) =>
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
