import { expect, test, vi } from 'vitest';
import { inspectRoutine } from '../core/index.js';
import { advance, MINUTE, withVirtualTime } from '../core/testing/time.js';
import { createApp, INTERVAL, isVersion4, LATENCY } from './testing/app.js';

withVirtualTime();

test('a refetchInterval function is called as often, and with the same, as without the guard', async () => {
  async function callsWith(guard) {
    const { client, optionsFor, watch } = createApp({ guard });
    const refetchInterval = vi.fn((...given) => given && 100 * refetchInterval.mock.calls.length);
    const { observer, unmount } = watch('orders', { refetchInterval });
    await advance(10_000);
    observer.setOptions(optionsFor('orders', { refetchInterval }));
    void client.invalidateQueries();
    await advance(10_000);
    unmount();
    return refetchInterval.mock.calls.map((given) => [given.length, given.at(-1).queryHash]);
  }
  const alone = await callsWith(false);
  expect(alone[0]).toEqual([isVersion4 ? 2 : 1, '["orders"]']);
  expect(await callsWith({})).toEqual(alone);
});

test('the key follows the function’s answers, and stop() gives the observer its own back', async () => {
  const { group, stop, watch } = createApp();
  const refetchInterval = (...given) => (given.at(-1).state.data > 1 ? 9_000 : 1_000);
  const { observer } = watch('orders', { refetchInterval });
  expect(inspectRoutine(group, ['orders'])!.interval).toBe(1_000);
  await advance(1_000 + 2 * LATENCY);
  expect(inspectRoutine(group, ['orders'])!.interval).toBe(9_000);
  stop();
  expect(observer.options.refetchInterval).toBe(refetchInterval);
});

test.each([false, true])(
  'a query that stops polling after an error is not probed (filter: %s)',
  async (isPicked) => {
    const { api, watch } = createApp({ guard: { breaker: 'api', filter: () => isPicked } });
    const refetchInterval = (...given) => !given.at(-1).state.error && INTERVAL;
    const query = watch('orders', { refetchInterval });
    api.fail();
    await advance(20_000);
    expect([query.result.isError, api.count]).toEqual([true, 5]);
    await advance(10 * MINUTE);
    expect(api.count).toBe(5);
  },
);
