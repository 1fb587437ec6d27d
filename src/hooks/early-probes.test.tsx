import { StrictMode, Suspense } from 'react';
import { describe, expect, test } from 'vitest';
import { Routine } from '../core/index.js';
import { useRoutine, useRoutineBreaker, useRoutines, useSuspenseRoutine } from './index.js';
import { SuspensePoller } from './testing/components.js';
import {
  act,
  advance,
  Boundary,
  describeInBothModes,
  group,
  Mode,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server, type Server } from './testing/operations.js';

const configOf = ({ operation }: Server, breaker: string | Routine = 'api') => ({
  operation,
  breaker,
  interval: 1000,
});

/** Ends an outage of two minutes at a moment when the next probe is over 10 s away. */
async function outage(api: Server, key = 'a') {
  const state = group.store(key).getSnapshot;
  await advance(500);
  api.isDown = true;
  await advance(120_000);
  while (state().circuit !== 'open' || state().nextRunAt! < Date.now() + 10_000)
    await advance(1000);
  api.isDown = false;
}

/** Before React 19, StrictMode throws away the first render and all that its hooks made. */
const kept = <T,>(renders: T[]) => renders.slice(Mode === StrictMode ? 1 : 0);

function holdTwo(api: Server, breaker?: string | Routine) {
  for (const key of ['a', 'b']) group.startLoop({ key, ...configOf(api, breaker) });
}

describeInBothModes('retryNow', () => {
  test.each([
    ['useRoutine', (api: Server) => useRoutine('a', configOf(api))],
    ['useRoutines', (api: Server) => useRoutines([{ key: 'a', ...configOf(api) }])[0]],
    ['useSuspenseRoutine', (api: Server) => useSuspenseRoutine('a', configOf(api))],
  ])('of %s probes an open circuit, which trigger obeys', async (_, useHook) => {
    const api = server();
    holdTwo(api);
    await advance(100);
    const hook = renderHook(() => ({ ...useHook(api) }));
    await outage(api);
    const { requests } = api;
    await act(() => hook.current.trigger());
    expect(api.requests).toBe(requests);

    let result: unknown;
    await act(async () => (result = await hook.current.retryNow()));
    await advance(300, 100);
    expect(result).toMatchObject({ status: 'success', data: `v${requests + 1}` });
    expect(hook.current).toMatchObject({ status: 'success', circuit: 'closed' });
    expect(group.store('b').getSnapshot().status).toBe('success');
  });

  test('never changes, follows the key, ignores its arguments and never rejects', async () => {
    const apis = { a: server('a'), b: server('b', { isDown: true }) };
    const hook = renderHook((key: 'a' | 'b') => useRoutine(key, configOf(apis[key])).retryNow, 'a');
    await advance(100);
    hook.rerender('b');
    await advance(100);
    expect(new Set(kept(hook.renders)).size).toBe(1);
    let result: unknown;
    await act(async () => (result = await Reflect.apply(hook.current, null, [new Event('click')])));
    await advance(100);
    expect(result).toMatchObject({ status: 'error', error: new Error('b down') });
    expect([apis.a.requests, apis.b.requests]).toEqual([1, 2]);
  });

  test('resolves with no request while there is no key', async () => {
    const api = server();
    const hook = renderHook(() => useRoutine(null, configOf(api)));
    expect(await hook.current.retryNow()).toMatchObject({ status: 'pending' });
    expect(api.requests).toBe(0);
  });
});

describeInBothModes('a screen that opens behind an open circuit', () => {
  const screen = (api: Server) => (
    <Boundary>
      <Suspense fallback="loading">
        <SuspensePoller id="new" api={api} breaker="api" />
      </Suspense>
    </Boundary>
  );

  test.each([
    ['its data once the server is back', false, 'new1'],
    ["its own request's error while it is down", true, '[new down]'],
  ])('stays suspended until the probe gives %s', async (_, isDown, shown) => {
    const old = server();
    holdTwo(old);
    await outage(old);
    const api = server('new', { isDown });
    render(screen(api));
    await advance(50);
    expect(text()).toBe('loading');
    await advance(500, 50);
    expect([text(), api.requests]).toEqual([shown, 1]);
  });

  test('goes from pending to success with no error between', async () => {
    const api = server();
    holdTwo(api);
    await outage(api);
    const hook = renderHook(() => useRoutine('new', configOf(api)).status);
    await advance(200, 50);
    expect([...new Set(hook.renders)]).toEqual(['pending', 'success']);
  });
});

describeInBothModes('useRoutineBreaker', () => {
  const CLOSED = { state: 'closed', retryAt: undefined, error: undefined };

  describe.each([
    ['a name', () => 'api'],
    ['a Routine', () => new Routine()],
  ])('for %s', (_, make) => {
    test('starts nothing, and does not render while all is well', async () => {
      const breaker = make();
      const hook = renderHook(() => useRoutineBreaker(breaker));
      await act(() => hook.current.retryNow());
      expect(hook.current).toMatchObject(CLOSED);
      expect(group.getSnapshot()).toEqual([]);
      const renders = hook.renders.length;
      holdTwo(server(), breaker);
      await advance(5000, 500);
      expect(hook.renders).toHaveLength(renders);
    });

    test('shows an outage of keys that start later, and its retryNow ends it', async () => {
      const breaker = make();
      const hook = renderHook(() => useRoutineBreaker(breaker));
      const api = server();
      holdTwo(api, breaker);
      await outage(api);
      expect(hook.current).toMatchObject({ state: 'open', error: new Error('v down') });
      expect(hook.current.retryAt).toBeGreaterThan(Date.now());
      await act(() => hook.current.retryNow());
      expect(hook.current).toMatchObject({ state: 'half-open', retryAt: undefined });
      await advance(100);
      expect(hook.current).toMatchObject(CLOSED);
      expect(new Set(kept(hook.renders).map(({ retryNow }) => retryNow)).size).toBe(1);
    });
  });

  test('does not render for a blocked run', async () => {
    const api = server();
    holdTwo(api);
    await outage(api);
    const hook = renderHook(() => useRoutineBreaker('api'));
    const renders = hook.renders.length;
    await act(() => group.forceUpdate('a'));
    await advance(5000, 1000);
    expect([hook.current.state, hook.renders.length]).toEqual(['open', renders]);
  });

  test('follows a new name, and is closed once the group is disposed of', async () => {
    const api = server();
    holdTwo(api);
    await outage(api);
    const hook = renderHook((name: string) => useRoutineBreaker(name).state, 'other');
    expect(hook.current).toBe('closed');
    hook.rerender('api');
    expect(hook.current).toBe('open');
    await act(group.dispose);
    expect(hook.current).toBe('closed');
  });
});
