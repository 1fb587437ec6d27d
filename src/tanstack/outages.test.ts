import { focusManager } from '@tanstack/react-query';
import { describe, expect, test } from 'vitest';
import { CircuitOpenError, createGroup, TimeoutError } from '../core/index.js';
import { advance, MINUTE, seedRandom, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, INTERVAL, LATENCY, names, timeUntil } from './testing/app.js';

withVirtualTime();

async function outage(guard, count: number, length = 10 * MINUTE) {
  const { api, watch, onError } = createApp({ guard });
  const queries = names(count).map((name) => watch(name));
  await advance(12_000);
  const before = api.count;
  const error = api.fail();
  await advance(length);
  const { count: stale } = api;
  const errors = queries.map(({ result }) => result.error);
  const told = onError.mock.calls.map(([thrown]) => thrown);
  api.recover();
  const recovery = await timeUntil(() => queries.every(({ result }) => result.data > stale));
  for (const { unmount } of queries) unmount();
  return { failed: stale - before, error, errors, told, recovery };
}

describe('a 10 minute outage', () => {
  test.each([1, 2, 3, 4])('costs one query at most 30 requests (seed %i)', async (seed) => {
    seedRandom(seed);
    const { failed, recovery } = await outage({}, 1, 10 * MINUTE + seed * 7_300);
    expect(failed).toBeLessThanOrEqual(30);
    expect(recovery).toBeLessThanOrEqual(36_000);
  });

  test('costs 20 queries on one breaker at most 55, and looks to the app as it did', async () => {
    const alone = await outage(false, 1);
    const { failed, error, errors, told, recovery } = await outage({ breaker: 'api' }, 20);
    expect(alone.failed).toBeGreaterThan(190);
    expect(failed).toBeLessThanOrEqual(55);
    expect(recovery).toBeLessThanOrEqual(36_000);
    // Old data does not pass for fresh, and no `CircuitOpenError` hides what is wrong.
    for (const shown of [...errors, ...told]) expect(shown).toBe(error);
    expect(told.length / 20 / alone.told.length).toBeCloseTo(1, 1);
  });
});

describe('a blocked fetch', () => {
  test('fails at once with the key’s own last error, or else the one that opened the circuit', async () => {
    const { api, watch } = createApp({
      guard: { breaker: 'api', threshold: 2, resetTimeout: MINUTE },
      queries: { retry: false },
    });
    const errors = { a: httpError(500), b: httpError(503) };
    api.trouble = (name) => errors[name];
    const [a] = [watch('a'), watch('b')];
    await advance(LATENCY);
    const c = watch('c');
    void a.observer.refetch();
    await advance(0);
    expect(api.count).toBe(2);
    expect(a.result).toMatchObject({ errorUpdateCount: 2, isFetching: false });
    expect(a.result.error).toBe(errors.a);
    expect(c.result.error).toBe(errors.b);
  });

  test('is what an invalidation, a refetch, a fetchQuery and a remount get', async () => {
    const { api, client, watch, optionsFor } = createApp({
      guard: { threshold: 1, resetTimeout: MINUTE },
      queries: { retry: false },
    });
    const error = api.fail();
    const first = watch();
    await advance(LATENCY);
    await client.invalidateQueries();
    await first.observer.refetch();
    await expect(client.fetchQuery(optionsFor('orders'))).rejects.toBe(error);
    first.unmount();
    await advance(1_000);
    await client.invalidateQueries({ refetchType: 'all' });
    const second = watch();
    await advance(0);
    expect(second.result).toMatchObject({ error, errorUpdateCount: 6 });
    expect(api.count).toBe(1);
  });

  test('says so if the circuit was forced open before anything had failed', async () => {
    const { api, group, watch } = createApp({ queries: { retry: false } });
    const { observer } = watch();
    await advance(LATENCY);
    group.getRoutine(['orders'])!.forceOpen();
    const { error } = await observer.refetch();
    expect(error).not.toBeInstanceOf(CircuitOpenError);
    expect(error.message).toMatch(/\["orders"\].*forced open/);
    expect(api.count).toBe(1);
  });
});

