import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { EMPTY_STATE, routineKey } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { boom, fail, slow } from '../testing/operations.js';
import { advance, flush, MINUTE, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('state', () => {
  test('follows a run, a failure and the recovery, and a failure keeps the data', async () => {
    const { state } = hold({ answer: (count) => (count === 2 ? fail() : count) });
    expect(state()).toEqual({ ...EMPTY_STATE, phase: 'running' });
    await flush();
    const good = { ...EMPTY_STATE, data: 1, status: 'success', phase: 'waiting', updatedAt: START };
    expect(state()).toEqual({ ...good, nextRunAt: START + 1_000 });
    expect(state()).toBe(state());
    await advance(1_000);
    expect(state()).toEqual({
      ...good,
      status: 'error',
      error: boom,
      failures: 1,
      nextRunAt: START + 2_000,
    });
    await advance(1_000);
    expect(state()).toEqual({
      ...good,
      data: 3,
      updatedAt: START + 2_000,
      nextRunAt: START + 3_000,
    });
  });

  test.each([
    [5_000, 5_000],
    [200, 1_000],
  ])('with the circuit open for %i ms expects the next run at %i', async (resetTimeout, next) => {
    const { api, state } = hold({ answer: fail, threshold: 1, resetTimeout });
    await flush();
    expect(state().nextRunAt).toBe(START + next);
    await advance(next);
    expect(api.times).toEqual([0, next]);
  });

  test.each([undefined, null, 0, 'text'])('takes a thrown %s as the error', async (error) => {
    const { state } = hold({ answer: () => Promise.reject(error), threshold: 1 });
    await advance(2_000);
    expect(state()).toMatchObject({ status: 'error', error, circuit: 'open' });
  });

  test('shows a neutral error without counting it', async () => {
    const onError = vi.fn();
    const { state } = hold({ answer: fail, isFailure: () => false, onError });
    await advance(4_000);
    expect(state()).toMatchObject({ status: 'error', error: boom, failures: 0 });
    expect(onError).toHaveBeenCalledTimes(5);
  });

  test('shows initialData until the first result, even an undefined one', async () => {
    const { state, update } = hold({
      initialData: 'initial',
      answer: (count) => (count === 1 ? fail() : undefined),
    });
    expect(state()).toMatchObject({ data: 'initial', updatedAt: undefined });
    await advance(999);
    expect(state().data).toBe('initial');
    await advance(1);
    update({ interval: 2_000 });
    expect(state().data).toBeUndefined();
  });
});

test('each holder hears of each run once, with the state already stored', async () => {
  const heard: unknown[] = [];
  const callbacks = (name: string) => ({
    onSuccess: (data: unknown) => heard.push([name, data, state().data]),
    onError: (error: unknown) => heard.push([name, error, state().error]),
  });
  const group = testGroup();
  const state = group.store('k').getSnapshot;
  hold({
    group,
    threshold: 1,
    answer: (count) => (count === 1 ? 'ok' : fail()),
    ...callbacks('a'),
  });
  hold({ group, ...callbacks('b') });
  await advance(3_000);
  expect(heard).toEqual([
    ['a', 'ok', 'ok'],
    ['b', 'ok', 'ok'],
    ['a', boom, boom],
    ['b', boom, boom],
  ]);
});

describe('a new result', () => {
  /** The key's data after two runs. */
  async function afterBoth(first: unknown, second: unknown) {
    const { group, state, stop } = hold({ answer: (count) => (count === 1 ? first : second) });
    await group.forceUpdate('k');
    stop();
    return state().data;
  }

  test('that equals the last keeps its identity', async () => {
    const first = { list: [1, { a: NaN }], none: null };
    expect(await afterBoth(first, { list: [1, { a: NaN }], none: null })).toBe(first);
  });

  test('in another key order has that order, and keeps its members', async () => {
    const first = { list: [1, { a: NaN }], none: null };
    const data = await afterBoth(first, { none: null, list: [1, { a: NaN }] });
    expect(Object.keys(data)).toEqual(['none', 'list']);
    expect(data.list).toBe(first.list);
  });

  test('keeps each unchanged subtree, and changes neither result', async () => {
    const make = (price: number) =>
      Object.freeze({ meta: { page: 1 }, rows: Object.freeze([{ id: 1 }, { price }]) });
    const [first, second] = [make(1), make(2)];
    const data = await afterBoth(first, second);
    expect(data).toEqual(make(2));
    expect(data.meta).toBe(first.meta);
    expect(data.rows[0]).toBe(first.rows[0]);
    expect([first, second]).toEqual([make(1), make(2)]);
  });

  test.each([
    [{ a: undefined }, { b: undefined }],
    [{ a: 1 }, { a: 1, b: undefined }],
    [{ a: 1, b: 2 }, { a: 1 }],
    [[1, 2], [1]],
    [[1], [1, undefined]],
    [[], {}],
    [{ 0: 'a', length: 1 }, ['a']],
    [{}, null],
  ])('tells %j from %j', async (first, second) => {
    expect(await afterBoth(first, second)).toStrictEqual(second);
  });

  test('always has the value that the operation gave, for any JSON', async () => {
    const json = fc.json({ maxDepth: 3 });
    await fc.assert(
      fc.asyncProperty(json, json, json, async (kept, before, after) => {
        const first = JSON.parse(`[${kept},${before}]`);
        const text = `[${kept},${after}]`;
        const data = await afterBoth(first, JSON.parse(text));
        expect(data).toEqual(JSON.parse(text));
        expect(data[0]).toBe(first[0]);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  class Price {
    amount = 1;
  }
  test.each([() => new Price(), () => new Map([[1, 2]]), () => new Uint8Array(1)])(
    'keeps a class instance as it came: %s',
    async (make) => {
      const value = make();
      expect((await afterBoth({ value: make() }, { value })).value).toBe(value);
    },
  );

  test.each(
    Object.entries({
      'a cycle': () => {
        const node: any = { child: {} };
        return (node.child.parent = node);
      },
      'very deep nesting': () => Array.from({ length: 50_000 }).reduce((inner) => [inner], []),
      'a getter that throws': () => Object.defineProperty({}, 'a', { enumerable: true, get: fail }),
    }),
  )('with %s is kept as it came', async (_, make) => {
    const second = make();
    expect((await afterBoth(make(), second)) === second).toBe(true);
  });

  test('keeps a __proto__ key as plain data', async () => {
    const text = (count: number) => `{"__proto__":{"isAdmin":true},"count":${count}}`;
    const data = await afterBoth(JSON.parse(text(1)), JSON.parse(text(2)));
    expect(JSON.stringify(data)).toBe(text(2));
    expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
    expect(data.isAdmin).toBeUndefined();
  });
});

describe('setData', () => {
  test('takes a value or a function, tells watchers at once, and leaves the rest alone', async () => {
    const { group, state } = hold({ answer: (count) => (count === 1 ? 1 : fail()) });
    await advance(1_500);
    const before = state();
    const seen: unknown[] = [];
    group.store('k').subscribe(() => seen.push(state().data));
    group.setData('k', 10);
    group.setData(routineKey<number>('k'), (data = 0) => data + 1);
    expect(seen).toEqual([10, 11]);
    expect(state()).toEqual({ ...before, data: 11 });
  });

  test('discards the result of a run that began before it, but not of the next', async () => {
    const onSuccess = vi.fn();
    const { group, state } = hold({ answer: slow(100), onSuccess });
    group.setData('k', 'optimistic');
    void group.forceUpdate('k');
    await advance(100);
    expect(state().data).toBe('optimistic');
    await advance(100);
    expect(state().data).toBe(2);
    expect(onSuccess.mock.calls).toEqual([[2]]);
  });

  test('on a key with no loop starts nothing, keeps equal data, and is freed in time', async () => {
    const group = testGroup();
    const data = { a: [1] };
    group.setData('k', data);
    group.setData('k', { a: [1] });
    expect(group.store('k').getSnapshot().data).toBe(data);
    expect(group.isLoopActive('k')).toBe(false);
    await advance(5 * MINUTE);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('passes on what its function throws, and leaves no key behind', () => {
    const group = testGroup();
    expect(() => group.setData('k', fail)).toThrow(boom);
    expect(group.getSnapshot()).toEqual([]);
  });
});
