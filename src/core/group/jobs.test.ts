import { describe, expect, test, vi } from 'vitest';
import {
  backoff,
  createGroup,
  inspectRoutine,
  prefetchRoutine,
  Routine,
  TimeoutError,
} from '../index.js';
import { hold, recordEvents, testGroup } from '../testing/groups.js';
import { boom, busy, fail, fakeApi, hang, slow, track } from '../testing/operations.js';
import {
  advance,
  delay,
  flush,
  HOUR,
  MINUTE,
  START,
  takeReports,
  withVirtualTime,
} from '../testing/time.js';

withVirtualTime();

async function visit(ms: number, options: Parameters<typeof hold>[0]) {
  const held = hold(options);
  await advance(ms);
  held.stop();
  await flush();
  return held;
}

test('an interval of false is off, from a prop or a default, and 0 points to it', async () => {
  const { api, update } = hold({
    group: testGroup({ defaults: { interval: 500 } }),
    interval: false,
  });
  await advance(MINUTE);
  update({ interval: 1_000 });
  await flush();
  update({ interval: false });
  await advance(MINUTE);
  expect(api.times).toEqual([0, MINUTE]);
  expect(() => update({ interval: 0 })).toThrow(/or false for none.*but got 0/);
});

describe('staleTime', () => {
  test('lets two views that swap each second keep their 60 s schedule', async () => {
    const group = testGroup();
    const { operation, times } = fakeApi();
    for (let second = 0; second < 130; second++) {
      await visit(1_000, {
        group,
        key: `${second % 2}`,
        operation,
        interval: MINUTE,
        staleTime: MINUTE,
      });
    }
    expect(times).toEqual([0, 1_000, MINUTE, MINUTE + 1_000, 2 * MINUTE, 2 * MINUTE + 1_000]);
  });

  test.each([
    [499, [1_000]],
    [500, [500]],
  ])('of 500 makes a loop that starts at %i run at %j', async (at, times) => {
    const { group } = await visit(at, { staleTime: 500 });
    const { api } = hold({ group, staleTime: 500 });
    await advance(501);
    expect(api.times).toEqual(times);
  });

  test('reopens a finished job with no run and no callback', async () => {
    const onSuccess = vi.fn();
    const options = { staleTime: Infinity, until: () => true, onSuccess };
    const { group } = await visit(100, options);
    const { api, state } = hold({ group, ...options });
    expect(state()).toMatchObject({ phase: 'done', data: 1 });
    await advance(HOUR);
    expect([api.times, onSuccess.mock.calls]).toEqual([[], [[1]]]);
  });

  test('does not count a failure, seeded data or initialData as a success', async () => {
    const { group } = await visit(1_500, { answer: (count) => count === 1 || fail() });
    group.setData('seeded', 1);
    const starts = ['k', 'seeded', 'new'].map((key) =>
      hold({ group, key, staleTime: HOUR, initialData: 0 }),
    );
    expect(starts.map(({ api }) => api.times)).toEqual([[1_500], [1_500], [1_500]]);
  });

  test.each([
    [9_999, []],
    [10_000, [10_000]],
  ])('of 10 s makes a loop that starts %i ms after a prefetch run at %j', async (age, times) => {
    const group = testGroup();
    const options = { interval: false as const, staleTime: 10_000 };
    await prefetchRoutine(group, 'k', { operation: () => 1, ...options });
    await advance(age);
    expect(hold({ group, ...options }).api.times).toEqual(times);
  });

  test('does not outlast a trigger that came after the unmount', async () => {
    const { group } = await visit(100, { staleTime: HOUR });
    await group.forceUpdate('k');
    expect(hold({ group, staleTime: HOUR }).api.times).toEqual([100]);
  });

  test('spares prefetches, of a held key too', async () => {
    const group = testGroup();
    const { operation, times } = fakeApi();
    const config = { operation, interval: HOUR, staleTime: 1_000 };
    for (let hover = 0; hover < 6; hover++) {
      if (hover === 3) hold({ group, ...config });
      expect((await prefetchRoutine(group, 'k', config)).status).toBe('success');
      await advance(400);
    }
    expect(times).toEqual([0, 1_200]);
  });
});

