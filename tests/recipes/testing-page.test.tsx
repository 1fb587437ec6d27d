import { act, renderHook } from '@testing-library/react';
import { TimeoutError, useRoutine } from 'use-routine';
import { describe, expect, test, vi } from 'vitest';
import page from '../../docs/testing.md?raw';
import stories, * as story from './.doc-examples/orders.stories.tsx';
import { advance, render, server, text } from './support/app.tsx';

test.each([
  ['Loading', 'Loading…'],
  ['Empty', ''],
  ['Failed', 'Could not update. Try again'],
  ['Outage', 'Could not update. Try again'],
] as const)('the story %s shows its state, and makes no request', async (name, shown) => {
  const Story = () => stories.decorators[0](stories.component, story[name]);
  render(<Story />);
  await advance(10_000);
  expect([text(), server.requests]).toEqual([shown, []]);
});

describe('with a mock that has already resolved', () => {
  function mount() {
    const operation = vi.fn().mockResolvedValue('fresh');
    const { result } = renderHook(() => ({ ...useRoutine('a', { operation, interval: 5_000 }) }));
    return { operation, result };
  }

  test('a synchronous advance of the timers gives a TimeoutError', async () => {
    const { result } = mount();
    await act(async () => vi.runOnlyPendingTimers());
    expect(result.current.error).toBeInstanceOf(TimeoutError);
  });

  test('the asynchronous advance does not', async () => {
    const { result } = mount();
    await act(() => vi.advanceTimersByTimeAsync(60_000));
    expect(result.current).toMatchObject({ data: 'fresh', error: undefined });
  });

  test("nor do the page's lines for an older Jest", async () => {
    const [, lines] = /```js\n(await act.*?)```/s.exec(page)!;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- runs the page's own text
    const cure = new Function('act', 'jest', `return (async () => {${lines}})()`);
    const { operation, result } = mount();
    await cure(act, vi);
    expect(operation).toHaveBeenCalledTimes(2);
    expect(result.current).toMatchObject({ data: 'fresh', error: undefined });
  });
});
