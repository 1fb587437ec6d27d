// @vitest-environment node
import { expect, test, vi } from 'vitest';
import { advance, fail, watch } from '../testing/watch.js';
import { NO_HISTORY } from './history.js';
import { Monitor } from './monitor.js';
import { createReport } from './report.js';

test('an outage is recorded as runs and changes of the circuit', async () => {
  const { monitor, hold, outcomes } = watch();
  const operation = vi.fn().mockImplementationOnce(fail).mockResolvedValue(1);
  hold('a', { operation, threshold: 1, resetTimeout: 5_000 });
  await advance(5_500);
  const { circuit, lastError } = monitor.history.of('a');
  expect(outcomes('a')).toEqual(['failure', 'blocked', 'success']);
  expect(circuit.map(({ to }) => to)).toEqual(['open', 'half-open', 'closed']);
  expect(lastError?.report.message).toBe('Down');
});

test('neither the history nor the export has the data, or what an error carries', async () => {
  const { monitor, hold } = watch();
  const operation = vi
    .fn()
    .mockResolvedValueOnce({ token: 'secret' })
    .mockRejectedValueOnce({ body: 'secret' })
    .mockRejectedValue(Object.assign(new Error('Down', { cause: ['secret'] }), { body: 'secret' }));
  hold('a', { operation, initialData: 'secret' });
  await advance(2_500);
  expect(JSON.stringify(monitor.history.of('a'))).not.toContain('secret');
  expect(createReport(monitor)).not.toContain('secret');
  expect(JSON.parse(createReport(monitor))).toMatchObject({
    format: 'use-routine-history',
    version: 1,
    keys: [
      {
        key: 'a',
        failures: 2,
        config: { interval: '1s', initialData: 'given' },
        runs: [{ outcome: 'success' }, { error: 'Object' }, { error: 'Error: Down' }],
      },
    ],
  });
});

test('a freed key takes its history, its fault and its open circuit with it', async () => {
  const { group, monitor, hold } = watch({ gcTime: 100 });
  const holder = hold('a', { operation: fail, threshold: 1 });
  await advance(10);
  monitor.faults.set('a', { kind: 'hang' });
  expect(monitor.countTripped()).toBe(1);
  holder.stop();
  await advance(200);
  expect(group.getSnapshot()).toEqual([]);
  expect(monitor.history.of('a')).toBe(NO_HISTORY);
  expect([monitor.faults.active, monitor.countTripped()]).toEqual([[], 0]);
});

test('disposing during a run leaves no history', async () => {
  const { group, monitor, hold } = watch();
  hold('a', { operation: () => new Promise(() => {}) });
  group.dispose();
  await advance(10);
  expect(monitor.history.of('a')).toBe(NO_HISTORY);
});

test('a circuit that opened before the devtools mounted is counted', async () => {
  const { group, hold } = watch();
  hold('a', { operation: fail, threshold: 1 });
  await advance(10);
  const late = new Monitor(group);
  const stop = late.start();
  expect(late.countTripped()).toBe(1);
  stop();
});

test('a flood of events makes a few updates, none from inside the event', async () => {
  const { monitor, hold } = watch();
  const listener = vi.fn();
  monitor.subscribe(listener);
  for (let i = 0; i < 5; i++) hold(`key ${i}`, { interval: 40 + i });
  expect(listener).not.toHaveBeenCalled();
  await advance(1_000);
  expect(listener).toHaveBeenCalledTimes(7);
});

test('more keys are updated less often, except in answer to the user', async () => {
  const { group, monitor } = watch();
  const listener = vi.fn();
  for (let i = 0; i < 1_000; i++) group.setData(`key ${i}`, 1);
  await advance(0);
  monitor.subscribe(listener);
  group.setData('key 0', 2);
  await advance(400);
  expect(listener).not.toHaveBeenCalled();
  monitor.hurry();
  await advance(0);
  expect(listener).toHaveBeenCalledOnce();
});

test('once stopped it records nothing and leaves no timer', async () => {
  const { hold, stop, outcomes } = watch();
  hold('a', { interval: Infinity });
  stop();
  await advance(0);
  expect([outcomes('a'), vi.getTimerCount()]).toEqual([[], 0]);
});
