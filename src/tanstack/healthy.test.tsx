import {
  QueryClientProvider,
  useInfiniteQuery,
  useQuery,
  useSuspenseQuery as useSuspenseQuery5,
} from '@tanstack/react-query';
import { act, render } from '@testing-library/react';
import { Fragment, StrictMode, Suspense } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { advance, withVirtualTime } from '../core/testing/time.js';
import { RoutineProvider, useRoutineState } from '../hooks/index.js';
import { createApp, httpError, INTERVAL, isVersion4, LATENCY } from './testing/app.js';

withVirtualTime();
beforeEach(() => void vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true));

const useSuspenseQuery = isVersion4
  ? (options) => useQuery({ ...options, suspense: true })
  : useSuspenseQuery5;

/** Lets React render between a request and its answer. */
async function pass(ms: number) {
  for (; ms > 0; ms -= LATENCY / 2) await act(() => advance(LATENCY / 2));
}

function mount(app, Mode, useHook) {
  const renders: any[] = [];
  function Probe() {
    const result = useHook();
    // Reading every member makes each change of one a render.
    renders.push({ ...result });
    return JSON.stringify(result.data);
  }
  const view = render(
    <Mode>
      <QueryClientProvider client={app.client}>
        <ErrorBoundary fallbackRender={({ error }: any) => error.message}>
          <Suspense fallback="Loading">
            <Probe />
          </Suspense>
        </ErrorBoundary>
      </QueryClientProvider>
    </Mode>,
  );
  return { ...view, renders, latest: () => renders.at(-1) };
}

/** All that a server and a component see of one story. */
async function record(guard, Mode, useHook, readsSignal: boolean) {
  const app = createApp({ guard });
  const { api, client, group } = app;
  const [startedAt, epoch] = [performance.now(), Date.now()];
  const options = app.optionsFor('orders', {
    queryFn: (context) =>
      api.request(`${context.pageParam}`, readsSignal ? context.signal : undefined),
    refetchInterval: 1_000,
  });
  const view = mount(app, Mode, () => useHook(options));
  await pass(1_250);
  const keys = group.getSnapshot();
  for (const step of [
    () => client.invalidateQueries(),
    () => view.latest().fetchNextPage?.(),
    () => view.latest().refetch(),
    () => (void view.latest().refetch(), client.invalidateQueries()),
    () => (void view.latest().refetch(), client.cancelQueries()),
    () => client.resetQueries(),
  ]) {
    act(() => void step());
    await pass(400);
  }
  await pass(1_200);
  act(() => void view.latest().refetch());
  view.unmount();
  await pass(400);
  return {
    keys,
    seen: {
      requests: api.requests.map(({ name, at, signal }) => [name, at - startedAt, signal?.aborted]),
      renders: view.renders.map(({ data, status, fetchStatus, isStale, dataUpdatedAt }) => [
        data,
        status,
        fetchStatus,
        isStale,
        dataUpdatedAt && dataUpdatedAt - epoch,
      ]),
      left: client.getQueryData(['orders']),
    },
  };
}

const HOOKS = {
  useQuery,
  useQueryWithSelect: (options) => useQuery({ ...options, select: (n: number) => n > 3 }),
  useSuspenseQuery,
  useInfiniteQuery: (options) =>
    useInfiniteQuery({ ...options, initialPageParam: 0, getNextPageParam: (_, all) => all.length }),
};

describe.each(Object.entries(HOOKS))('%s', (_, useHook) => {
  test.each([
    ['reads its signal', true, Fragment],
    ['reads its signal, in StrictMode', true, StrictMode],
    ['ignores its signal, in StrictMode', false, StrictMode],
  ])('that %s makes the same requests and renders', async (_, readsSignal, Mode) => {
    const alone = await record(false, Mode, useHook, readsSignal);
    const guarded = await record({}, Mode, useHook, readsSignal);
    expect(guarded.keys).toEqual(['["orders"]']);
    expect(alone.seen.requests.length).toBeGreaterThan(8);
    expect(guarded.seen).toEqual(alone.seen);
  });
});

test('a suspended first load is guarded, and its boundary gets the server’s error', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const app = createApp();
  app.api.fail(httpError(429, { 'Retry-After': '120' }));
  const view = mount(app, StrictMode, () => useSuspenseQuery(app.optionsFor('orders')));
  expect(view.container.textContent).toBe('Loading');
  await act(() => advance(8_000));
  expect(view.container.textContent).toBe('HTTP 429');
  expect(app.api.count).toBe(1);
  view.unmount();
});

test('a render between two retries does not let the next one past the breaker', async () => {
  const app = createApp({ guard: { threshold: 1, resetTimeout: 60_000 } });
  const error = app.api.fail();
  const view = mount(app, Fragment, () => useQuery(app.optionsFor('orders')));
  for (let time = 0; time < 2 * INTERVAL; time += 500) await act(() => advance(500));
  expect(view.latest().error).toBe(error);
  expect(app.api.count).toBe(1);
  view.unmount();
});

test('a fetch that starts in a render updates no other component during that render', async () => {
  const logged = vi.spyOn(console, 'error');
  const app = createApp();
  const Orders = () => `${useSuspenseQuery(app.optionsFor('orders')).data as number}`;
  const Phase = () => useRoutineState(['orders']).phase;
  const page = (hasOrders: boolean) => (
    <RoutineProvider group={app.group}>
      <QueryClientProvider client={app.client}>
        <Phase /> <Suspense fallback="…">{hasOrders && <Orders />}</Suspense>
      </QueryClientProvider>
    </RoutineProvider>
  );
  const view = render(page(false));
  view.rerender(page(true));
  await pass(LATENCY / 2);
  expect(view.container.textContent).toBe('running …');
  await pass(1_000);
  expect(view.container.textContent).toBe('waiting 1');
  expect(logged).not.toHaveBeenCalled();
  view.unmount();
});
