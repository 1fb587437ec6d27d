// @vitest-environment node
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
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
