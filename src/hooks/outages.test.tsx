import { expect, test, vi } from 'vitest';
import { TimeoutError } from '../core/index.js';
import { useRoutine } from './index.js';
import { Poller } from './testing/components.js';
import {
  act,
  advance,
  describeInBothModes,
  group,
  render,
  renderHook,
  setHidden,
  text,
} from './testing/harness.js';
import { server } from './testing/operations.js';

const DAY = 86_400_000;

describeInBothModes('a failing server', () => {
  test('a failure keeps the data, and a success clears the error', async () => {
    const api = server();
    const hook = renderHook(() => ({ ...useRoutine('key', { ...api, interval: 1000 }) }));
    await advance(100);
    api.isDown = true;
    await advance(1100);
    expect(hook.current).toMatchObject({ data: 'v1', status: 'error', error: new Error('v down') });
    api.isDown = false;
    await advance(1100);
    expect(hook.current).toMatchObject({ data: 'v3', status: 'success', error: undefined });
  });

  test('polling goes on after a request that never answers', async () => {
    const operation = vi
      .fn()
      .mockReturnValueOnce(new Promise(() => {}))
      .mockReturnValue('back');
    const hook = renderHook(() => useRoutine('key', { operation, interval: 5000 }));
    await advance(30_000);
    expect(hook.current.error).toBeInstanceOf(TimeoutError);
    await advance(5000);
    expect(hook.current.data).toBe('back');
  });

  test('navigating away and back does not reset the backoff', async () => {
    const api = server('v', { isDown: true });
    const ui = <Poller api={api} threshold={1} resetTimeout={(attempt) => attempt * 10_000} />;
    for (let second = 0; second < 30; second++) {
      const { unmount } = render(ui);
      await advance(500);
      unmount();
      await advance(500);
    }
    expect(api.requests).toBe(2);
  });

  test('a probe that an unmount cancels does not leave the circuit half-open', async () => {
    const api = server('v', { isDown: true });
    const ui = <Poller api={api} threshold={1} resetTimeout={2000} />;
    const { unmount } = render(ui);
    await advance(2150);
    expect(group.getRoutine('key')?.state).toBe('half-open');
    unmount();
    await advance(10);
    api.isDown = false;
    render(ui);
    await advance(100);
    expect([text(), group.getRoutine('key')?.state]).toEqual(['v3', 'closed']);
  });

  test('a slow success from before the trip does not close the circuit', async () => {
    const shared = { breaker: 'api', threshold: 1, resetTimeout: 5000 };
    render(
      <>
        <Poller id="slow" api={server('slow', { latency: 500 })} {...shared} />
        <Poller id="bad" api={server('bad', { isDown: true })} {...shared} />
      </>,
    );
    await advance(500);
    expect([text(), group.getRoutine('slow')?.state]).toEqual(['slow1-', 'open']);
  });

  test('no remount or trigger gets around Retry-After', async () => {
    const operation = vi.fn(() => Promise.reject({ headers: { 'Retry-After': '120' } }));
    const mount = () => renderHook(() => useRoutine('key', { operation, interval: 5000 }));
    for (let time = 0; time < 120_000; time += 10_000) {
      const hook = mount();
      await advance(5000);
      await act(hook.current.trigger);
      hook.unmount();
      await advance(5000);
    }
    expect(operation).toHaveBeenCalledOnce();
    mount();
    await advance();
    expect(operation).toHaveBeenCalledTimes(2);
  });
});

describeInBothModes('long waits', () => {
  test.each([Infinity, 30 * DAY])('an interval of %d makes no early request', async (interval) => {
    const api = server();
    render(<Poller api={api} interval={interval} />);
    await advance(600_000);
    expect([text(), api.requests]).toEqual(['v1', 1]);
  });

  test('when the tab comes back, every key runs once', async () => {
    const apis = ['a', 'b', 'c'].map((name) => server(name));
    render(
      [...apis, ...apis].map((api, index) => (
        <Poller key={index} id={`key ${index % 3}`} api={api} />
      )),
    );
    await advance(100);
    await setHidden(true);
    await advance(600_000);
    expect(text()).toBe('a1b1c1a1b1c1');
    await setHidden(false);
    await act(() => window.dispatchEvent(new Event('focus')));
    await advance(1000);
    expect(text()).toBe('a2b2c2a2b2c2');
    expect(apis.map(({ requests }) => requests)).toEqual([2, 2, 2]);
  });

  test('a component sees why it is paused', async () => {
    const hook = renderHook(() => useRoutine('key', { ...server(), interval: 1000 }).pausedBy);
    await act(() => window.dispatchEvent(new Event('offline')));
    expect(hook.current).toBe('offline');
    await act(() => window.dispatchEvent(new Event('online')));
    expect(hook.current).toBeUndefined();
  });
});
