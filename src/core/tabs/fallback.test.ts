import { describe, expect, test } from 'vitest';
import { createGroup, shareAcrossTabs } from '../index.js';
import { advance, INTERVAL, setUpDashboard } from './testing/dashboard.js';

const world = setUpDashboard();
const CHANNEL = 'use-routine:app';

async function expectEachPollsForItself(tabs) {
  await advance(INTERVAL + 500);
  world.requests.length = 0;
  await advance(INTERVAL + 100);
  expect(world.requests.map(({ tab }) => tab).sort()).toEqual(tabs.map(({ id }) => id));
  for (const tab of tabs) expect([tab.role(), tab.state().status]).toEqual([undefined, 'success']);
}

describe('a tab polls for itself', () => {
  const refuse = () => Promise.reject(new DOMException('Denied', 'SecurityError'));
  test.each([
    ['without Web Locks', { navigator: {} }],
    ['when navigator.locks is null', { navigator: { locks: null } }],
    ['when locks are refused', { navigator: { locks: { request: refuse, query: refuse } } }],
    ['without BroadcastChannel', { BroadcastChannel: undefined }],
    [
      'when the channel cannot open',
      {
        BroadcastChannel: function () {
          throw new Error('Denied');
        },
      },
    ],
    ['on a server', { document: undefined, window: undefined }],
  ])('%s', async (_, globals) => {
    await expectEachPollsForItself([world.open({}, { globals }), world.open({}, { globals })]);
  });

  class Price {
    format = 'plain';
  }
  test.each([
    ['a function', () => ({ format() {} })],
    ['a class instance', () => [new Map([['a', { price: new Price() }]])]],
  ])('when the data holds %s', async (_, respond) => {
    world.respond = respond;
    await expectEachPollsForItself([world.open(), world.open()]);
  });

  test('at once, when a result that it asked for cannot be sent', async () => {
    const [, follower] = await world.openMany(2, { interval: Infinity });
    world.respond = () => new Price();
    const state = follower.group.forceUpdate('prices');
    await advance(1_000);
    expect((await state).data).toBeInstanceOf(Price);
  });

  test.each([{ version: 2, key: 'prices' }, { version: 2 }])(
    'after the message %o',
    async (message) => {
      const tabs = await world.openMany(2);
      world.browser.broadcast(CHANNEL, message);
      await expectEachPollsForItself(tabs);
    },
  );
});

test('dates, maps, sets, big integers and cycles are shared', async () => {
  const data: any = {
    at: new Date(5),
    byId: new Map([[1, new Set([2n])]]),
    bytes: new Uint8Array(2),
  };
  data.self = data;
  world.respond = () => data;
  const [, follower] = await world.openMany(2);
  expect(follower.state().data).toEqual(data);
  expect(world.requests).toHaveLength(1);
});

// The stored form of version 1. Every later release must read this, or change the version.
const VERSION_1 = {
  version: 1,
  from: 'abc',
  clock: 1_800_000_000_400_002,
  type: 'key',
  key: 'prices',
  isHeld: true,
  isLeader: false,
  isHidden: false,
  isNew: false,
  interval: 5_000,
  data: { stamp: 1_800_000_000_300_000, value: [1, 2], updatedAt: 1_800_000_000_350 },
  result: {
    stamp: 1_800_000_000_400_000,
    outcome: 'failure',
    endedAt: 1_800_000_000_400,
    duration: 20,
    attempts: 1,
    jitterFactor: 1,
    error: { name: 'HttpError', message: 'HTTP 429', status: 429 },
    hasOwnError: true,
  },
  circuit: {
    stateStamp: 1_800_000_000_400_001,
    stamp: 1_800_000_000_400_001,
    state: 'open',
    failures: 1,
    trips: 1,
    admitsAt: 1_800_000_060_400,
    heldUntil: 1_800_000_060_400,
    wait: 60_000,
    lastFailure: { value: 'slow down' },
  },
};

test('a version 1 message is read whole, and fields from a later release are passed over', async () => {
  const [, follower] = await world.openMany(2);
  world.browser.broadcast(CHANNEL, { ...VERSION_1, addedLater: true });
  await advance(10);
  expect(follower.state()).toMatchObject({
    data: [1, 2],
    updatedAt: 1_800_000_000_350,
    error: { name: 'HttpError', message: 'HTTP 429', status: 429 },
    status: 'error',
    circuit: 'open',
    failures: 1,
    nextRunAt: 1_800_000_060_400,
  });
});

// What later releases have added to version 1. Every release after them must read these too.
const { data: DATA_1, result: RESULT_1, circuit: CIRCUIT_1, ...STANDING_1 } = VERSION_1;
const ADDED = { isInLine: true, hasFailed: false, isWriting: false, isGone: false };
const WITH_DATA = { ...STANDING_1, ...ADDED, data: { ...DATA_1, since: 1_800_000_000_250_000 } };
const SAME_DATA = {
  ...STANDING_1,
  ...ADDED,
  isOnSchedule: true,
  sameData: {
    stamp: 1_800_000_000_400_000,
    since: 1_800_000_000_250_000,
    updatedAt: 1_800_000_000_400,
    result: { ...RESULT_1, outcome: 'success', error: undefined, hasOwnError: false },
  },
};
const HEALTH = {
  stamp: 1_800_000_000_400_001,
  hasWorked: true,
  failures: 4,
  failingSince: 1_800_000_000_000,
  probedAt: -Infinity,
  own: { state: 'open', failures: 4, trips: 2, admitsAt: 1_800_000_010_400, heldUntil: -Infinity },
};
const NAMED_CIRCUIT = {
  version: 1,
  from: 'abc',
  clock: 1_800_000_000_400_002,
  type: 'circuit',
  name: 'api',
  isNew: false,
  circuit: {
    ...CIRCUIT_1,
    cause: { reason: 'retry-after', key: 'orders' },
    workedAt: 1_800_000_000_002,
  },
};

