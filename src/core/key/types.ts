import type { CircuitState } from '../breaker/types.js';
import type { Operation, RunOutcome } from '../loop/types.js';
import type { RoutineError } from '../support/register.js';
import type { PauseReason } from './page.js';

/** One key at one moment. */
export interface RoutineState<T = unknown> {
  /** The last good result. A failure never clears it. */
  readonly data: T | undefined;
  /** The last error; `undefined` after a success. */
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- once it is registered
  readonly error: RoutineError | undefined;
  /** How the last run ended; `pending` before the first. */
  readonly status: 'pending' | 'success' | 'error';
  /** What the loop is doing. */
  readonly phase: 'stopped' | 'running' | 'waiting' | 'paused' | 'done';
  /** Why no run is scheduled. It is set while a run under way finishes, too. */
  readonly pausedBy: PauseReason | undefined;
  readonly circuit: CircuitState;
  /** The circuit's failures in a row. */
  readonly failures: number;
  /** The last success, in epoch ms. */
  readonly updatedAt: number | undefined;
  /** When an attempt is next expected, an open circuit included, in epoch ms. */
  readonly nextRunAt: number | undefined;
}

/** The state of one key, in the shape that `useSyncExternalStore` takes. */
export interface RoutineStore<T = unknown> {
  subscribe: (listener: () => void) => () => void;
  getSnapshot: () => RoutineState<T>;
}

/** New data, or a function from the present data to the new. */
export type DataUpdate<T> = T | ((data: T | undefined) => T);

/** How `setData` writes. */
export interface SetDataOptions {
  /**
   * The request that makes the change on the server. Until it has settled, no result replaces the
   * data and no scheduled run starts. Then the write is undone if it rejected, and one run fetches
   * the truth.
   */
  during?: PromiseLike<unknown> | undefined;
}

/** What an event says, apart from its key and time. */
export type RoutineEventDetail =
  | { type: 'run-start' }
  | {
      /** A blocked run has this event alone, with no `run-start`. */
      type: 'run-end';
      outcome: RunOutcome;
      /** In ms, retries included. */
      duration: number;
      /** Calls of the operation. */
      attempts: number;
      error: unknown;
    }
  | { type: 'state'; state: RoutineState; previous: RoutineState }
  | { type: 'circuit'; from: CircuitState; to: CircuitState }
  | { type: 'holders'; count: number }
  | { type: 'role'; role: TabRole | undefined }
  | { type: 'freed' };

/** Something that happened to a key, `at` a time in epoch ms. */
export type RoutineEvent = RoutineEventDetail & { key: string; at: number };

/** Wraps each attempt of each key in a group. */
export type Interceptor = (key: string, operation: Operation<unknown>) => Operation<unknown>;

/** Whether this tab polls a shared key, or gets its state from the tab that does. */
export type TabRole = 'leader' | 'follower';
