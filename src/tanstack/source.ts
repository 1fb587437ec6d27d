import type { InfiniteData, Query, QueryFunctionContext } from '@tanstack/query-core';
import { isAnswer, shareStructure } from '../core/index.js';
import { Brake } from './brake.js';
import { hasInterval, pollsInBackground } from './observers.js';

/** Who has begun a fetch, or joined it. */
export type Asker =
  /** TanStack's interval, or the guard in its place. */
  | 'timer'
  /** A run of the key that needs the query function called: a probe, or another tab's request. */
  | 'run'
  | 'mount'
  /** `refetch`, an invalidation, a focus or a reconnection. */
  | 'refetch'
  /** Suspense and prefetching too. */
  | 'fetchQuery'
  | 'retryNow';

/**
 * A query, as its key needs it. A run of the key is one call of the query function, so for an
 * infinite query it is one page. Tabs share the first page alone: each has scrolled its own way.
 */
export class Source {
  readonly query: Query;
  readonly brake = new Brake();
  /**
   * The app has written, cancelled or invalidated the query, or asked for a refetch. Until a fetch
   * of its own succeeds, no run that may have begun before that can give it data.
   */
  needsNewRun: boolean;
  /** Who has asked for the fetch under way, or for the last one. */
  readonly askers = new Set<Asker>();
  /** The app has cancelled the last fetch, so the query is left in peace until its next one. */
  isCancelled = false;
  /** Set while the guard itself calls `fetch`. */
  ownAsker: Asker | undefined;
  /** The fetch's last call ended while the circuit was not closed. */
  isRetryInOutage = false;
  /** The fetch has had a page or a chunk. */
  #hasPart = false;
  /** The fetches in a row that failed after they had had one. */
  #partialFetches = 0;
  #hadOwnData = false;
  #hadFailed = false;
  #isOwnChange = false;

  constructor(query: Query) {
    this.query = query;
    this.needsNewRun = query.state.isInvalidated;
  }

  get isInfinite(): boolean {
    return 'getNextPageParam' in this.query.options || !!this.query.options.behavior;
  }

  get isAskedFor(): boolean {
    return this.askers.has('mount') || this.askers.has('refetch') || this.askers.has('fetchQuery');
  }

  /** The error that the app sees, also between retries. */
  get error(): unknown {
    const { error, fetchFailureReason, fetchStatus } = this.query.state;
    return (fetchStatus === 'idle' ? error : (fetchFailureReason ?? error)) ?? undefined;
  }

  /** Whether the last attempt was blocked, or failed as in an outage. */
  get isFailing(): boolean {
    return this.error !== undefined && !isAnswer(this.error);
  }

  /**
   * Whether its fetches keep failing halfway, as with one broken page. Each would close the circuit
   * and open it again, so the guard starts none.
   */
  get breaksHalfway(): boolean {
    return this.#partialFetches > 1;
  }

  /**
   * TanStack pauses a retry while the page is hidden, and polls no more until then. A query that
   * is to poll in the background must not be stopped so by the circuit.
   */
  get isStalled(): boolean {
    const { query } = this;
    return this.isRetryInOutage && query.state.fetchStatus === 'paused' && pollsInBackground(query);
  }

  /** A query that only `filter` has picked has no poll to bring it back. */
  get isStranded(): boolean {
    return this.isFailing && !hasInterval(this.query);
  }

  /** Only the guard wants this fetch, and its result would replace what the app has written. */
  get wouldOverwrite(): boolean {
    return this.#hadOwnData && this.#isOnlyForRun();
  }

  /** Only the guard wants this fetch, and the query shows an error already. */
  get isProbeAfterError(): boolean {
    return this.#hadFailed && this.#isOnlyForRun();
  }

  onFetch(asker: Asker, isNew: boolean): void {
    if (isNew) {
      const { status, isInvalidated } = this.query.state;
      this.askers.clear();
      this.isCancelled = this.isRetryInOutage = this.#hasPart = false;
      this.#hadFailed = status === 'error';
      this.#hadOwnData = this.needsNewRun && status === 'success' && !isInvalidated;
    }
    this.askers.add(asker);
  }

  onPart(): void {
    this.#hasPart = true;
  }

  onFetchEnd(hasFailed: boolean): void {
    this.#partialFetches = hasFailed && this.#hasPart ? this.#partialFetches + 1 : 0;
  }

  onCancel(): void {
    this.isCancelled = true;
    this.onWrite();
  }

  /** The cache has been changed by something other than a fetch. */
  onWrite(): void {
    if (!this.#isOwnChange && this.query.state.data !== undefined) this.needsNewRun = true;
  }

  isLaterPage(context: QueryFunctionContext): boolean {
    return this.isInfinite && !this.#isFirstParam(context.pageParam);
  }

  /** Puts another tab's result into the cache, unless the cache knows better. */
  offer(value: unknown, updatedAt: number): void {
    const { data, dataUpdatedAt } = this.query.state;
    if (value === undefined || this.needsNewRun || updatedAt < dataUpdatedAt) return;
    if (!this.query.isActive()) return;
    if (this.isInfinite) {
      const { pageParams = [this.#firstParam()] } = (data ?? {}) as Partial<InfiniteData<unknown>>;
      // Later pages follow from the first, so they are fetched together, at this tab's next poll.
      if (pageParams.length !== 1 || !this.#isFirstParam(pageParams[0])) return;
      value = { pages: [value], pageParams };
    }
    this.#change(() => this.query.setData(value, { manual: true, updatedAt }));
  }

  /** Begins a fetch, or joins the one under way unless it is to `restart` or has stalled. */
  fetch(asker: Asker, restart = false): Promise<unknown> {
    if (this.isStalled) this.#change(() => this.dropFetch());
    this.ownAsker = asker;
    return this.query.fetch(undefined, { cancelRefetch: restart });
  }

  /** Ends the fetch, and leaves the data as it is. */
  dropFetch(): void {
    void this.query.cancel({ silent: true });
    this.query.setState({ fetchStatus: 'idle' });
  }

  /** Changes the query in a way that does not count as the app's write. */
  #change(change: () => void): void {
    this.#isOwnChange = true;
    try {
      change();
    } finally {
      this.#isOwnChange = false;
    }
  }

  #isOnlyForRun(): boolean {
    return this.askers.size === 1 && this.askers.has('run');
  }

  #firstParam(): unknown {
    return (this.query.options as { initialPageParam?: unknown }).initialPageParam;
  }

  #isFirstParam(param: unknown): boolean {
    const first = this.#firstParam();
    return Object.is(shareStructure(first, param), first);
  }
}
