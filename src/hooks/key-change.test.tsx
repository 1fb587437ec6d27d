import { expect, test, vi } from 'vitest';
import { EMPTY_STATE } from '../core/index.js';
import { useRoutine, type UseRoutineConfig } from './index.js';
import { Poller, Watcher } from './testing/components.js';
import {
  act,
  advance,
  describeInBothModes,
  group,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server } from './testing/operations.js';

function mount(config: Partial<UseRoutineConfig<string>> = {}) {
  const apis = { a: server('a'), b: server('b'), c: server('c') };
  const hook = renderHook(
    (key: keyof typeof apis | null) => ({
      ...useRoutine(key, { ...apis[key ?? 'a'], interval: 1000, ...config }),
    }),
    'a',
  );
  const switchTo = (key: keyof typeof apis | null) => {
    hook.renders.length = 0;
    hook.rerender(key);
  };
  const shown = () => [...new Set(hook.renders.map(({ data }) => data))];
  return { apis, hook, switchTo, shown };
}

describeInBothModes('a key change', () => {
  test('the first render has nothing of the old key', async () => {
    const { apis, hook, switchTo } = mount({ threshold: 1 });
    await advance(100);
    apis.a.isDown = true;
    await advance(1100);
    expect(hook.current).toMatchObject({ data: 'a1', circuit: 'open' });
    switchTo('b');
    expect(hook.renders[0]).toMatchObject(EMPTY_STATE);
    expect([group.isLoopActive('a'), group.isLoopActive('b')]).toEqual([false, true]);
  });

  test.each([
    ['nobody', false],
    ['another component', true],
  ])(
    'a late answer for the old key, held by %s, reaches no render and no callback',
    async (_, isHeld) => {
      const [onSuccess, onError] = [vi.fn(), vi.fn()];
      const { apis, switchTo, shown } = mount({ onSuccess, onError });
      if (isHeld) render(<Poller id="a" api={apis.a} />);
      await advance(50);
      switchTo('b');
      await advance(100, 10);
      expect(shown()).toEqual([undefined, 'b1']);
      expect([onSuccess.mock.calls, onError.mock.calls]).toEqual([[['b1']], []]);
      expect(apis.a.signals[0]!.aborted).toBe(!isHeld);
    },
  );

  test('the old key never runs the operation of the new', async () => {
    const { apis, switchTo } = mount();
    render(<Poller id="a" api={apis.a} />);
    await advance(100);
    switchTo('b');
    await advance(1100);
    expect([text(), apis.b.requests]).toEqual(['a2', 2]);
  });

  test('going back shows the data of that key at once', async () => {
    const { switchTo, shown } = mount();
    await advance(100);
    switchTo('b');
    await advance(100);
    switchTo('a');
    expect(shown()).toEqual(['a1']);
  });

  test('a null key drops the data and the hold', async () => {
    const { switchTo, shown } = mount();
    await advance(100);
    switchTo(null);
    expect([shown(), group.isLoopActive('a')]).toEqual([[undefined], false]);
  });

  test('two components that swap keys cause no request', async () => {
    const [a, b] = [server('a'), server('b')];
    const { rerender } = render(
      <>
        <Poller id="a" api={a} />
        <Poller id="b" api={b} />
      </>,
    );
    await advance(100);
    rerender(
      <>
        <Poller id="b" api={b} />
        <Poller id="a" api={a} />
      </>,
    );
    await advance(500);
    expect([text(), a.requests, b.requests]).toEqual(['b1a1', 1, 1]);
  });
});

describeInBothModes('keepPreviousData', () => {
  async function mountWithData(config = {}) {
    const mounted = mount({ keepPreviousData: true, ...config });
    await advance(100);
    return mounted;
  }

  test('it keeps data, and only data, until the new key has its own', async () => {
    const { hook, switchTo, shown } = await mountWithData();
    switchTo('b');
    expect(hook.renders[0]).toMatchObject({ ...EMPTY_STATE, data: 'a1' });
    await advance(100);
    expect(shown()).toEqual(['a1', 'b1']);
  });

  test('it lasts through a key that never loaded', async () => {
    const { switchTo, shown } = await mountWithData();
    switchTo('b');
    await advance(50);
    switchTo('c');
    await advance(100);
    expect(shown()).toEqual(['a1', 'c1']);
  });

  test.each([undefined, 'seed'])(
    'it lasts through a failure, with initialData %s',
    async (initialData) => {
      const { apis, hook, switchTo, shown } = await mountWithData({ initialData });
      apis.b.isDown = true;
      switchTo('b');
      await advance(100);
      expect([shown(), hook.current.status]).toEqual([['a1'], 'error']);
    },
  );

  test('it gives way to data that the new key has, or is given', async () => {
    const { hook, switchTo, shown } = await mountWithData();
    await act(() => group.setData('b', 'cached'));
    switchTo('b');
    expect(shown()).toEqual(['cached']);
    switchTo('c');
    await act(() => hook.current.setData('written'));
    expect(hook.current.data).toBe('written');
  });

  test('it gives way to a result of undefined', async () => {
    const { apis, hook, switchTo } = await mountWithData();
    apis.b.operation = async () => undefined as never;
    switchTo('b');
    await advance();
    expect(hook.current.data).toBeUndefined();
  });

  test('other components on the new key do not see it', async () => {
    const { switchTo } = await mountWithData();
    render(<Watcher id="b" />);
    switchTo('b');
    expect(text()).toBe('-');
  });

  test('it does not come back when the group is disposed, as on sign-out', async () => {
    const { hook, switchTo } = await mountWithData();
    switchTo('b');
    await advance(100);
    await act(group.dispose);
    expect(hook.current.data).toBeUndefined();
  });
});

describeInBothModes('initialData', () => {
  test('it shows from the first render until the first result, which it does not delay', async () => {
    const { shown, hook } = mount({ initialData: 'seed' });
    expect(hook.current).toMatchObject({ status: 'pending', updatedAt: undefined });
    await advance(100);
    expect(shown()).toEqual(['seed', 'a1']);
  });

  test('it stays after a failure', async () => {
    const { apis, hook } = mount({ initialData: 'seed' });
    apis.a.isDown = true;
    await advance(100);
    expect(hook.current).toMatchObject({ data: 'seed', status: 'error' });
  });

  test('it never hides data that the key has, null included', () => {
    group.setData('a', null);
    expect(mount({ initialData: 'seed' }).shown()).toEqual([null]);
  });

  test('an inline object keeps one identity, also when the result equals it', async () => {
    const hook = renderHook(
      () => useRoutine('key', { operation: () => [1], interval: 1000, initialData: [1] }).data,
    );
    const first = hook.current;
    hook.rerender();
    await advance(2000, 500);
    expect(hook.current).toBe(first);
  });

  test('each key has its own', () => {
    const api = server();
    const { rerender } = render(<Poller id="a" api={api} initialData="for a" />);
    rerender(<Poller id="b" api={api} initialData="for b" />);
    expect(text()).toBe('for b');
  });

  test('it may come in a later render', () => {
    const api = server();
    const { rerender } = render(<Poller api={api} />);
    rerender(<Poller api={api} initialData="late" />);
    expect(text()).toBe('late');
  });
});
