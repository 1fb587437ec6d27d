// @vitest-environment node
import { expect, test, vi } from 'vitest';
import { OPTIONS, prefetchRoutine, Routine } from '../../core/index.js';
import { advance, fail, watch } from '../testing/watch.js';
import { configInForce } from './config-in-force.js';
import { explain, hasRecovered } from './explain.js';
import { FILTERS, searchRows, SORTS } from './query.js';
import { readRows, reuseRows, type Row } from './rows.js';

const keysOf = (rows: readonly Row[]) => rows.map(({ key }) => key).join(' ');

async function watchEveryState() {
  const watched = watch();
  const { group, hold } = watched;
  hold('ok10', { interval: 9_000, operation: () => new Promise((end) => setTimeout(end, 50)) });
  hold('ok2', { interval: 500 });
  hold('failing', { operation: fail });
  hold('open', { operation: fail, threshold: 1, resetTimeout: 5_000 });
  hold('paused');
  hold('done', { until: () => true });
  hold('manual', { interval: Infinity });
  group.pause('paused');
  group.setData('stopped', 1);
  await advance(100);
  return { ...watched, rows: readRows(watched.monitor) };
}

test('keys that share a breaker follow the oldest of them, under its name', () => {
  const { monitor, hold } = watch();
  const breaker = new Routine();
  hold('a', { breaker: 'billing' });
  hold('b', { breaker });
  hold('c');
  hold('d', { breaker: 'billing' });
  hold('e', { breaker });
  const rows = readRows(monitor);
  expect(rows.map((row) => `${row.key} ${row.breakerName}`)).toEqual([
    'a billing',
    'd billing',
    'b breaker 2',
    'e breaker 2',
    'c undefined',
  ]);
  expect(keysOf(searchRows(rows, ' D  Bill'))).toBe('d');
});

test('only the rows that changed are new objects', async () => {
  const { group, monitor, rows } = await watchEveryState();
  expect(reuseRows(readRows(monitor), rows)).toBe(rows);
  group.pause('ok2');
  const next = reuseRows(readRows(monitor), rows);
  expect(keysOf(next.filter((row) => !rows.includes(row)))).toBe('ok2');
});

test.for([
  ['healthy', 'ok10 ok2 manual'],
  ['failing', 'failing'],
  ['open', 'open'],
  ['paused', 'paused'],
  ['idle', 'done stopped'],
] as const)('the filter %s shows %s', async ([name, keys]) => {
  const { rows } = await watchEveryState();
  expect(keysOf(rows.filter(FILTERS[name].test))).toBe(keys);
});

test.for([
  ['key', 'done failing manual ok2 ok10 open paused stopped'],
  ['health', 'open failing ok10 ok2 paused done manual stopped'],
  ['next', 'ok2 failing open ok10 paused done manual stopped'],
  ['age', 'failing open stopped ok2 paused done manual ok10'],
  ['duration', 'ok10 ok2 failing open paused done manual stopped'],
] as const)('the sort %s gives %s', async ([name, keys]) => {
  const { rows } = await watchEveryState();
  expect(keysOf(rows.sort(SORTS[name].compare))).toBe(keys);
});

test.for([
  ['ok2', 'Polling for 1 holder'],
  ['failing', '1 failure in a row; the circuit opens at 3'],
  ['open', 'open after 1 failure'],
  ['paused', 'Paused by a call to pause()'],
  ['done', 'until() returned true'],
  ['manual', 'only when it is triggered'],
  ['stopped', 'Nothing holds this key'],
] as const)('a key that is %s is explained: %s', async ([key, text]) => {
  const { row } = await watchEveryState();
  expect(explain(row(key))).toContain(text);
});

test('the config in force has the defaults and the shortest interval', () => {
  const { group, hold } = watch({ defaults: { threshold: 5 } });
  hold('a', { interval: 5_000, resetTimeout: 2_000 });
  hold('a', { interval: 250 });
  expect(configInForce(group, 'a')).toMatchObject({
    interval: '250ms (shortest holder)',
    threshold: '5',
    resetTimeout: '2s',
    timeout: '30s',
  });
});

test('the config in force has every option but the functions that do the work', () => {
  const { group, hold } = watch();
  hold('a', { immediate: false });
  const config = configInForce(group, 'a')!;
  const missing = Object.keys(OPTIONS).filter((name) => !(name in config));
  expect(missing).toEqual(['operation', 'onSuccess', 'onError']);
  expect(config).toMatchObject({ immediate: 'false', resetTimeout: '5s doubling to 30s' });
  hold('a');
  expect(configInForce(group, 'a')?.immediate).toBe('true');
});

test("an interval is said to be a function's only if it is", async () => {
  const { group, hold } = watch();
  hold('a', { interval: () => 5_000 });
  await advance(10);
  expect(configInForce(group, 'a')?.interval).toBe('5s (function)');
  hold('a', { interval: 250 });
  expect(configInForce(group, 'a')?.interval).toBe('250ms (shortest holder)');
});

test('a key has recovered when a run has succeeded, not when it is cleared', async () => {
  const { group, hold, row } = watch();
  hold('a', { operation: vi.fn().mockImplementationOnce(fail).mockResolvedValue(1) });
  await advance(10);
  group.clear('a');
  expect(hasRecovered(row('a'))).toBe(false);
  await advance(10);
  expect(hasRecovered(row('a'))).toBe(true);
});

test('a prefetch is not said to be polling', () => {
  const { group, row } = watch();
  void prefetchRoutine(group, 'a', { operation: () => new Promise(() => {}), interval: 1_000 });
  expect(explain(row('a'))).toBe('Nothing holds this key yet: this run is a prefetch.');
});