describe('Retry-After', () => {
  async function requestsInside(guard, error = httpError(429, { 'Retry-After': '120' })) {
    const { api, client, watch } = createApp({ guard });
    let query = watch();
    await advance(INTERVAL);
    api.fail(error);
    await advance(2 * LATENCY);
    for (let turn = 0; turn < 3; turn++) {
      await advance(15_000);
      query.unmount();
      await advance(1_000);
      query = watch();
      await advance(15_000);
      void client.invalidateQueries();
    }
    await advance(120_000 - 93_000 - 1);
    const inside = api.count - 2;
    expect(query.result.error).toBe(error);
    api.recover();
    expect(await timeUntil(() => query.result.isSuccess)).toBeLessThanOrEqual(INTERVAL + LATENCY);
    query.unmount();
    return inside;
  }

  test('holds through remounts and invalidations', async () => {
    expect(await requestsInside(false)).toBeGreaterThan(35);
    expect(await requestsInside({})).toBe(0);
  });

  test('can come from the retryAfter option', async () => {
    expect(await requestsInside({ retryAfter: () => 120_000 }, httpError(429))).toBe(0);
  });
});

describe('a request that never answers', () => {
  test('stops TanStack alone for good', async () => {
    const { api, watch } = createApp({ guard: false });
    api.fail('hang');
    watch();
    api.recover();
    await advance(10 * MINUTE);
    expect(api.count).toBe(1);
  });

  test.each([
    [undefined, 30_000],
    [2_000, 2_000],
  ])('is aborted at a timeout of %s, and polling goes on', async (timeout, limit) => {
    const { api, watch } = createApp({ guard: { timeout } });
    api.fail('hang');
    const query = watch();
    api.recover();
    await advance(limit - 1);
    expect(api.requests[0]!.signal!.aborted).toBe(false);
    await advance(1);
    expect(api.requests[0]!.signal!.reason).toBeInstanceOf(TimeoutError);
    expect(query.result.failureReason).toBeInstanceOf(TimeoutError);
    await advance(1_000 + LATENCY + INTERVAL + LATENCY);
    expect(query.result.data).toBe(3);
  });

  test('times out though the query function ignores the signal', async () => {
    const { api, watch } = createApp();
    api.fail('hang');
    const query = watch('orders', { queryFn: () => api.request('orders') });
    api.recover();
    await advance(31_000 + LATENCY);
    expect(query.result.data).toBe(2);
  });
});

test('an error that isFailure turns down reaches the app, and opens nothing', async () => {
  const { api, group, watch } = createApp({
    guard: { isFailure: (error: any) => error.status >= 500 },
  });
  const error = api.fail(httpError(404));
  const query = watch();
  await advance(8_000);
  expect(query.result.error).toBe(error);
  expect(api.count).toBe(4);
  expect(group.getRoutine(['orders'])!.state).toBe('closed');
});

describe('on a shared breaker', () => {
  test('a broken query does not hold the others back', async () => {
    const { api, watch } = createApp({ guard: { breaker: 'api' } });
    api.trouble = (name) => name === 'broken' && httpError(500);
    const [, good] = [watch('broken'), watch('good', { refetchInterval: 1_000 })];
    await advance(5 * MINUTE);
    expect(good.result.errorUpdateCount).toBe(0);
    expect(api.requests.filter(({ name }) => name === 'broken').length).toBeLessThan(20);
  });

  test.each(['query', 'hook'])('a broken %s does not keep the probe to itself', async (kind) => {
    const group = createGroup({ defaults: { breaker: 'api' } });
    const { api, watch } = createApp({ group, queries: { retry: false } });
    if (kind === 'query') watch('broken', { refetchInterval: 200 });
    else group.startLoop({ key: 'broken', interval: 200, operation: () => api.request('broken') });
    const slow = watch('slow', { refetchInterval: 47_000 });
    await advance(1_000);
    api.fail();
    await advance(2 * MINUTE);
    expect(slow.result.isError).toBe(true);
    api.trouble = (name) => name === 'broken' && httpError(500);
    expect(await timeUntil(() => slow.result.isSuccess)).toBeLessThan(MINUTE + 1_000);
  });
});

