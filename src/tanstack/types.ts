import type { Config, Group, RoutineOptions } from '../core/index.js';

// No type here names a TanStack package. Under a strict package manager an app can resolve only
// the one that it depends on itself, which is not `@tanstack/query-core`.

/** The part of TanStack's `Query` that a `filter` written apart from its client can count on. */
export interface QueryLike {
  readonly queryKey: readonly unknown[];
  readonly queryHash: string;
  readonly meta: Record<string, unknown> | undefined;
}

/** TanStack's `QueryClient`, whose queries are of type `Q`. */
export interface QueryClientLike<Q = QueryLike> {
  getQueryCache(): { getAll(): Q[] };
}

/** How a query is guarded. */
export interface QueryGuardOptions extends RoutineOptions, Pick<Config, 'breaker' | 'timeout'> {}

/** What to guard, and how. An option that is left out comes from the group's defaults. */
export interface GuardOptions<Q = QueryLike> extends QueryGuardOptions {
  /** The group that gets a key for each guarded query. Default: `getGroup()`. */
  group?: Group | undefined;
  /** Return true to guard a query that has no `refetchInterval`, too. Default: none. */
  filter?: ((query: Q) => boolean) | undefined;
  /**
   * Asked once about each query that would be guarded. `false` leaves the query alone, and options
   * replace those of the call. Default: none.
   */
  configure?: ((query: Q) => QueryGuardOptions | false | undefined) | undefined;
}
