import { focusManager, MutationObserver } from '@tanstack/react-query';
import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { advance, delay, MINUTE, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, LATENCY, names, timeUntil } from './testing/app.js';

withVirtualTime();

/** Five queries in an outage, just after a probe has failed: the next is over 20 s away. */
async function inOutage(guard = {}, options = {}) {
  const app = createApp({ guard: { breaker: 'api', ...guard } });
  const queries = names(5).map((name) => app.watch(name, options));
  await advance(1_000);
  app.api.fail();
  await advance(3 * MINUTE);
  const { count } = app.api;
  await timeUntil(() => app.api.count > count);
  await advance(2_000);
  return { ...app, queries, stale: app.api.count };
}

const mutate = ({ client }) => new MutationObserver(client, { mutationFn: async () => 1 }).mutate();

const ACTIONS = {
  'a new page': (app) => app.watch('new page'),
  'a second observer': (app) => app.watch('query 0'),
  'a query that is enabled': (app) =>
    app.watch('new page', { enabled: false }).observer.setOptions(app.optionsFor('new page')),
  refetch: ({ queries }) => queries[0].observer.refetch(),
  'an invalidation': ({ client }) => client.invalidateQueries(),
  focus: () => [false, true].forEach((isFocused) => focusManager.setFocused(isFocused)),
  fetchQuery: (app) => app.client.prefetchQuery(app.optionsFor('query 0')),
  'a mutation that succeeds': mutate,
  'an unpolled query that succeeds': (app) =>
    app.watch('me', { refetchInterval: false, queryFn: () => 'me' }),
};

describe.each(Object.entries(ACTIONS))('%s', (_, act) => {
  test.each([0, 4_000, 8_000])('makes all fresh once the server is back (+%i ms)', async (ms) => {
    const app = await inOutage();
    await advance(ms);
    app.api.recover();
    void act(app);
    await advance(2 * LATENCY + 10);
    for (const { result } of app.queries) expect(result.data).toBeGreaterThan(app.stale);
  });

  test('costs one request while it is still down', async () => {
    const app = await inOutage();
    void act(app);
    await advance(900);
    expect(app.api.count - app.stale).toBe(1);
  });

  test('waits for a resetTimeout that is given', async () => {
    const app = await inOutage({ resetTimeout: 30_000 });
    app.api.recover();
    void act(app);
    await advance(20_000);
    expect(app.api.count).toBe(app.stale);
  });
});

test('a fetchQuery that joins a blocked poll does not wait for the poll’s next retry', async () => {
  const app = await inOutage();
  await timeUntil(() => app.queries[0]!.result.failureCount === 3);
  app.api.recover();
  let data;
  void app.client.fetchQuery(app.optionsFor('query 0')).then((value) => (data = value));
  await advance(LATENCY + 10);
  expect(data).toBeGreaterThan(app.stale);
});

test('a stream of refetches settles at one request in 5 s', async () => {
  const app = await inOutage();
  for (let time = 0; time < 2 * MINUTE; time += 250) {
    void app.client.invalidateQueries();
    await advance(250);
  }
  expect(app.api.count - app.stale).toBeGreaterThan(20);
  expect(app.api.count - app.stale).toBeLessThanOrEqual(35);
});

test('a blip that TanStack’s retries hide causes no error', async () => {
  const { api, onError, watch } = createApp({ guard: { breaker: 'api' } });
  const queries = names(5).map((name) => watch(name, { refetchInterval: MINUTE }));
  await advance(MINUTE);
  api.fail(httpError(502));
  await advance(500);
  api.recover();
  expect(api.count).toBe(10);
  await advance(1_000);
  for (const { result } of queries) expect(result.data).toBeGreaterThan(10);
  expect(onError).not.toHaveBeenCalled();
});

test('at 30% errors the data is at most 1.2 times as old as without the guard', async () => {
  const sides = [false, { breaker: 'api' }].map((guard: any) => {
    const { api, watch } = createApp({ guard });
    api.trouble = () => Math.random() < 0.3 && httpError(503);
    return { queries: names(5).map((name) => watch(name, { initialData: 0 })), age: 0 };
  });
  for (let time = 0; time < 10 * MINUTE; time += 1_000) {
    await advance(1_000);
    for (const side of sides) {
      for (const { result } of side.queries) side.age += Date.now() - result.dataUpdatedAt;
    }
  }
  expect(sides[1]!.age / sides[0]!.age).toBeLessThanOrEqual(1.2);
});

