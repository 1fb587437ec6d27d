// @vitest-environment node
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HttpError, keyId } from '../../core/index.js';
import { advance, fail, watch } from '../testing/watch.js';
import { compare, countChanges, type Change } from './changes.js';
import { readErrorBody } from './error-body.js';
import { loadFaults } from './kept-faults.js';
import { labelOf } from './key-text.js';
import { emptyLike, revive } from './made-up-data.js';
import { searchData } from './search-data.js';
import { toJson } from './to-json.js';

describe('traffic', () => {
  test('a rate is right within seconds and after minutes, and falls when polling stops', async () => {
    const { monitor, hold } = watch();
    const holder = hold('a', { interval: 300 });
    await advance(6_000);
    expect(monitor.traffic.perMinute('a')).toBe(200);
    await advance(130_000);
    expect(Math.abs(monitor.traffic.perMinute('a') - 200)).toBeLessThan(5);
    holder.stop();
    await advance(61_000);
    expect(monitor.traffic.totalPerMinute()).toBe(0);
  });

  test('keys that mount together are not scaled up, and blocked runs do not count', async () => {
    const { group, monitor, hold } = watch();
    for (let i = 0; i < 20; i++) hold(`key ${i}`, { interval: 60_000 });
    hold('down', { operation: fail, threshold: 1 });
    await advance(1_000);
    await group.forceUpdate('down');
    expect(monitor.traffic.totalPerMinute()).toBe(21);
  });
});

describe('changes', () => {
  const cycle = (n: number) => {
    const value = { n, self: {} };
    return Object.assign(value, { self: value });
  };

  test.for<[string, unknown, unknown, number]>([
    [
      'equal copies',
      { at: new Date(1), m: new Map([[1, [2]]]) },
      { at: new Date(1), m: new Map([[1, [2]]]) },
      0,
    ],
    ['a new first row', [{ id: 1 }, { id: 2 }], [{ id: 3 }, { id: 1 }, { id: 2 }], 1],
    ['a new order', [{ id: 1 }, { id: 2 }], [{ id: 2 }, { id: 1 }], 1],
    ['items with no id', [1, 2, 3], [1, 5], 2],
    ['a date', [new Date(1)], [new Date(2)], 1],
    ['a list for an object', { a: {} }, { a: [] }, 1],
    ['cycles', cycle(1), cycle(2), 1],
  ])('%s', ([, before, after, count]) => {
    expect(countChanges(compare(before, after) as Change)).toBe(count);
  });

  test('data that is too large says so', () => {
    expect(compare(Array(150_000).fill(1), Array(150_000).fill(2))).toBe('unknown');
  });

  test('neither a comparison nor a search runs a getter', () => {
    const get = vi.fn(() => 'secret');
    const make = () => [Object.defineProperty({}, 'id', { get, enumerable: true })];
    expect(compare(make(), make())).toBeUndefined();
    expect(searchData(make(), 'secret').count).toBe(0);
    expect(get).not.toHaveBeenCalled();
  });

  test('a search ends on a cycle, and says when it stopped early', () => {
    expect(searchData(cycle(42), '42')).toMatchObject({ count: 1, isPartial: false });
    expect(searchData(Array(500).fill('a'), 'a')).toMatchObject({ count: 200, isPartial: true });
  });
});

