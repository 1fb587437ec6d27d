import type { Query, QueryFunctionContext } from '@tanstack/query-core';

// The one place that changes something of TanStack's: a query's `options` and `fetch`, and its
// observers' `options`. A default `persister` would not do. It reaches queries that are not ours,
// yields to an app's own, changes `networkMode`, and makes an infinite query abort when it unmounts.

export type QueryFn = (context: QueryFunctionContext) => unknown;
type Fn = (...given: never[]) => unknown;

export interface Tap {
  /** Stands in for each call of the query function. */
  call(queryFn: QueryFn, context: QueryFunctionContext): unknown;
  /** Hears of each fetch before it begins. Returns false to leave it out. */
  allowsFetch(...fetch: Parameters<Query['fetch']>): boolean;
  /** Gets the wait before a retry, and gives how long TanStack is to sleep. */
  beforeRetry(wait: number): number;
}

const tapped = new WeakSet<Query>();
/** The app's function behind each stand-in. Options are often handed back to TanStack. */
const originals = new WeakMap<object, Fn>();

export const isTapped = (query: Query): boolean => tapped.has(query);

/** Returns a function that puts the query back as it was. */
export function tapQuery(query: Query, tap: Tap): () => void {
  const before = Object.getOwnPropertyDescriptor(query, 'fetch');
  const fetch = query.fetch.bind(query);
  let isStarting = false;
  const untapOptions = tapOption(
    query,
    'queryFn',
    (queryFn: QueryFn) => (context) => tap.call(queryFn, context),
    // A fetch reads `retryDelay` once, as it starts, so nobody else need see ours.
    (options) => (isStarting ? withRetryDelay(options, tap) : options),
  );
  query.fetch = (...given) => {
    if (!tap.allowsFetch(...given)) return Promise.resolve(query.state.data);
    isStarting = true;
    try {
      return fetch(...given);
    } finally {
      isStarting = false;
    }
  };
  tapped.add(query);
  return () => {
    tapped.delete(query);
    untapOptions();
    if (before) Object.defineProperty(query, 'fetch', before);
    else Reflect.deleteProperty(query, 'fetch');
  };
}

/** Wraps an option that is a function. Each render sets the options anew, so it takes an accessor. */
export function tapOption<Options extends object, F extends Fn>(
  owner: { options: Options },
  name: keyof Options,
  wrap: (original: F) => F,
  show = (options: Options): Options => options,
): () => void {
  let own: Options;
  let shown: Options;
  let standIn: F | undefined;
  const set = (options: Options): void => {
    own = shown = options;
    const given = options[name];
    if (typeof given !== 'function') return;
    const original = (originals.get(given) ?? given) as F;
    // TanStack compares options by identity.
    if (!standIn || originals.get(standIn) !== original) standIn = wrap(original);
    originals.set(standIn, original);
    own = { ...options, [name]: original };
    shown = { ...options, [name]: standIn };
  };
  set(owner.options);
  Object.defineProperty(owner, 'options', { get: () => show(shown), set });
  return () => void Object.defineProperty(owner, 'options', { value: own, writable: true });
}

function withRetryDelay(options: Query['options'], tap: Tap): Query['options'] {
  // TanStack's documented default, which it does not export.
  const own = options.retryDelay ?? ((count: number) => Math.min(1_000 * 2 ** count, 30_000));
  return {
    ...options,
    retryDelay: (count, error) =>
      tap.beforeRetry(typeof own === 'function' ? own(count, error) : own),
  };
}
