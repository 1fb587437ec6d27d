// @vitest-environment node
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { compare, type Change } from './changes.js';
import { toJson } from './to-json.js';
import { flattenTree, ROOT_PATH } from './tree.js';

/** The lines after opening, in turn, the line of each name. */
function linesOf(value: unknown, ...names: string[]) {
  const open = new Set([ROOT_PATH]);
  const flatten = () => flattenTree('data', value, open);
  for (const name of names) open.add(flatten().find((line) => line.name === name)!.path);
  return flatten().map(({ name, preview }) => (preview ? `${name}: ${preview.text}` : name));
}

test('only what is open is read', () => {
  const get = vi.fn(() => 1);
  const value = { inner: Object.defineProperty({}, 'costly', { get, enumerable: true }) };
  expect(linesOf(value).at(-1)).toBe('inner: {costly: (…)}');
  expect(get).not.toHaveBeenCalled();
  expect(linesOf(value, 'inner').at(-1)).toBe('costly: 1');
});

test('an object that appears twice is not a cycle', () => {
  const shared = { id: 1 };
  expect(linesOf([shared, shared]).slice(1)).toEqual(['0: {id: 1}', '1: {id: 1}']);
});

const numbers = Array.from({ length: 250 }, (_, i) => i);

test.for([
  ['an array', numbers],
  ['a typed array', Uint8Array.from(numbers)],
  ['a Set', new Set(numbers)],
  ['a Map', new Map(numbers.entries())],
  ['an object', { ...numbers }],
] as const)('%s that is large opens in ranges', ([, value]) => {
  expect(linesOf(value).slice(1)).toEqual(['[0 … 99]', '[100 … 199]', '[200 … 249]']);
  expect(linesOf(value, '[200 … 249]').slice(4)).toEqual(
    numbers.slice(200).map((i) => `${i}: ${i}`),
  );
});

/** The lines of a page of 250 rows, of which these have a new price. */
function changedLines(isChanged: (id: number) => boolean, closed?: Set<string>) {
  const pageOf = (price: (id: number) => number) => ({
    rows: numbers.map((id) => ({ id, price: price(id) })),
  });
  const [before, after] = [pageOf(() => 0), pageOf((id) => Number(isChanged(id)))];
  const change = compare(before, after) as Change;
  return flattenTree('data', after, new Set([ROOT_PATH]), { change, closed });
}

test('the way to a change inside a range opens by itself, until the user closes it', () => {
  const lines = changedLines((id) => id === 157);
  expect(lines.map(({ name }) => name).join(' ')).toBe(
    'data rows [0 … 99] [100 … 199] 157 id price [200 … 249]',
  );
  expect(lines.at(-2)).toMatchObject({ mark: 'replaced', was: '0' });
  expect(changedLines((id) => id === 157, new Set([lines[1]!.path]))).toHaveLength(2);
});

test('when every item changes, only the first few are opened, and each range is marked', () => {
  const lines = changedLines(() => true);
  expect(lines.filter(({ name }) => name === 'price')).toHaveLength(30);
  expect(lines.at(-1)).toMatchObject({ name: '[200 … 249]', mark: 'inside' });
});

test('any value gives lines with paths of their own, and valid JSON', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const allOpen = { has: () => true } as unknown as Set<string>;
  const property = fc.property(anything, (value) => {
    const lines = flattenTree('data', value, allOpen);
    expect(new Set(lines.map(({ path }) => path)).size).toBe(lines.length);
    expect(lines.filter(({ preview }) => preview?.type === 'unreadable')).toEqual([]);
    expect(() => JSON.parse(toJson(value))).not.toThrow();
  });
  fc.assert(property, {
    seed: 1,
    examples: [
      [
        new Map<unknown, number>([
          [1, 1],
          ['1', 2],
        ]),
      ],
    ],
  });
});

test('JSON is copied as it is', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    expect(toJson(value)).toBe(JSON.stringify(value, undefined, 2));
  });
  fc.assert(property, { seed: 1 });
});

test('what JSON has no form for is copied as text or arrays', () => {
  const value = {
    big: 7n,
    map: new Map([['a', new Set([1])]]),
    date: new Date(NaN),
    sparse: new Array(1e9),
    get broken() {
      throw new Error('No');
    },
  };
  expect(JSON.parse(toJson(Object.assign(value, { self: value })))).toEqual({
    big: '7',
    map: [['a', [1]]],
    date: 'Invalid Date',
    sparse: '[Too large]',
    broken: '[threw Error: No]',
    self: '[Circular]',
  });
});