test.each([false, true])(
  'a query that unmounts while its retry is held back shows no error (guarded: %s)',
  async (isGuarded) => {
    const { api, onError, watch } = createApp({ guard: isGuarded && { breaker: 'api' } });
    const queries = names(5).map((name) => watch(name));
    await advance(1_000);
    api.fail();
    await advance(4_500);
    for (const { unmount } of queries) unmount();
    await advance(MINUTE);
    expect(onError).not.toHaveBeenCalled();
    expect(api.count).toBe(10);
  },
);

test('a query that sleeps before a retry does not keep a new page waiting for its probe', async () => {
  const { api, watch } = createApp({ guard: { breaker: 'api' }, queries: { retryDelay: 25_000 } });
  const queries = names(3).map((name) => watch(name));
  await advance(1_000);
  api.fail();
  await advance(4_500);
  // The first two failed on a closed circuit, so TanStack itself waits before their retries.
  queries[2]!.unmount();
  await advance(6_000);
  api.recover();
  const page = watch('new page');
  await advance(LATENCY + 10);
  expect(page.result.isSuccess).toBe(true);
});

test('a poll that meets a probe waits for its verdict', async () => {
  const { api, group, onError, watch } = createApp({
    guard: { breaker: 'api', resetTimeout: 4_000 },
    queries: { retry: false },
  });
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 3_000, 'slow'));
  watch('slow', { queryFn: slowly, initialData: 'old', staleTime: Infinity });
  const query = watch('orders');
  await advance(LATENCY);
  group.getRoutine(['slow'])!.forceOpen();
  group.pause(['orders']);
  await advance(4_500);
  group.resume(['orders']);
  await advance(2_000);
  expect([api.count, query.result.isFetching]).toEqual([1, true]);
  await advance(500 + LATENCY);
  expect(query.result.data).toBe(2);
  expect(onError).not.toHaveBeenCalled();
});

test('a list on a long interval that was invalidated in the outage is fetched at its end', async () => {
  const app = await inOutage();
  const list = app.watch('list', { refetchInterval: 5 * MINUTE, initialData: 0, staleTime: 1e9 });
  void app.client.invalidateQueries({ queryKey: ['list'] });
  await advance(MINUTE);
  expect(list.result.isError).toBe(true);
  app.api.recover();
  await timeUntil(() => app.queries[0]!.result.isSuccess);
  await advance(2 * LATENCY);
  expect(list.result.isSuccess).toBe(true);
});

test.each([1, 5])('%i queries on a long interval are probed when each wait ends', async (count) => {
  const { api, watch } = createApp({ guard: { breaker: 'api' } });
  for (const name of names(count)) watch(name, { refetchInterval: 2 * MINUTE });
  await advance(1_000);
  api.fail();
  await advance(10 * MINUTE);
  const times = api.requests.slice(count).map(({ at }) => at);
  const gaps = times.slice(1).map((at, index) => at - times[index]!);
  expect(times.length).toBeGreaterThan(15);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(30_000 + LATENCY);
});

describe.each([undefined, 'api'])('a 4xx answer (breaker: %s)', (breaker) => {
  test('is retried as TanStack likes, and not shown by a query that mounts later', async () => {
    const { api, group, watch } = createApp({ guard: { breaker } });
    api.trouble = (name) => name === 'gone' && httpError(404);
    watch('gone');
    await advance(3_500);
    const other = watch('other');
    await advance(LATENCY);
    expect(other.result.data).toBe(4);
    await advance(4_000);
    expect(api.requests.filter(({ name }) => name === 'gone')).toHaveLength(4);
    expect(group.store(['gone']).getSnapshot().circuit).toBe('closed');
  });

  test('does not sign out a user who has signed in again', async () => {
    const { api, client, onError, watch } = createApp({ guard: { breaker } });
    const query = watch();
    api.fail(httpError(401));
    await timeUntil(() => query.result.isError);
    api.recover();
    void client.invalidateQueries();
    await advance(LATENCY);
    expect(query.result.isSuccess).toBe(true);
    expect(onError).toHaveBeenCalledOnce();
  });

  test('has its Retry-After kept, but is not handed to the fetches that this blocks', async () => {
    const { api, onError, watch } = createApp({ guard: { breaker }, queries: { retry: false } });
    const error = api.fail(httpError(403, { 'Retry-After': '60' }));
    const query = watch();
    await advance(50_000);
    expect(api.count).toBe(1);
    expect(onError.mock.calls.filter(([thrown]) => thrown === error)).toHaveLength(1);
    expect(query.result.error.message).toMatch(/\["orders"\] was not fetched/);
  });
});

