import {
  focusManager,
  InfiniteQueryObserver,
  onlineManager,
  QueryCache,
  QueryClient,
  QueryObserver,
} from '@tanstack/react-query';
import { onTestFinished, vi } from 'vitest';
import { createGroup, type Group } from '../../core/index.js';
import { advance, MINUTE } from '../../core/testing/time.js';
import { guardQueries } from '../index.js';

export const INTERVAL = 5_000;
export const LATENCY = 100;

export const isVersion4 = 'getLogger' in QueryClient.prototype;

export const names = (count: number) =>
  Array.from({ length: count }, (_, index) => `query ${index}`);

/** How long it takes until the condition holds, or `Infinity` after 10 minutes. */
export async function timeUntil(condition: () => boolean) {
  for (let time = 0; time < 10 * MINUTE; time += LATENCY) {
    if (condition()) return time;
    await advance(LATENCY);
  }
  return Infinity;
}

export function httpError(status: number, headers?: Record<string, string>) {
  const response = new Response(null, { status, headers });
  return Object.assign(new Error(`HTTP ${status}`), { status, response });
}

/** An API on the fake clock. Each good answer is the number of its request. */
export function createApi() {
  const api = {
    requests: [] as { name: string; at: number; signal: AbortSignal | undefined }[],
    /** Gives an error to fail with, `'hang'` never to answer, or nothing to succeed. */
    trouble: undefined as ((name: string) => unknown) | undefined,
    get count() {
      return api.requests.length;
    },
    fail(error: unknown = httpError(503)) {
      api.trouble = () => error;
      return error;
    },
    recover: () => void (api.trouble = undefined),
    request: (name: string, signal?: AbortSignal) =>
      new Promise<number>((resolve, reject) => {
        const count = api.requests.push({ name, at: performance.now(), signal });
        const trouble = api.trouble?.(name);
        signal?.addEventListener('abort', () => reject(signal.reason));
        if (trouble === 'hang') return;
        setTimeout(() => (trouble ? reject(trouble) : resolve(count)), LATENCY);
      }),
  };
  return api;
}

interface AppOptions {
  api?: ReturnType<typeof createApi>;
  group?: Group;
  /** The options of `guardQueries`, or false for TanStack alone. */
  guard?: false | Parameters<typeof guardQueries>[1];
  /** The client's default options for queries. */
  queries?: object;
}

/** A client on TanStack's defaults, cleaned up after the test. */
export function createApp(options: AppOptions = {}) {
  const { api = createApi(), group = createGroup(), guard = {}, queries } = options;
  const onError = vi.fn();
  const client = new QueryClient({
    queryCache: new QueryCache({ onError }),
    defaultOptions: { queries },
    // Version 4 logs each error.
    ...(isVersion4 && { logger: { log() {}, warn() {}, error() {} } }),
  });
  const stop = guard ? guardQueries(client, { group, ...guard }) : () => {};
  const unmounts: (() => void)[] = [];
  client.mount();
  function close() {
    for (const unmount of unmounts.splice(0)) unmount();
    stop();
    client.unmount();
    client.clear();
    group.dispose();
    focusManager.setFocused(undefined);
    onlineManager.setOnline(true);
  }
  onTestFinished(close);

  const optionsFor = (name: string, more?: object): any => ({
    queryKey: [name],
    queryFn: ({ signal }) => api.request(name, signal),
    refetchInterval: INTERVAL,
    ...more,
  });

  function subscribe<O extends QueryObserver<any, any, any, any, any>>(observer: O) {
    const unmount = observer.subscribe(() => {});
    unmounts.push(unmount);
    return {
      observer,
      unmount,
      get result() {
        return observer.getCurrentResult();
      },
    };
  }

  return {
    api,
    client,
    group,
    onError,
    stop,
    close,
    optionsFor,
    /** What a mounted `useQuery` does. */
    watch: (name = 'orders', more?: object) =>
      subscribe(new QueryObserver(client, optionsFor(name, more))),
    /** What a mounted `useInfiniteQuery` does. Each page is `{ page, request }`. */
    watchPages: (more?: object) =>
      subscribe(
        new InfiniteQueryObserver<any, any, any, any, any>(
          client,
          optionsFor('feed', {
            queryFn: async ({ pageParam: page = 0, signal }) => ({
              page,
              request: await api.request(`feed ${page}`, signal),
            }),
            ...(!isVersion4 && { initialPageParam: 0 }),
            getNextPageParam: ({ page }) => page + 1,
            ...more,
          }),
        ),
      ),
  };
}
