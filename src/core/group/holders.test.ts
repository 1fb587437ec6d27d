import { getEventListeners } from 'node:events';
import { describe, expect, test, vi } from 'vitest';
import { EMPTY_STATE, type HolderHandle } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { busy, fail, hang, slow } from '../testing/operations.js';
import { advance, elapsed, flush, MINUTE, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('holders', () => {
  test('the first runs at once, and later ones cause no request', async () => {
    const { group, api, state } = hold();
    expect(api.times).toEqual([0]);
    await advance(300);
    const later = hold({ group });
    await advance(1_700);
    expect(api.times).toEqual([0, 1_000, 2_000]);
    expect(later.api.times).toEqual([]);
    expect(state().data).toBe(3);
  });

  test('keys and groups keep apart', async () => {
    const { group, state } = hold();
    const others = [
      hold({ group, key: '__proto__', answer: () => 'a' }),
      hold({ answer: () => 'b' }),
    ];
    await flush();
    expect([state().data, ...others.map((other) => other.state().data)]).toEqual([1, 'a', 'b']);
  });

  test('the shortest interval wins while its holder stays', async () => {
    const { group, api } = hold();
    const quick = hold({ group, interval: () => 300 });
    hold({ group, interval: 5_000 });
    await advance(700);
    quick.stop();
    await advance(1_000);
    expect(api.times).toEqual([0, 300, 600, 1_600]);
  });

  test('other options come from the oldest holder', async () => {
    const { group, state } = hold({ answer: hang, timeout: 100, threshold: 1 });
    const later = hold({ group, timeout: 10, threshold: 9 });
    later.update({ timeout: 20, threshold: 8 });
    await advance(99);
    expect(state().status).toBe('pending');
    await advance(1);
    expect(state().circuit).toBe('open');
  });

  test('when the oldest leaves, the next gets its run and takes over with its newest config', async () => {
    const first = hold({ answer: slow(100) });
    const onSuccess = vi.fn();
    const second = hold({ group: first.group });
    second.update({ operation: () => 'newest', onSuccess });
    first.stop();
    first.stop();
    await advance(1_100);
    expect(first.api.call(0).signal.aborted).toBe(false);
    expect(onSuccess.mock.calls).toEqual([[1], ['newest']]);
  });

  test('updates faster than the interval neither delay polling nor keep an old token', async () => {
    const sent: number[][] = [];
    const { update } = hold();
    for (let token = 1; token <= 30; token++) {
      update({
        operation: () => sent.push([elapsed(), token]),
        interval: () => 1_000,
        retry: { attempts: 2, interval: token },
      });
      await advance(100);
    }
    expect(sent).toEqual([
      [1_000, 10],
      [2_000, 20],
      [3_000, 30],
    ]);
  });

  test('a new threshold applies without losing the count', async () => {
    const { state, update } = hold({ answer: fail, threshold: 9 });
    await flush();
    update({ threshold: 2 });
    await advance(1_000);
    expect(state()).toMatchObject({ circuit: 'open', failures: 2 });
  });

  test('a signal releases its holder, and an aborted one holds nothing', async () => {
    const controller = new AbortController();
    const { group } = hold({ signal: controller.signal });
    controller.abort();
    const late = hold({ group, key: 'late', signal: controller.signal });
    await flush();
    expect([group.isLoopActive('k'), group.isLoopActive('late')]).toEqual([false, false]);
    expect(late.api.times).toEqual([]);
  });

  test('a stopped holder leaves no listener on its signal, and cannot update the loop', async () => {
    const { signal } = new AbortController();
    const old = hold({ signal });
    const { api } = hold({ group: old.group });
    old.stop();
    old.update({ interval: 10 });
    await advance(1_000);
    expect(api.times).toEqual([1_000]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

describe('when the last holder leaves', () => {
  test('the loop is inactive at once, and its run is aborted as neutral a microtask later', async () => {
    const onError = vi.fn();
    const { group, api, state, stop } = hold({ answer: hang, onError });
    expect(group.isLoopActive('k')).toBe(true);
    stop();
    expect(group.isLoopActive('k')).toBe(false);
    expect(api.call(0).signal.aborted).toBe(false);
    await Promise.resolve();
    expect(api.call(0).signal.aborted).toBe(true);
    expect(state()).toEqual(EMPTY_STATE);
    expect(onError).not.toHaveBeenCalled();
  });

  test('a holder that comes straight back keeps the run', async () => {
    const { group, api, state, stop } = hold({ answer: slow(100) });
    stop();
    const back = hold({ group });
    await advance(1_100);
    expect(api.call(0).signal.aborted).toBe(false);
    expect([api.times, back.api.times]).toEqual([[0], [1_100]]);
    expect(state().status).toBe('success');
  });

  test.each(['resolve', 'reject'] as const)(
    'a late %s has no effect, on the next loop either',
    async (settle) => {
      const callback = vi.fn();
      const { group, api, state, stop } = hold({
        answer: hang,
        onSuccess: callback,
        onError: callback,
      });
      stop();
      await flush();
      hold({ group, onSuccess: callback, onError: callback, answer: hang });
      api.call(0)[settle](busy(60));
      await advance(20_000);
      expect(state()).toEqual({ ...EMPTY_STATE, phase: 'running' });
      expect(callback).not.toHaveBeenCalled();
    },
  );

  test('a late response does not restart the loop', async () => {
    const { api, state, stop } = hold({ answer: slow(100) });
    stop();
    await advance(MINUTE);
    expect(api.times).toEqual([0]);
    expect(state()).toEqual(EMPTY_STATE);
  });

  test('a retry that is waiting never goes out', async () => {
    const { api, stop } = hold({ answer: fail, retry: { attempts: 3, interval: 100 } });
    await advance(50);
    stop();
    await advance(MINUTE);
    expect(api.times).toEqual([0]);
  });

  test('a cancelled probe does not leave the circuit stuck', async () => {
    const { group, api, state, stop } = hold({ answer: fail, threshold: 1, resetTimeout: 2_000 });
    api.answer = hang;
    await advance(2_000);
    expect(state().circuit).toBe('half-open');
    stop();
    await flush();
    hold({ group });
    await flush();
    expect(state()).toMatchObject({ circuit: 'closed', data: 1 });
  });
});

test.each([10_000, Infinity])('an interval function may set its holder to %s', async (interval) => {
  const operation = vi.fn(() => 1);
  const handle: HolderHandle<number> = testGroup().startLoop({
    key: 'key',
    operation,
    interval: () => (handle.update({ operation, interval }), 100),
  });
  await advance(5_000);
  expect(operation).toHaveBeenCalledTimes(2);
});
