import { describe, expect, test, vi } from 'vitest';
import { backoff, CircuitOpenError, Routine } from '../index.js';
import { boom, busy, fakeApi, hang, track, trip } from '../testing/operations.js';
import { advance, flush, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('a closed circuit', () => {
  test.each([
    [undefined, 3],
    [1, 1],
    [5, 5],
  ])('with threshold %s opens on failure %i', (threshold, count) => {
    const routine = new Routine({ threshold });
    expect(routine.threshold).toBe(count);
    for (let failures = 0; failures < count; failures++) {
      expect(routine.getSnapshot()).toEqual({ state: 'closed', failures, retryAt: undefined });
      expect(routine.allow()).toBe(true);
      routine.markFailure();
    }
    expect(routine.state).toBe('open');
    expect(routine.allow()).toBe(false);
  });

  test('clears its count on a success', () => {
    const routine = new Routine({ threshold: 2 });
    routine.markFailure();
    routine.markSuccess();
    routine.markFailure();
    expect(routine.getSnapshot()).toMatchObject({ state: 'closed', failures: 1 });
  });
});

describe('an open circuit', () => {
  test('rejects a call without making it, and says why and until when', async () => {
    const api = fakeApi();
    const call = trip(new Routine({ resetTimeout: 700 })).execute(api.operation);
    await expect(call).rejects.toBeInstanceOf(CircuitOpenError);
    await expect(call).rejects.toMatchObject({
      name: 'CircuitOpenError',
      retryAt: START + 700,
      cause: boom,
    });
    expect(api.times).toEqual([]);
  });

  test('admits exactly one probe after exactly its wait, and holds no timer', async () => {
    const routine = trip(new Routine({ resetTimeout: 700 }));
    expect(vi.getTimerCount()).toBe(0);
    await advance(699);
    expect(routine.allow()).toBe(false);
    await advance(1);
    expect(routine.state).toBe('open');
    expect([routine.allow(), routine.allow()]).toEqual([true, false]);
    expect(routine.state).toBe('half-open');
    expect(vi.getTimerCount()).toBe(0);
  });

  test('closes when the probe succeeds', () => {
    const routine = trip(new Routine({ resetTimeout: 0 }));
    routine.allow();
    routine.markSuccess();
    expect(routine.getSnapshot()).toEqual({ state: 'closed', failures: 0, retryAt: undefined });
  });

  test('reopens for a new wait when the probe fails', async () => {
    const routine = trip(new Routine({ resetTimeout: (attempt) => attempt * 100 }));
    await advance(150);
    routine.allow();
    routine.markFailure();
    expect(routine.getSnapshot()).toMatchObject({ state: 'open', retryAt: START + 350 });
    expect(routine.resetTimeout).toBe(200);
  });

  test.each([
    [0, 1],
    [0.5, 0.9],
    [0.999_999, 0.8],
  ])(
    'waits 5 s doubling to 30 s and starts over once closed (random %d, share %d)',
    async (random, share) => {
      vi.spyOn(Math, 'random').mockReturnValue(random);
      const routine = new Routine();
      expect(routine.resetTimeout).toBe(5_000 * share);
      trip(routine);
      for (const wait of [5_000, 10_000, 20_000, 30_000, 30_000]) {
        expect(routine.getSnapshot().retryAt).toBe(Date.now() + wait * share);
        await advance(wait * share);
        expect(routine.allow()).toBe(true);
        routine.markFailure();
      }
      await advance(30_000);
      await routine.execute(() => 1);
      expect(trip(routine).getSnapshot().retryAt).toBe(Date.now() + 5_000 * share);
    },
  );
});

describe('outcomes', () => {
  const notFound = new Error('not found');
  const isFailure = (error: unknown) => error !== notFound;
  const neutrals = {
    'a cancelled call': (routine: Routine) => {
      const controller = new AbortController();
      const call = routine.execute(hang, { signal: controller.signal });
      controller.abort(notFound);
      return call;
    },
    'an error that isFailure turns down': (routine: Routine) =>
      routine.execute(() => Promise.reject(notFound)),
  };

  describe.each(Object.entries(neutrals))('%s', (_, call) => {
    test('reaches the caller and changes no count', async () => {
      const routine = new Routine({ isFailure });
      routine.markFailure(boom);
      await expect(call(routine)).rejects.toBe(notFound);
      expect(routine.getSnapshot()).toMatchObject({ state: 'closed', failures: 1 });
    });

    test('frees the probe slot', async () => {
      const routine = trip(new Routine({ isFailure, resetTimeout: 100 }));
      await advance(100);
      await expect(call(routine)).rejects.toBe(notFound);
      expect(routine.state).toBe('half-open');
      expect([routine.allow(), routine.allow()]).toEqual([true, false]);
    });
  });

  test('markFailure asks isFailure too', () => {
    const routine = trip(new Routine({ isFailure, resetTimeout: 0 }));
    routine.allow();
    routine.markFailure(notFound);
    expect(routine.getSnapshot()).toMatchObject({ state: 'half-open', failures: 3 });
    expect(routine.allow()).toBe(true);
  });

  test('a timeout is a failure, whatever isFailure says', async () => {
    const routine = new Routine({ threshold: 1, isFailure: () => false });
    track(routine.execute(hang, { timeout: 50 }));
    await advance(50);
    expect(routine.state).toBe('open');
  });
});

describe('a call admitted before the last change of state', () => {
  const changes = {
    opened: (routine: Routine) => void trip(routine),
    'gone half-open': (routine: Routine) => void trip(routine).allow(),
    'opened and closed': (routine: Routine) => trip(routine).forceClose(),
  };
  const ends = ['success', 'failure', 'cancellation'];

  describe.each(Object.entries(changes))('when the circuit has since %s', (name, change) => {
    test.each(ends)('does not move it by its %s', async (end) => {
      const routine = new Routine({ threshold: 1, resetTimeout: name === 'opened' ? 500 : 0 });
      const api = fakeApi(hang);
      const controller = new AbortController();
      const call = track(routine.execute(api.operation, { signal: controller.signal }));
      change(routine);
      const before = routine.getSnapshot();
      await advance(10);
      if (end === 'success') api.call(0).resolve();
      else if (end === 'failure') api.call(0).reject(boom);
      else controller.abort();
      await flush();
      expect(call.status).toBe(end === 'success' ? 'resolved' : 'rejected');
      expect(routine.getSnapshot()).toEqual(before);
      expect(routine.allow()).toBe(before.state === 'closed');
    });
  });

  test.each(Object.entries(changes))(
    'holds it open with a Retry-After when it has since %s',
    async (_, change) => {
      const routine = new Routine({ resetTimeout: 0 });
      const api = fakeApi(hang);
      track(routine.execute(api.operation));
      change(routine);
      api.call(0).reject(busy(120));
      await flush();
      expect(routine.getSnapshot()).toMatchObject({ state: 'open', retryAt: START + 120_000 });
    },
  );

  test('does not shorten a longer Retry-After', () => {
    const routine = new Routine();
    routine.markFailure(busy(120));
    routine.markFailure(busy(10));
    expect(routine.getSnapshot().retryAt).toBe(START + 120_000);
  });
});

describe('forcing', () => {
  test('forceOpen opens for one normal wait', async () => {
    const routine = new Routine({ resetTimeout: 700 });
    routine.forceOpen();
    await advance(699);
    expect(routine.allow()).toBe(false);
    await advance(1);
    expect(routine.allow()).toBe(true);
  });

  test('forceOpen does not cut a Retry-After short', () => {
    const routine = new Routine();
    routine.markFailure(busy(120));
    routine.forceOpen();
    expect(routine.getSnapshot().retryAt).toBe(START + 120_000);
  });

  test('forceClose clears the count and the probe slot', () => {
    const routine = trip(new Routine({ resetTimeout: 0 }));
    routine.allow();
    routine.forceClose();
    expect(routine.getSnapshot()).toEqual({ state: 'closed', failures: 0, retryAt: undefined });
    expect([routine.allow(), routine.allow()]).toEqual([true, true]);
    routine.markFailure();
    routine.forceClose();
    expect(routine.getSnapshot().failures).toBe(0);
  });
});

test('subscribers hear of each change, and the snapshot is stable between changes', () => {
  const routine = new Routine({ threshold: 2, resetTimeout: 0 });
  const { subscribe, getSnapshot } = routine;
  const seen: string[] = [];
  const unsubscribe = subscribe(() =>
    seen.push(`${getSnapshot().state} ${getSnapshot().failures}`),
  );
  const first = getSnapshot();
  routine.markSuccess();
  expect(getSnapshot()).toBe(first);
  trip(routine).allow();
  routine.markSuccess();
  unsubscribe();
  routine.forceOpen();
  expect(seen).toEqual(['closed 1', 'open 2', 'half-open 2', 'closed 0']);
});

test('backoff takes its shape from its options, and stays finite', () => {
  const wait = backoff({ initial: 100, factor: 3, max: 1_000, jitter: 0 });
  expect([1, 2, 3, 4, 5_000].map((attempt) => wait(attempt))).toEqual([
    100, 300, 900, 1_000, 1_000,
  ]);
  expect(wait(0)).toBe(100);
  expect(backoff({ initial: 0 })(5_000)).toBe(0);
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  expect(backoff()(2)).toBe(9_000);
  expect(backoff({ jitter: 1 })(1)).toBe(2_500);
});
