import { describe, expect, test } from 'vitest';
import { createGroup, TimeoutError } from '../core/index.js';
import { advance, MINUTE, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, LATENCY } from './testing/app.js';

withVirtualTime();

/** `orders` awaits `me`, which is guarded too. */
function nested({ group = createGroup(), isMounted = false, guard = {} } = {}) {
  const app = createApp({ group, guard: { breaker: 'api', filter: () => true, ...guard } });
  const me = app.optionsFor('me', { refetchInterval: false });
  const orders = app.watch('orders', {
    queryFn: async () => {
      await app.client.fetchQuery(me);
      return app.api.request('orders');
    },
  });
  if (isMounted) app.watch('me', me);
  return { ...app, orders };
}

describe.each([false, true])('a queryFn that awaits another query (mounted: %s)', (isMounted) => {
  test('recovers from an outage, which costs few requests', async () => {
    const { api, orders } = nested({ isMounted });
    await advance(12_000);
    const before = api.count;
    api.fail();
    await advance(10 * MINUTE);
    const stale = api.count;
    expect(stale - before).toBeLessThanOrEqual(45);
    api.recover();
    await advance(40_000);
    expect(orders.result.data).toBeGreaterThan(stale);
  });

  test('loads with a concurrency of 1', async () => {
    const { api, orders } = nested({ isMounted, group: createGroup({ concurrency: 1 }) });
    await advance(3 * LATENCY);
    expect(api.requests.map(({ name }) => name)).toEqual(['me', 'orders']);
    expect(orders.result.data).toBe(2);
  });

  test('lets nothing out inside a Retry-After', async () => {
    const { api } = nested({ isMounted });
    await advance(12_000);
    api.fail(httpError(429, { 'Retry-After': '120' }));
    const before = api.count;
    await advance(5 * MINUTE);
    const times = api.requests.slice(before).map(({ at }) => at);
    expect(times).toHaveLength(3);
    expect(Math.min(times[1]! - times[0]!, times[2]! - times[1]!)).toBeGreaterThan(2 * MINUTE);
  });
});

test('a queryFn that awaits the refetch of another query recovers from an outage', async () => {
  const { api, client, watch } = createApp({ guard: { breaker: 'api', filter: () => true } });
  watch('me', { refetchInterval: false });
  const orders = watch('orders', {
    queryFn: async () => {
      await client.refetchQueries({ queryKey: ['me'] });
      return api.request('orders');
    },
  });
  await advance(12_000);
  api.fail();
  await advance(3 * MINUTE);
  const stale = api.count;
  api.recover();
  await advance(45_000);
  expect(orders.result.data).toBeGreaterThan(stale);
});

describe('a fetchQuery beside a probe', () => {
  async function probing() {
    const app = createApp({ guard: { breaker: 'api', resetTimeout: 1_000, timeout: MINUTE } });
    app.watch();
    await advance(LATENCY);
    const breaker = app.group.getRoutine(['orders'])!;
    breaker.forceOpen();
    app.api.trouble = () => 'hang';
    await advance(6_000);
    expect(breaker.state).toBe('half-open');
    const fetchMe = () => app.client.fetchQuery(app.optionsFor('me')).catch((error) => error);
    return { ...app, fetchMe };
  }

  test('has its Retry-After kept', async () => {
    const { api, fetchMe } = await probing();
    api.fail(httpError(429, { 'Retry-After': '120' }));
    void fetchMe();
    await advance(2 * LATENCY);
    void fetchMe();
    await advance(110_000);
    expect(api.requests.map(({ name }) => name)).toEqual(['orders', 'orders', 'me']);
  });

  test('has the timeout', async () => {
    const { fetchMe } = await probing();
    const answer = fetchMe();
    await advance(MINUTE + LATENCY);
    expect(await answer).toBeInstanceOf(TimeoutError);
  });
});
