// @vitest-environment node
import { expect, test, vi } from 'vitest';
import { advance, fail, watch } from '../testing/watch.js';
import { failuresLabel, hasRecovered } from './explain.js';
import { Forced } from './forced.js';

test('what the app says of the page later ends the forced state, and is not undone', async () => {
  const { group, monitor, hold, row } = watch();
  hold('a');
  group.setPage({ offline: true });
  monitor.forced.setPage('offline');
  group.setPage({ offline: false });
  await advance(500);
  expect(monitor.forced.active).toEqual([]);
  expect(row('a').state.pausedBy).toBeUndefined();
});

test('two panels that force the page offline leave it online when both have ended', () => {
  const { group, monitor, hold, row } = watch();
  const panels = [monitor.forced, new Forced(group, () => {})];
  hold('a');
  for (const forced of panels) forced.setPage('offline');
  for (const forced of panels) forced.clear();
  expect(row('a').state.pausedBy).toBeUndefined();
});

test('a pin over a failing key is neither an uncounted error nor a recovery', async () => {
  const { monitor, hold, row } = watch();
  hold('a', { operation: fail });
  await advance(10);
  monitor.forced.pin('a', 'shows empty data', { data: [] });
  expect(failuresLabel(row('a')).text).toBe('0/3');
  expect(hasRecovered(row('a'))).toBe(false);
});

test('a forced state that ends after the monitor has stopped leaves no timer', async () => {
  const { monitor, hold, stop } = watch();
  hold('a', { interval: Infinity });
  await advance(10);
  monitor.forced.pin('a', 'shows loading', {});
  stop();
  monitor.forced.clear();
  expect(vi.getTimerCount()).toBe(0);
});
