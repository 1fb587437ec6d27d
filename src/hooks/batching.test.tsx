import { Profiler, type ReactNode } from 'react';
import { expect, test, vi } from 'vitest';
import { useRoutineState } from './index.js';
import { Poller, Watcher } from './testing/components.js';
import { describeInBothModes, group, text } from './testing/harness.js';
import { server } from './testing/operations.js';
import { pass, renderWithoutAct, runTasks } from './testing/scheduler.js';

const KEYS = Array.from({ length: 60 }, (_, index) => `key ${index}`);

async function mount(ui: ReactNode) {
  const onCommit = vi.fn();
  const view = renderWithoutAct(
    <Profiler id="all" onRender={onCommit}>
      {ui}
    </Profiler>,
  );
  await pass(50);
  onCommit.mockClear();
  return { ...view, commits: () => onCommit.mock.calls.length };
}

/** Each key answers in a task of its own, as real responses do, between 100 and 109 ms. */
const apiFor = (index: number) => server('v', { latency: 100 + (index % 10) });
const crowd = () => KEYS.map((id, index) => <Poller key={id} id={id} api={apiFor(index)} />);

describeInBothModes('batching', () => {
  test('many keys that settle within a frame take a few commits, and one more frame at most', async () => {
    const { commits } = await mount(crowd());
    await pass(59 + 16, 1);
    expect(text()).toBe('v1'.repeat(60));
    expect(commits()).toBeLessThanOrEqual(5);
  });

  test('so do their watchers', async () => {
    KEYS.forEach((key, index) => group.startLoop({ key, ...apiFor(index), interval: 1000 }));
    const { commits } = await mount(KEYS.map((id) => <Watcher key={id} id={id} />));
    await pass(59 + 16, 1);
    expect(text()).toBe('v1'.repeat(60));
    expect(commits()).toBeLessThanOrEqual(5);
  });

  test('many keys that settle in one task show without a timer', async () => {
    const answer = new Promise<string>((resolve) => setTimeout(resolve, 100, 'v'));
    const api = { ...server(), operation: () => answer };
    const { commits } = await mount(KEYS.map((id) => <Poller key={id} id={id} api={api} />));
    await pass(50);
    expect(text()).toBe('v'.repeat(60));
    expect(commits()).toBeLessThanOrEqual(3);
  });

  test('a lone update shows in all its components without delay', async () => {
    const api = server();
    const { commits } = await mount(KEYS.map((id) => <Poller key={id} api={api} />));
    await pass(50);
    expect(text()).toBe('v1'.repeat(60));
    expect(commits()).toBeLessThanOrEqual(3);
  });

  test('a lone key is never delayed, however often it changes and whoever reads it', async () => {
    const api = server('v', { latency: 1 });
    const Field = ({ name }: { name: 'failures' | 'pausedBy' | 'phase' }) => (
      <>{useRoutineState('key')[name]} </>
    );
    await mount(
      <>
        <Field name="pausedBy" />
        <Field name="failures" />
        <Watcher />
        <Field name="phase" />
      </>,
    );
    group.startLoop({ key: 'key', ...api, interval: 1 });
    await pass(1);
    api.isDown = true;
    await pass(2, 1);
    group.pause('key');
    await runTasks();
    expect(text()).toBe('user 1 v1paused ');
  });

  test('a lone update after a crowd is not delayed', async () => {
    await mount([...crowd(), <Poller key="lone" api={server('lone', { latency: 200 })} />]);
    await pass(150);
    expect(text()).toMatch(/lone1$/);
  });

  test('setData shows without delay in the middle of a crowd', async () => {
    await mount(crowd());
    await pass(59, 1);
    expect(text()).toMatch(/-$/);
    group.setData('key 59', 'written');
    await Promise.resolve();
    expect(text()).toMatch(/written$/);
  });

  test('nothing waits for a timer in a hidden page, where timers are slowed', async () => {
    vi.spyOn(document, 'visibilityState', 'get').mockReturnValue('hidden');
    await mount(
      KEYS.slice(0, 8).map((id, index) => (
        <Poller key={id} id={id} api={apiFor(index)} whenHidden="run" />
      )),
    );
    await pass(57, 1);
    expect(text()).toBe('v1'.repeat(8));
  });

  test('an unmount in the middle of a crowd leaves no timer', async () => {
    const { rerender } = await mount(crowd());
    await pass(59, 1);
    rerender(null);
    await runTasks();
    group.dispose();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('a clock that is set back delays nothing', async () => {
    await mount([...crowd(), <Poller key="lone" api={server('lone', { latency: 200 })} />]);
    await pass(100);
    vi.setSystemTime(Date.now() - 3_600_000);
    await pass(50);
    expect(text()).toMatch(/lone1$/);
  });
});
