import { QueryClient, QueryObserver } from '@tanstack/react-query';

/**
 * The observer is what `useQuery` wraps, and it does the polling.
 * @returns {import('./types.js').Poller}
 */
export const pollerOn = (client, request) => ({
  mount(key, refetchInterval, show) {
    const observer = new QueryObserver(client, {
      queryKey: [key],
      queryFn: ({ signal }) => request(key, signal),
      refetchInterval,
    });
    return {
      retry: () => observer.refetch(),
      unmount: observer.subscribe(({ data, isError }) => show({ data, hasError: isError })),
    };
  },
  dispose: () => client.clear(),
});

/** @type {import('./types.js').Open} */
export const open = (request) => pollerOn(new QueryClient(), request);
