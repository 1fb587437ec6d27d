import { describe, expect, test, vi } from 'vitest';
import { CircuitOpenError, EMPTY_STATE, inspectRoutine, Routine, TimeoutError } from '../index.js';
import { hold, recordEvents, testGroup } from '../testing/groups.js';
import { boom, fail, hang, slow, trip } from '../testing/operations.js';
import { advance, flush, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('the set of keys', () => {
  test('is announced only when it changes, and is stable in between', async () => {
    const group = testGroup({ gcTime: 100 });
    const seen: unknown[] = [];
    const unsubscribe = group.subscribe(() => seen.push(group.getSnapshot()));
    const { stop } = hold({ group, key: 'a' });
    hold({ group, key: 'b' });
    hold({ group, key: 'b' });
    await advance(3_000);
    expect(group.getSnapshot()).toBe(seen[1]);
    stop();
    await advance(100);
    unsubscribe();
    hold({ group, key: 'c' });
    expect(seen).toEqual([['a'], ['a', 'b'], ['b']]);
  });
});

test('a watcher hears of its own key only, from before it exists until it unsubscribes', async () => {
  const group = testGroup();
  const { subscribe, getSnapshot } = group.store('k');
  const phases: string[] = [];
  const unsubscribe = subscribe(() => phases.push(getSnapshot().phase));
  hold({ group, key: 'other', interval: 10 });
  const { update } = hold({ group });
  await advance(500);
  update({ onError: () => {} });
  unsubscribe();
  await advance(1_000);
  expect(phases).toEqual(['running', 'waiting']);
});

describe('events', () => {
  test.each([
    ['success', { answer: slow(100) }, { duration: 100, attempts: 1, error: undefined }],
    [
      'failure',
      { answer: fail, retry: { attempts: 2, interval: 50 } },
      { duration: 50, attempts: 2, error: boom },
    ],
    [
      'timeout',
      { answer: hang, timeout: 70 },
      { duration: 70, attempts: 1, error: expect.any(TimeoutError) },
    ],
    [
      'neutral',
      { answer: fail, isFailure: () => false },
      { duration: 0, attempts: 1, error: boom },
    ],
    ['cancelled', { answer: hang }, { duration: 500, attempts: 1 }],
  ])('tell of a run that ends as %s', async (outcome, options, end) => {
    const group = testGroup();
    const events = recordEvents(group);
    const { stop } = hold({ group, ...options });
    await advance(500);
    stop();
    await flush();
    expect(events('run-start', 'run-end')).toEqual([
      { type: 'run-start', key: 'k', at: START },
      { type: 'run-end', key: 'k', at: START + end.duration, outcome, ...end },
    ]);
  });

  test('give a blocked run an end alone', async () => {
    const group = testGroup();
    const events = recordEvents(group);
    hold({ group, breaker: trip(new Routine({ resetTimeout: 5_000 })) });
    await advance(3_000);
    expect(events('run-start', 'run-end')).toMatchObject([
      { outcome: 'blocked', attempts: 0, duration: 0, error: expect.any(CircuitOpenError) },
    ]);
  });

  test('follow the circuit, and each state links to the one before', async () => {
    const group = testGroup();
    const events = recordEvents(group);
    const { state } = hold({ group, threshold: 1, answer: (count) => count > 2 || fail() });
    await advance(20_000);
    expect(events('circuit').map(({ from, to }) => `${from} ${to}`)).toEqual([
      'closed open',
      'open half-open',
      'half-open open',
      'open half-open',
      'half-open closed',
    ]);
    const states = events('state');
    expect([...states.map(({ previous }) => previous), state()]).toEqual([
      EMPTY_STATE,
      ...states.map((event) => event.state),
    ]);
  });

  test('count holders and tell when the key is freed, until the listener is removed', async () => {
    const group = testGroup({ gcTime: 100 });
    const removed = vi.fn();
    const off = group.on(removed);
    const events = recordEvents(group);
    off();
    for (const { stop } of [hold({ group }), hold({ group })]) stop();
    await advance(100);
    expect(events('holders').map(({ count }) => count)).toEqual([1, 2, 1, 0]);
    expect(events('freed')).toEqual([{ type: 'freed', key: 'k', at: START + 100 }]);
    expect(removed).not.toHaveBeenCalled();
  });
});

describe('intercept', () => {
  test('wraps running loops too, until it is undone', async () => {
    const { group, state } = hold();
    const undo = group.intercept((key, operation) => async (context) => [
      key,
      await operation(context),
    ]);
    await advance(1_000);
    expect(state().data).toEqual(['k', 2]);
    undo();
    await advance(1_000);
    expect(state().data).toBe(3);
  });

  test('wraps each attempt, inside the timeout and the breaker', async () => {
    const group = testGroup();
    group.intercept(() => hang);
    const { api, state } = hold({ group, timeout: 10, retry: { attempts: 3, interval: 10 } });
    await advance(50);
    expect(state()).toMatchObject({ circuit: 'open', error: expect.any(TimeoutError) });
    expect(api.times).toEqual([]);
  });
});

describe('inspectRoutine', () => {
  test("gives the holders, the shortest interval and the oldest holder's config", () => {
    const { group } = hold({ threshold: 7 });
    hold({ group, interval: 400, threshold: 2 });
    expect(inspectRoutine(group, 'k')).toMatchObject({
      holders: 2,
      interval: 400,
      role: undefined,
      config: {
        threshold: 7,
        timeout: 30_000,
        jitter: 0,
        whenHidden: 'pause',
        whenOffline: 'pause',
      },
    });
  });

  test('does not ask an interval function again', async () => {
    const interval = vi.fn(() => 700);
    const { group } = hold({ interval });
    await flush();
    interval.mockClear();
    expect(inspectRoutine(group, 'k')?.interval).toBe(700);
    expect(interval).not.toHaveBeenCalled();
  });

  test('makes no key and keeps none alive', async () => {
    const group = testGroup({ gcTime: 100 });
    expect(inspectRoutine(group, 'unknown')).toBeUndefined();
    group.setData('k', 1);
    await advance(99);
    expect(inspectRoutine(group, 'k')).toEqual({ holders: 0 });
    await advance(1);
    expect(group.getSnapshot()).toEqual([]);
  });
});

test('a listener that is subscribed again before its turn still hears of the change', () => {
  const group = testGroup();
  const store = group.store('key');
  const second = vi.fn();
  const stopFirst = store.subscribe(() => {
    stopFirst();
    stopSecond();
    store.subscribe(second);
  });
  const stopSecond = store.subscribe(second);
  group.setData('key', 1);
  expect(second).toHaveBeenCalledTimes(1);
});
