import { describe, expect, test, vi } from 'vitest';
import { backoff, createGroup, EMPTY_STATE, getGroup, Routine } from '../index.js';
import { hold, recordEvents, testGroup } from '../testing/groups.js';
import { busy, fail, fakeApi, hang } from '../testing/operations.js';
import { advance, flush, HOUR, MINUTE, withVirtualTime } from '../testing/time.js';
import { Registry } from './registry.js';

withVirtualTime();

async function release(options?: Parameters<typeof hold>[0]) {
  const held = hold(options);
  await flush();
  held.stop();
  await flush();
  return held;
}

describe('after its loop, a key', () => {
  test.each([
    [undefined, 5 * MINUTE],
    [700, 700],
  ])('with gcTime %s is freed after %i ms', async (gcTime, wait) => {
    const { group, state } = await release({ group: testGroup({ gcTime }) });
    await advance(wait - 1);
    expect(state()).toMatchObject({ data: 1, phase: 'stopped', nextRunAt: undefined });
    expect(group.getRoutine('k')).toBeInstanceOf(Routine);
    await advance(1);
    expect(state()).toEqual(EMPTY_STATE);
    expect(group.getRoutine('k')).toBeUndefined();
    expect(group.getSnapshot()).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test.each([
    [0, []],
    [Infinity, ['k']],
  ])('with gcTime %d leaves the keys %j and no timer', async (gcTime, keys) => {
    const { group } = await release({ group: testGroup({ gcTime }) });
    expect(group.getSnapshot()).toEqual(keys);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('stays while it is watched', async () => {
    const { group, state } = await release();
    const unsubscribes = [1, 2].map(() => group.store('k').subscribe(() => {}));
    unsubscribes[0]!();
    await advance(HOUR);
    expect(state().data).toBe(1);
    unsubscribes[1]!();
    await advance(5 * MINUTE);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('stays while its Retry-After runs', async () => {
    const { group, state } = await release({ answer: () => Promise.reject(busy(1_800)) });
    await advance(30 * MINUTE - 1);
    expect(state().circuit).toBe('open');
    await advance(1);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('shows its data at once on a remount, runs, and is no longer due to be freed', async () => {
    const { group, state } = await release();
    await advance(100);
    const { api } = hold({ group, interval: HOUR, answer: () => 'new', initialData: 'initial' });
    expect(state().data).toBe(1);
    await advance(10 * MINUTE);
    expect(api.times).toEqual([100]);
    expect(state().data).toBe('new');
  });

  test('keeps its open circuit and its backoff through remounts', async () => {
    const group = testGroup();
    const { operation, times } = fakeApi(fail);
    for (let visit = 0; visit < 16; visit++) {
      await release({
        group,
        operation,
        threshold: 1,
        resetTimeout: backoff({ initial: 1_000, jitter: 0 }),
      });
      await advance(1_000);
    }
    expect(times).toEqual([0, 1_000, 3_000, 7_000, 15_000]);
  });

  test('frees a named breaker with the last key that uses it', async () => {
    const group = testGroup({ gcTime: 100 });
    const other = hold({ group, key: 'other', breaker: 'api', threshold: 7 });
    await release({ group, breaker: 'api' });
    await advance(100);
    await release({ group, breaker: 'api' });
    expect(group.getRoutine('k')).toBe(group.getRoutine('other'));
    other.stop();
    await advance(100);
    hold({ group, breaker: 'api', threshold: 2 });
    expect(group.getRoutine('k')!.threshold).toBe(2);
  });
});

test('reading, watching or steering an unknown key leaves nothing behind', async () => {
  const group = testGroup();
  const store = group.store('k');
  const unsubscribe = store.subscribe(() => {});
  group.pause('k');
  group.resume('k');
  group.resetRoutine('k');
  expect(await group.forceUpdate('k')).toBe(store.getSnapshot());
  expect(store.getSnapshot()).toEqual({
    status: 'pending',
    phase: 'stopped',
    circuit: 'closed',
    failures: 0,
  });
  expect([group.isLoopActive('k'), group.getRoutine('k')]).toEqual([false, undefined]);
  unsubscribe();
  expect(group.getSnapshot()).toEqual([]);
  expect(vi.getTimerCount()).toBe(0);
});

test('days of changing keys leave a bounded number of keys and timers', async () => {
  const group = testGroup();
  for (let page = 0; page < 300; page++) {
    const { stop } = hold({
      group,
      key: `page ${page}`,
      interval: 2 * MINUTE,
      answer: page % 2 ? hang : fail,
    });
    await advance(10 * MINUTE);
    expect([group.getSnapshot().length, vi.getTimerCount()]).toEqual([1, 1]);
    stop();
  }
});

describe('dispose', () => {
  test('stops and forgets everything', async () => {
    const { group } = await release({ key: 'idle' });
    const { api, state } = hold({ group, answer: hang });
    const forced = group.forceUpdate('k');
    const watcher = vi.fn();
    group.store('k').subscribe(watcher);
    group.dispose();
    expect(await forced).toEqual(EMPTY_STATE);
    expect(state()).toEqual(EMPTY_STATE);
    expect(watcher).toHaveBeenCalled();
    expect(api.call(0).signal.aborted).toBe(true);
    expect(group.getSnapshot()).toEqual([]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('leaves a usable group, with its listeners and interceptors, that old handles cannot touch', async () => {
    const old = hold({ breaker: 'api' });
    const { group } = old;
    const events = recordEvents(group);
    group.intercept((_, operation) => async (context) => [await operation(context)]);
    group.getRoutine('k')!.forceOpen();
    group.dispose();
    const { api, state } = hold({ group, breaker: 'api' });
    old.update({ interval: 10 });
    old.stop();
    await advance(1_000);
    expect(api.times).toEqual([0, 1_000]);
    expect(state().data).toEqual([2]);
    expect(events('run-start')).toHaveLength(2);
  });
});

test('getGroup gives one group, even to a second copy of the package', async () => {
  vi.resetModules();
  const copy = await import('../index.js');
  expect(copy.getGroup).not.toBe(getGroup);
  expect(copy.getGroup()).toBe(getGroup());
  expect(createGroup()).not.toBe(getGroup());
});

test('a key polls on once a second copy of the package has asked for its Routine', async () => {
  vi.resetModules();
  const copy = await import('../index.js');
  // As when one copy's hook makes the default group, and the other's panel opens on it.
  const basic = new Registry();
  const operation = vi.fn(() => Promise.resolve('up'));
  const holder = basic.startLoop({
    key: 'key',
    operation,
    interval: 1000,
    threshold: 1,
    resetTimeout: 2000,
  });
  await flush();
  const routine = copy.groupOf(basic).getRoutine('key')!;
  const states: string[] = [];
  routine.subscribe(() => states.push(routine.getSnapshot().state));
  operation.mockRejectedValueOnce(new Error('Down'));
  await advance(1000);
  expect([routine.allow(), routine.resetTimeout]).toEqual([false, 2000]);
  await advance(2000);
  expect(states).toEqual(['open', 'half-open', 'closed']);
  holder.stop();
});

test('a second copy of the package that loads after the clock was set back keeps the same time', async () => {
  const basic = new Registry();
  basic.setData('earlier', 1);
  vi.setSystemTime(Date.now() - HOUR);
  vi.resetModules();
  const group = (await import('../index.js')).groupOf(basic);
  const config = { key: 'key', operation: () => 1, interval: 1000, giveUpAfter: 5000 };
  const holder = group.startLoop(config);
  await advance(4999);
  expect(group.store('key').getSnapshot().status).toBe('success');
  await advance(1);
  expect(group.store('key').getSnapshot().status).toBe('error');
  holder.stop();
});
