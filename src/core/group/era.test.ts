import { expect, test } from 'vitest';
import { hold } from '../testing/groups.js';
import { advance, withVirtualTime } from '../testing/time.js';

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