describe('of the additions to version 1,', () => {
  async function tell(...messages) {
    const [tab] = await world.openMany(2, { breaker: 'api' });
    world.browser.sent.length = 0;
    for (const message of messages) world.browser.broadcast(CHANNEL, message);
    await advance(10);
    return tab;
  }

  test('`sameData` stands for the value of that `since`, and holds the result', async () => {
    const { state } = await tell(WITH_DATA, SAME_DATA);
    expect(state()).toMatchObject({
      data: [1, 2],
      updatedAt: 1_800_000_000_400,
      nextRunAt: 1_800_000_005_400,
    });
  });

  test('`wants` asks the sender for a value that is not known', async () => {
    expect((await tell(SAME_DATA)).state().data).toEqual({ count: 1 });
    expect(world.browser.sent).toContainEqual(expect.objectContaining({ wants: 'abc' }));
  });

  test('`isWriting` holds polling up until `isGone`', async () => {
    await tell({ ...WITH_DATA, isWriting: true });
    await advance(INTERVAL * 2);
    expect(world.requests).toHaveLength(1);
    world.browser.broadcast(CHANNEL, { ...WITH_DATA, isWriting: true, isGone: true });
    await advance(10);
    expect(world.requests).toHaveLength(2);
  });

  test('`health` gives a key a circuit of its own', async () => {
    const { state, group } = await tell({ ...WITH_DATA, health: HEALTH });
    expect(state()).toMatchObject({ circuit: 'open', failures: 4, nextRunAt: 1_800_000_010_400 });
    expect(group.getRoutine('prices')!.state).toBe('closed');
  });

  test('a `circuit` message moves the breaker of its name', async () => {
    const { state } = await tell(NAMED_CIRCUIT);
    expect(state()).toMatchObject({ circuit: 'open', failures: 1, nextRunAt: 1_800_000_060_400 });
  });

  test('`retry` asks for an early probe, which the `ration` of the circuit may put off', async () => {
    const circuit = {
      ...NAMED_CIRCUIT.circuit,
      heldUntil: -Infinity,
      cause: { reason: 'probe' },
      openedAt: 1_800_000_000_002,
      onlyKey: 'prices',
      ration: { nextAt: 1_800_000_002_000, spentUntil: 1_800_000_006_000 },
      errorRate: 0.25,
      isFlaky: true,
      strays: 1,
    };
    const stamp = 1_800_000_000_400_900;
    const asking = { ...STANDING_1, ...ADDED, force: stamp, retry: stamp };
    const { state } = await tell({ ...NAMED_CIRCUIT, circuit }, asking);
    await advance(1_500);
    expect(world.requests).toHaveLength(1);
    await advance(300);
    expect([world.requests.length, state().circuit]).toEqual([2, 'closed']);
  });

  test('none is sent that is not among these samples', async () => {
    const tabs = await world.openMany(2, { breaker: 'api' });
    world.failWith(500);
    void tabs[1].group.forceUpdate('prices');
    await advance(200);
    const fieldsOf = (messages) => new Set(messages.flatMap((message) => Object.keys(message)));
    const others = { id: 0, force: 0, runningAt: 0, wants: '', health: HEALTH };
    expect(fieldsOf(world.browser.sent)).toEqual(
      fieldsOf([VERSION_1, SAME_DATA, NAMED_CIRCUIT, others]),
    );
  });
});

test.each([
  null,
  'hello',
  [],
  { version: '2' },
  { version: 1 },
  { ...VERSION_1, type: 'gossip' },
  { ...VERSION_1, clock: Infinity },
  { ...VERSION_1, interval: 0 },
  { ...VERSION_1, interval: NaN },
  { ...VERSION_1, data: 'text' },
  { ...VERSION_1, result: { ...VERSION_1.result, outcome: 'great' } },
  { ...VERSION_1, result: { ...VERSION_1.result, error: { name: 1 } } },
  { ...VERSION_1, circuit: { ...VERSION_1.circuit, admitsAt: undefined } },
  { ...VERSION_1, isInLine: 'yes' },
  { ...VERSION_1, health: { ...HEALTH, own: {} } },
  { ...VERSION_1, data: undefined, sameData: { stamp: 1, result: { outcome: 'success' } } },
  { ...NAMED_CIRCUIT, circuit: undefined },
])('malformed message %# is ignored', async (message) => {
  const tabs = await world.openMany(2, { breaker: 'api' });
  const before = tabs.map((tab) => [tab.role(), tab.state()]);
  world.browser.broadcast(CHANNEL, message);
  await advance(100);
  expect(tabs.map((tab) => [tab.role(), tab.state()])).toEqual(before);
});

test('a bad name or plug-in is named in the error', () => {
  expect(() => shareAcrossTabs('')).toThrow('name must be a non-empty string, but got ""');
  expect(() => createGroup({ tabs: 'app' as any })).toThrow(
    'tabs must be the result of shareAcrossTabs(name), but got "app"',
  );
});
