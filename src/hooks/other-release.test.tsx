import { expect, test } from 'vitest';
import type { Group } from '../core/index.js';
import { RoutineProvider } from './index.js';
import { Poller } from './testing/components.js';
import { advance, Boundary, describeInBothModes, group, render, text } from './testing/harness.js';
import { server } from './testing/operations.js';

const provide = (given: Group, api = server()) =>
  render(
    <Boundary>
      <RoutineProvider group={given}>
        <Poller api={api} />
      </RoutineProvider>
    </Boundary>,
  );

describeInBothModes('the provider', () => {
  test.each([{}, { version: 3 }, { version: 1000 }])(
    'refuses the group of another release at once, with the cause: %j',
    async (registry) => {
      const api = server();
      provide({ ...group, registry } as never, api);
      expect(text()).toContain('the group is from another release of use-routine');
      await advance(1000);
      expect(api.requests).toBe(0);
    },
  );

  test('takes a copy of a group of this release', async () => {
    provide({ ...group });
    await advance(100);
    expect(text()).toBe('v1');
  });
});