describe('a long probe', () => {
  test('keeps a new page waiting for 5 s, whose success ends the outage', async () => {
    const app = await inOutage({ timeout: 2 * MINUTE });
    app.api.recover();
    app.watch('report', { queryFn: () => delay(100_000).then(() => 'report') });
    await advance(1_000);
    const page = app.watch('new page');
    expect(await timeUntil(() => page.result.isSuccess)).toBe(5_000 + LATENCY);
    await advance(2 * LATENCY);
    for (const { result } of app.queries) expect(result.data).toBeGreaterThan(app.stale);
  });

  test('keeps polls waiting for 35 s, though pushed updates stop it from timing out', async () => {
    const { api, client, queries, stale } = await inOutage();
    api.fail('hang');
    await timeUntil(() => api.count > stale);
    api.recover();
    const { name } = api.requests.at(-1)!;
    for (let time = 0; time < 40_000; time += 10_000) {
      client.setQueryData([name], 0);
      await advance(10_000);
    }
    expect(queries.filter(({ result }) => result.data > stale)).toHaveLength(4);
  });

  test('that hangs until the default timeout lets no poll out beside it', async () => {
    const { api, stale } = await inOutage();
    api.fail('hang');
    await advance(10 * MINUTE);
    const times = api.requests.slice(stale).map(({ at }) => at);
    const gaps = times.slice(1).map((at, index) => at - times[index]!);
    expect(gaps.length).toBeGreaterThan(5);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(30_000);
  });

  test.each([
    ['gives a person who asked late a probe of their own', {}, 2],
    ['does not shorten a given resetTimeout for that person', { resetTimeout: 30_000 }, 1],
  ])('that fails %s', async (_, guard, requests) => {
    const { api, stale, queries } = await inOutage({ ...guard, timeout: 6_000 }, { retry: false });
    api.fail('hang');
    await timeUntil(() => api.count > stale);
    api.fail();
    await advance(3_000);
    const prober = names(5).indexOf(api.requests.at(-1)!.name);
    void queries[(prober + 1) % 5].observer.refetch();
    await advance(20_000);
    expect(api.count - stale).toBe(requests);
  });
});

test('failed attempts leave no listeners on the signal of their fetch', async () => {
  const { api, watch } = createApp({ queries: { retry: true } });
  const added = vi.spyOn(AbortSignal.prototype, 'addEventListener');
  api.fail();
  watch();
  await advance(10 * MINUTE);
  expect(api.count).toBeGreaterThan(15);
  const counts = added.mock.contexts.map((signal) => getEventListeners(signal, 'abort').length);
  expect(Math.max(...counts)).toBe(1);
});

test('a fetchQuery that joins a held poll gets no old data when the page unmounts', async () => {
  const { api, client, watch, optionsFor } = createApp({ guard: { breaker: 'api' } });
  const options = { queryFn: () => api.request('orders') };
  const orders = watch('orders', options);
  await advance(1_000);
  api.fail();
  await advance(2 * MINUTE);
  await timeUntil(() => orders.result.isFetching && orders.result.failureCount === 1);
  const stale = api.count;
  api.recover();
  const loaded = client.fetchQuery(optionsFor('orders', options));
  await advance(LATENCY / 2);
  orders.unmount();
  await advance(LATENCY);
  expect(await loaded).toBeGreaterThan(stale);
});

describe('a query that is not due', () => {
  async function besidePolls() {
    const app = createApp({ guard: { breaker: 'api' } });
    const slow = app.watch('slow', { refetchInterval: 60 * MINUTE });
    const polls = names(2).map((name) => app.watch(name));
    await advance(10_000);
    app.api.fail();
    await advance(5 * MINUTE);
    return { ...app, slow, polls };
  }

  test('is left alone while others can probe', async () => {
    const { api, slow } = await besidePolls();
    expect(api.requests.filter(({ name }) => name === 'slow')).toHaveLength(1);
    expect(slow.result).toMatchObject({ data: 1, errorUpdateCount: 0 });
  });

  test('probes when they have gone', async () => {
    const { api, group, polls } = await besidePolls();
    for (const { unmount } of polls) unmount();
    api.recover();
    await advance(36_000);
    expect(group.store(['slow']).getSnapshot().circuit).toBe('closed');
  });
});
