import { expect, test, vi } from 'vitest';
import { CircuitOpenError, Routine } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { boom, fail, hang, slow, trip } from '../testing/operations.js';
import { advance, flush, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

const quickToOpen = { breaker: 'api', threshold: 1, resetTimeout: 5_000 };

test('keys share a circuit by name or by Routine, and otherwise have their own', () => {
  const group = testGroup();
  const routine = new Routine();
  const breakers = ['api', 'api', routine, routine, 'other', undefined, undefined];
  const routines = breakers.map((breaker, index) => {
    hold({ group, key: `${index}`, breaker });
    return group.getRoutine(`${index}`);
  });
  expect(routines.map((each) => routines.indexOf(each))).toEqual([0, 0, 2, 2, 4, 5, 6]);
  expect(routines[2]).toBe(routine);
});

test("a key's Routine is the same each time, and is live however late it is asked for", async () => {
  const { group } = hold({ key: 'late', operation: fail, threshold: 1 });
  await flush();
  const routine = group.getRoutine('late')!;
  const states: string[] = [routine.getSnapshot().state];
  routine.subscribe(() => states.push(routine.state));
  group.resetRoutine('late');
  expect(states).toEqual(['open', 'closed']);
  expect(routine).toBeInstanceOf(Routine);
  expect(group.getRoutine('late')).toBe(routine);
});

test('a named breaker keeps its first options, and a Routine its own', () => {
  const { group, update } = hold({ breaker: 'api', threshold: 7 });
  hold({ group, key: 'second', breaker: 'api', threshold: 2 });
  update({ threshold: 4 });
  hold({ group, key: 'given', breaker: new Routine({ threshold: 9 }), threshold: 2 });
  expect(['second', 'given'].map((key) => group.getRoutine(key)!.threshold)).toEqual([7, 9]);
});

test('a blocked attempt shows a CircuitOpenError only on a key with no error of its own', async () => {
  const callback = vi.fn();
  const healthy = hold({ ...quickToOpen, onError: callback });
  const broken = hold({ ...quickToOpen, group: healthy.group, key: 'broken', answer: fail });
  await advance(500);
  expect(healthy.state()).toMatchObject({
    circuit: 'open',
    error: undefined,
    nextRunAt: START + 5_000,
  });
  await advance(500);
  expect(healthy.state().error).toBeInstanceOf(CircuitOpenError);
  expect(healthy.state()).toMatchObject({
    data: 1,
    error: { cause: boom, retryAt: START + 5_000 },
  });
  expect(broken.state().error).toBe(boom);
  expect(callback).not.toHaveBeenCalled();
});

function holdThree(answer: (count: number) => unknown) {
  const group = testGroup();
  return ['a', 'b', 'c'].map((key) => hold({ ...quickToOpen, group, key, answer }));
}

test('one key probes for all, and the probe goes round', async () => {
  const keys = holdThree(fail);
  await advance(30_000);
  const probes = keys.map(({ api }) => api.times.slice(1));
  expect(probes.sort((a, b) => a[0]! - b[0]!)).toEqual([
    [5_000, 20_000],
    [10_000, 25_000],
    [15_000, 30_000],
  ]);
});

test('the others wait for the probe, and run when it closes the circuit', async () => {
  const keys = holdThree((count) => (count === 1 ? fail() : slow(300)(count)));
  await advance(5_600);
  expect(keys.map(({ api }) => api.times[1]).sort()).toEqual([5_000, 5_300, 5_300]);
  expect(keys.map(({ state }) => state().status)).toEqual(['success', 'success', 'success']);
});

test('the probe passes on when its key leaves', async () => {
  const keys = holdThree((count) => (count === 1 ? fail() : hang()));
  await advance(5_500);
  keys.find(({ api }) => api.times.length === 2)!.stop();
  await advance(100);
  expect(keys.flatMap(({ api }) => api.times.slice(1)).sort()).toEqual([5_000, 5_500]);
});

test('a paused key is passed over', async () => {
  const keys = holdThree(fail);
  keys[0]!.group.pause('a');
  await advance(20_000);
  expect(keys.map(({ api }) => api.times.length)).toEqual([1, 3, 3]);
});

test.each([
  ['fails', { answer: fail }],
  ['fails and polls faster', { answer: fail, interval: 10 }],
  ['hangs', { answer: hang, timeout: 500 }],
  ['fails and retries', { answer: fail, retry: { attempts: 3, interval: 5_000 } }],
  [
    'gives neutral errors',
    {
      answer: (count: number) => (count > 1 ? Promise.reject(404) : fail()),
      isFailure: (error: unknown) => error !== 404,
    },
  ],
])('an endpoint that %s does not starve the rest', async (_, options) => {
  const { group } = hold({ ...quickToOpen, key: 'broken', ...options });
  const { state } = hold({ ...quickToOpen, group });
  for (let round = 0; round < 5; round++) {
    const since = Date.now();
    await advance(30_000);
    expect(state().updatedAt).toBeGreaterThan(since);
  }
});

test('a slow success from before the trip gives its data but does not close the circuit', async () => {
  const { group, state } = hold({ ...quickToOpen, answer: slow(500) });
  hold({ ...quickToOpen, group, key: 'broken', answer: fail });
  await advance(500);
  expect(state()).toMatchObject({ data: 1, circuit: 'open' });
});

test('a key that moves to another breaker is no longer held by the old one', async () => {
  const { api, update } = hold({ breaker: trip(new Routine({ resetTimeout: 5_000 })) });
  await advance(100);
  update({ breaker: 'fresh' });
  await flush();
  expect(api.times).toEqual([100]);
});

test("a subclass of Routine has its own members, and its overrides count for a key's runs", async () => {
  class Strict extends Routine {
    breaker = 'its own';
    successes = 0;
    override get threshold() {
      return 1;
    }
    override markSuccess() {
      this.successes++;
      super.markSuccess();
    }
  }
  const breaker = new Strict();
  expect(() => JSON.stringify(breaker)).not.toThrow();
  const { group } = hold({ breaker, operation: () => 1 });
  await flush();
  hold({ group, key: 'failing', breaker, operation: fail });
  await flush();
  expect([breaker.successes, breaker.state]).toEqual([1, 'open']);
  const forceClose = vi.spyOn(breaker, 'forceClose');
  group.resetRoutine('failing');
  expect(forceClose).toHaveBeenCalledTimes(1);
});

test('a Routine takes no name from a subclass beyond those that release 0.1 took', () => {
  const released = `admit admits allow blockedError circuit configure constructor counts execute
    executeWithRetry fail forceClose forceOpen generation getSnapshot join leave loop loops
    markFailure markSuccess move release resetTimeout state subscribe succeed threshold`.split(
    /\s+/,
  );
  const names: string[] = [];
  for (let part: object = new Routine(); part !== Object.prototype;) {
    names.push(...Object.getOwnPropertyNames(part));
    part = Object.getPrototypeOf(part) as object;
  }
  expect(names).toContain('markSuccess');
  expect(names.filter((name) => !released.includes(name))).toEqual([]);
});
