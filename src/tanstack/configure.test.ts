import { expect, test, vi } from 'vitest';
import { inspectRoutine } from '../core/index.js';
import { advance, delay, MINUTE, takeReports, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, LATENCY, timeUntil } from './testing/app.js';

withVirtualTime();

const byMeta = ({ meta }) => meta?.guard;
const slowReport = () => delay(40_000).then(() => 'report');

test.each([[false], [{ timeout: MINUTE }]])('%j lets a slow report finish', async (guard) => {
  const { group, watch } = createApp({ guard: { breaker: 'api', configure: byMeta } });
  const report = watch('report', { queryFn: slowReport, meta: { guard } });
  const other = watch('other', { queryFn: slowReport });
  await advance(40_000);
  expect([report.result.data, other.result.failureCount]).toEqual(['report', 1]);
  expect(inspectRoutine(group, ['report'])?.config!.breaker).toBe(guard ? 'api' : undefined);
});

test('a query on another server gets another breaker', async () => {
  const { api, watch } = createApp({ guard: { breaker: 'api', configure: byMeta } });
  api.trouble = (name) => name === 'orders' && httpError(503, { 'Retry-After': '600' });
  watch('orders');
  const weather = watch('weather', { meta: { guard: { breaker: 'weather' } } });
  await advance(MINUTE);
  expect(weather.result).toMatchObject({ data: 13, errorUpdateCount: 0 });
});

test('it is asked once, and only about a query that would be guarded', async () => {
  const configure = vi.fn(({ queryKey }) => (queryKey[0] === 'polled' ? false : undefined));
  const { watch } = createApp({
    guard: { configure, filter: ({ queryKey }) => queryKey[0] === 'picked' },
  });
  watch('polled');
  watch('picked', { refetchInterval: false });
  watch('other', { refetchInterval: false });
  await advance(MINUTE);
  expect(configure.mock.calls.map(([{ queryKey }]) => queryKey[0])).toEqual(['polled', 'picked']);
});

test.each([
  [() => JSON.parse('{'), /JSON/],
  [() => ({ timeout: -1 }), /configure.*timeout must be/],
  [() => true, /configure.* must be options, false or undefined/],
])('a mistake in it is reported, and the call’s options apply: %s', async (configure, message) => {
  const { group, watch } = createApp({ guard: { timeout: 5_000, configure } });
  const query = watch();
  await advance(LATENCY);
  expect([query.result.data, inspectRoutine(group, ['orders'])!.config!.timeout]).toEqual([1, 5e3]);
  expect(takeReports()).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test('one query’s resetTimeout leaves the others their early probes', async () => {
  const { api, watch } = createApp({ guard: { breaker: 'api', configure: byMeta } });
  watch('report', { meta: { guard: { resetTimeout: 10 * MINUTE } } });
  const orders = watch('orders');
  api.fail();
  await advance(MINUTE);
  api.recover();
  void orders.observer.refetch();
  expect(await timeUntil(() => orders.result.isSuccess)).toBe(LATENCY);
});

test('one query’s threshold counts though another started first', async () => {
  const { api, group, watch } = createApp({ guard: { breaker: 'api', configure: byMeta } });
  api.fail();
  watch('orders');
  watch('stock');
  watch('report', { meta: { guard: { threshold: 1_000 } } });
  await advance(MINUTE);
  const circuitOf = (name) => group.store([name]).getSnapshot().circuit;
  expect(['orders', 'report'].map(circuitOf)).toEqual(['open', 'closed']);
});

test.each([
  [{ threshold: 5 }, 'api'],
  [{ threshold: 9, breaker: 'reports' }, 'reports'],
])('%j goes through the breaker %s', (guard, breaker) => {
  const app = createApp({ guard: { breaker: 'api', threshold: 5, configure: byMeta } });
  app.watch('report', { meta: { guard } });
  expect(inspectRoutine(app.group, ['report'])!.config!.breaker).toBe(breaker);
});
