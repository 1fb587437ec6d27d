import * as tanstack from '@tanstack/react-query';
import { describe, expect, test } from 'vitest';
import { TimeoutError } from '../core/index.js';
import { advance, delay, MINUTE, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, timeUntil } from './testing/app.js';

withVirtualTime();

const { experimental_streamedQuery: streamedQuery } = tanstack;

/** A query function whose chunks are named after their request, and that ignores its signal. */
function streamOf(api, gapsFor: (request: number) => number[]) {
  return streamedQuery({
    async *streamFn() {
      const request = await api.request('stream');
      for (const [index, gap] of gapsFor(request).entries()) {
        await delay(gap);
        yield `${request}.${index}`;
      }
    },
  });
}

describe.skipIf(!streamedQuery)('a streamedQuery', () => {
  test('does not time out while its chunks come', async () => {
    const { api, watch } = createApp();
    const query = watch('chat', { queryFn: streamOf(api, () => Array(4).fill(10_000)) });
    await advance(41_000);
    expect(query.result).toMatchObject({ data: ['1.0', '1.1', '1.2', '1.3'], isFetching: false });
  });

  test('times out when it falls silent, and its late chunks stay out of the retry’s', async () => {
    const { api, watch } = createApp();
    const gapsFor = (request) => (request === 1 ? [1_000, 35_000] : [2_000, 10_000]);
    const query = watch('chat', { queryFn: streamOf(api, gapsFor), refetchInterval: MINUTE });
    await advance(31_500);
    expect(query.result.failureReason).toBeInstanceOf(TimeoutError);
    await advance(15_000);
    expect(query.result).toMatchObject({ data: ['2.0', '2.1'], isFetching: false });
  });

  test('is held to a timeout that is given', async () => {
    const { api, watch } = createApp({ guard: { timeout: 25_000 } });
    const query = watch('chat', { queryFn: streamOf(api, () => Array(4).fill(10_000)) });
    await advance(25_000);
    expect(query.result.failureReason).toBeInstanceOf(TimeoutError);
  });

  async function afterOutage() {
    const app = createApp({ guard: { breaker: 'api' } });
    const polls = [app.watch('orders'), app.watch('stock')];
    await advance(1_000);
    app.api.fail();
    await advance(2 * MINUTE);
    app.api.recover();
    return { ...app, polls, queryFn: streamOf(app.api, () => Array(45).fill(1_000)) };
  }

  test('closes the circuit with its first chunk', async () => {
    const { polls, queryFn, watch } = await afterOutage();
    watch('chat', { queryFn });
    await advance(1_500);
    expect(polls.map(({ result }) => result.status)).toEqual(['success', 'success']);
  });

  test('does not time out beside a probe while its chunks come', async () => {
    const { client, optionsFor, queryFn, watch } = await afterOutage();
    watch('new page');
    await advance(50);
    const chunks = client.fetchQuery(optionsFor('chat', { queryFn })).catch((error) => error);
    await advance(MINUTE);
    expect(await chunks).toHaveLength(45);
  });

  test('that always breaks off keeps to its interval', async () => {
    const { api, watch } = createApp();
    const queryFn = streamedQuery({
      async *streamFn() {
        yield await api.request('stream');
        await delay(100);
        throw httpError(500);
      },
    });
    watch('chat', { queryFn, refetchInterval: 5 * MINUTE });
    await advance(29 * MINUTE);
    expect(api.count).toBeLessThanOrEqual(7 * 4);
  });

  test('that is not due keeps its data through an outage', async () => {
    const { api, watch } = createApp({ guard: { breaker: 'api' } });
    const chat = watch('chat', {
      queryFn: streamOf(api, () => [100]),
      refetchInterval: 60 * MINUTE,
    });
    watch('orders');
    watch('stock');
    await advance(10_000);
    const { data } = chat.result;
    api.fail();
    await advance(3 * MINUTE);
    expect(chat.result.data).toEqual([data[0]]);
  });

  test.each([
    [undefined, 1],
    [MINUTE, 0],
  ])('that replaces its data is silent until its end (timeout: %s)', async (timeout, failures) => {
    const { watch } = createApp({ guard: { timeout } });
    const queryFn = streamedQuery({
      refetchMode: 'replace',
      async *streamFn() {
        for (const chunk of [1, 2, 3, 4]) yield await delay(10_000).then(() => chunk);
      },
    });
    const chat = watch('chat', { queryFn });
    await advance(80_000);
    expect(chat.result).toMatchObject({ isFetching: true, failureCount: failures });
  });

  test('stays whole when a probe falls to it', async () => {
    const { api, watch } = createApp({ guard: { breaker: 'api' } });
    const queryFn = streamOf(api, () => [100, 100]);
    const query = watch('chat', { queryFn, refetchInterval: 10 * MINUTE });
    await advance(1_000);
    api.trouble = (name) => name === 'orders' && new Error('Down');
    const orders = watch('orders');
    await timeUntil(() => api.requests.filter(({ name }) => name === 'stream').length > 1);
    orders.unmount();
    await advance(1_000);
    expect(query.result).toMatchObject({ data: { length: 2 }, isFetching: false });
    expect(query.result.data).not.toContain('1.0');
  });
});

test('a probe calls the query function within a fetch of its query', async () => {
  const { api, client, watch } = createApp();
  const statuses = new Set();
  const queryFn = () => {
    statuses.add(client.getQueryState(['orders'])!.fetchStatus);
    return api.request('orders');
  };
  api.fail();
  watch('orders', { queryFn, refetchInterval: 10 * MINUTE });
  await advance(5 * MINUTE);
  expect(api.count).toBeGreaterThan(10);
  expect([...statuses]).toEqual(['fetching']);
});
