import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { keyId } from '../../core/index.js';
import { createApp, httpError } from '../../tanstack/testing/app.js';
import { advance, watch } from '../testing/watch.js';
import { explain, phaseLabel } from './explain.js';
import { errorOf, hasCurrentError } from './rows.js';

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => vi.restoreAllMocks());

/** A guarded TanStack client under a monitor. */
function watchQueries(guard = {}) {
  const { group, monitor, row } = watch();
  const app = createApp({ group, guard: { breaker: 'api', ...guard }, queries: { retry: false } });
  return { ...app, monitor, row: (name = 'orders') => row(keyId([name])) };
}

test('the holders of a query are its observers', async () => {
  const { watch, row } = watchQueries();
  const [first] = [watch(), watch(), watch()];
  await advance(200);
  expect(row().holders).toBe(3);
  first.unmount();
  expect(row().holders).toBe(2);
});

test('a disabled query has a row that says so', () => {
  const { watch, row } = watchQueries();
  watch('orders', { enabled: false });
  expect(phaseLabel(row())).toBe('disabled');
});

test('a blocked query shows the error that the app sees, also once it has unmounted', async () => {
  const { api, watch, row } = watchQueries({ threshold: 1, resetTimeout: 60_000 });
  const error = api.fail();
  const query = watch();
  await advance(12_000);
  expect([api.count, query.result.error]).toEqual([1, error]);
  expect([errorOf(row()), hasCurrentError(row())]).toEqual([error, true]);
  query.unmount();
  await advance(10);
  expect([errorOf(row()), hasCurrentError(row())]).toEqual([error, false]);
});

test('a 404 is said to count towards no circuit', async () => {
  const { api, watch, row } = watchQueries();
  api.fail(httpError(404));
  watch();
  await advance(30_200);
  expect(explain(row())).toMatch(/with a 404\. .* counts towards no circuit/);
});

test.for<[string, unknown, number]>([
  ['a bare Error', new Error('Request failed'), 1],
  ['a string', 'Not found', 1],
  ['an error with its response', httpError(503), 0],
  ['an error whose cause has one', new Error('No orders', { cause: httpError(503) }), 0],
  ['a network error', new TypeError('Failed to fetch'), 0],
  ['a wrapped network error', new Error('No orders', { cause: new TypeError('Load failed') }), 0],
  ['a hang', 'hang', 0],
])('queries that fail with %s', async ([, error, count]) => {
  const { api, monitor, watch } = watchQueries();
  api.fail(error);
  for (const name of ['orders', 'prices']) watch(name);
  await advance(45_000);
  const titles = monitor.warnings.active.map(({ title }) => title);
  expect(titles).toEqual(Array(count).fill('The errors of orders carry no HTTP status'));
  expect(console.warn).toHaveBeenCalledTimes(count);
});

test('errors that the app judges by itself need no status', async () => {
  const { api, monitor, watch } = watchQueries({ isFailure: () => true });
  api.fail(new Error('Request failed'));
  watch();
  await advance(1_000);
  expect(monitor.warnings.active).toEqual([]);
});
