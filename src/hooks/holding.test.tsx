import { render as renderBare } from '@testing-library/react';
import { StrictMode, useLayoutEffect } from 'react';
import { expect, test, vi } from 'vitest';
import {
  createGroup,
  EMPTY_STATE,
  getGroup,
  inspectRoutine,
  type Group,
  type RoutineState,
} from '../core/index.js';
import { RoutineProvider, useRoutine, useRoutineGroup } from './index.js';
import { Poller, Watcher } from './testing/components.js';
import {
  act,
  advance,
  Boundary,
  describeInBothModes,
  group,
  Mode,
  render,
  renderHook,
  takeLogs,
  text,
} from './testing/harness.js';
import { server } from './testing/operations.js';

describeInBothModes('holding a key', () => {
  test('a mount makes one request, and then one for each interval', async () => {
    const api = server();
    render(<Poller api={api} />);
    expect([text(), api.requests]).toEqual(['-', 1]);
    await advance(1099);
    expect([text(), api.requests, api.signals[0]!.aborted]).toEqual(['v1', 1, false]);
    await advance(101);
    expect([text(), api.requests]).toEqual(['v2', 2]);
  });

  test('the key is held from the commit, not from the render', () => {
    const seen = new Set<string>();
    renderHook(() => {
      useRoutine('key', { operation: server().operation, interval: 1000 });
      seen.add(`render ${group.getSnapshot().length}`);
      useLayoutEffect(() => void seen.add(`commit ${group.isLoopActive('key')}`));
    });
    expect([...seen]).toEqual(['render 0', 'commit true']);
  });

  test('an unmount aborts the request, and its late answer restarts nothing', async () => {
    const api = server();
    const onSuccess = vi.fn();
    const { unmount } = render(<Poller api={api} onSuccess={onSuccess} />);
    await advance(50);
    unmount();
    expect(group.isLoopActive('key')).toBe(false);
    await advance(60_000);
    expect(api.signals.map(({ aborted }) => aborted)).toEqual([true]);
    expect(onSuccess).not.toHaveBeenCalled();
    expect(group.store('key').getSnapshot().data).toBeUndefined();
  });

  test('a failure that lands after the unmount calls nothing and counts for nothing', async () => {
    const onError = vi.fn();
    render(<Poller api={server('v', { isDown: true })} onError={onError} />).unmount();
    await advance(60_000);
    expect(onError).not.toHaveBeenCalled();
    expect(group.store('key').getSnapshot()).toMatchObject({ failures: 0, error: undefined });
  });

  test('a null key holds nothing and gives the empty state', async () => {
    const { operation, signals } = server();
    const hook = renderHook(() => useRoutine(null, { operation, interval: 1000 }));
    await advance(5000);
    expect(hook.current).toMatchObject(EMPTY_STATE);
    expect([signals, group.getSnapshot()]).toEqual([[], []]);
  });

  test('enabled starts and stops the loop, and the data stays', async () => {
    const api = server();
    const { rerender } = render(<Poller api={api} enabled={false} />);
    await advance(5000);
    expect([api.requests, group.getSnapshot()]).toEqual([0, []]);
    rerender(<Poller api={api} enabled={undefined} />);
    await advance(100);
    rerender(<Poller api={api} enabled={false} />);
    await advance(5000);
    expect([text(), api.requests, group.isLoopActive('key')]).toEqual(['v1', 1, false]);
  });

  test('a disabled component shows what others poll, and its config counts for nothing', async () => {
    const onSuccess = vi.fn();
    render(
      <>
        <Poller api={server('off')} enabled={false} interval={1} onSuccess={onSuccess} />
        <Poller api={server()} />
      </>,
    );
    await advance(1000);
    expect(text()).toBe('v1v1');
    expect(onSuccess).not.toHaveBeenCalled();
  });

  test.each(['old', 'new'])('when the %s one of two leaves, the other goes on', async (leaver) => {
    const api = server();
    const views = { old: render(<Poller api={api} />), new: render(<Poller api={api} />) };
    await advance(50);
    views[leaver as 'old'].unmount();
    await advance(1150);
    expect([text(), api.requests]).toEqual(['v2', 2]);
  });

  test('a component that replaces another in one commit takes over its request', async () => {
    const api = server();
    const { rerender } = render(<Poller key="first" api={api} />);
    await advance(50);
    rerender(<Poller key="second" api={api} />);
    await advance(50);
    expect([text(), api.requests]).toEqual(['v1', 1]);
  });

  test('50 components that join at uneven times share one loop', async () => {
    const api = server();
    for (let index = 0; index < 50; index++) {
      render(<Poller api={api} interval={5000} />);
      await advance(index % 2 ? 1337 : 663);
    }
    await advance(250_000);
    expect(api.requests).toBe(59);
    expect(text()).toBe('v59'.repeat(50));
    expect(inspectRoutine(group, 'key')?.holders).toBe(50);
  });

  test('each component hears of each run once', async () => {
    const api = server();
    const callbacks = [vi.fn(), vi.fn()];
    render(
      callbacks.map((callback, index) => <Poller key={index} api={api} onSuccess={callback} />),
    );
    await advance(1200);
    for (const callback of callbacks) expect(callback.mock.calls).toEqual([['v1'], ['v2']]);
  });

  test('a remount shows the last data in its first render', async () => {
    const api = server();
    const { unmount } = render(<Poller api={api} />);
    await advance(100);
    unmount();
    await advance(60_000);
    const hook = renderHook(() => useRoutine('key', { ...api, interval: 1000 }).data);
    expect(hook.renders[0]).toBe('v1');
  });

  test('components that come and go leave no key and no timer', async () => {
    const api = server();
    for (let index = 0; index < 50; index++) {
      const { unmount } = render(<Poller api={api} id={`key ${index}`} />);
      await advance(index * 10);
      unmount();
    }
    await advance(301_000);
    expect([group.getSnapshot(), vi.getTimerCount()]).toEqual([[], 0]);
  });

  test('a sibling that crashes in the same commit leaves no holder behind', async () => {
    function Crash() {
      useLayoutEffect(() => {
        throw new Error('crash');
      });
      return null;
    }
    render(
      <Boundary>
        <Poller api={server()} />
        <Crash />
      </Boundary>,
    );
    await advance();
    expect([text(), group.isLoopActive('key')]).toEqual(['[crash]', false]);
  });

  test('a bad option reaches the error boundary once, by key, option and value', async () => {
    const onCatch = vi.fn();
    render(
      <Boundary onCatch={onCatch}>
        <Poller api={server()} interval={0} />
      </Boundary>,
    );
    await advance();
    expect(text()).toMatch(/key "key": interval .* got 0/);
    // StrictMode may run the effect that throws a second time.
    if (Mode !== StrictMode) expect(onCatch).toHaveBeenCalledOnce();
    expect(group.getSnapshot()).toEqual([]);
  });

  test('an option that turns bad ends the hold', async () => {
    const api = server();
    const ui = (interval: number) => (
      <Boundary>
        <Poller api={api} interval={interval} />
      </Boundary>
    );
    render(ui(1000)).rerender(ui(NaN));
    await advance();
    expect(text()).toMatch(/interval .* got NaN/);
    expect(group.isLoopActive('key')).toBe(false);
  });

  test('an empty key is an error, not a way to disable', () => {
    render(
      <Boundary>
        <Poller api={server()} id="" />
      </Boundary>,
    );
    expect(text()).toMatch(/key must be a non-empty string/);
  });

  test('a callback that throws is reported, and polling goes on', async () => {
    vi.stubGlobal('reportError', undefined);
    render(<Poller api={server()} onSuccess={() => JSON.parse('{')} />);
    await advance(1200);
    expect(text()).toBe('v2');
    expect(takeLogs()).toHaveLength(2);
  });
});