describe("an error's body", () => {
  test.for<[string, unknown, unknown]>([
    ['a thrown Response', new Response('[1]', { status: 500 }), [1]],
    ["axios's error", { response: { data: { code: 7 } } }, { code: 7 }],
    ['an empty body', new HttpError(new Response('', { status: 500 })), undefined],
    ['nothing', undefined, undefined],
  ])('is read from %s', async ([, error, body]) => {
    expect((await readErrorBody(error))?.read()).toEqual(body);
  });

  test('shows with its own error, and after a recovery, but with no other error', async () => {
    const { group, hold, row } = watch();
    const error = { response: { data: 'Busy' } };
    hold('late', { operation: () => Promise.reject(error), giveUpAfter: 500 });
    hold('blocked', { operation: vi.fn().mockRejectedValueOnce(error).mockResolvedValue(1) });
    const bodies = () => ['late', 'blocked'].map((key) => row(key).errorBody?.read());
    await advance(100);
    expect(bodies()).toEqual(['Busy', 'Busy']);
    await advance(1_000);
    expect(bodies()).toEqual([undefined, 'Busy']);
    group.getRoutine('blocked')!.forceOpen();
    await group.forceUpdate('blocked');
    expect(bodies()).toEqual([undefined, undefined]);
  });

  test('is cut if it never ends', async () => {
    const chunk = new TextEncoder().encode('x'.repeat(10_000));
    const stream = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) });
    const body = await readErrorBody(new Response(stream, { status: 500 }));
    expect([(body?.read() as string).length, body?.isCut]).toEqual([64_000, true]);
  });
});

test.for([
  ['["orders",{"page":2,"status":"open"}]', 'orders › {page: 2, status: open}'],
  ['["user","7",7,"null",null,"a b"]', 'user › "7" › 7 › "null" › null › "a b"'],
  [keyId(['at', new Date(0), 5n, undefined]), 'at › 1970-01-01T00:00:00.000Z › 5n › undefined'],
  ['["user",7] (2)', 'user › 7 (2)'],
  ['[beta] prices', '[beta] prices'],
])('the key %s reads as %s', ([key, label]) => {
  expect(labelOf(key!)).toBe(label);
});

test('of the kept faults, those that are valid are read', () => {
  const stored = [
    { target: null, fault: { kind: 'fail', remaining: null } },
    { target: 'a', fault: { kind: 'status', status: 99 } },
    { target: 7, fault: { kind: 'hang' } },
    null,
  ];
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('sessionStorage', {
    getItem: (key: string) => (key === 'good' ? JSON.stringify(stored) : '{'),
  });
  expect(loadFaults('good')).toEqual([
    { target: null, fault: { kind: 'fail', remaining: Infinity }, isKept: true },
  ]);
  expect(loadFaults('corrupt')).toEqual([]);
});

describe('made-up data', () => {
  test('empty data keeps the shape of the real data', () => {
    const data = { id: 7, totalCount: 2, user: { name: 'Ada', tags: new Set([1]) }, rows: [1, 2] };
    const empty = { id: 7, totalCount: 0, user: { name: 'Ada', tags: new Set() }, rows: [] };
    expect([data, [1], 'text', undefined].map(emptyLike)).toEqual([empty, [], '', []]);
  });

  test('a name counts items by a whole word of it', () => {
    const kept = { account: 7, countryCode: 47, discount: 10, pageSize: 20 };
    const counts = (n: number) => ({ total: n, row_count: n, totalPages: n, ITEM_COUNT: n });
    expect(emptyLike({ ...kept, ...counts(3) })).toEqual({ ...kept, ...counts(0) });
  });

  test('what is inside a set or a map gets its types back', () => {
    const data = { days: new Set([new Date(0)]), byId: new Map([[7n, { at: new Date(0) }]]) };
    expect(revive(JSON.parse(toJson(data)), data)).toEqual(data);
  });

  test('a row keeps its types when it moves to the place of one that has null there', () => {
    const rows = [{ paidAt: null }, { paidAt: new Date(0) }];
    expect(revive(JSON.parse(toJson(rows)).slice(1), rows)).toEqual(rows.slice(1));
  });

  test('edited JSON gets back the types that JSON lost', () => {
    const data = {
      id: 7n,
      rows: [{ at: new Date(0) }],
      byId: new Map([[1, 2]]),
      url: new URL('https://a.example'),
    };
    const edited = JSON.parse(toJson(data));
    edited.rows.push({ at: '1970-01-01T00:00:01Z' });
    expect(revive(edited, data)).toEqual({
      ...data,
      rows: [...data.rows, { at: new Date(1_000) }],
    });
  });
});
