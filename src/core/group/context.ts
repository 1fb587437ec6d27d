import { Breaker } from '../breaker/breaker.js';
import { breakerOf } from '../breaker/link.js';
import type { Slots } from '../loop/slots.js';
import { callSafely, notify, type Listener } from '../support/callbacks.js';
import { has, itemsOf, withItem, without, type Few } from '../support/few.js';
import type { ResolvedConfig } from './config.js';
import { Page } from './page.js';
import type { Interceptor, RoutineEventDetail, RoutineState } from './types.js';

const DEFAULT_GC_TIME = 300_000;

/** What the entries of one group have in common: settings, the page, named breakers and listeners. */
export class Context {
  gcTime = DEFAULT_GC_TIME;
  readonly page: Page;
  /** Set if `concurrency` is limited. */
  slots: Slots | undefined;
  /** Kept apart from the entries, so that watching a key creates none. */
  readonly watchers = new Map<string, Few<Listener>>();
  /** Those who show states late, such as the hooks. They catch up before a run is answered. */
  readonly laggards = new Set<Listener>();
  /** Told when the circuit of any named breaker changes. */
  readonly breakerListeners = new Set<Listener>();
  /** Forgets a key whose time is up. */
  readonly free: (key: string) => void;
  /** Unset while nobody listens, so that `emit?.(…)` does not even build the event. */
  emit: ((key: string, detail: RoutineEventDetail) => void) | undefined;
  /** All the interceptors, as one. */
  intercept: Interceptor | undefined;

  readonly #breakers = new Map<unknown, Breaker>();

  constructor(onPageChange: Listener, free: (key: string) => void) {
    this.page = new Page(onPageChange);
    this.free = free;
  }

  setWatching(key: string, listener: Listener, isOn: boolean): void {
    const listeners = (isOn ? withItem : without)(this.watchers.get(key), listener);
    if (listeners) this.watchers.set(key, listeners);
    else this.watchers.delete(key);
  }

  /** The one place where a new state is told of. */
  publish(key: string, state: RoutineState, previous: RoutineState): void {
    this.emit?.(key, { type: 'state', state, previous });
    if (state.circuit !== previous.circuit) {
      this.emit?.(key, { type: 'circuit', from: previous.circuit, to: state.circuit });
    }
    this.tellWatchers(key);
  }

  /** Comes before users' code hears how a run ended, since it may render at once. */
  catchUp(): void {
    notify(this.laggards, undefined);
  }

  tellWatchers(key: string): void {
    const listeners = this.watchers.get(key);
    if (typeof listeners === 'function') return void callSafely(listeners, undefined);
    for (const listener of itemsOf(listeners)) {
      if (has(this.watchers.get(key), listener)) callSafely(listener, undefined);
    }
  }

  breakerFor(config: ResolvedConfig): Breaker {
    const { breaker: given, threshold, resetTimeout, isFailure, retryAfter } = config;
    const known = this.findBreaker(given);
    if (known) return known;
    // Not the whole config, which would keep the first key's closures for as long as any key lives.
    const breaker = new Breaker({ threshold, resetTimeout, isFailure, retryAfter });
    if (given) {
      this.#breakers.set(given, breaker);
      breaker.listeners = new Set([() => notify(this.breakerListeners, undefined)]);
    }
    return breaker;
  }

  /** The breaker of a `Routine`, or the one of that name while a key uses it. */
  findBreaker(given: unknown): Breaker | undefined {
    return breakerOf(given) ?? this.#breakers.get(given);
  }

  /** A named breaker is freed with the last key that uses it. */
  leaveBreaker(name: unknown, breaker: Breaker): void {
    if (!breaker.loops && this.#breakers.delete(name)) notify(this.breakerListeners, undefined);
  }
}