describeInBothModes('groups', () => {
  test('with no provider the hooks use the default group', async () => {
    renderBare(<Poller api={server()} />, { wrapper: Mode });
    await advance(100);
    expect([text(), getGroup().isLoopActive('key')]).toEqual(['v1', true]);
  });

  test('a default group that a hook has made is whole for whoever asks later', async () => {
    const shared = getGroup();
    const place = Object.getOwnPropertySymbols(globalThis).find(
      (symbol) => Reflect.get(globalThis, symbol) === shared.registry,
    );
    vi.stubGlobal(place!, undefined);
    renderBare(<Poller api={server()} />, { wrapper: Mode });
    await advance(100);
    const events: string[] = [];
    getGroup().on(({ type }) => events.push(type));
    getGroup().intercept(() => () => 'intercepted');
    await act(() => getGroup().invalidate());
    expect([text(), getGroup().getSnapshot()]).toEqual(['intercepted', ['key']]);
    expect(events).toContain('run-end');

    let seen;
    const Probe = () => ((seen = useRoutineGroup()), null);
    renderBare(<Probe />);
    expect(seen).toBe(getGroup());
  });

  test('hooks from two copies of the package show one key, until the last unmounts', async () => {
    vi.resetModules();
    const copy = await import('./testing/components.js');
    expect(copy.Poller).not.toBe(Poller);
    const api = server();
    const first = renderBare(<Poller api={api} />, { wrapper: Mode });
    const second = renderBare(<copy.Poller api={api} />, { wrapper: Mode });
    await advance(100);
    expect(text()).toBe('v1v1');
    first.unmount();
    await advance(1100);
    expect(text()).toBe('v2');
    second.unmount();
    await advance(300_000);
    expect(getGroup().getSnapshot()).toEqual([]);
  });

  test('useRoutineGroup gives a mock with only some of the methods as it is', () => {
    const mock = { forceUpdate: vi.fn() } as unknown as Group;
    const Names = () => Object.keys(useRoutineGroup()).join();
    render(
      <RoutineProvider group={mock}>
        <Names />
      </RoutineProvider>,
    );
    expect(text()).toBe('forceUpdate');
  });

  test('a group whose startLoop is wrapped starts the hooks through it', async () => {
    const startLoop: Group['startLoop'] = (config) =>
      group.startLoop({ ...config, operation: () => `${String(config.key)} wrapped` as never });
    render(
      <RoutineProvider group={{ ...group, startLoop }}>
        <Poller api={server()} />
      </RoutineProvider>,
    );
    await advance(0);
    expect(text()).toBe('key wrapped');
  });

  test('a group that an app has written itself is held, shown and let go of', async () => {
    let state: RoutineState = { ...EMPTY_STATE, data: 'first' };
    const listeners = new Set<() => void>();
    const stop = vi.fn();
    const fake = {
      startLoop: () => ({ update() {}, stop }),
      store: () => ({
        getSnapshot: () => state,
        subscribe: (listener: () => void) => (
          listeners.add(listener),
          () => listeners.delete(listener)
        ),
      }),
    };
    const { unmount } = render(
      <RoutineProvider group={fake as unknown as Group}>
        <Poller api={server()} />
        <Watcher />
      </RoutineProvider>,
    );
    expect(text()).toBe('firstfirst');
    state = { ...state, data: 'next' };
    await act(() => listeners.forEach((listener) => listener()));
    expect(text()).toBe('nextnext');
    stop.mockClear();
    unmount();
    expect([listeners.size, stop.mock.calls.length]).toEqual([0, 1]);
  });

  test('useRoutineGroup gives the group of the provider', () => {
    expect(renderHook(useRoutineGroup).current).toBe(group);
  });

  test('a new group takes the key over, with its own defaults and none of the old data', async () => {
    const api = server();
    const other = createGroup({ defaults: { interval: 200 } });
    const { rerender } = render(
      <RoutineProvider group={group}>
        <Poller api={api} />
      </RoutineProvider>,
    );
    await advance(100);
    rerender(
      <RoutineProvider group={other}>
        <Poller api={api} interval={undefined} keepPreviousData />
      </RoutineProvider>,
    );
    expect([text(), group.isLoopActive('key')]).toEqual(['-', false]);
    await advance(400);
    expect(text()).toBe('v3');
  });
});
