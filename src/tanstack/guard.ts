import type { Query, QueryCacheNotifyEvent, QueryFunctionContext } from '@tanstack/query-core';
import {
  attachPlugin,
  DEFAULT_TIMEOUT,
  keyId,
  noteDisabled,
  type Config,
  type Group,
  type HolderHandle,
} from '../core/index.js';
import { DRIVER, Driver } from './driver.js';
import { hasInterval, isPolled, observersOf, Pace } from './observers.js';
import type { Settings } from './settings.js';
import { Source, type Asker } from './source.js';
import { tapQuery, type QueryFn, type Tap } from './tap.js';

type Action = Extract<QueryCacheNotifyEvent, { type: 'updated' }>['action'];
type FetchArguments = Parameters<Query['fetch']>;

/** Watches one query for as long as it is in the cache, and holds a key while the query is in use. */
export class Guard implements Tap {
  /** Set while the key is held. */
  driver: Driver | undefined;
  readonly #query: Query;
  readonly #source: Source;
  readonly #settings: Settings;
  readonly #config: Partial<Config>;
  readonly #drivers: Set<Driver>;
  readonly #pace: Pace;
  readonly #untap: () => void;
  #holder: HolderHandle | undefined;
  #detach: (() => void) | undefined;
  /** The key that is held, or was held last. It keeps its result after the query has let go. */
  #key: string | undefined;
  /** Set while a render may be under way, until a microtask later. */
  #afterRender: Promise<void> | undefined;
  /** An observer has come or changed in this tick, so a fetch that it starts is a mount, not a poll. */
  #isMounting = false;
  #hasData: boolean;
  #isStopped = false;

  constructor(query: Query, settings: Settings, config: Partial<Config>, drivers: Set<Driver>) {
    this.#query = query;
    this.#source = new Source(query);
    this.#settings = settings;
    this.#config = config;
    this.#drivers = drivers;
    this.#hasData = query.state.data !== undefined;
    this.#pace = new Pace(query, () => this.update());
    this.#untap = tapQuery(query, this);
    // A query that fetches with no observer is in a `fetchQuery`, or in a render that suspends.
    if (query.state.fetchStatus === 'idle' || query.isActive()) return;
    this.#source.onFetch('fetchQuery', true);
    this.#waitForRender();
  }

  call(queryFn: QueryFn, context: QueryFunctionContext): unknown {
    if (this.#afterRender && this.#wantsKey()) {
      return this.#afterRender.then(() => this.call(queryFn, context));
    }
    return this.driver?.isOver === false
      ? this.driver.calls.make(queryFn, context)
      : queryFn(context);
  }

  allowsFetch(...[options, how]: FetchArguments): boolean {
    const { data, fetchStatus, errorUpdateCount } = this.#query.state;
    const source = this.#source;
    const asker = source.ownAsker ?? this.#askerOf(options, how);
    source.ownAsker = undefined;
    const hasLoaded = data !== undefined || errorUpdateCount > 0;
    if (!how && asker !== 'fetchQuery' && hasLoaded && this.driver?.skipsPoll()) return false;

    const restarts = !!how?.cancelRefetch && data !== undefined;
    if (how?.cancelRefetch) source.needsNewRun = true;
    // TanStack is about to drop the fetch under way, and tells no listener of that.
    if (restarts) this.driver?.calls.cancel();
    if (asker === 'fetchQuery') this.#waitForRender();
    const isNew = restarts || fetchStatus === 'idle';
    source.onFetch(asker, isNew);
    this.driver?.calls.onFetch(asker, isNew);
    return true;
  }

  beforeRetry(wait: number): number {
    return this.driver?.isOver === false ? this.driver.calls.beforeRetry(wait) : wait;
  }

