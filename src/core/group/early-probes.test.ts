import { describe, expect, test, vi } from 'vitest';
import {
  backoff,
  breakerStore,
  CircuitOpenError,
  prefetchRoutine,
  retryRoutine,
  Routine,
} from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { busy, hang, track } from '../testing/operations.js';
import { refusal, refuses, shop } from '../testing/shop.js';
import { advance, delay, elapsed, MINUTE, withVirtualTime } from '../testing/time.js';

withVirtualTime();

async function outage(count = 3, defaults?: object) {
  const world = shop(defaults);
  const keys = world.addMany(count);
  const routine = await world.goDown();
  const retry = (key = 'key 0') => track(retryRoutine(world.group, key));
  return { ...world, keys, routine, retry };
}

describe('retryRoutine', () => {
  test.each([{ breaker: 'api' }, {}, { breaker: 'api', threshold: 2, resetTimeout: backoff() }])(
    'has data one round trip after the return, with %j',
    async (defaults) => {
      const { server, retry, routine } = await outage(3, defaults);
      server.errorRate = 0;
      const run = retry();
      await advance(100);
      expect([run.value?.status, routine.state]).toEqual(['success', 'closed']);
    },
  );

  test('its success also runs the keys that failed in the outage and are not due yet', async () => {
    const { group, server, addMany } = shop();
    const keys = addMany(3, { interval: MINUTE });
    await advance(1_000);
    server.errorRate = 1;
    await advance(MINUTE);
    server.errorRate = 0;
    void retryRoutine(group, 'key 0');
    await advance(250);
    expect(keys.map(({ state }) => state().status)).toEqual(Array(3).fill('success'));
  });

  test('makes one probe for all who ask, and its success runs them and the blocked keys', async () => {
    const { server, retry, keys } = await outage();
    server.errorRate = 0;
    const runs = [retry('key 0'), retry('key 1')];
    await advance(50);
    expect([server.times.length, keys[1]!.state().phase]).toEqual([1, 'running']);
    await advance(150);
    expect(runs.map(({ value }) => value?.status)).toEqual(['success', 'success']);
    expect(keys[2]!.state().status).toBe('success');
    expect(server.times).toHaveLength(3);
  });

  test('answers all who ask with a failed probe, which leaves the schedule as it was', async () => {
    const { server, retry, routine } = await outage();
    const { retryAt } = routine.getSnapshot();
    const runs = [retry('key 0'), retry('key 0'), retry('key 1'), retry('key 2')];
    await advance(101);
    expect(runs.map(({ value }) => value?.error)).toEqual(Array(4).fill(server.error));
    await advance(20_000);
    expect([server.times.length, routine.getSnapshot().retryAt]).toEqual([1, retryAt]);
  });

  test('probes once a second at most, and once in 5 s for a stream of clicks', async () => {
    const { server, retry } = await outage();
    const start = elapsed();
    for (let click = 0; click < 88; click++) {
      retry(`key ${click % 3}`);
      await advance(250);
    }
    const seconds = server.times.map((time) => (time - start) / 1_000);
    expect(seconds).toEqual([0, 1, 2, 3, 5, 10, 15, 20]);
  });

  test('waits for its turn in place of being turned away', async () => {
    const { server, retry } = await outage();
    retry();
    await advance(200);
    server.errorRate = 0;
    const run = retry();
    await advance(899);
    expect(run.status).toBe('pending');
    await advance(1);
    expect(run.value?.status).toBe('success');
  });

  test('sends nothing inside a Retry-After, or while the circuit is forced open', async () => {
    const { server, retry, routine } = await outage();
    routine.forceOpen();
    const runs = [retry()];
    await advance(1_000);
    routine.markFailure(refusal(429, { 'retry-after': '120' }));
    for (let click = 0; click < 5; click++) {
      runs.push(retry());
      await advance(20_000);
    }
    expect(server.times).toEqual([]);
    expect(runs.map(({ value }) => value?.circuit)).toEqual(Array(6).fill('open'));
  });

  test('obeys a Retry-After that its own probe gets', async () => {
    const { server, retry } = await outage();
    server.error = refusal(503, { 'retry-after': '120' });
    retry();
    await advance(2_000);
    retry();
    await advance(118_000);
    expect(server.times).toHaveLength(1);
  });

  test('probes the circuit of a key that backs off alone', async () => {
    const { group, add, answer } = shop();
    const { api, state } = add('key', { answer: refuses(refusal(401)) });
    await advance(MINUTE);
    expect(state().circuit).toBe('open');
    api.answer = answer;
    void retryRoutine(group, 'key');
    await advance(100);
    expect(state()).toMatchObject({ status: 'success', circuit: 'closed' });
  });

  test.each([
    ['fails', refuses(refusal(500))],
    ['hangs', hang],
  ])('is not answered or held up by a broken key that %s', async (_, trouble) => {
    const { group, server, add, addMany, goDown } = shop();
    addMany(2);
    const broken = add('broken', { answer: refuses(refusal(500)) });
    await advance(MINUTE);
    await goDown();
    server.errorRate = 0;
    broken.api.answer = trouble;
    void retryRoutine(group, 'broken');
    const run = track(retryRoutine(group, 'key 0'));
    await advance(1_100);
    expect(run.value?.status).toBe('success');
  });

  test('is a trigger on a closed circuit, and trigger still obeys an open one', async () => {
    const { group, server, retry, routine } = await outage();
    await group.forceUpdate('key 0');
    expect(server.times).toEqual([]);
    server.errorRate = 0;
    routine.forceClose();
    await advance(1_000);
    server.times.length = 0;
    const runs = [retry(), retry(), retry()];
    await advance(200);
    expect([server.times.length, runs[2]!.status]).toEqual([2, 'resolved']);
  });

  test('passes the probe on if its key leaves, and never hangs', async () => {
    const { server, retry, keys } = await outage();
    server.errorRate = 0;
    const runs = [retry('key 0'), retry('key 1'), retry('key 2'), retry('no such key')];
    keys[0]!.stop();
    keys[1]!.stop();
    await advance(1_100);
    expect(runs.map(({ value }) => value?.status)).toEqual([
      'error',
      'error',
      'success',
      'pending',
    ]);
  });

  test('from an onError settles at the steady pace', async () => {
    const { group, server, add } = shop();
    server.errorRate = 1;
    add('key', { onError: () => retryRoutine(group, 'key') });
    await advance(MINUTE);
    expect(server.times.length).toBeLessThanOrEqual(3 + 16 + 3);
  });
});

