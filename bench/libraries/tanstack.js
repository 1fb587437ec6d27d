import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { createElement } from 'react';
import { TIMEOUT, waitAfter } from './policy.js';

/** @type {import('./types.js').Setup} */
export function defaults({ request, interval, readsSignal }, queries) {
  const client = new QueryClient({ defaultOptions: { queries } });
  return {
    provide: (children) => createElement(QueryClientProvider, { client }, children),
    usePoll(key) {
      const { data, refetch } = useQuery({
        queryKey: [key],
        queryFn: readsSignal ? ({ signal }) => request(key, signal) : () => request(key),
        refetchInterval: interval,
      });
      return { data, trigger: refetch };
    },
  };
}

export const lean = defaults;

/** @type {import('./types.js').Setup} */
export function configured({ request, interval }) {
  // Its own signal stays unread: reading it lets an unmount cancel the wait between retries.
  const { provide, usePoll } = defaults(
    { request: (key) => request(key, AbortSignal.timeout(TIMEOUT)), interval },
    { staleTime: interval, retry: true, retryDelay: (count, error) => waitAfter(count + 1, error) },
  );
  return {
    provide,
    usePoll(key) {
      const { data, trigger } = usePoll(key);
      return { data, trigger: () => trigger({ cancelRefetch: false }) };
    },
  };
}
