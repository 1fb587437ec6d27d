import { act as actSync } from '@testing-library/react';
import { useEffect, useLayoutEffect } from 'react';
import { expect, test } from 'vitest';
import { EMPTY_STATE } from '../core/index.js';
import { useRoutine, useRoutineState, type UseRoutineConfig } from './index.js';
import {
  act,
  advance,
  click,
  describeInBothModes,
  group,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server } from './testing/operations.js';

function mount(config: Partial<UseRoutineConfig<string>> = {}, api = server()) {
  const hook = renderHook(
    (key: string | null) => useRoutine(key, { ...api, interval: 1000, ...config }),
    'key',
  );
  return { api, hook };
}

describeInBothModes('actions', () => {
  test('they are stable across polls and keys, except that setData belongs to its key', async () => {
    const { hook } = mount();
    const { trigger, reset, pause, resume, setData } = { ...hook.current };
    await advance(1200);
    expect(hook.current.setData).toBe(setData);
    hook.rerender('other');
    expect(hook.current).toMatchObject({ trigger, reset, pause, resume });
    await act(() => setData('late write'));
    expect(hook.current.data).toBeUndefined();
    expect(group.store('key').getSnapshot().data).toBe('late write');
  });

  test('a trigger from before a key change runs the new key', async () => {
    const { hook } = mount();
    const { trigger } = hook.current;
    hook.rerender('other');
    await advance(100);
    const state = trigger();
    await advance(100);
    expect(await state).toBe(group.store('other').getSnapshot());
    expect((await state).data).toBe('v3');
  });

  test('they are safe as event handlers', async () => {
    const api = server();
    function Controls() {
      const { phase, pause, trigger, resume, reset } = useRoutine('key', {
        ...api,
        interval: 1000,
      });
      return (
        <>
          {phase}
          {[pause, trigger, resume, reset].map((action, index) => (
            <button key={index} onClick={action} />
          ))}
        </>
      );
    }
    render(<Controls />);
    await act(() => click(0));
    await advance(5000);
    expect([text(), api.requests]).toEqual(['paused', 1]);
    await act(() => click(1));
    await advance(100);
    expect([text(), api.requests]).toEqual(['paused', 2]);
    await act(() => click(2));
    await act(() => click(3));
    expect([text(), api.requests]).toEqual(['waiting', 2]);
  });

  test('reset and then trigger is one request', async () => {
    const { api, hook } = mount({ threshold: 1 }, server('v', { isDown: true }));
    await advance(2000);
    expect(hook.current.circuit).toBe('open');
    api.isDown = false;
    await act(() => [hook.current.reset(), hook.current.trigger()]);
    await advance(500);
    expect([hook.current.data, hook.current.circuit, api.requests]).toEqual(['v2', 'closed', 2]);
  });

  test('with a null key they do nothing', async () => {
    const hook = renderHook(() => useRoutine(null, { ...server(), interval: 1000 }));
    const { trigger, reset, pause, resume, setData } = hook.current;
    await act(() => [reset(), pause(), resume(), setData('lost')]);
    expect(await trigger()).toEqual(EMPTY_STATE);
    expect([hook.current.data, group.getSnapshot()]).toEqual([undefined, []]);
  });

  test('a trigger after the unmount starts nothing', async () => {
    const { api, hook } = mount();
    await advance(100);
    hook.unmount();
    expect(await hook.current.trigger()).toMatchObject({ data: 'v1', phase: 'stopped' });
    expect(api.requests).toBe(1);
  });

  test.each([
    ['an effect', useEffect],
    ['a layout effect', useLayoutEffect],
  ])('a pause in %s at the mount holds', async (_, useMountEffect) => {
    const api = server();
    renderHook(() => {
      const { pause } = useRoutine('key', { ...api, interval: 1000 });
      useMountEffect(pause, [pause]);
    });
    await advance(5000);
    expect(api.requests).toBe(1);
  });

  test('a synchronous act is enough to see a pause, in every component', async () => {
    const { hook } = mount();
    const watcher = renderHook(() => useRoutineState('key').phase);
    await advance(200, 100);
    expect(hook.current.phase).toBe('waiting');
    actSync(() => hook.current.pause());
    expect([hook.current.phase, watcher.current]).toEqual(['paused', 'paused']);
  });
});

describeInBothModes('setData', () => {
  test('it shows at once in every component, and takes an updater', async () => {
    const { hook } = mount();
    const watcher = renderHook(() => useRoutineState('key').data);
    await advance(100);
    actSync(() => hook.current.setData((data) => `${data}!`));
    expect([hook.current.data, watcher.current]).toEqual(['v1!', 'v1!']);
  });

  test('an optimistic write outlives the run that began before it, but not the next', async () => {
    const { hook } = mount();
    await advance(1150);
    await act(() => [hook.current.setData('optimistic'), hook.current.trigger()]);
    await advance(50);
    expect(hook.current.data).toBe('optimistic');
    await advance(100);
    expect(hook.current.data).toBe('v3');
  });

  test.each([true, false])('an updater is given initialData, with enabled: %s', async (enabled) => {
    const { hook } = mount({ initialData: 'seed', enabled });
    await act(() => hook.current.setData((data) => `${data}!`));
    expect(hook.current.data).toBe('seed!');
  });
});

describeInBothModes('setData after clear', () => {
  test.each([true, false])(
    'a component that reads no state is given a new one, with enabled: %s',
    async (enabled) => {
      const { hook } = mount({ enabled });
      await advance(100);
      // As a handler keeps it, that calls `result.setData` once its request has answered.
      const before = hook.current;
      await act(() => group.clear());
      await advance(1);
      await act(() => before.setData('old account'));
      expect(group.store('key').getSnapshot().data).toBeUndefined();
      await act(() => hook.current.setData('new account'));
      expect(group.store('key').getSnapshot().data).toBe('new account');
    },
  );

  test('an old one refreshes the key instead, and again when its request has settled', async () => {
    const { hook, api } = mount({ interval: false });
    const { setData } = hook.current;
    await act(() => group.clear());
    await advance(200, 100);
    const before = api.requests;
    const during = new Promise((resolve) => setTimeout(resolve, 500));
    await act(() => setData('old account', { during }));
    await advance(200, 100);
    expect(api.requests).toBe(before + 1);
    await advance(500, 100);
    expect([api.requests, hook.current.data]).toEqual([before + 2, `v${before + 2}`]);
  });

  test('the handler that clears can still write', async () => {
    const { hook } = mount();
    const { setData } = hook.current;
    await act(() => [group.clear(), setData('seed')]);
    expect(hook.current.data).toBe('seed');
  });

  test('it stays the same when only some keys are cleared', async () => {
    const { hook } = mount();
    const { setData } = hook.current;
    await act(() => group.clear('key'));
    await advance(200, 100);
    expect(hook.current.setData).toBe(setData);
  });
});
