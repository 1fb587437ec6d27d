import type { Query, QueryClient } from '@tanstack/query-core';
import type { Driver } from './driver.js';
import { Guard } from './guard.js';
import { hasInterval, noteObserver } from './observers.js';
import { resolveSettings } from './settings.js';
import { isTapped } from './tap.js';
import type { GuardOptions, QueryClientLike, QueryLike } from './types.js';

/**
 * Sends the fetches of each query that has a `refetchInterval` through a breaker, a timeout and
 * `Retry-After`, as a key of the group. On a server it does nothing. Returns a function that undoes it.
 */
export function guardQueries<Q extends QueryLike>(
  queryClient: QueryClientLike<Q>,
  options: GuardOptions<NoInfer<Q>> = {},
): () => void {
  if (typeof queryClient?.getQueryCache !== 'function') {
    throw new TypeError('use-routine: guardQueries: the first argument must be a QueryClient');
  }
  // TanStack's own test. It does not poll there, and one visitor's failures must not block the next.
  if (typeof window === 'undefined' || 'Deno' in globalThis) return () => {};

  const client = queryClient as unknown as QueryClient;
  const settings = resolveSettings(options as GuardOptions);
  const guards = new Map<Query, Guard>();
  const drivers = new Set<Driver>();
  const leftAlone = new WeakSet<Query>();

  const consider = (query: Query): Guard | undefined => {
    if (isTapped(query) || leftAlone.has(query)) return;
    if (!hasInterval(query) && !settings.picks(query)) return;
    const config = settings.configFor(query);
    if (!config) return void leftAlone.add(query);
    const guard = new Guard(query, settings, config, drivers);
    guards.set(query, guard);
    return guard;
  };

  /** The server has answered something that is not guarded, so it may be back. */
  const probeEarly = (): void => {
    const probers = new Map<unknown, Driver>();
    for (const driver of drivers) {
      if (driver.port.circuit.state === 'closed' || !driver.offersProbe()) continue;
      // One for each circuit, and if possible one that has worked before.
      const { circuit } = driver.port;
      if (!probers.get(circuit)?.port.result.updatedAt) probers.set(circuit, driver);
    }
    for (const { calls } of probers.values()) calls.probeEarly();
  };

  const cache = client.getQueryCache();
  const unsubscribe = cache.subscribe((event) => {
    const query = event.query as Query | undefined;
    // Some early releases of TanStack 5 tell of an observer before it has a query.
    if (!query) return;
    noteObserver(event);
    if (event.type === 'removed') {
      const guard = guards.get(query);
      guards.delete(query);
      guard?.stop();
      return guard?.forgetData();
    }
    // An observer may still speak of a query that has been removed.
    if (cache.get(query.queryHash) !== query) return;
    (guards.get(query) ?? consider(query))?.hear(event);
    const action = event.type === 'updated' ? event.action : undefined;
    if (action?.type === 'success' && !action.manual && !hasInterval(query)) probeEarly();
  });
  const unsubscribeFromMutations = client.getMutationCache().subscribe((event) => {
    if (event.type === 'updated' && event.action.type === 'success') probeEarly();
  });
  for (const query of cache.getAll()) consider(query)?.update();

  return () => {
    unsubscribe();
    unsubscribeFromMutations();
    for (const guard of guards.values()) guard.stop();
    guards.clear();
  };
}
