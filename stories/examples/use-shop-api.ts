import { fetchJson, useRoutine } from 'use-routine';

export interface Options {
  interval: number;
  isShared: boolean;
}

export function useShopApi<T>(endpoint: string, { interval, isShared }: Options) {
  return useRoutine(endpoint, {
    operation: ({ signal }) => fetchJson<T>(`/api/${endpoint}`, { signal }),
    interval,
    // Keys that give the same name share one circuit. With no name, each has its own.
    breaker: isShared ? 'shop-api' : undefined,
    resetTimeout: 2_000,
  });
}
