import { focusManager, onlineManager, QueryClient, QueryObserver } from '@tanstack/react-query';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createGroup, getGroup, inspectRoutine, TimeoutError } from '../core/index.js';
import { advance, MINUTE, takeReports, withVirtualTime } from '../core/testing/time.js';
import { guardQueries } from './index.js';
import { createApp, httpError, INTERVAL, isVersion4, LATENCY } from './testing/app.js';

withVirtualTime();

/** The requests that a minute's `Retry-After` draws: 1 from a guarded query. */
async function requestsWhenLimited({ api, client }) {
  const before = api.count;
  api.fail(httpError(429, { 'Retry-After': '60' }));
  void client.refetchQueries();
  await advance(30_000);
  return api.count - before;
}

describe('which queries are guarded', () => {
  test('one that is not polled is left alone', async () => {
    const app = createApp();
    const { observer } = app.watch('orders', { refetchInterval: false });
    await advance(LATENCY);
    expect(observer.getCurrentQuery().options.queryFn).toBe(observer.options.queryFn);
    expect(await requestsWhenLimited(app)).toBe(4);
    expect(app.group.getSnapshot()).toEqual([]);
  });

  test('filter adds to the polled ones, also a query that has no observer', async () => {
    const { api, client, group, watch, optionsFor } = createApp({
      guard: { filter: ({ queryKey }) => queryKey[0] === 'picked' },
    });
    watch('polled');
    watch('other', { refetchInterval: undefined });
    const error = api.fail(httpError(429, { 'Retry-After': '60' }));
    const picked = optionsFor('picked', { refetchInterval: undefined });
    void client.prefetchQuery(picked);
    await advance(LATENCY);
    await expect(client.fetchQuery(picked)).rejects.toBe(error);
    expect(api.count).toBe(3);
    expect(group.getSnapshot()).toEqual(['["polled"]', '["picked"]']);
  });

  test('a filter that throws is reported, and the query still works', async () => {
    const error = new Error('filter');
    const filter = vi.fn().mockImplementation(() => {
      throw error;
    });
    const query = createApp({ guard: { filter } }).watch('orders', { refetchInterval: false });
    await advance(LATENCY);
    expect(query.result.data).toBe(1);
    filter.mockReset();
    expect(takeReports()).toContain(error);
  });

  test('the key is held while any enabled observer polls, and freed after gcTime', async () => {
    const { group, watch, optionsFor } = createApp({ group: createGroup({ gcTime: MINUTE }) });
    const isHeld = () => group.isLoopActive(['orders']);
    watch('orders', { refetchInterval: false });
    await advance(LATENCY);
    const { observer, unmount } = watch('orders', { refetchInterval: false });
    expect(isHeld()).toBe(false);
    observer.setOptions(optionsFor('orders'));
    await advance(LATENCY);
    expect(isHeld()).toBe(true);
    observer.setOptions(optionsFor('orders', { enabled: false }));
    expect(isHeld()).toBe(false);
    observer.setOptions(optionsFor('orders'));
    await advance(LATENCY);
    unmount();
    expect(isHeld()).toBe(false);
    await advance(MINUTE + 1);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('one whose refetchInterval is a function is guarded from its first fetch', async () => {
    const { api, watch } = createApp({ guard: { timeout: 1_000 } });
    api.fail('hang');
    const query = watch('job', {
      refetchInterval: (...given) => given.at(-1).state.data < 4 && 500,
    });
    api.recover();
    await advance(MINUTE);
    expect(query.result.data).toBe(4);
  });

  test('one that was mounted before the call is guarded', async () => {
    const app = createApp({ guard: false });
    app.watch();
    await advance(LATENCY);
    const stop = guardQueries(app.client, { group: app.group });
    expect(app.api.count).toBe(1);
    expect(await requestsWhenLimited(app)).toBe(1);
    stop();
  });

  test('a query that is removed lets go of its key, and its successor takes it', async () => {
    const app = createApp();
    app.watch();
    await advance(LATENCY);
    app.client.clear();
    expect(app.group.isLoopActive(['orders'])).toBe(false);
    await advance(INTERVAL + LATENCY);
    expect(await requestsWhenLimited(app)).toBe(1);
    expect(app.group.getSnapshot()).toEqual(['["orders"]']);
  });

  class Id {
    toJSON = () => 'id-1';
  }
  const cycle: any = {};
  cycle.self = cycle;
  test.each([
    ['an instance', { queryKey: ['a', new Id()] }, '["a","id-1"]'],
    ['NaN and a function', { queryKey: ['a', NaN, () => {}] }, '["a",null,null]'],
    ['a cycle and its own hash', { queryKey: [cycle], queryKeyHashFn: () => 'hash' }, 'hash'],
  ])('a key with %s goes by TanStack’s hash', async (_, options, id) => {
    const app = createApp();
    app.watch('orders', options);
    await advance(LATENCY);
    expect(app.group.getSnapshot()).toEqual([id]);
    expect(await requestsWhenLimited(app)).toBe(1);
  });

  test('a key that a hook or another client holds is not taken from it', async () => {
    const group = createGroup();
    const operation = vi.fn(() => 'hook');
    group.startLoop({ key: ['orders'], operation, interval: INTERVAL });
    const queries = ['first', 'second'].map((name) =>
      createApp({ group }).watch('orders', { queryFn: () => name }),
    );
    await advance(INTERVAL);
    expect(queries.map(({ result }) => result.data)).toEqual(['first', 'second']);
    expect(group.store(['orders']).getSnapshot().data).toBe('hook');
    expect(operation).toHaveBeenCalledTimes(2);
    expect(group.getSnapshot()).toHaveLength(3);
  });
});

describe('cancelling and invalidating', () => {
  test.each([true, false])(
    'an optimistic update outlasts the poll that was cancelled (signal read: %s)',
    async (readsSignal) => {
      const { api, client, group, watch } = createApp({ guard: { threshold: 1 } });
      const query = watch('orders', readsSignal ? {} : { queryFn: () => api.request('orders') });
      await advance(LATENCY);
      expect(api.count).toBe(1);
      await advance(INTERVAL + 1);
      await client.cancelQueries();
      client.setQueryData(['orders'], 'optimistic');
      await advance(INTERVAL - 1);
      expect(query.result.data).toBe('optimistic');
      expect(api.count).toBe(2);
      expect(group.store(['orders']).getSnapshot()).toMatchObject({
        failures: 0,
        phase: 'waiting',
      });
    },
  );

  test.each([true, false])(
    'an invalidation during a poll gets a run that begins after it, at once (signal read: %s)',
    async (readsSignal) => {
      const { api, client, watch } = createApp();
      const query = watch('orders', readsSignal ? {} : { queryFn: () => api.request('orders') });
      await advance(LATENCY + INTERVAL + 1);
      void client.invalidateQueries();
      await advance(LATENCY - 1);
      expect(query.result.data).toBe(1);
      await advance(1);
      expect(query.result.data).toBe(3);
    },
  );

  test('a cancelled probe frees the slot', async () => {
    const { api, client, watch } = createApp({
      guard: { threshold: 1, resetTimeout: 1_000 },
      queries: { retry: false },
    });
    api.fail();
    const query = watch();
    api.fail('hang');
    await advance(LATENCY + INTERVAL + 1);
    await client.cancelQueries();
    api.recover();
    void query.observer.refetch();
    await advance(LATENCY);
    expect(query.result.data).toBe(3);
  });

  test.each([true, false])(
    'a probe that the app cancels is not made again before the next poll (signal read: %s)',
    async (readsSignal) => {
      const { api, client, watch } = createApp({
        guard: { threshold: 1, resetTimeout: 1_000 },
        queries: { retry: false },
      });
      api.fail();
      watch('orders', readsSignal ? {} : { queryFn: () => api.request('orders') });
      await advance(1_000 + 1.5 * LATENCY);
      await client.cancelQueries();
      await advance(INTERVAL - 1);
      expect(api.count).toBe(2);
      await advance(2);
      expect(api.count).toBe(3);
    },
  );
});

describe('an infinite query', () => {
  test('has a timeout for each page, which aborts that page’s request', async () => {
    const { api, watchPages } = createApp({ guard: { timeout: 1.5 * LATENCY } });
    const feed = watchPages();
    await advance(LATENCY);
    api.fail('hang');
    void feed.observer.fetchNextPage();
    api.recover();
    await advance(2 * LATENCY);
    expect(api.requests[1]!.signal!.reason).toBeInstanceOf(TimeoutError);
    await advance(1_000 + LATENCY + INTERVAL + 2 * LATENCY);
    expect(feed.result.data.pages).toEqual([
      { page: 0, request: 4 },
      { page: 1, request: 5 },
    ]);
  });

  test('keeps its pages through an outage, and fetches them all after it', async () => {
    const { api, watchPages } = createApp();
    const feed = watchPages();
    await advance(LATENCY);
    void feed.observer.fetchNextPage();
    await advance(LATENCY);
    const error = api.fail();
    await advance(10 * MINUTE);
    expect(api.count - 2).toBeLessThanOrEqual(30);
    expect(feed.result).toMatchObject({
      error,
      data: { pageParams: [isVersion4 ? undefined : 0, 1] },
    });
    const stale = api.count;
    api.recover();
    await advance(36_000);
    expect(feed.result.data.pages.map(({ request }) => request > stale)).toEqual([true, true]);
  });
});

describe('the app’s own options', () => {
  const storage = () => {
    const saved: unknown[] = [];
    const persister = async (queryFn, context, query) => {
      if (query.state.data === undefined) return 'restored';
      saved.push(await queryFn(context));
      return saved.at(-1);
    };
    return { saved, persister };
  };

  // Version 4 has no `persister`.
  test.skipIf(isVersion4).each(['default', 'query', 'setDefaultOptions', 'setQueryDefaults'])(
    'a persister given by %s restores and saves, around a guarded fetch',
    async (how) => {
      const { saved, persister } = storage();
      const app = createApp({ queries: how === 'default' ? { persister } : {} });
      if (how === 'setDefaultOptions') app.client.setDefaultOptions({ queries: { persister } });
      if (how === 'setQueryDefaults') app.client.setQueryDefaults(['orders'], { persister });
      const query = app.watch('orders', how === 'query' ? { persister } : {});
      await advance(0);
      expect(query.result.data).toBe('restored');
      await advance(INTERVAL + LATENCY);
      expect(saved).toEqual([1]);
      expect(await requestsWhenLimited(app)).toBe(1);
    },
  );

  test('a default queryFn and refetchInterval that are set afterwards count', async () => {
    const app = createApp();
    const { queryFn, refetchInterval } = app.optionsFor('orders');
    app.client.setQueryDefaults(['orders'], { queryFn, refetchInterval });
    onTestFinished(new QueryObserver(app.client, { queryKey: ['orders'] }).subscribe(() => {}));
    await advance(LATENCY);
    expect(await requestsWhenLimited(app)).toBe(1);
  });

  test.each([
    [undefined, 0, 'paused'],
    ['always', 1, 'fetching'],
  ])('networkMode %s means what it did', async (networkMode, count, fetchStatus) => {
    const { api, watch } = createApp();
    onlineManager.setOnline(false);
    const query = watch('orders', { networkMode });
    expect([api.count, query.result.fetchStatus]).toEqual([count, fetchStatus]);
    await advance(MINUTE);
    onlineManager.setOnline(true);
    await advance(LATENCY);
    expect(query.result).toMatchObject({ isSuccess: true, errorUpdateCount: 0 });
  });

  test('TanStack’s focus decides whether a hidden page polls', async () => {
    const { api, watch } = createApp();
    vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden');
    watch();
    await advance(MINUTE);
    expect(api.count).toBe(1);
    focusManager.setFocused(true);
    await advance(2 * (INTERVAL + LATENCY));
    expect(api.count).toBe(4);
  });

  test('the query function gets its context, and the cache the very value that it gave', async () => {
    const values: object[] = [];
    const queryFn = vi.fn<(context: object) => unknown>(
      () => values[values.push({ at: new Date(0) }) - 1],
    );
    const meta = { area: 'shop' };
    const query = createApp().watch('orders', { queryFn, meta, structuralSharing: false });
    await advance(INTERVAL);
    expect(query.result.data).toBe(values[1]);
    expect({ ...queryFn.mock.calls[0]![0] }).toMatchObject({
      queryKey: ['orders'],
      meta,
      signal: expect.any(AbortSignal),
    });
  });
});

describe('the group’s defaults', () => {
  test('for hooks change nothing', async () => {
    const callback = vi.fn();
    const defaults = {
      operation: callback,
      interval: 100,
      errorInterval: 100,
      retry: { attempts: 5, interval: 10 },
      until: () => true,
      giveUpOn: () => true,
      giveUpAfter: 1_000,
      staleTime: MINUTE,
      jitter: 1,
      whenHidden: MINUTE,
      initialData: 'initial',
      onSuccess: callback,
      onError: callback,
    };
    const story = async (group) => {
      const { api, watch } = createApp({ group });
      const startedAt = performance.now();
      const query = watch();
      await advance(12_000);
      api.fail();
      await advance(4_000);
      api.recover();
      await advance(12_000);
      query.unmount();
      const { phase, data } = group.store(['orders']).getSnapshot();
      return [api.requests.map(({ at }) => at - startedAt), query.result.data, phase, data];
    };
    expect(await story(createGroup({ defaults }))).toEqual(await story(createGroup()));
    expect(callback).not.toHaveBeenCalled();
  });

  test("give way to the library's own, in an option that the guard does not take", () => {
    const group = createGroup({ defaults: { immediate: false, jitter: 0.5, staleTime: 1_000 } });
    createApp({ group }).watch('a');
    const { config } = inspectRoutine(group, ['a'])!;
    expect(config).toMatchObject({ immediate: true, jitter: 0, staleTime: 0 });
  });

  test('for the breaker and the timeout apply', async () => {
    const group = createGroup({ defaults: { breaker: 'api', threshold: 2, timeout: 500 } });
    const { api, watch } = createApp({ group });
    api.fail('hang');
    watch('a');
    watch('b');
    await advance(500);
    expect(group.getRoutine(['a'])!.state).toBe('open');
  });
});

describe('stop()', () => {
  test('puts each query back as it was, and lets go of the keys', async () => {
    const app = createApp();
    const { observer } = app.watch();
    expect(await requestsWhenLimited(app)).toBe(1);
    app.stop();
    const query = observer.getCurrentQuery();
    expect(Object.hasOwn(query, 'fetch')).toBe(false);
    expect(Object.getOwnPropertyDescriptor(query, 'options')).toMatchObject({
      value: { queryFn: observer.options.queryFn },
      writable: true,
      enumerable: true,
    });
    expect(await requestsWhenLimited(app)).toBeGreaterThan(4);
    app.watch('later');
    expect(app.group.getSnapshot().filter(app.group.isLoopActive)).toEqual([]);
  });

  test('lets a request under way finish, and makes one that waited for its turn', async () => {
    const { api, stop, watch } = createApp({ group: createGroup({ concurrency: 1 }) });
    const queries = [watch('a'), watch('b')];
    await advance(1);
    expect(api.count).toBe(1);
    stop();
    await advance(LATENCY);
    expect(queries.map(({ result }) => result.data)).toEqual([1, 2]);
    expect(api.count).toBe(2);
  });

  test('can be followed by a new call; a second call beside the first adds nothing', async () => {
    const app = createApp();
    app.watch();
    app.stop();
    const stops = [1, 2].map(() => guardQueries(app.client, { group: app.group }));
    await advance(LATENCY);
    expect(await requestsWhenLimited(app)).toBe(1);
    expect(app.group.getSnapshot()).toEqual(['["orders"]']);
    for (const stop of stops) stop();
  });
});

describe('guardQueries', () => {
  test('uses the default group when it is given no options', async () => {
    const app = createApp({ guard: false, group: getGroup() });
    const stop = guardQueries(app.client);
    app.watch();
    expect(getGroup().isLoopActive(['orders'])).toBe(true);
    stop();
  });

  test('does nothing on a server', async () => {
    const app = createApp({ guard: false });
    const window = globalThis.window;
    vi.stubGlobal('window', undefined);
    onTestFinished(guardQueries(app.client, { group: app.group, filter: () => true }));
    vi.stubGlobal('window', window);
    app.watch();
    await advance(LATENCY);
    expect(await requestsWhenLimited(app)).toBeGreaterThan(4);
    expect(app.group.getSnapshot()).toEqual([]);
  });

  test.each([
    [{ timeout: 0 }, /guardQueries.*timeout must be/],
    [{ threshold: 1.5 }, /guardQueries.*threshold must be/],
    [{ breaker: 5 }, /guardQueries.*breaker must be/],
    [{ filter: ['orders'] }, /guardQueries: filter must be a function/],
    [{ group: {} }, /guardQueries: group must be/],
  ])('refuses %j at once', (options: any, message) => {
    expect(() => guardQueries(new QueryClient(), options)).toThrow(message);
  });

  test('refuses what is no client', () => {
    expect(() => guardQueries(undefined as any)).toThrow(/must be a QueryClient/);
  });
});

describe('data that the cache has dropped', () => {
  async function loaded() {
    const app = createApp();
    const query = app.watch();
    await advance(LATENCY);
    const shown = (key = ['orders']) => {
      const { status, data } = app.group.store(key).getSnapshot();
      return [status, data];
    };
    expect(shown()).toEqual(['success', 1]);
    return { ...app, query, shown };
  }

  test('leaves a mounted query pending', async () => {
    const { client, shown } = await loaded();
    void client.resetQueries();
    await advance(LATENCY / 2);
    expect(shown()).toEqual(['pending', undefined]);
    await advance(LATENCY);
    expect(shown()).toEqual(['success', 2]);
  });

  test.each(['clear', 'resetQueries'] as const)('is forgotten at %s, alone', async (method) => {
    const { api, client, group, query, shown } = await loaded();
    group.setData(['orders', 'mine'], 'kept');
    query.unmount();
    void client[method]();
    expect(shown()).toEqual(['pending', undefined]);
    await advance(INTERVAL);
    expect([api.count, shown(['orders', 'mine'])[1]]).toEqual([1, 'kept']);
  });

  test('is fetched once for a query that mounts straight away', async () => {
    const { api, client, query, shown, watch } = await loaded();
    query.unmount();
    client.clear();
    watch();
    await advance(LATENCY / 2);
    expect(shown()).toEqual(['pending', undefined]);
    await advance(3 * LATENCY);
    expect([api.count, ...shown()]).toEqual([2, 'success', 2]);
  });
});