  hear(event: QueryCacheNotifyEvent): void {
    // It comes once for each observer, and then the query's own event follows.
    if (event.type === 'observerResultsUpdated') return;
    if (event.type === 'observerAdded' || event.type === 'observerOptionsUpdated') {
      this.#isMounting = true;
      void Promise.resolve().then(() => (this.#isMounting = false));
    }
    if (event.type === 'observerRemoved') this.#cancelIfUnwanted();
    const action = event.type === 'updated' ? event.action : undefined;
    if (action) this.#hearAction(action);
    this.update();
    if (action?.type === 'setState' && this.#query.state.data === undefined) this.forgetData();
  }

  /** The cache has dropped the query's data, as at sign-out, so the key must not go on showing it. */
  forgetData(): void {
    const { group } = this.#settings;
    const key = this.#key;
    if (key === undefined || group.isLoopActive(key)) return;
    // Clearing closes the key's own circuit, which a query with a short `gcTime` needs in an outage.
    if (group.store(key).getSnapshot().data !== undefined) group.clear(key, { exact: true });
  }

  /** Takes the key, brings it up to date, or lets go of it. */
  update(): void {
    const query = this.#query;
    if (this.#isStopped) return;
    this.#pace.follow(observersOf(query));
    if (this.#afterRender) return;
    const wantsKey = this.#wantsKey();
    if (!wantsKey || this.driver?.isOver) this.#release();
    if (this.driver) this.#holder?.update(this.#configOf(this.driver));
    else if (wantsKey) this.#hold();
    const isDisabled = !this.driver && query.getObserversCount() > 0 && !query.isActive();
    noteDisabled(this.#settings.group, this, isDisabled && idOf(query), DRIVER);
  }

  stop(): void {
    this.#isStopped = true;
    this.#release();
    this.#pace.follow([]);
    this.#untap();
    noteDisabled(this.#settings.group, this);
  }

  /** A fetch that is held back cannot read its signal, and would fail long after its screen had gone. */
  #cancelIfUnwanted(): void {
    const query = this.#query;
    const isWanted = query.getObserversCount() > 0 || this.#source.askers.has('fetchQuery');
    if (!isWanted && this.driver?.calls.isHeldBack) void query.cancel({ revert: true });
  }

  /** Only the arguments of `fetch` tell who calls it. */
  #askerOf(...[options, how]: FetchArguments): Asker {
    if (how) return 'refetch';
    if (!observersOf(this.#query).some((one) => one.options === options)) return 'fetchQuery';
    return this.#isMounting ? 'mount' : 'timer';
  }

  /** A change of the key updates the components that show it, which React forbids during a render. */
  #waitForRender(): void {
    this.#afterRender ??= Promise.resolve().then(() => {
      this.#afterRender = undefined;
      this.update();
    });
  }

  #wantsKey(): boolean {
    const query = this.#query;
    const { picks } = this.#settings;
    if (query.state.fetchStatus === 'idle')
      return isPolled(query) || (query.isActive() && picks(query));
    // A fetch that began under guard ends under it.
    return !!this.driver || hasInterval(query) || picks(query);
  }

  #hearAction(action: Action): void {
    const source = this.#source;
    const { driver } = this;
    const isFetched = action.type === 'success' && !action.manual;
    if (isFetched || action.type === 'error') source.onFetchEnd(!isFetched);
    if (isFetched) source.needsNewRun = false;
    else if (action.type === 'invalidate') source.needsNewRun = true;
    else if (action.type === 'success' || action.type === 'setState') source.onWrite();

    // The default timeout is for silence, and a query function that streams is not silent.
    const isDefault = !this.#config.timeout && driver?.port.config?.timeout === DEFAULT_TIMEOUT;
    if (action.type === 'success' && isDefault) driver.port.restartTimeout();
    // Any write may have been pushed from elsewhere, but the first data is a stream's first chunk.
    const hadData = this.#hasData;
    this.#hasData = this.#query.state.data !== undefined;
    if (this.#hasData && !hadData && driver?.calls.isCalling) {
      source.onPart();
      if (driver.port.circuit.state !== 'closed') driver.port.noteAnswer();
    }
    // A query that is idle while a call of it is open has been cancelled.
    if (this.#query.state.fetchStatus === 'idle') driver?.calls.cancel();
    driver?.onQueryUpdate(action.type);
  }

  #hold(): void {
    const { group } = this.#settings;
    const key = (this.#key = freeKey(group, this.#query));
    let driver!: Driver;
    const detach = attachPlugin(group, key, (port) => {
      return (this.driver = driver = new Driver(port, this.#source, this.#drivers));
    });
    const holder = group.startLoop({ ...this.#configOf(driver), key, label: DRIVER });
    // The group's listeners have heard of all this, and may have made the query let go already.
    if (this.driver === driver) [this.#holder, this.#detach] = [holder, detach];
    else for (const undo of [() => holder.stop(), detach]) undo();
  }

  #configOf({ calls }: Driver): Config {
    return { ...this.#config, ...this.#pace.config, operation: calls.operation };
  }

  #release(): void {
    const [driver, holder, detach] = [this.driver, this.#holder, this.#detach];
    this.driver = this.#holder = this.#detach = undefined;
    driver?.end();
    holder?.stop();
    detach?.();
  }
}

/** The query's key, unless a hook or another client's query holds that with an operation of its own. */
function freeKey(group: Group, query: Query): string {
  const id = idOf(query);
  let key = id;
  for (let copy = 2; group.isLoopActive(key); copy++) key = `${id} (${copy})`;
  return key;
}

function idOf({ queryKey, queryHash }: Query): string {
  try {
    return keyId(queryKey);
  } catch {
    // TanStack takes more than an array key may hold, such as an instance with a `toJSON`.
    return queryHash;
  }
}