describe('an app that answers each blocked fetch with another lets timers run', () => {
  async function held() {
    const app = createApp({ queries: { retry: false } });
    app.api.fail(httpError(429, { 'Retry-After': '60' }));
    const query = app.watch();
    await advance(LATENCY);
    return { ...app, query };
  }

  test('in a loop', async () => {
    const { query } = await held();
    void (async () => {
      for (let turn = 0; turn < 1_000; turn++) await query.observer.refetch();
    })();
    await advance(1);
    expect(query.result.errorUpdateCount).toBe(10);
  });

  test('from onError', async () => {
    const { client, onError } = await held();
    onError.mockImplementation(() => onError.mock.calls.length < 1e3 && client.invalidateQueries());
    void client.invalidateQueries();
    await advance(1);
    expect(onError).toHaveBeenCalledTimes(10);
  });
});

describe('a query that polls in the background', () => {
  const queries = { refetchIntervalInBackground: true };

  test.each([0, 1_000])('outlasts an outage that began at %i ms in a shown page', async (ms) => {
    const { api, watch } = createApp({ guard: { breaker: 'api' }, queries });
    if (!ms) api.fail();
    const query = watch();
    await advance(ms);
    api.fail();
    await advance(MINUTE);
    focusManager.setFocused(false);
    await advance(2 * MINUTE);
    expect(api.count).toBeLessThan(20);
    const stale = api.count;
    api.recover();
    expect(await timeUntil(() => query.result.data > stale)).toBeLessThanOrEqual(36_000);
    expect(query.result.data).toBe(stale + 1);
    await advance(MINUTE);
    expect(api.count - stale).toBeGreaterThan(10);
  });

  test('outlasts another query’s Retry-After in a hidden page', async () => {
    const { api, watch } = createApp({ guard: { breaker: 'api' }, queries });
    const alerts = watch('alerts');
    await advance(1_000);
    focusManager.setFocused(false);
    api.fail(httpError(429, { 'Retry-After': '10' }));
    watch('stock', { retry: false });
    api.recover();
    await advance(MINUTE);
    expect(Date.now() - alerts.result.dataUpdatedAt).toBeLessThanOrEqual(INTERVAL + LATENCY);
  });
});

test.each([false, true])(
  'an infinite query with one broken page keeps to its interval (beside a healthy query: %s)',
  async (hasOther) => {
    const { api, watch, watchPages } = createApp({ guard: { breaker: 'api' } });
    const feed = watchPages({ refetchInterval: 5 * MINUTE });
    if (hasOther) watch();
    for (let page = 1; page < 10; page++) {
      await advance(2 * LATENCY);
      void feed.observer.fetchNextPage();
    }
    await advance(2 * LATENCY);
    const before = api.count;
    api.trouble = (name) => name === 'feed 9' && httpError(500);
    await advance(30 * MINUTE);
    const firstPages = api.requests.slice(before).filter(({ name }) => name === 'feed 0');
    // Older releases of TanStack begin each of a fetch's four attempts at the first page.
    expect(firstPages.length).toBeLessThanOrEqual(7 * 4);
    api.recover();
    expect(await timeUntil(() => feed.result.isSuccess)).toBeLessThanOrEqual(5 * MINUTE + 1_000);
  },
);

test('a query function that clears the group on a 401 keeps to its interval', async () => {
  const { api, group, watch } = createApp({ queries: { retry: false } });
  const signOut = (error) => {
    group.clear();
    throw error;
  };
  const query = watch('orders', { queryFn: () => api.request('orders').catch(signOut) });
  await advance(1_000);
  const error = api.fail(httpError(401));
  await advance(MINUTE);
  expect([api.count, query.result.error]).toEqual([12, error]);
});
