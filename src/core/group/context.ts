import { Breaker } from '../breaker/breaker.js';
import type { Slots } from '../loop/slots.js';
import { callSafely, notify, type Listener } from '../support/callbacks.js';
import type { ResolvedConfig } from './config.js';
import { Page } from './page.js';
import type { Interceptor, RoutineEventDetail, RoutineState } from './types.js';

const DEFAULT_GC_TIME = 300_000;

/** The hooks' copy of one key's state. It may lag behind, and keeps the key from being freed. */
export interface Mirror {
  onChange(): void;
}

const tell = (mirror: Mirror): void => mirror.onChange();

/** What the entries of one group have in common: settings, the page, named breakers and listeners. */
export class Context {
  gcTime = DEFAULT_GC_TIME;
  readonly page: Page;
  /** Set if `concurrency` is limited. */
  slots: Slots | undefined;
  /** Kept apart from the entries, so that watching a key creates none. */
  readonly watchers = new Map<string, Set<Listener>>();
  readonly mirrors = new Map<string, Mirror>();
  /** What brings the mirrors up to date, before a run is answered. */
  readonly laggards = new Set<Listener>();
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

  isWatched(key: string): boolean {
    return this.mirrors.has(key) || this.watchers.has(key);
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
    const mirror = this.mirrors.get(key);
    if (mirror) callSafely(tell, mirror);
    notify(this.watchers.get(key), undefined);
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
