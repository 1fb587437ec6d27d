import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareStructure } from '../index.js';

const rows = (ids: (string | number)[]) => ids.map((id) => ({ id, at: new Date(5), tags: [id] }));

test.each([
  ['one is added at the head', [0, 1, 2, 3]],
  ['one is removed', [1, 3]],
  ['they are reversed', [3, 2, 1]],
  ['the window slides', [2, 3, 4]],
  ['an id changes its type', ['1', 2, 3]],
  ['the lowest and highest are among new ones', [9, 3, 0, 2.5, -1, 1]],
])('rows keep their identity by id when %s', (_, ids) => {
  const last = rows([1, 2, 3]);
  const shared = shareStructure(last, rows(ids));
  expect(shared).toEqual(rows(ids));
  expect(shared.map((row) => last.indexOf(row))).toEqual(
    ids.map((id) => [1, 2, 3].indexOf(id as number)),
  );
});

test('a row that has moved and changed keeps its unchanged parts', () => {
  const last = rows([1]);
  const [, moved] = shareStructure(
    last,
    rows([0, 1]).map((row) => ({ ...row, isRead: true })),
  );
  expect([moved!.tags === last[0]!.tags, moved!.at === last[0]!.at]).toEqual([true, true]);
});

test('an equal list keeps its identity, whatever ids it repeats or lacks', () => {
  const make = () => [{ id: 1, a: 1 }, { id: 1, a: 2 }, null, { a: 3 }, { id: NaN }, 4];
  const last = make();
  expect(shareStructure(last, make())).toBe(last);
});

test('any change to a list gives the new value, and changes neither', () => {
  const row = fc.record(
    { id: fc.nat(5), value: fc.array(fc.nat(1), { maxLength: 1 }) },
    { requiredKeys: [], noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(row), fc.array(row), (last, next) => {
      const before = structuredClone([last, next]);
      expect([last, shareStructure(last, next), next]).toStrictEqual([...before, before[1]]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

class ZonedDate extends Date {}
const mark = Symbol();

test.each([
  ['another time', new Date(5), new Date(6)],
  ['a subclass of Date', new ZonedDate(5), new ZonedDate(5)],
  ['another value under a symbol', { [mark]: 1 }, { [mark]: 2 }],
  ['a symbol less', { [mark]: 1 }, {}],
  ['a member named as an inherited one', { a: 1 }, { constructor: Object }],
  ['-0 for 0', { a: 0 }, { a: -0 }],
])('%s is a change', (_, last, next) => {
  expect(shareStructure(last, next)).toBe(next);
});

test('a long list whose rows have symbols is compared by them to its end', () => {
  const make = (end: number) =>
    Array.from({ length: 500 }, (_, id) => ({ id, [mark]: id === 499 ? end : 0 }));
  expect(shareStructure(make(1), make(2))[499]![mark]).toBe(2);
});

test('a long list that is shuffled keeps every row', () => {
  const last = rows(Array.from({ length: 50 }, (_, id) => `row ${id}`));
  const order = last.map((_, index) => (index * 7) % 50);
  const shared = shareStructure(last, rows(order.map((id) => `row ${id}`)));
  expect(shared.map((row) => last.indexOf(row))).toEqual(order);
});
