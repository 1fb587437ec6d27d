import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { EMPTY_STATE, inspectRoutine, keyId, prefetchRoutine, routineKey } from '../index.js';
import { hold, recordEvents, testGroup } from '../testing/groups.js';
import { busy, fail, fakeApi, hang, slow, track } from '../testing/operations.js';
import { advance, flush, HOUR, MINUTE, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('an array key', () => {
  test('has its canonical JSON as its id', () => {
    const key = ['orders', { status: 'open', page: 2, sort: undefined, 10: [null], 9: true }];
    expect(keyId(key)).toBe('["orders",{"10":[null],"9":true,"page":2,"status":"open"}]');
    expect(keyId(keyId(key))).toBe(keyId(key));
    expect(routineKey(key)).toBe(key);
  });

  test('counts a Date by its time and a bigint by its value', () => {
    expect(keyId([new Date(5), 7n])).toBe(keyId([new Date(5), 7n]));
  });

  test('is never the same as another', () => {
    const iso = new Date(5).toISOString();
    const items = [
      ...[new Date(5), new Date(6), iso, 5, '5', 5n, null, undefined, {}, [], 'a","b'],
      ...[{ $date: iso }, { $$date: iso }, { $bigint: '5' }, { $undefined: true }],
      JSON.parse('{"__proto__":1}'),
    ];
    const ids = [...items.map((item) => [item]), ['a', 'b'], []].map((key) => keyId(key));
    expect(new Set(ids).size).toBe(ids.length);
  });

  test('of any JSON can be read back from its id', () => {
    fc.assert(
      fc.property(fc.json({ maxDepth: 3 }), (text) => {
        expect(JSON.parse(keyId([JSON.parse(text)]))).toEqual([JSON.parse(text)]);
      }),
      { seed: 1 },
    );
  });

  const cycle: any = {};
  cycle.self = [cycle];
  test.each([
    [() => 1, 'key[1].filter must be JSON, a Date or a bigint, but got a function'],
    [new Map(), 'got a Map'],
    [new Set(), 'got a Set'],
    [new (class Money {})(), 'got a Money'],
    [NaN, 'got NaN'],
    [Infinity, 'got Infinity'],
    [Symbol(), 'got a symbol'],
    [{ [Symbol()]: 1 }, 'got an object with a symbol for a name'],
    [new Date(NaN), 'got an invalid Date'],
    [cycle, 'key[1].filter.self[0] must be JSON, a Date or a bigint, but got a cycle'],
  ])('with %o throws, naming the place', (filter, message) => {
    const group = testGroup();
    expect(() => hold({ group, key: ['orders', { filter }] })).toThrow(message);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('works in every method, while events and interceptors give its id', async () => {
    const group = testGroup();
    const key = () => ['orders', { page: 1 }];
    const id = '["orders",{"page":1}]';
    const events = recordEvents(group);
    const intercepted = new Set();
    group.intercept((each, operation) => (intercepted.add(each), operation));
    await prefetchRoutine(group, key(), { operation: () => 'first', interval: false });
    const { state } = hold({ group, key: key() });
    group.pause(key());
    expect(state()).toMatchObject({ data: 'first', phase: 'paused' });
    group.resume(key());
    group.setData(id, 'written');
    expect(state()).toMatchObject({ data: 'written', phase: 'waiting' });
    group.getRoutine(key())!.forceOpen();
    group.resetRoutine(key());
    expect((await group.forceUpdate(key())).data).toBe(1);
    expect([group.isLoopActive(key()), inspectRoutine(group, key())?.holders]).toEqual([true, 1]);
    const seen = [
      ...group.getSnapshot(),
      ...intercepted,
      ...events('state').map((each) => each.key),
    ];
    expect(new Set(seen)).toEqual(new Set([id]));
  });
});

describe('invalidate', () => {
  const KEYS = [
    'orders',
    'orders/1',
    '[draft',
    ['orders'],
    ['orders', { page: 1, where: { open: true, by: 'me' } }],
    ['orders', { page: 2 }],
    ['orders-2'],
    [['user', 'list'], { input: 1 }],
  ];

  test.each<[any, number[], any?]>([
    [undefined, [0, 1, 2, 3, 4, 5, 6, 7]],
    ['orders', [0, 1]],
    ['orders', [0], { exact: true }],
    ['[', [2]],
    ['', [0, 1, 2]],
    [[], [3, 4, 5, 6, 7]],
    [['orders'], [3, 4, 5]],
    ['["orders"]', [3, 4, 5]],
    [['orders'], [3], { exact: true }],
    [
      ['orders', {}],
      [4, 5],
    ],
    [['orders', { page: 2, where: undefined }], [5]],
    [['orders', { where: { by: 'me' } }], [4]],
    [['orders', { page: '2' }], []],
    [['orders', []], []],
    [[['user']], [7]],
  ])('with the prefix %j runs the keys %j', async (prefix, expected, options) => {
    const group = testGroup();
    const held = KEYS.map((key) => hold({ group, key }));
    await flush();
    await group.invalidate(prefix, options);
    expect(held.flatMap(({ state }, index) => (state().data === 2 ? [index] : []))).toEqual(
      expected,
    );
  });

  test('resolves when all runs have ended, failed ones too, each begun after the call', async () => {
    const { group, api } = hold({ answer: slow(100) });
    hold({ group, key: 'failing', answer: fail });
    const ended = track(group.invalidate());
    await advance(199);
    expect(ended.status).toBe('pending');
    await advance(1);
    expect([ended.status, api.times]).toEqual(['resolved', [0, 100]]);
  });

  test.each([
    ['after it has stopped', 200, 0],
    ['in the tick that it stops', 0, 0],
    ['and stopped before that run ends', -50, 0],
  ])('makes a key run at its next start, if called %s', async (_, gap) => {
    const options = { staleTime: HOUR, interval: HOUR, answer: slow(100) };
    const { group, stop } = hold(options);
    await advance(100);
    if (gap >= 0) stop();
    if (gap > 0) await advance(gap);
    void group.invalidate('k');
    if (gap < 0) await advance(-gap).then(stop);
    if (gap) await advance(500);
    const { api } = hold({ group, ...options });
    await flush();
    expect(api.times).toHaveLength(1);
  });

  test.each([50, 500])(
    'outdates a prefetch under way, for a loop that starts at %i',
    async (at) => {
      const group = testGroup();
      void prefetchRoutine(group, 'k', { operation: fakeApi(slow(100)).operation, interval: HOUR });
      void group.invalidate();
      await advance(at);
      const { api } = hold({ group, staleTime: HOUR, interval: HOUR });
      await advance(1_000);
      expect(api.times).toEqual([Math.max(at, 100)]);
    },
  );
});

describe('clear', () => {
  test('forgets at once, and runs in a later task with the newest closure', async () => {
    const { group, api, state, update } = hold({ until: () => true });
    const other = hold({ group, key: 'other' });
    await advance(500);
    group.clear('k');
    const forced = track(group.forceUpdate('k'));
    expect(state()).toEqual({ ...EMPTY_STATE, phase: 'waiting' });
    for (let tick = 0; tick < 10; tick++) await Promise.resolve();
    update({ operation: () => 'next account' });
    await flush();
    expect(api.times).toEqual([0]);
    expect(forced.value).toMatchObject({ data: 'next account', phase: 'done' });
    expect(other.state().data).toBe(1);
  });

  test('aborts the run under way, whose late answer is dropped', async () => {
    const onSuccess = vi.fn();
    const { group, api, state } = hold({ answer: hang, onSuccess });
    group.clear();
    api.call(0).resolve('old account');
    await advance(100);
    expect(api.call(0).signal.aborted).toBe(true);
    expect(state()).toMatchObject({ data: undefined, phase: 'running' });
    expect(onSuccess).not.toHaveBeenCalled();
  });

  test('frees a key that nobody holds', async () => {
    const group = testGroup();
    group.setData('k', 'secret');
    group.clear();
    expect(group.store('k').getSnapshot().data).toBeUndefined();
    await flush();
    expect([group.getSnapshot(), vi.getTimerCount()]).toEqual([[], 0]);
  });

  test.each([
    [undefined, 'k', 2],
    ['api', undefined, 2],
    ['api', 'k', 1],
  ])(
    'on the open breaker %s with the prefix %s leaves %i requests',
    async (breaker, prefix, count) => {
      const { group, api } = hold({ breaker, threshold: 1, answer: fail });
      await flush();
      group.clear(prefix);
      await advance(100);
      expect(api.times).toHaveLength(count);
    },
  );

  test.each(['held', 'idle'])('keeps a Retry-After of a key that is %s', async (kind) => {
    const { group, api, stop } = hold({ answer: () => Promise.reject(busy(60)) });
    await flush();
    if (kind === 'idle') stop();
    await advance(10);
    group.clear();
    await advance(10);
    const later = hold({ group });
    await advance(MINUTE - 20);
    expect([...api.times, ...later.api.times]).toEqual([0, MINUTE]);
  });

  test('makes no run for a key that is released in the same event', async () => {
    const { group, api, stop } = hold();
    await flush();
    group.clear();
    stop();
    await advance(MINUTE);
    expect(api.times).toEqual([0]);
  });

  test('from onError backs off, and leaves the other keys their data', async () => {
    const group = testGroup();
    const { api } = hold({
      group,
      answer: (n) => slow(20)(n).then(fail),
      onError: () => group.clear(),
    });
    const other = hold({ group, key: 'public', answer: slow(50) });
    await advance(MINUTE);
    expect(api.times).toHaveLength(10);
    expect(other.state().status).toBe('success');
    await advance(5 * MINUTE);
    expect(api.times).toHaveLength(20);
  });

  test('keeps what is written to an idle key straight afterwards', async () => {
    const group = testGroup();
    group.setData('me', 'last user');
    group.clear();
    group.setData('me', 'next user');
    await advance(MINUTE);
    expect(group.store('me').getSnapshot().data).toBe('next user');
  });

  test('is not held up by a write from before it', async () => {
    const { group, state } = hold();
    group.setData('k', 'optimistic', { during: hang() });
    group.clear();
    await advance(1_000);
    expect(state().data).toBe(3);
  });
});
