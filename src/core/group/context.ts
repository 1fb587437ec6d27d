import { Breaker } from '../breaker/breaker.js';
import { Slots } from '../loop/slots.js';
import type { Operation } from '../loop/types.js';
import {
  addTo,
  callSafely,
  notify,
  type Listener,
  type Unsubscribe,
} from '../support/callbacks.js';
import { has, itemsOf, withItem, without, type Few } from '../support/few.js';
import type { ResolvedConfig } from './config.js';
import { Page } from './page.js';
import type { Interceptor, RoutineEvent, RoutineEventDetail, RoutineState } from './types.js';

export interface Settings {
  readonly gcTime: number;
  readonly concurrency: number;
}

/** What the entries of one group have in common: settings, the page, named breakers and listeners. */
export class Context {
  readonly settings: Settings;
  readonly page: Page;
  readonly slots: Slots | undefined;
  readonly interceptors = new Set<Interceptor>();
  /** Kept apart from the entries, so that watching a key creates none. */
  readonly watchers = new Map<string, Few<Listener>>();
  /** Those who show states late, such as the hooks. They catch up before a run is answered. */
  readonly laggards = new Set<Listener>();
  /** Forgets a key whose time is up. */
  readonly free: (key: string) => void;
  /** Unset while nobody listens, so that `emit?.(…)` does not even build the event. */
  emit: ((key: string, detail: RoutineEventDetail) => void) | undefined;

  readonly #listeners = new Set<(event: RoutineEvent) => void>();
  readonly #events: RoutineEvent[] = [];
  readonly #breakers = new Map<unknown, Breaker>();

  constructor(settings: Settings, onPageChange: Listener, free: (key: string) => void) {
    this.settings = settings;
    this.page = new Page(onPageChange);
    this.free = free;
    if (settings.concurrency < Infinity) this.slots = new Slots(settings.concurrency);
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
    for (const listener of itemsOf(this.watchers.get(key))) {
      if (has(this.watchers.get(key), listener)) callSafely(listener, undefined);
    }
  }

  on(listener: (event: RoutineEvent) => void): Unsubscribe {
    const listeners = this.#listeners;
    const remove = addTo(listeners, listener);
    const events = this.#events;
    this.emit = (key, detail) => {
      // An event that a listener causes waits its turn, so that all listeners hear one order.
      if (events.push({ ...detail, key, at: Date.now() }) > 1) return;
      for (const event of events) notify(listeners, event);
      events.length = 0;
    };
    return () => {
      remove();
      if (!listeners.size) this.emit = undefined;
    };
  }

  /** The operation inside all interceptors, the newest outermost. */
  wrap(key: string, operation: Operation<unknown>): Operation<unknown> {
    for (const intercept of this.interceptors) {
      operation = callSafely((inner) => intercept(key, inner), operation) ?? operation;
    }
    return operation;
  }

  breakerFor(config: ResolvedConfig): Breaker {
    const { breaker: given, threshold, resetTimeout, isFailure, retryAfter } = config;
    if (typeof given === 'object') return given.breaker;
    // Not the whole config, which would keep the first key's closures for as long as any key lives.
    const breaker =
      this.#breakers.get(given) ?? new Breaker({ threshold, resetTimeout, isFailure, retryAfter });
    if (given) this.#breakers.set(given, breaker);
    return breaker;
  }

  /** A named breaker is freed with the last key that uses it. */
  leaveBreaker(name: unknown, { riders }: Breaker): void {
    if (!riders) this.#breakers.delete(name);
  }
}
