import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Group } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { boom, fail, hang } from '../testing/operations.js';
import { advance, delay, flush, MINUTE, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

/** Adds an item to the list, and gives the two ways in which its request can end. */
function add(group: Group, item: string) {
  let accept!: () => void;
  let refuse!: () => void;
  const during = new Promise<void>((resolve, reject) => {
    accept = resolve;
    refuse = () => reject(boom);
  });
  group.setData<string[]>('k', (list = []) => [...list, item], { during });
  const thenFlush = (settle: () => void) => () => (settle(), flush());
  return { accept: thenFlush(accept), refuse: thenFlush(refuse) };
}

/** A list that has loaded from a server that no longer answers. */
async function loadList() {
  const held = hold({ answer: (n) => (n === 1 ? ['a'] : hang()) });
  await advance(10);
  return held;
}

describe('a write whose promise rejects', () => {
  test('is undone at once, and the run for the truth follows', async () => {
    const { api, group, state } = await loadList();
    const before = state().data;
    const write = add(group, 'b');
    expect(state().data).toEqual(['a', 'b']);
    await advance(100);
    await write.refuse();
    expect(state().data).toBe(before);
    expect([api.times, state().updatedAt]).toEqual([[0, 110], START]);
    api.call(1).resolve(['truth']);
    await flush();
    expect(state().data).toEqual(['truth']);
  });

  test('is undone in an outage, whose error stays', async () => {
    const { api, group, state } = await loadList();
    api.answer = fail;
    await advance(2 * MINUTE);
    await add(group, 'b').refuse();
    expect(state()).toMatchObject({ data: ['a'], status: 'error', circuit: 'open' });
  });

  test('is undone offline', async () => {
    const { group, state } = await loadList();
    group.setPage({ offline: true });
    await add(group, 'b').refuse();
    expect(state().data).toEqual(['a']);
  });

  test('is undone after the last holder has left', async () => {
    const { group, state, stop } = await loadList();
    const write = add(group, 'b');
    stop();
    await advance(1_000);
    await write.refuse();
    expect(state().data).toEqual(['a']);
  });

  test.each([undefined, ['initial']])('leaves a new key pending, with %j', async (initialData) => {
    const { group, state } = hold({ answer: hang, initialData });
    await add(group, 'b').refuse();
    expect(state()).toMatchObject({ data: initialData, status: 'pending', updatedAt: undefined });
  });

  test('is undone only once all the promises have settled, and the others stay', async () => {
    const { group, state } = await loadList();
    const [b, c, d] = [add(group, 'b'), add(group, 'c'), add(group, 'd')];
    await b.refuse();
    await d.refuse();
    expect(state().data).toEqual(['a', 'b', 'c', 'd']);
    await c.accept();
    expect(state().data).toEqual(['a', 'c']);
  });

  test('leaves the writes that had no promise', async () => {
    const { group, state } = await loadList();
    const b = add(group, 'b');
    group.setData<string[]>('k', (list) => [...list!, 'c']);
    await b.refuse();
    expect(state().data).toEqual(['a', 'c']);

    const d = add(group, 'd');
    group.setData('k', ['pushed']);
    await d.refuse();
    expect(state().data).toEqual(['pushed']);
  });

  test('is undone with every other write of that promise, on any key', async () => {
    const { group, state } = await loadList();
    group.setData('count', 1);
    const during = Promise.reject(boom);
    group.setData('k', ['b'], { during });
    group.setData('k', ['c'], { during });
    group.setData('count', 2, { during });
    await flush();
    expect([state().data, group.store('count').getSnapshot().data]).toEqual([['a'], 1]);
  });

  test('does not bring back what a clear has removed', async () => {
    const { group, state } = await loadList();
    const write = add(group, 'b');
    group.clear();
    await advance(10);
    await write.refuse();
    expect(state().data).toBeUndefined();
  });

  test('leaves just the accepted items, in whatever order the requests end', async () => {
    const writes = fc.array(fc.record({ isAccepted: fc.boolean(), turn: fc.nat(9) }));
    const property = fc.asyncProperty(writes, async (plans) => {
      const group = testGroup();
      group.setData('k', ['a']);
      const made = plans.map((plan, index) => ({ ...plan, index, ...add(group, `${index}`) }));
      const kept = made.filter(({ isAccepted }) => isAccepted).map(({ index }) => `${index}`);
      for (const write of made.sort((a, b) => a.turn - b.turn)) {
        await (write.isAccepted ? write.accept() : write.refuse());
      }
      expect(group.store('k').getSnapshot().data).toEqual(['a', ...kept]);
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

test('a refused write on a key that has only failed leaves no success without data', async () => {
  const answer = (call: number) =>
    [fail, () => delay(100).then(() => 'real')][call - 1]?.() ?? hang();
  const { group, state } = hold({ answer });
  await advance(1_050);
  group.setData('k', 'guess', { during: delay(500).then(fail) });
  await advance(600);
  expect(state()).toMatchObject({ status: 'pending', data: undefined });
});