describe('a new key', () => {
  test.each([{}, { initialData: 'none' }])(
    'with %j loads at once after the return',
    async (more) => {
      const { server, add, keys } = await outage();
      await advance(5_000);
      server.errorRate = 0;
      const screen = [add('list', more), add('details', more)];
      const statuses = new Set<string>();
      for (let ms = 0; ms <= 200; ms += 50) {
        for (const { state } of screen) statuses.add(state().status);
        await advance(50);
      }
      expect([...statuses]).toEqual(['pending', 'success']);
      for (const { state } of [...screen, ...keys]) expect(state().status).toBe('success');
    },
  );

  test('costs one request in the outage, with all the others of its screen', async () => {
    const { server, add } = await outage();
    const screen = [add('list'), add('details'), add('more')];
    await advance(99);
    expect(screen.map(({ state }) => state().status)).toEqual(Array(3).fill('pending'));
    await advance(20_000);
    expect(server.times).toHaveLength(1);
    expect(screen[1]!.state().error).toBeInstanceOf(CircuitOpenError);
  });

  test('probes in a prefetch too', async () => {
    const { group, server, answer } = await outage();
    server.errorRate = 0;
    const run = track(prefetchRoutine(group, 'list', { operation: answer, interval: 5_000 }));
    await advance(100);
    expect(run.value?.data).toBe('ok');
  });

  test('waits for a resetTimeout that is given, and if it has data', async () => {
    const given = await outage(3, { breaker: 'api', resetTimeout: backoff() });
    given.add('list');
    expect(given.server.times).toEqual([]);
    const seeded = await outage();
    seeded.group.setData('list', []);
    seeded.add('list');
    expect(seeded.server.times).toEqual([]);
  });
});