describe('errorInterval', () => {
  test('follows an error only, and gets the count of errors in a row', async () => {
    const errorInterval = vi.fn((count: number) => count * 100);
    const answer = (count: number) => ([3, 5].includes(count) ? 'ok' : fail());
    const { api } = hold({ interval: 5 * MINUTE, errorInterval, answer });
    await advance(6 * MINUTE);
    expect(api.times).toEqual([0, 100, 300, 5 * MINUTE + 300, 5 * MINUTE + 400]);
    expect(errorInterval.mock.calls).toEqual([[1], [2], [1]]);
  });

  test.each([
    ['never lengthens the interval', { errorInterval: MINUTE }, [0, 1_000, 2_000]],
    ['works with the interval off', { interval: false, errorInterval: 900 }, [0, 900, 1_800]],
    ['comes after an open circuit', { errorInterval: 10, resetTimeout: 1_500 }, [0, 10, 20, 1_520]],
    ['follows a neutral error', { errorInterval: 700, isFailure: () => false }, [0, 700, 1_400]],
  ])('%s', async (_, options: any, times) => {
    const { api } = hold({ answer: fail, ...options });
    await advance(2_000);
    expect(api.times).toEqual(times);
  });

  test('lets a slow key notice a return within 30 s', async () => {
    const { api, state } = hold({ interval: 3 * MINUTE, errorInterval: backoff(), answer: fail });
    await advance(10 * MINUTE);
    api.answer = () => 'back';
    await advance(30_000);
    expect(state().data).toBe('back');
  });

  test('that gives a bad value is reported, and the interval stands', async () => {
    const { api } = hold({ answer: fail, errorInterval: () => NaN });
    await advance(1_000);
    expect(String(takeReports())).toMatch(/errorInterval.*NaN/);
    expect(api.times).toEqual([0, 1_000]);
  });
});

describe('giving up', () => {
  test.each([true, false])(
    'on an error that counts (%s) ends polling, with no retry',
    async (counts) => {
      const onError = vi.fn();
      const retry = { attempts: 3, interval: 10 };
      const giveUpOn = (error: unknown) => error === boom;
      const { group, api, state } = hold({
        answer: fail,
        retry,
        giveUpOn,
        onError,
        isFailure: () => counts,
      });
      await advance(HOUR);
      expect(state()).toMatchObject({
        phase: 'done',
        status: 'error',
        error: boom,
        nextRunAt: undefined,
      });
      expect([api.times, onError.mock.calls]).toEqual([[0], [[boom]]]);
      expect(inspectRoutine(group, 'k')?.endedBy).toBe('giveUpOn');
    },
  );

  test('is not asked about a blocked run', async () => {
    const breaker = new Routine({ resetTimeout: 500 });
    breaker.forceOpen();
    const { state } = hold({ breaker, giveUpOn: () => true });
    await advance(500);
    expect(state()).toMatchObject({ phase: 'waiting', data: 1 });
  });

  test.each([
    ['works', (count: number) => count],
    ['fails', fail],
    ['hangs', hang],
    ['asks us to stay away', () => Promise.reject(busy(600))],
  ])('after a time holds while the server %s', async (_, answer) => {
    const onError = vi.fn();
    const { api, state } = hold({ answer, onError, giveUpAfter: 20_500 });
    await advance(20_499);
    expect(state().phase).not.toBe('done');
    const requests = api.times.length;
    onError.mockClear();
    await advance(1);
    expect(state()).toMatchObject({
      phase: 'done',
      status: 'error',
      error: expect.any(TimeoutError),
    });
    expect(api.call(-1).signal.aborted).toBe(answer === hang);
    await advance(HOUR);
    expect([api.times.length, onError.mock.calls]).toEqual([requests, [[state().error]]]);
    expect(vi.getTimerCount()).toBe(0);
  });

  test('after a time does not follow until, or outlive the loop', async () => {
    const onError = vi.fn();
    const { group, state } = hold({ until: () => true, giveUpAfter: 500, onError });
    await visit(100, { group, key: 'left', giveUpAfter: 500, onError });
    await advance(MINUTE);
    expect([state().status, onError.mock.calls]).toEqual(['success', []]);
  });

  test('after a time that changes counts from the same start', async () => {
    const { state, update } = hold({ giveUpAfter: HOUR });
    await advance(300);
    update({ giveUpAfter: 500 });
    await advance(200);
    expect(state().phase).toBe('done');
  });

  test.each([
    ['a trigger', (group) => group.forceUpdate('k')],
    ['invalidate', (group) => group.invalidate()],
    ['clear', (group) => group.clear()],
  ])('is undone by %s, with a new deadline', async (_, restart: (group: any) => unknown) => {
    const { group, api, state } = hold({ giveUpAfter: 1_500, answer: fail, threshold: 9 });
    await advance(5_000);
    restart(group);
    await advance(MINUTE);
    expect(api.times).toEqual([0, 1_000, 5_000, 6_000]);
    expect(state().error).toBeInstanceOf(TimeoutError);
  });

  test('is undone by a trigger that was queued behind that run', async () => {
    const answer = (count: number) => delay(100).then(() => Promise.reject(count));
    const { group, api } = hold({ answer, giveUpOn: (error) => error === 1 });
    void group.forceUpdate('k');
    await advance(1_200);
    expect(api.times).toEqual([0, 100, 1_200]);
  });

  test('is not undone by setData', async () => {
    const { group, state } = hold({ answer: fail, giveUpOn: () => true, until: () => false });
    await flush();
    group.setData('k', 1);
    expect(state().phase).toBe('done');
  });
});

