import fc from 'fast-check';
import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { shareStructure } from '../index.js';

const rows = (ids: (string | number)[]) => ids.map((id) => ({ id, at: new Date(5), tags: [id] }));

const withTotal = <T>(items: T[], total: unknown) => Object.assign(items, { total });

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
  ['another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['a prototype less', { a: 1 }, Object.assign(Object.create(null), { a: 1 })],
  ["another value of an array's extra member", withTotal([1], 1), withTotal([1], 2)],
  ['an extra member more', [1], withTotal([1], 1)],
  ['an extra member less', withTotal([1], 1), [1]],
  ["another value under an array's symbol", [1], Object.assign([1], { [mark]: 1 })],
  ['a hole that was filled', new Array(1), [undefined]],
  ['a new hole', [undefined], new Array(1)],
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

test('a record in another order keeps its members', () => {
  const last = { a: { n: 1 }, b: { n: 2 } };
  const shared = shareStructure(last, { b: { n: 2 }, a: { n: 1 } });
  expect(Object.keys(shared)).toEqual(['b', 'a']);
  expect([shared.a === last.a, shared.b === last.b]).toEqual([true, true]);
});

test('a list with an extra member keeps its rows by id, and that member', () => {
  const last = withTotal(rows([1, 2]), { pages: 1 });
  const shared = shareStructure(last, withTotal(rows([0, 1, 2]), { pages: 1 }));
  expect(shared.map((row) => last.indexOf(row))).toEqual([-1, 0, 1]);
  expect(shared.total).toBe(last.total);
});

test('an extra member is seen in the last of many lists', () => {
  const make = (total: number) => [...rows(Array(500).fill(1)), withTotal([], total)];
  expect(shareStructure(make(1), make(2))[500]).toHaveProperty('total', 2);
});

describe('for any two results', () => {
  /** Says how to build a value, so that equal values can be built twice. */
  type Plan =
    { leaf: unknown } | { base: 'object' | 'bare' | number; members: [PropertyKey, Plan][] };

  const { plan } = fc.letrec<{ plan: Plan }>((tie) => ({
    plan: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.record({ leaf: fc.constantFrom(0, -0, 1, NaN, undefined, null, 'a', 'date') }),
      {
        weight: 3,
        arbitrary: fc.record({
          base: fc.constantFrom('object', 'bare', 0, 2),
          members: fc.array(
            fc.tuple(fc.constantFrom<PropertyKey>(0, 1, 'a', 'b', 'id', '__proto__'), tie('plan')),
            { maxLength: 4 },
          ),
        }),
      },
    ),
  }));

  function build(plan: Plan): any {
    if ('leaf' in plan) return plan.leaf === 'date' ? new Date(5) : plan.leaf;
    const { base, members } = plan;
    const made =
      typeof base === 'number'
        ? new Array(base)
        : Object.create(base === 'bare' ? null : Object.prototype);
    const open = { enumerable: true, writable: true, configurable: true };
    for (const [name, member] of members)
      Object.defineProperty(made, name, { ...open, value: build(member) });
    return made;
  }

  /** A plan much like this one: unrelated values would share nothing. */
  function vary(plan: Plan, dice: Iterator<number>, other: Plan): Plan {
    const roll = dice.next().value;
    if (roll === 0) return other;
    if ('leaf' in plan) return plan;
    const members = plan.members.map(([name, member]): [PropertyKey, Plan] => [
      name,
      vary(member, dice, other),
    ]);
    if (roll === 1) members.reverse();
    if (roll === 2) members.pop();
    if (roll === 3) members.push([members.length % 2, { leaf: undefined }]);
    return { base: roll === 4 && 'base' in other ? other.base : plan.base, members };
  }

  /** Unlike `toStrictEqual`, it shows order, as well as holes, extra members and prototypes. */
  const show = (value: unknown) => inspect(value, { depth: null });

  function expectKept(last: any, shared: any) {
    if (show(last) === show(shared)) return expect(shared).toBe(last);
    const areAlike = [last, shared].every((value) => value && typeof value === 'object');
    if (!areAlike || Object.getPrototypeOf(last) !== Object.getPrototypeOf(shared)) return;
    for (const name of Object.keys(shared).filter((name) => Object.hasOwn(last, name))) {
      const isMatchedById = Array.isArray(shared) && shared[name as any]?.id !== undefined;
      if (!isMatchedById) expectKept(last[name], shared[name]);
    }
  }

  test('the data equals the second, and equal parts keep their identity', () => {
    fc.assert(
      fc.property(plan, plan, fc.infiniteStream(fc.noBias(fc.nat(11))), (first, other, dice) => {
        const [last, next] = [first, vary(first, dice, other)].map(build);
        const before = [last, next].map(show);
        const shared = shareStructure(last, next);
        expect([last, next, shared].map(show)).toEqual([...before, before[1]]);
        expectKept(last, shared);
      }),
      { seed: 1, numRuns: 600 },
    );
  });
});
