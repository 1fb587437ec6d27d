import type { Breaker } from '../breaker/breaker.js';
import type { Slots } from '../loop/slots.js';
import type { ResolvedConfig } from './config.js';
import type { Page } from './page.js';
import type { Interceptor, RoutineEventDetail, RoutineState } from './types.js';

/** All that a key needs of its group. */
export interface Context {
  readonly gcTime: number;
  readonly page: Page;
  /** Set if `concurrency` is limited. */
  readonly slots: Slots | undefined;
  readonly breakers: {
    /** The shared breaker that the config names, or else a new one. */
    take(config: ResolvedConfig): Breaker;
    release(name: unknown, breaker: Breaker): void;
  };
  /** Unset while nobody listens, so that `emit?.(…)` does not even build the event. */
  readonly emit: ((key: string, detail: RoutineEventDetail) => void) | undefined;
  /** All the interceptors, as one. */
  readonly intercept: Interceptor | undefined;
  /** Tells of a key's new state. */
  publish(key: string, state: RoutineState, previous: RoutineState): void;
  /** Brings React up to date. It comes before users' code hears how a run ended, and may render. */
  catchUp(): void;
  isWatched(key: string): boolean;
  /** Forgets a key. */
  free(key: string): void;
}
