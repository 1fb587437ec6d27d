import { expect, test, vi } from 'vitest';
import { useRoutine } from './index.js';
import { Poller } from './testing/components.js';
import { advance, describeInBothModes, render, renderHook, text } from './testing/harness.js';
import { server } from './testing/operations.js';

describeInBothModes('inline config', () => {
  test.each([
    ['a number', () => 1000],
    ['a function', () => () => 1000],
  ])(
    'a component that renders faster than its interval, %s, polls on time',
    async (_, interval) => {
      const api = server();
      const ui = () => (
        <Poller
          api={api}
          interval={interval()}
          retry={{ attempts: 2, interval: () => 10 }}
          resetTimeout={() => 10}
          until={() => false}
        />
      );
      const { rerender } = render(ui());
      for (let time = 0; time < 4500; time += 50) {
        await advance(50);
        rerender(ui());
      }
      expect([text(), api.requests]).toEqual(['v5', 5]);
    },
  );

  test('each run has the newest token', async () => {
    const hook = renderHook(
      (token: string) => useRoutine('key', { operation: () => token, interval: 1000 }).data,
      'old',
    );
    await advance(999);
    hook.rerender('new');
    expect(hook.current).toBe('old');
    await advance(1);
    expect(hook.current).toBe('new');
  });

  test('a retry inside a run has the newest token', async () => {
    const [expired, renewed] = [server('old', { isDown: true }), server('new')];
    const retry = { attempts: 2, interval: 100 };
    const { rerender } = render(<Poller api={expired} retry={retry} />);
    await advance(150);
    rerender(<Poller api={renewed} retry={retry} />);
    await advance(150);
    expect(text()).toBe('new1');
  });

  test('a run under way ends in the newest callbacks', async () => {
    const api = server();
    const [old, onSuccess] = [vi.fn(), vi.fn()];
    const { rerender } = render(<Poller api={api} onSuccess={old} />);
    rerender(<Poller api={api} onSuccess={onSuccess} until={() => true} />);
    await advance(5000);
    expect([old.mock.calls, onSuccess.mock.calls]).toEqual([[], [['v1']]]);
  });

  test('the oldest component gives the operation, however it renders, until it leaves', async () => {
    const first = server('first');
    const oldest = render(<Poller api={first} />);
    render(<Poller api={server('second')} />);
    oldest.rerender(<Poller api={first} timeout={500} />);
    await advance(1200);
    expect(text()).toBe('first2first2');
    oldest.unmount();
    await advance(1100);
    expect(text()).toBe('second1');
  });

  test('a new interval counts from the end of the last run', async () => {
    const api = server();
    const { rerender } = render(<Poller api={api} />);
    await advance(400);
    rerender(<Poller api={api} interval={500} />);
    await advance(199);
    expect(api.requests).toBe(1);
    await advance(1);
    expect(api.requests).toBe(2);
  });
});
