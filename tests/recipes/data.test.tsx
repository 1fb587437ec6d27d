import { renderHook as renderBareHook } from '@testing-library/react';
import { CircuitOpenError, fetchJson, RoutineProvider, useRoutine } from 'use-routine';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as guarded from './.doc-examples/guarded-writes.ts';
import { Products } from './.doc-examples/products.tsx';
import { useBoard } from './.doc-examples/use-board.ts';
import { useTodos } from './.doc-examples/use-todos.ts';
import { act, advance, group, MINUTE, render, renderHook, server, text } from './support/app.tsx';
import { delay, status } from './support/server.ts';

test('a list shows the last page until the next has come, and goes back for free', async () => {
  server.route = ({ query }) => [`Page ${query.get('page')}`];
  const { rerender } = render(<Products page={1} />);
  await advance(500);
  rerender(<Products page={2} />);
  expect([text(), document.querySelector('p')!.ariaBusy]).toEqual(['Page 1', 'true']);
  await advance(500);
  expect(text()).toBe('Page 2');
  rerender(<Products page={1} />);
  await advance(500);
  expect([text(), server.take().length]).toEqual(['Page 1', 2]);

  await act(() => group.invalidate(['products', undefined]));
  expect(server.take()).toHaveLength(0);
  await act(() => group.invalidate(['products']));
  expect(server.take()).toHaveLength(1);
});

test.each([204, 304])('a %i keeps the board, and is no error', async (code) => {
  let version = 1;
  server.route = ({ query }) => (Number(query.get('since')) < version ? { version } : status(code));
  const { result } = renderHook(() => ({ ...useBoard() }));
  await advance(MINUTE);
  expect(result.current).toMatchObject({ data: { version: 1 }, status: 'success' });
  version = 2;
  await advance(5_500);
  expect(result.current.data).toEqual({ version: 2 });
});

describe('an optimistic write', () => {
  async function start() {
    const todos = ['Shop'];
    server.route = ({ method, body }) =>
      method === 'GET' ? [...todos] : delay(7_000).then(() => todos.push(JSON.parse(body).title));
    const { result } = renderHook(useTodos);
    await advance(500);
    return result;
  }

  test('shows at once, outlasts a poll, and then refreshes the other key', async () => {
    const result = await start();
    let statsRuns = 0;
    group.startLoop({ key: ['stats'], operation: () => ++statsRuns, interval: false });
    await act(() => result.current.add('Cook'));
    await advance(15_000, () => expect(result.current.todos).toEqual(['Shop', 'Cook']));
    expect(statsRuns).toBe(2);
  });

  test.each(['goDown', 'hangOnce'] as const)('is undone when it fails (%s)', async (fault) => {
    const result = await start();
    server[fault]();
    let error: unknown;
    await act(() => result.current.add('Cook').catch((reason: unknown) => (error = reason)));
    expect(result.current.todos).toEqual(['Shop', 'Cook']);
    await advance(10_500);
    expect(result.current.todos).toEqual(['Shop']);
    expect(error).toBeDefined();
  });
});

describe("writes through the polls' breaker", () => {
  async function start() {
    onTestFinished(() => {
      guarded.group.dispose();
      guarded.api.forceClose();
    });
    server.route = ({ method }) => (method === 'GET' ? [] : status(422));
    renderBareHook(
      () => useRoutine('orders', { operation: () => fetchJson('/api/orders'), interval: 5_000 }),
      { wrapper: (props) => <RoutineProvider group={guarded.group} {...props} /> },
    );
    await advance(500);
  }

  test('fail with no request once the polls have found an outage', async () => {
    await start();
    server.goDown();
    await advance(16_000);
    server.take();
    await expect(guarded.placeOrder('{}')).rejects.toBeInstanceOf(CircuitOpenError);
    expect(server.requests).toEqual([]);
  });

  test('cause no outage when the server turns them down', async () => {
    await start();
    for (let tries = 0; tries < 5; tries++) {
      const refusal = guarded.placeOrder('{}').catch((error: any) => error.status);
      await advance(200);
      expect(await refusal).toBe(422);
    }
    expect(guarded.api.state).toBe('closed');
  });
});
