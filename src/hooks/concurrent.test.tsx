import { Activity, startTransition, Suspense, useLayoutEffect, type ReactNode } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { useRoutine, useRoutines, useRoutineState } from './index.js';
import { Poller, Stuck, SuspensePoller, Watcher } from './testing/components.js';
import {
  act,
  advance,
  Boundary,
  click,
  describeInBothModes,
  group,
  REACT,
  render,
  text,
} from './testing/harness.js';
import { server, type Server } from './testing/operations.js';
import { renderWithoutAct, runTasks, Slow } from './testing/scheduler.js';

const page = (child: ReactNode, isStuck = false) => (
  <Suspense fallback="loading">
    {child}
    {isStuck && <Stuck />}
  </Suspense>
);

describeInBothModes('renders that do not commit', () => {
  test('one that a sibling crashes starts nothing', async () => {
    const api = server();
    const Crash = () => {
      throw new Error('crash');
    };
    render(
      <Boundary>
        <Poller api={api} initialData="seed" />
        <Crash />
      </Boundary>,
    );
    await advance(5000);
    expect([api.requests, group.getSnapshot()]).toEqual([0, []]);
  });

  test('a component that a fallback hides keeps its key, until it unmounts', async () => {
    const api = server();
    const { rerender, unmount } = render(page(<Poller api={api} />));
    rerender(page(<Poller api={api} />, true));
    await advance(1200);
    expect([text(), api.requests]).toEqual(['loading', 2]);
    unmount();
    expect(group.isLoopActive('key')).toBe(false);
  });

  describe.runIf(REACT > 17)('in concurrent React', () => {
    test('one that a sibling suspends starts nothing', async () => {
      const api = server();
      render(page(<Poller api={api} />, true));
      await advance(5000);
      expect([api.requests, group.getSnapshot()]).toEqual([0, []]);
    });

    test('a pending transition lends the loop none of its config', async () => {
      const next = server('next');
      const onSuccess = vi.fn();
      const { rerender } = render(page(<Poller api={server()} />));
      await act(() =>
        startTransition(() =>
          rerender(page(<Poller api={next} interval={1} onSuccess={onSuccess} />, true)),
        ),
      );
      await advance(1200, 100);
      expect([text(), next.requests, onSuccess.mock.calls]).toEqual(['v2', 0, []]);
    });

    test('while a transition to a new key is pending, the old key polls and takes the actions', async () => {
      function Refresh({ id, api }: { id: string; api: Server }) {
        const { data, trigger } = useRoutine(id, {
          ...api,
          interval: 1000,
          keepPreviousData: true,
        });
        return <button onClick={trigger}>{data}</button>;
      }
      const b = server('b');
      const { rerender } = render(page(<Refresh id="a" api={server('a')} />));
      await advance(100);
      await act(() => startTransition(() => rerender(page(<Refresh id="b" api={b} />, true))));
      await act(click);
      await advance(1200, 100);
      expect([text(), group.getSnapshot()]).toEqual(['a3', ['a']]);
      rerender(page(<Refresh id="b" api={b} />));
      expect([text(), b.requests]).toEqual(['a3', 1]);
    });

    test('an update in the middle of a time-sliced render does not tear', async () => {
      const rendered: unknown[] = [];
      const committed = new Set<string>();
      function Cell() {
        const { data } = useRoutineState<string>('key');
        rendered.push(data);
        useLayoutEffect(() => void committed.add(text()));
        return (
          <>
            {data}
            <Slow />
          </>
        );
      }
      group.setData('key', 'a');
      const { rerender } = renderWithoutAct(null);
      await runTasks();
      startTransition(() => rerender([1, 2, 3, 4].map((key) => <Cell key={key} />)));
      while (!rendered.length) await runTasks(1);
      expect(text()).toBe('');
      group.setData('key', 'b');
      await runTasks();
      expect([rendered[0], [...committed]]).toEqual(['a', ['bbbb']]);
    });
  });
});

describeInBothModes('<Activity>', () => {
  const tab = (mode: 'visible' | 'hidden', child: ReactNode) => (
    <Activity mode={mode}>{child}</Activity>
  );
  const it = test.runIf(REACT > 18);

  it('a tab that starts hidden holds nothing until it shows', async () => {
    const api = server();
    const { rerender } = render(tab('hidden', <Poller api={api} />));
    await advance(5000);
    expect(group.getSnapshot()).toEqual([]);
    rerender(tab('visible', <Poller api={api} />));
    await advance(100);
    expect([text(), api.requests]).toEqual(['v1', 1]);
  });

  it('hiding stops the loop, and showing starts it with the old data on screen', async () => {
    const api = server();
    const child = <Poller api={api} />;
    const { rerender } = render(tab('visible', child));
    await advance(100);
    rerender(tab('hidden', child));
    await advance(60_000);
    expect([api.requests, group.isLoopActive('key')]).toEqual([1, false]);
    rerender(tab('visible', child));
    expect(text()).toBe('v1');
    await advance(100);
    expect(text()).toBe('v2');
  });

  it('a key that changed while hidden is the only one to run', async () => {
    const [a, b] = [server('a'), server('b')];
    const { rerender } = render(tab('visible', <Poller id="a" api={a} />));
    await advance(100);
    rerender(tab('hidden', <Poller id="b" api={b} />));
    await advance(5000);
    expect(b.requests).toBe(0);
    rerender(tab('visible', <Poller id="b" api={b} />));
    await advance(100);
    expect([text(), a.requests, b.requests]).toEqual(['b1', 1, 1]);
  });

  it.each([
    ['a watcher', () => <Watcher />],
    ['a disabled poller', () => <Poller api={server()} enabled={false} />],
  ])('%s catches up with what it missed while hidden', async (_, create) => {
    const { rerender } = render(tab('visible', create()));
    const child = create();
    rerender(tab('hidden', child));
    await advance();
    await act(() => group.setData('key', 'missed'));
    rerender(tab('visible', child));
    expect(text()).toBe('missed');
  });

  describe.each([
    ['useRoutine', () => useRoutine('me', { ...server(), interval: 1000 }).data],
    ['useRoutines', () => useRoutines([{ key: 'me', ...server(), interval: 1000 }])[0].data],
    ['useRoutineState', () => useRoutineState<string>('me').data],
    ['a selector', () => useRoutineState('me', ({ data }) => data as string)],
  ])('with %s', (_, useName) => {
    it.each(['visible', 'hidden'] as const)(
      "a transition paints none of the last account's data in a tab that began %s",
      async (mode) => {
        const Profile = () => <p>{useName() ?? 'nobody'}</p>;
        const child = <Profile />;
        group.setData('me', 'alice');
        const { rerender } = renderWithoutAct(tab(mode, child));
        await runTasks();
        rerender(tab('hidden', child));
        await runTasks();
        group.clear();
        await runTasks();
        startTransition(() => rerender(tab('visible', child)));
        // A browser may paint between any two tasks.
        const painted = new Set<string>();
        for (let task = 0; task < 10; task++) painted.add((await runTasks(1), text()));
        painted.delete('');
        expect([...painted]).toEqual(['nobody']);
      },
    );
  });

  it('a hidden tab that suspends makes one run and no loop', async () => {
    const api = server();
    render(tab('hidden', page(<SuspensePoller api={api} />)));
    await advance(5000, 100);
    expect([api.requests, group.isLoopActive('key')]).toEqual([1, false]);
  });
});