describe('setData on a job', () => {
  const until = (state: unknown) => state === 'finished';

  test('that until ended starts it anew, unless until still holds', async () => {
    const { group, api, state } = hold({ until, answer: () => 'finished', giveUpAfter: 1_500 });
    await advance(5_000);
    group.setData('k', 'finished');
    await advance(5_000);
    api.answer = () => 'running';
    group.setData('k', 'queued');
    await advance(MINUTE);
    expect(api.times).toEqual([0, 10_000, 11_000]);
    expect(state().error).toBeInstanceOf(TimeoutError);
  });

  test('never ends polling at the next start either', async () => {
    const group = testGroup();
    await prefetchRoutine(group, 'k', { operation: () => 'running', interval: 1_000, until });
    group.setData('k', 'finished');
    const { api } = hold({ group, until });
    await advance(1_000);
    expect(api.times).toEqual([1_000]);
  });

  test('that has finished is undone though the first run after the write fails', async () => {
    const answer = (count: number) => (count === 2 ? fail() : 'finished');
    const { group, state } = hold({ answer, until: () => true });
    await flush();
    group.setData('k', 'archived', { during: Promise.reject(boom) });
    await advance(1_000);
    expect(state()).toMatchObject({ data: 'finished', phase: 'done' });
  });

  test('never ends polling', async () => {
    const { group, api } = hold({ until });
    await flush();
    group.setData('k', 'finished');
    await advance(1_000);
    expect(api.times).toEqual([0, 1_000]);
  });
});

test('a refresh of a finished job that the breaker blocks is made once it admits one', async () => {
  const { group, api, state } = hold({ until: () => true, resetTimeout: 2_000 });
  await flush();
  group.getRoutine('k')!.forceOpen();
  await group.invalidate();
  await advance(HOUR);
  expect(api.times).toEqual([0, 2_000]);
  expect(state()).toMatchObject({ status: 'success', phase: 'done' });
});

describe('an optimistic write', () => {
  function todos() {
    const saved: string[] = [];
    const held = hold({ answer: () => ((list) => delay(100).then(() => list))([...saved]) });
    const shown: string[] = [];
    held.group.store('k').subscribe(() => {
      if (String(held.state().data) !== shown.at(-1)) shown.push(String(held.state().data));
    });
    function add(title: string, ms: number, isRefused = false) {
      const during = delay(ms).then(() => (isRefused ? fail() : saved.push(title)));
      held.group.setData<string[]>('k', (list = []) => [...list, title], { during });
      return track(during);
    }
    return { ...held, add, shown };
  }

  test('that overlaps another loses neither, and one run follows both', async () => {
    const { group, api, add, shown } = todos();
    await advance(50);
    add('a', 2_000);
    await advance(1_000);
    add('b', 3_000);
    expect(inspectRoutine(group, 'k')?.writes).toBe(2);
    await advance(3_500);
    expect(shown).toEqual(['a', 'a,b']);
    expect(api.times).toEqual([0, 4_050]);
  });

  test('that fails is undone, and its rejection reaches the caller', async () => {
    const { add, shown } = todos();
    await advance(100);
    const write = add('a', 500, true);
    await advance(600);
    expect([shown, write.error]).toEqual([['', 'a', ''], boom]);
  });

  test.each([100, 450])('outlasts a run triggered %i ms into it', async (at) => {
    const { group, add, shown, state } = todos();
    await advance(100);
    add('a', 500);
    await advance(at);
    void group.forceUpdate('k');
    await advance(800 - at);
    expect(shown).toEqual(['', 'a']);
    expect(state().updatedAt).toBeGreaterThan(START + 600);
  });

  test.each([100, 1_000])('is fetched by a loop that restarts %i ms into it', async (at) => {
    const { group, add, stop } = todos();
    await advance(100);
    add('a', 500);
    stop();
    await advance(at);
    const { api } = hold({ group, staleTime: HOUR, interval: HOUR });
    await advance(1_000);
    expect(api.times).toEqual([100 + Math.max(at, 500)]);
  });
});

