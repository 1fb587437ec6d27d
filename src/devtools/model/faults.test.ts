// @vitest-environment node
import { expect, test, vi } from 'vitest';
import { advance, watch } from '../testing/watch.js';

test('failures count attempts, so a retry can get past them', async () => {
  const { monitor, hold } = watch();
  monitor.faults.set(null, { kind: 'fail', remaining: 2 });
  hold('a', { retry: { attempts: 3, interval: 10 } });
  await advance(1_500);
  expect(monitor.history.of('a').runs).toMatchObject([
    { outcome: 'success', attempts: 3, fault: 'fail' },
    { outcome: 'success', attempts: 1, fault: undefined },
  ]);
  expect(monitor.faults.active).toEqual([]);
});

test("a key's own fault comes before the one for every key", async () => {
  const { monitor, hold, outcomes } = watch();
  monitor.faults.set(null, { kind: 'fail', remaining: Infinity });
  monitor.faults.set('a', { kind: 'latency', ms: 300 });
  hold('a');
  hold('b');
  await advance(500);
  expect(monitor.history.of('a').runs).toMatchObject([{ outcome: 'success', duration: 300 }]);
  expect(outcomes('b')).toEqual(['failure']);
});

test('an attempt that times out during its latency never reaches the operation', async () => {
  const { monitor, hold, outcomes } = watch();
  const operation = vi.fn();
  monitor.faults.set('a', { kind: 'latency', ms: 500 });
  hold('a', { operation, timeout: 100, interval: Infinity });
  await advance(1_000);
  expect(outcomes('a')).toEqual(['timeout']);
  expect(operation).not.toHaveBeenCalled();
});

test('a hung attempt meets the fault that replaces its own, and no other change', async () => {
  const { monitor, hold, outcomes } = watch();
  monitor.faults.set('a', { kind: 'hang' });
  hold('a');
  monitor.faults.set('b', { kind: 'fail', remaining: 1 });
  await advance(5_000);
  expect(outcomes('a')).toEqual([]);
  monitor.faults.set('a', { kind: 'fail', remaining: 1 });
  await advance(10);
  expect(outcomes('a')).toEqual(['failure']);
});

test('stopping lets held attempts through at once', async () => {
  const { group, monitor, hold, stop } = watch();
  monitor.faults.set('a', { kind: 'hang' });
  monitor.faults.set(null, { kind: 'latency', ms: 9_000 });
  hold('a');
  hold('b');
  stop();
  await advance(0);
  expect(['a', 'b'].map((key) => group.store(key).getSnapshot().data)).toEqual(['a', 'b']);
});

test('a 429 keeps attempts away for its Retry-After, even once it is cleared', async () => {
  const { monitor, hold } = watch();
  const operation = vi.fn();
  monitor.faults.set('a', { kind: 'rate-limit', seconds: 120 });
  hold('a', { operation });
  await advance(1);
  monitor.faults.clear();
  await advance(119_000);
  expect(operation).not.toHaveBeenCalled();
  await advance(1_500);
  expect(operation).toHaveBeenCalledOnce();
});
