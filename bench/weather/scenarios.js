/**
 * A limit for the median seed. With `of`, it is a multiple of that contender's figure.
 * @typedef {{ who: string, figure: string, limit: number, of?: string }} Target
 *
 * @typedef {object} Scenario
 * @property {string} title
 * @property {string} note
 * @property {string} play An export of `plays.js`.
 * @property {object} params
 * @property {Target[]} [targets]
 * @property {boolean} [hasAllPeers] The peers that need React are slow, and play only these.
 * @property {boolean} [isOneKey] There is nothing to stagger.
 */

const HOOKS = ['own', 'shared'];
const GUARDS = ['guardOwn', 'guardShared'];

const atMost = (contenders, figure, limit, of) =>
  contenders.map((who) => ({ who, figure, limit, of }));

const flaky = (percent, minutes, targets) =>
  [false, true].map((isLater) => ({
    title: `${percent}% errors, ${isLater ? 'after a clean spell' : 'from the start'}`,
    note: `20 keys for ${minutes} min. Each request gets a 503 with that chance.`,
    play: 'flaky',
    params: { errorRate: percent / 100, isLater, minutes },
    targets,
    hasAllPeers: percent === 30 && !isLater,
  }));

const NO_HARM = [
  ...atMost(HOOKS, 'age', 1.2, 'timer'),
  ...atMost(HOOKS, 'tail', 1.5, 'timer'),
  ...atMost(GUARDS, 'age', 1.2, 'tanstack'),
];

const blips = (seconds) => ({
  title: `Blips of ${seconds} s`,
  note: '20 keys. The server is down 5 times, about 40 s apart.',
  play: 'gaps',
  params: { down: seconds * 1000, up: 40_000, times: 5 },
  targets: atMost(GUARDS, 'errors', 1, 'tanstack'),
});

const outage = (title, params, targets) => ({
  title,
  note: `Seconds are counted from the return until every healthy key is fresh.${params.times ? ` A seed gives the median of ${params.times} outages.` : ''}`,
  play: 'outage',
  params,
  targets,
  isOneKey: params.count === 1,
});

const brokenKeys = (title, params) => ({
  title,
  note: 'For 10 min. Age and errors are those of the healthy keys.',
  play: 'brokenKeys',
  params,
  targets: [
    ...atMost(['shared'], 'failed', 1.1, 'own'),
    ...atMost(['shared'], 'age', 1.2, 'timer'),
    ...atMost(['guardShared'], 'age', 1.2, 'tanstack'),
    // Many keys that fail at once with a 500 cannot be told from an outage at first.
    ...(params.broken.count === 1 || params.status < 500
      ? atMost(['shared', 'guardShared'], 'errors', 0)
      : []),
  ],
});

const comeback = (title, isNewKey) => ({
  title,
  note: "20 keys and a 2 min outage. It happens within 1 s of the server's return.",
  play: 'comeback',
  params: { isNewKey },
  // The longest round trip, and a second.
  targets: atMost([...HOOKS, ...GUARDS], 'wait', 1.15),
  hasAllPeers: true,
});

const JOB = { broken: { count: 1, interval: 1_000 }, healthy: { count: 1, interval: 10_000 } };
const among = (broken, healthy) => ({ broken: { count: broken }, healthy: { count: healthy } });

/** @type {Scenario[]} */
export const SCENARIOS = [
  ...flaky(10, 10, NO_HARM),
  ...[30, 50].flatMap((percent) => flaky(percent, 20, NO_HARM)),
  ...flaky(95, 10, atMost(['shared'], 'requests', 0.35, 'timer')),
  ...[0.5, 2, 6].map(blips),
  {
    title: 'A 20 s deploy',
    note: '20 keys. The server is down for 20 s, and then up for about a minute.',
    play: 'gaps',
    params: { down: 20_000, up: 60_000, times: 1 },
    hasAllPeers: true,
  },
  {
    title: 'Flapping',
    note: '20 keys. The server is down for 15 s and up for about 15 s, 10 times.',
    play: 'gaps',
    params: { down: 15_000, up: 15_000, times: 10 },
    hasAllPeers: true,
  },
  outage('A clean 10 min outage, 1 key', { count: 1, times: 9 }, [
    ...atMost(HOOKS, 'failed', 26),
    ...atMost(GUARDS, 'failed', 30),
  ]),
  outage('A clean 10 min outage, 20 keys', {}, [
    ...atMost(['shared'], 'failed', 43),
    ...atMost(['guardShared'], 'failed', 55),
  ]),
  ...[30, 50].map((percent) =>
    outage(
      `A 10 min outage after 5 min of ${percent}% errors, 20 keys`,
      { errorRateBefore: percent / 100 },
      atMost(['shared'], 'failed', 80),
    ),
  ),
  outage('A 10 min outage, 6 broken keys and 2 healthy', { count: 2, broken: 6 }, [
    // The longest wait, and the round trips of a probe and of the other key.
    ...atMost(['shared'], 'fresh', 31),
  ]),
  brokenKeys('1 broken key gets a 500, among 5 healthy', { status: 500, ...among(1, 5) }),
  brokenKeys('10 broken keys get a 500, among 5 healthy', { status: 500, ...among(10, 5) }),
  brokenKeys('3 broken keys get a 401, among 5 healthy', { status: 401, ...among(3, 5) }),
  brokenKeys('A broken key at 1 s gets a 404, beside one at 10 s', { status: 404, ...JOB }),
  brokenKeys('A broken key at 1 s gets a 500, beside one at 10 s', { status: 500, ...JOB }),
  comeback('Someone presses Try again', false),
  comeback('Someone opens a screen with a new key', true),
];