describe('concurrency', () => {
  function crowd(concurrency: number, size: number, options = {}) {
    const group = testGroup({ concurrency });
    const keys = Array.from({ length: size }, (_, index) =>
      hold({ group, key: `${index}`, answer: slow(100), interval: HOUR, ...options }),
    );
    return { group, keys, times: () => keys.map(({ api }) => api.times) };
  }

  test('lets 40 slow keys through in order, and none times out in the line', async () => {
    const { group, keys, times } = crowd(4, 40, {
      answer: slow(5_000),
      timeout: 6_000,
      breaker: 'api',
    });
    const events = recordEvents(group);
    expect(inspectRoutine(group, '39')?.isWaitingForSlot).toBe(true);
    await advance(50_000);
    expect(times()).toEqual(keys.map((_, index) => [Math.floor(index / 4) * 5_000]));
    expect(events('run-end')).toMatchObject(
      Array(40).fill({ outcome: 'success', duration: 5_000 }),
    );
  });

  test('puts a triggered run first, which its own waiting run then serves', async () => {
    const { group, times } = crowd(1, 4);
    const forced = track(group.forceUpdate('3'));
    await advance(200);
    expect(forced.value?.data).toBe(1);
    await advance(1_000);
    expect(times()).toEqual([[0], [200], [300], [100]]);
  });

  test('asks the breaker when the turn comes', async () => {
    const config = { answer: fail, breaker: 'api', threshold: 1, resetTimeout: 5_000 };
    const { keys, times } = crowd(1, 3, config);
    await advance(1_000);
    expect(times()).toEqual([[0], [], []]);
    expect(keys[2]!.state()).toMatchObject({ status: 'error', circuit: 'open' });
  });

  test('gets a slot back from a timeout, a stop and the wait before a retry', async () => {
    const { group, keys, times } = crowd(1, 3, {
      answer: hang,
      timeout: 100,
      retry: { attempts: 2, interval: 500 },
    });
    await advance(150);
    keys[1]!.stop();
    await advance(450);
    expect(times()).toEqual([[0, 600], [100], [150]]);
    group.dispose();
    await flush();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('drops a scheduled run that is paused while it waits', async () => {
    const { group, keys, times } = crowd(1, 2, { interval: 1_000 });
    await advance(500);
    keys[0]!.api.answer = slow(5_000);
    await advance(1_000);
    group.pause('1');
    await advance(5_000);
    expect([times()[1], keys[1]!.state().phase]).toEqual([[100], 'paused']);
  });
});

describe('the retryAfter option', () => {
  const retryAfter = (error: any) => error.wait;

  test.each([
    ['gives the wait', { wait: 90_000 }, 90_000],
    ['comes before the header', Object.assign(busy(600), { wait: 90_000 }), 90_000],
    ['falls back to the header', busy(90), 90_000],
    ['is capped at an hour', { wait: Infinity }, HOUR],
    ['turns the header off with 0', Object.assign(busy(90), { wait: 0 }), undefined],
  ])('%s', async (_, error, wait) => {
    const routine = new Routine({ retryAfter });
    routine.markFailure(error);
    const keys = [undefined, 'api'].map((breaker) =>
      hold({ retryAfter, breaker, answer: () => Promise.reject(error) }),
    );
    await flush();
    for (const each of [routine, ...keys.map(({ group }) => group.getRoutine('k')!)]) {
      expect(each.getSnapshot().retryAt).toBe(wait && START + wait);
    }
  });

  test.each([fail, () => '5', () => NaN])(
    'that is %s is reported, and the header stands',
    (bad: any) => {
      const routine = new Routine({ retryAfter: bad });
      routine.markFailure(busy(90));
      expect([routine.getSnapshot().retryAt, takeReports().length]).toEqual([START + 90_000, 1]);
    },
  );
});

test.each<[RegExp, () => unknown]>([
  [/"k".*staleTime.*-1/, () => hold({ staleTime: -1 })],
  [/"k".*errorInterval.*"5s"/, () => hold({ errorInterval: '5s' as any })],
  [/"k".*giveUpOn.*404/, () => hold({ giveUpOn: 404 as any })],
  [/"k".*giveUpAfter.*0/, () => hold({ giveUpAfter: 0 })],
  [/"k".*retryAfter.*60/, () => hold({ retryAfter: 60 as any })],
  [/"k".*interval.*true/, () => hold({ interval: true as any })],
  [/array.*key.*an object/, () => hold({ key: { page: 1 } as any })],
  [/concurrency.*0/, () => createGroup({ concurrency: 0 })],
  [/concurrency.*1\.5/, () => createGroup({ concurrency: 1.5 })],
  [/"k".*during.*a function/, () => testGroup().setData('k', 1, { during: hang as any })],
  [/invalidate.*prefix.*null/, () => testGroup().invalidate(null as any)],
  [/clear.*prefix.*an object/, () => testGroup().clear({} as any)],
  [/setPage.*hidden.*"background"/, () => testGroup().setPage({ hidden: 'background' as any })],
  [/setPage.*true/, () => testGroup().setPage(true as any)],
])('a bad value throws %s', (message, call) => {
  expect(call).toThrow(message);
});
