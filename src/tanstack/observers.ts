import type { Query, QueryCacheNotifyEvent, QueryObserverOptions } from '@tanstack/query-core';
import type { Config } from '../core/index.js';
import { tapOption } from './tap.js';

// What a query's observers ask of TanStack's clock.

type Observer = Query['observers'][number];
type Options = Partial<QueryObserverOptions>;

/** The first releases of TanStack 5 keep a query's observers private, but name each in an event. */
const heardOf = new WeakMap<object, Set<Observer>>();

export function noteObserver(event: QueryCacheNotifyEvent): void {
  if (event.query.observers || !('observer' in event)) return;
  const observers = heardOf.get(event.query) ?? new Set();
  heardOf.set(event.query, observers);
  if (event.type === 'observerAdded') observers.add(event.observer);
  else if (event.type === 'observerRemoved') observers.delete(event.observer);
}

export function observersOf(query: Query): readonly Observer[] {
  return query.observers ?? [...(heardOf.get(query) ?? [])];
}

function enabledObserversOf(query: Query): Observer[] {
  return observersOf(query).filter(
    ({ options: { enabled } }) =>
      (typeof enabled === 'function' ? enabled(query) : enabled) !== false,
  );
}

const isInterval = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value < Infinity;

/** A function counts as polling even while it gives false, since the next result may change that. */
const polls = ({ options: { refetchInterval } }: { options: Options }): boolean =>
  typeof refetchInterval === 'function' || isInterval(refetchInterval);

/** Whether the query has a `refetchInterval`, even one that is not running. */
export function hasInterval(query: Query): boolean {
  const observers = observersOf(query);
  // A suspended render fetches before its observer has subscribed, but leaves its options behind.
  return observers.length ? observers.some(polls) : polls(query);
}

/** Whether an observer that is mounted and enabled has one. */
export function isPolled(query: Query): boolean {
  return observersOf(query).length
    ? enabledObserversOf(query).some(polls)
    : query.isActive() && polls(query);
}

export function pollsInBackground(query: Query): boolean {
  return enabledObserversOf(query).some(
    (observer) => polls(observer) && observer.options.refetchIntervalInBackground,
  );
}

/**
 * How a query is polled. A `refetchInterval` function may count its calls, so this never calls one,
 * and only notes the answers that TanStack gets.
 */
export class Pace {
  readonly #query: Query;
  readonly #onChange: () => void;
  readonly #taps = new Map<Observer, () => void>();
  readonly #answers = new WeakMap<Observer, unknown>();

  constructor(query: Query, onChange: () => void) {
    this.#query = query;
    this.#onChange = onChange;
  }

  /** Listens to these observers, and to no others. */
  follow(observers: readonly Observer[]): void {
    for (const [observer, untap] of this.#taps) {
      if (!observers.includes(observer) && this.#taps.delete(observer)) untap();
    }
    for (const observer of observers) {
      if (this.#taps.has(observer) || typeof observer.options.refetchInterval !== 'function')
        continue;
      const overhear =
        (ask: (...given: unknown[]) => unknown): typeof ask =>
        (...given) =>
          this.#note(observer, ask(...given));
      this.#taps.set(observer, tapOption(observer, 'refetchInterval', overhear));
    }
  }

  /** These start no run. They are for probes, the panel and the choice of a leader among tabs. */
  get config(): Pick<Config, 'interval' | 'whenHidden' | 'whenOffline'> {
    let interval = Infinity;
    let runsHidden = false;
    for (const observer of enabledObserversOf(this.#query)) {
      const { refetchInterval: given, refetchIntervalInBackground } = observer.options;
      const wanted = typeof given === 'function' ? this.#answers.get(observer) : given;
      if (!isInterval(wanted)) continue;
      interval = Math.min(interval, wanted);
      runsHidden ||= !!refetchIntervalInBackground;
    }
    const { networkMode = 'online' } = this.#query.options;
    return {
      interval,
      whenHidden: runsHidden ? 'run' : 'pause',
      whenOffline: networkMode === 'online' ? 'pause' : 'run',
    };
  }

  #note(observer: Observer, answer: unknown): unknown {
    const isNew = answer !== this.#answers.get(observer);
    this.#answers.set(observer, answer);
    if (isNew) this.#onChange();
    return answer;
  }
}
