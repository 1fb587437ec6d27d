import { fireEvent } from '@testing-library/react';
import { fetchJson } from 'use-routine';
import { describe, expect, test } from 'vitest';
import { useInbox } from './.doc-examples/use-inbox.ts';
import { useLivePrice } from './.doc-examples/use-live-price.ts';
import { useOrder } from './.doc-examples/use-order.ts';
import { useRefresh } from './.doc-examples/use-refresh.ts';
import { act, advance, MINUTE, renderHook, server } from './support/app.tsx';

async function requestsIn(ms: number) {
  server.take();
  await advance(ms);
  return server.take().length;
}

test('in place of setInterval, the first call waits, the newest function is used, and an outage backs off', async () => {
  server.route = () => 'ok';
  const { rerender } = renderHook(
    (path) => useRefresh('7', (signal: AbortSignal) => fetchJson(path, { signal })),
    { props: '/old' },
  );
  expect(await requestsIn(9_500)).toBe(0);
  rerender('/new');
  await advance(1_000);
  expect(server.requests.map(({ path }) => path)).toEqual(['/new']);
  server.goDown();
  expect(await requestsIn(10 * MINUTE)).toBeLessThan(30);
});

test('a screen from TanStack Query loads once it has an id, and polls while it is live', async () => {
  server.route = () => ({ total: 3 });
  const { result, rerender } = renderHook(([id, isLive]) => useOrder(id, isLive).data, {
    props: [undefined, true],
  });
  expect(await requestsIn(MINUTE)).toBe(0);
  rerender(['7', false]);
  await advance(MINUTE);
  expect([result.current, server.requests.length]).toEqual([{ total: 3 }, 1]);
  rerender(['7', true]);
  await advance(500);
  expect(await requestsIn(51_000)).toBe(10);
});

test('polling slows down while the user is idle, and catches up at the first key press', async () => {
  server.route = () => [];
  renderHook(useInbox);
  for (let minutes = 0; minutes < 3; minutes++) {
    await advance(9_000);
    expect(await requestsIn(51_000)).toBe(10);
    fireEvent.pointerMove(document.body);
  }
  await advance(2 * MINUTE);
  expect(await requestsIn(5.5 * MINUTE)).toBe(5);
  fireEvent.keyDown(document.body);
  expect(await requestsIn(200)).toBe(1);
  expect(await requestsIn(51_000)).toBe(10);
});

describe("as a socket's fallback", () => {
  const newSocket = (readyState: number = WebSocket.CONNECTING) =>
    Object.assign(document.createElement('div'), { readyState });

  function emit(socket: any, type: string, data?: string) {
    socket.readyState = type === 'close' ? WebSocket.CLOSED : WebSocket.OPEN;
    return act(() => socket.dispatchEvent(new MessageEvent(type, { data })));
  }

  async function start() {
    server.route = () => 1;
    const socket = newSocket();
    const hook = renderHook(useLivePrice, { props: socket });
    await advance(500);
    return { socket, ...hook };
  }

  test('polling is quick only while the socket is closed', async () => {
    const { socket, result, rerender } = await start();
    expect(await requestsIn(51_000)).toBe(10);
    await emit(socket, 'open');
    expect(server.take()).toHaveLength(1);
    await emit(socket, 'message', '2');
    expect(await requestsIn(50_000)).toBe(0);
    expect(result.current).toBe(2);

    await emit(socket, 'close');
    await advance(500);
    expect(result.current).toBe(1);
    const next = newSocket();
    rerender(next);
    expect(await requestsIn(51_000)).toBe(10);
    await emit(next, 'open');
    await emit(socket, 'close');
    expect(await requestsIn(50_000)).toBe(0);
  });

  test('polling is slow with a new socket that is open already', async () => {
    const { rerender } = await start();
    rerender(newSocket(WebSocket.OPEN));
    expect(await requestsIn(50_000)).toBe(0);
  });

  test('what was missed in an outage is fetched as soon as the socket opens', async () => {
    const { socket, result } = await start();
    server.goDown();
    await advance(2 * MINUTE);
    server.comeBack();
    server.route = () => 5;
    await emit(socket, 'open');
    await advance(200);
    expect(result.current).toBe(5);
  });
});
