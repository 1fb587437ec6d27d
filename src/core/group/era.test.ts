import { expect, test, vi } from 'vitest';
import { setDataInEra } from '../index.js';
import { hold } from '../testing/groups.js';
import { advance, delay, flush, withVirtualTime } from '../testing/time.js';

withVirtualTime();

test('only a clear with no prefix begins an era, and listeners find the keys cleared', async () => {
  const { group, state } = hold();
  const { eras } = group.registry;
  const heard: unknown[] = [];
  eras.listeners.add(() => heard.push([eras.current, state().status]));
  group.clear('k');
  await advance(10);
  group.clear();
  expect(heard).toEqual([[1, 'pending']]);
});

test('a writer from before the clear still writes in the same task', async () => {
  const { group, state } = hold();
  group.clear();
  await Promise.resolve();
  setDataInEra(group, 0, 'k', 'seed');
  expect(state().data).toBe('seed');
});

test('later it refreshes the key instead, and again when its request has settled', async () => {
  const { group, state, api } = hold();
  group.clear();
  await advance(10);
  const update = vi.fn();
  const calls = api.calls.length;
  setDataInEra(group, 0, 'k', update, { during: delay(100) });
  await flush();
  expect(api.calls).toHaveLength(calls + 1);
  await advance(100);
  expect(api.calls).toHaveLength(calls + 2);
  expect(update).not.toHaveBeenCalled();

  setDataInEra(group, 1, 'k', 'new');
  expect(state().data).toBe('new');
});
