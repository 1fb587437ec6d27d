import { measure } from '../harness/measure.js';
import { median } from '../harness/median.js';
import { FLOOR, NAMES, number, section, times, US } from '../harness/report.js';
import { SCENARIOS } from '../weather/scenarios.js';

/** To keep the suite quick, the slow ones play only with staggered keys, where there are several. */
const CONTENDERS = {
  timer: { library: FLOOR, label: 'A plain timer' },
  own: { library: US, label: 'use-routine, a breaker each' },
  shared: { library: US, label: 'use-routine, one breaker', breaker: 'api' },
  tanstack: { library: 'tanstack' },
  guardOwn: { library: 'guarded', label: 'guardQueries, a breaker each', isSlow: true },
  guardShared: { library: 'guarded', label: 'guardQueries, one breaker', breaker: 'api' },
  swr: { library: 'swr', needsReact: true },
  rtk: { library: 'rtk', needsReact: true },
  ahooks: { library: 'ahooks', needsReact: true },
};

/** What a library's targets compare it with. That runs too, whatever `--only` says. */
const BASELINES = { [US]: FLOOR, guarded: 'tanstack' };

const HEADINGS = {
  requests: 'Requests',
  failed: 'Failed requests',
  age: 'Mean age, s',
  tail: '99th percentile of age, s',
  errors: 'Errors shown',
  fresh: 'Seconds until fresh',
  wait: 'Seconds until data',
};

const labelOf = (who) => CONTENDERS[who].label ?? NAMES[CONTENDERS[who].library];
const format = (value) => (value === Infinity ? 'never' : number(value));
const startsOf = ({ isOneKey }) => (isOneKey ? ['together'] : ['together', 'staggered']);

function runsOf(scenario, { needsReact, isSlow = needsReact }) {
  const { title, play, params, hasAllPeers } = scenario;
  if (needsReact && !hasAllPeers) return [];
  return startsOf(scenario)
    .slice(isSlow ? -1 : 0)
    .map((start) => ({
      name: `${title}, ${start}`,
      isStaggered: start === 'staggered',
      play,
      params,
    }));
}

/** @returns {import('../harness/report.js').Report} */
function report(scenario, results) {
  const { title, note, targets = [] } = scenario;
  const starts = startsOf(scenario);

  /** One value for each seed, or nothing if it was not measured. */
  function bySeed(who, figure, start) {
    if (figure === 'errors' && CONTENDERS[who].needsReact) return undefined;
    const values = results
      .find(({ variant }) => variant === who)
      ?.samples.map((sample) => sample[`${title}, ${start}: ${figure}`]);
    return values?.[0] === undefined ? undefined : values;
  }
  const has = (who, figure) => starts.some((start) => bySeed(who, figure, start));
  const cell = (who, figure) =>
    starts
      .map((start) => bySeed(who, figure, start))
      .map((values) => (values ? format(median(values)) : '–'))
      .join(' / ');

  /** @returns {import('../harness/report.js').Verdict} */
  function judge({ who, figure, limit, of }) {
    const seeds = starts
      .filter((start) => bySeed(who, figure, start))
      .map((start) => {
        const ours = bySeed(who, figure, start);
        const theirs = of && bySeed(of, figure, start);
        // Equal figures are a ratio of 1, also when both are 0.
        return of ? ours.map((value, at) => (value === theirs[at] ? 1 : value / theirs[at])) : ours;
      });
    const show = (value) => (of ? times(value) || 'more' : format(value));
    return [
      `${title}; ${labelOf(who)}: ${HEADINGS[figure].toLowerCase()}`,
      `at most ${limit}${of ? ` x ${of === 'timer' ? 'a plain timer' : labelOf(of)}` : ''}`,
      `${seeds.map(median).map(show).join(' / ')} (worst seed ${show(Math.max(...seeds.flat()))})`,
      seeds.every((values) => median(values) <= limit),
    ];
  }

  const everyone = Object.keys(CONTENDERS);
  const figures = Object.keys(HEADINGS).filter((figure) =>
    everyone.some((who) => has(who, figure)),
  );
  const players = everyone.filter((who) => figures.some((figure) => has(who, figure)));
  if (!players.length) return { text: '', verdicts: [] };
  const legend = starts.length > 1 ? ' Each cell gives keys that start together / staggered.' : '';
  return {
    text: section(`Weather: ${title}`, note + legend, [
      ['Library', ...figures.map((figure) => HEADINGS[figure])],
      ...players.map((who) => [labelOf(who), ...figures.map((figure) => cell(who, figure))]),
    ]),
    verdicts: targets.filter(({ who }) => players.includes(who)).map(judge),
  };
}

/** @type {import('../harness/report.js').Suite} */
export async function weather({ match, only, ...options }) {
  const scenarios = SCENARIOS.filter(({ title }) => !match || match.test(title));
  if (!scenarios.length) {
    const titles = SCENARIOS.map(({ title }) => title).join('\n');
    throw new Error(`No scenario matches ${match}. They are:\n${titles}`);
  }
  const jobs = Object.entries(CONTENDERS).map(([who, contender]) => ({
    name: 'weather',
    library: contender.library,
    folder: 'pollers',
    host: contender.needsReact ? 'virtual' : 'bare',
    variant: who,
    params: {
      breaker: contender.breaker,
      runs: scenarios.flatMap((scenario) => runsOf(scenario, contender)),
    },
  }));
  const results = await measure(
    jobs.filter(({ params }) => params.runs.length),
    { ...options, only: only?.flatMap((library) => [library, BASELINES[library]]) },
  );
  const reports = scenarios.map((scenario) => report(scenario, results)).filter(({ text }) => text);
  return {
    text: reports.map(({ text }) => text).join('\n'),
    verdicts: reports.flatMap(({ verdicts }) => verdicts),
  };
}
