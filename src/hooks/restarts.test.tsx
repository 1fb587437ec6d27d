import { Suspense, useState } from 'react';
import { describe, expect, test } from 'vitest';
import { inspectRoutine } from '../core/index.js';
import { useRoutine, type UseRoutineConfig } from './index.js';
import { Poller, SuspensePoller } from './testing/components.js';
import {
  advance,
  describeInBothModes,
  group,
  render,
  renderHook,
  text,
} from './testing/harness.js';
import { server } from './testing/operations.js';

describeInBothModes('restarts', () => {
  test('a key that its own operation disables slows to its interval', async () => {
    const api = server('v', { latency: 50 });
    renderHook(() => {
      const [isLoading, setIsLoading] = useState(false);
      useRoutine('key', {
        enabled: !isLoading,
        interval: 3000,
        operation(context) {
          setIsLoading(true);
          return api.operation(context).finally(() => setIsLoading(false));
        },
      });
    });
    await advance(10_000, 25);
    const early = api.requests;
    expect(early).toBeLessThanOrEqual(10);
    expect(inspectRoutine(group, 'key')?.futileStarts).toBeGreaterThan(4);
    await advance(9000, 25);
    expect(api.requests - early).toBe(3);
  });

  test('a user who flips between two views is never held up', async () => {
    const api = server('v', { latency: 500 });
    const { rerender } = render(null);
    for (let flip = 1; flip <= 30; flip++) {
      rerender(<Poller api={api} id={`view ${flip % 2}`} />);
      await advance();
      expect(api.requests).toBe(flip);
      await advance(150);
    }
  });

  describe.each<[string, Partial<UseRoutineConfig<string>>, boolean]>([
    ['until', { until: () => true }, false],
    ['giveUpOn', { giveUpOn: () => true }, true],
    ['giveUpAfter', { giveUpAfter: 500 }, false],
  ])('a key that has ended by %s', (_, config, isDown) => {
    test("runs once more for a remount by React's key, and not for a render", async () => {
      const api = server('v', { isDown });
      const { rerender } = render(<Poller key="first" api={api} {...config} />);
      await advance(5000);
      rerender(<Poller key="first" api={api} {...config} />);
      await advance(5000);
      expect(api.requests).toBe(1);
      rerender(<Poller key="second" api={api} {...config} />);
      await advance(5000);
      expect(api.requests).toBe(2);
      expect(group.store('key').getSnapshot().phase).toBe('done');
    });
  });

  test('a finished key that each of its results remounts is slowed too', async () => {
    const api = server('v', { latency: 20 });
    function Page() {
      const [results, setResults] = useState(0);
      const onSuccess = () => setResults(results + 1);
      return (
        <Poller key={results} api={api} interval={3000} until={() => true} {...{ onSuccess }} />
      );
    }
    render(<Page />);
    await advance(10_000, 20);
    expect(api.requests).toBeLessThanOrEqual(10);
  });
});

describeInBothModes('immediate: false', () => {
  test('waits one interval, however often the component renders', async () => {
    const api = server();
    const poller = () => <Poller api={api} immediate={false} initialData="given" />;
    const { rerender } = render(poller());
    await advance(999);
    rerender(poller());
    expect([text(), api.requests]).toEqual(['given', 0]);
    await advance(101);
    expect(text()).toBe('v1');
  });

  test('does not hold up a key that suspends', async () => {
    const api = server();
    render(
      <Suspense fallback="loading">
        <SuspensePoller api={api} immediate={false} />
      </Suspense>,
    );
    await advance(600, 100);
    expect([text(), api.requests]).toEqual(['v1', 1]);
  });
});
