import { memo } from 'react';
import { expect, test } from 'vitest';
import { EMPTY_STATE } from '../core/index.js';
import { useRoutine, useRoutineState, type UseRoutineResult } from './index.js';
import { Poller } from './testing/components.js';
import {
  act,
  advance,
  describeInBothModes,
  group,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server, sleep } from './testing/operations.js';

const ACTIONS = ['trigger', 'retryNow', 'reset', 'pause', 'resume', 'setData'];

describeInBothModes('rendering by the fields that were read', () => {
  test('equal JSON for 5 min renders nothing in a component that reads data', async () => {
    let requests = 0;
    const operation = async () => {
      requests++;
      await sleep(100);
      return JSON.parse('{"prices":[{"id":1,"value":2}]}');
    };
    const hook = renderHook(() => useRoutine('key', { operation, interval: 5000 }).data);
    await advance(100);
    expect(hook.current).toEqual({ prices: [{ id: 1, value: 2 }] });
    hook.renders.length = 0;
    await advance(300_000, 2500);
    expect([requests, hook.renders]).toEqual([59, []]);
  });

  test('a component that reads only actions never renders again', async () => {
    const api = server();
    const hook = renderHook(() => useRoutine('key', { ...api, interval: 1000 }).trigger);
    hook.renders.length = 0;
    await advance(3000, 100);
    expect([api.requests, hook.renders]).toEqual([3, []]);
  });

  test.each(Object.keys(EMPTY_STATE) as (keyof typeof EMPTY_STATE)[])(
    'a reader of %s renders when that changes, and only then',
    async (field) => {
      const api = server();
      const config = { ...api, interval: 200, threshold: 2, resetTimeout: 300 };
      const hook = renderHook(() => useRoutine('key', config)[field]);
      let changes = 0;
      for (let step = 0; step < 20; step++) {
        const before = hook.current;
        const count = hook.renders.length;
        api.isDown = step > 3 && step < 10;
        await (step === 18 ? act(() => group.pause('key')) : advance(100));
        expect(hook.current).toBe(group.store('key').getSnapshot()[field]);
        if (hook.current === before) expect(hook.renders).toHaveLength(count);
        else changes++;
      }
      expect(changes).toBeGreaterThan(0);
    },
  );

  test('a field read for the first time is current, and is followed from then on', async () => {
    const api = server();
    const hook = renderHook(() => useRoutine('key', { ...api, interval: 1000 }));
    await advance(100);
    expect(hook.current.data).toBe('v1');
    await advance(1100);
    expect([hook.current.data, hook.current.status]).toEqual(['v2', 'success']);
  });

  test('a field first read in a later render is current', async () => {
    const api = server('v', { isDown: true });
    const hook = renderHook((isOpen: boolean) => {
      const result = useRoutine('key', { ...api, interval: 1000 });
      return isOpen ? result.failures : result.data;
    }, false);
    await advance(100);
    hook.rerender(true);
    expect(hook.current).toBe(1);
    await advance(1100);
    expect(hook.current).toBe(2);
  });

  test('a field that only a memoized child reads is followed', async () => {
    const api = server();
    const Child = memo(({ result }: { result: UseRoutineResult<string> }) => <>{result.data}</>);
    const Parent = () => <Child result={useRoutine('key', { ...api, interval: 1000 })} />;
    render(<Parent />);
    await advance(1200, 100);
    expect(text()).toBe('v2');
  });

  test('the result keeps its identity, and what was read from it, until a read field changes', async () => {
    const api = server();
    const hook = renderHook(() => useRoutine('key', { ...api, interval: 1000 }));
    await advance(100);
    const first = hook.current;
    expect(first.data).toBe('v1');
    await advance(1050);
    hook.rerender();
    expect(hook.current).toBe(first);
    await advance(50);
    expect([first.data, hook.current.data]).toEqual(['v1', 'v2']);
  });

  test('a result that was kept from an earlier render stays as it was', async () => {
    const api = server();
    const hook = renderHook((key: string) => {
      const result = useRoutine(key, { ...api, interval: 1000 });
      return { result, data: result.data };
    }, 'key');
    const first = hook.current.result;
    await advance(100);
    const second = hook.current.result;
    expect([first.status, second.status]).toEqual(['pending', 'success']);
    hook.rerender('other');
    await advance(100);
    expect([first.updatedAt, second.phase]).toEqual([undefined, 'waiting']);
  });

  test('the result spreads, lists and serializes like a plain object', async () => {
    const hook = renderHook(() => useRoutine('key', { ...server(), interval: 1000 }));
    await advance(100);
    const state = group.store('key').getSnapshot();
    expect(hook.current.constructor).toBe(Object);
    expect({ ...hook.current }).toMatchObject(state);
    expect(Object.keys(hook.current).sort()).toEqual([...Object.keys(state), ...ACTIONS].sort());
    expect(JSON.stringify(hook.current)).toBe(JSON.stringify(state));
  });

  test('a result that a state library has frozen can still be read', async () => {
    const hook = renderHook(() => useRoutine('key', { ...server(), interval: 1000 }));
    await advance(100);
    expect(Object.freeze(hook.current).data).toBe('v1');
  });
});

describeInBothModes('useRoutineState', () => {
  test('it starts nothing and leaves nothing', async () => {
    const hook = renderHook(() => useRoutineState('key'));
    await advance(1000);
    expect(hook.current).toEqual(EMPTY_STATE);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('it follows a loop that starts later, and does not keep it going', async () => {
    const hook = renderHook(() => useRoutineState('key'));
    const { unmount } = render(<Poller api={server()} />);
    await advance(100);
    expect(hook.current).toMatchObject({ data: 'v1', phase: 'waiting' });
    unmount();
    await advance(600_000);
    expect(hook.current).toMatchObject({ data: 'v1', phase: 'stopped' });
    hook.unmount();
    await advance(300_000);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('it renders only when the selection changes', async () => {
    render(<Poller api={server()} />);
    const hook = renderHook(() =>
      useRoutineState<string, boolean>('key', ({ data }) => data === 'v3'),
    );
    hook.renders.length = 0;
    await advance(2200, 100);
    expect(hook.renders).toEqual([]);
    await advance(100);
    expect(hook.current).toBe(true);
  });

  test('isEqual keeps a selection that is built anew', async () => {
    render(<Poller api={server()} />);
    const hook = renderHook(() =>
      useRoutineState(
        'key',
        ({ data }) => [typeof data],
        (a, b) => a[0] === b[0],
      ),
    );
    await advance(100);
    const selection = hook.current;
    hook.renders.length = 0;
    await advance(3000, 100);
    expect(hook.renders).toEqual([]);
    hook.rerender();
    expect(hook.current).toBe(selection);
    expect(selection).toEqual(['string']);
  });

  test('a selector that builds an object needs no isEqual', async () => {
    render(<Poller api={server()} />);
    const hook = renderHook(() => useRoutineState('key', ({ data }) => ({ data })));
    await advance(100);
    expect(hook.current).toEqual({ data: 'v1' });
  });

  test('a new selector or key applies in the same render', async () => {
    render(<Poller api={server()} />);
    type Props = [string | null, 'data' | 'status'];
    const hook = renderHook(
      ([key, field]: Props) => useRoutineState(key, (state) => state[field]),
      ['key', 'data'],
    );
    await advance(100);
    hook.renders.length = 0;
    hook.rerender(['key', 'status']);
    expect(new Set(hook.renders.splice(0))).toEqual(new Set(['success']));
    hook.rerender([null, 'status']);
    expect(new Set(hook.renders)).toEqual(new Set(['pending']));
  });
});