describe("a breaker's store", () => {
  test('follows a name from before its first key until after its last', async () => {
    const { group, server, addMany, goDown } = shop();
    const store = breakerStore(group.registry, 'api');
    const first = store.getSnapshot();
    const listener = vi.fn();
    store.subscribe(listener);
    expect(first).toEqual({ state: 'closed', retryAt: undefined, error: undefined });
    addMany(3, { threshold: 2 });
    const routine = await goDown();
    expect(routine.threshold).toBe(2);
    const { retryAt } = routine.getSnapshot();
    expect(store.getSnapshot()).toEqual({ state: 'open', retryAt, error: server.error });
    expect(store.getSnapshot()).toBe(store.getSnapshot());
    listener.mockClear();
    group.dispose();
    expect(listener).toHaveBeenCalled();
    expect(store.getSnapshot()).toBe(first);
  });

  test.each([() => 'api', () => new Routine()])('probes with a key that worked', async (make) => {
    const breaker = make();
    const { group, server, add, addMany, goDown } = shop({ breaker });
    add('first', { answer: refuses(refusal(500)) });
    addMany(2);
    add('last', { answer: refuses(refusal(404)) });
    await advance(MINUTE);
    await goDown();
    server.errorRate = 0;
    const store = breakerStore(group.registry, breaker);
    const run = track(store.retryNow());
    await advance(100);
    expect([run.status, store.getSnapshot().state]).toEqual(['resolved', 'closed']);
  });

  test('has nothing to retry with no key, and names a bad breaker', async () => {
    await expect(breakerStore(testGroup().registry, 'api').retryNow()).resolves.toBeUndefined();
    expect(() => breakerStore(testGroup().registry, '')).toThrow(
      'breaker must be a non-empty string',
    );
  });
});

test('first runs that wait for a slot while the circuit opens get an early probe', async () => {
  const group = testGroup({ concurrency: 2, defaults: { breaker: 'api' } });
  const answer = () => (elapsed() < 150 ? refuses(refusal(503))() : delay(100));
  const keys = [...'abcdefgh'].map((key) => hold({ group, key, answer, interval: MINUTE }));
  await advance(2_000);
  expect(keys.at(-1)!.state().status).toBe('success');
});

test('a loop that awaits retryRoutine inside a Retry-After lets timers run', async () => {
  const { group, api } = hold({ answer: () => Promise.reject(busy(2)) });
  await advance(10);
  api.answer = () => 'back';
  let turns = 0;
  void (async () => {
    while (++turns < 5_000 && (await retryRoutine(group, 'k')).status === 'error');
  })();
  await advance(10);
  expect(turns).toBeLessThan(100);
  group.dispose();
});

test('a banner goes when the last key on its breaker stops, and is back with the next', async () => {
  const { group, keys, add } = await outage();
  const store = breakerStore(group.registry, 'api');
  let shown = store.getSnapshot().state;
  store.subscribe(() => (shown = store.getSnapshot().state));
  expect(shown).toBe('open');
  for (const { stop } of keys) stop();
  expect(shown).toBe('closed');
  add('key 0');
  expect(shown).toBe('open');
});

test.each(['key 0', 'key 1'])(
  'a retry of %s during a probe that hangs gets a probe of its own',
  async (key) => {
    const { keys, server, retry } = await outage();
    keys[0]!.api.answer = hang;
    retry('key 0');
    await advance(10_000);
    keys[0]!.api.answer = keys[1]!.api.answer;
    server.errorRate = 0;
    const run = retry(key);
    await advance(20_200);
    expect(run.value?.status).toBe('success');
  },
);
