import type { CircuitState, Delay, RoutineOptions } from '../breaker/types.js';
import type { Operation, Retry, RunOutcome } from '../loop/types.js';
import type { Routine } from '../routine.js';
import type { RoutineError } from '../support/register.js';

/** How to poll one key. All times are in ms. */
export interface Config<T = unknown> extends RoutineOptions {
  /** The work. Throw to fail. */
  operation: Operation<T>;
  /**
   * The wait from the end of one run to the next; `false` or `Infinity` runs only on trigger. A
   * function is asked after each run, with the data and the number of runs since the loop started.
   * Required, unless the group has a default.
   */
  // A rest parameter, so that a wrapper may call the function with the data alone.
  interval?:
    | number
    | false
    | ((data: NoInfer<T> | undefined, ...runs: number[]) => number | false)
    | undefined;
  /** With `false`, a loop that starts waits one interval before its first run. Default: true. */
  immediate?: boolean | undefined;
  /**
   * The wait after a run that ended in an error, where that is shorter than `interval`. A function
   * gets the number of such runs in a row. Default: none.
   */
  errorInterval?: Delay | undefined;
  /** A loop that starts, or a prefetch, makes no run for this long after a success. Default: 0. */
  staleTime?: number | undefined;
  /** Keys that give the same name or `Routine` share a circuit. Default: one per key. */
  breaker?: string | Routine | undefined;
  /** The limit for each attempt; `Infinity` turns it off. Default: 30 000. */
  timeout?: number | undefined;
  /** Tries again inside one run, each attempt through the breaker. Default: none. */
  retry?: Retry | undefined;
  /** Spreads each interval by this share, 0 to 1, either way. Default: 0. */
  jitter?: number | undefined;
  /** Return true to end polling, with phase `done`. */
  until?: ((data: NoInfer<T>) => boolean) | undefined;
  /** Return true to end polling, with phase `done` and status `error`, and to make no retry. */
  giveUpOn?: ((error: RoutineError) => boolean) | undefined;
  /**
   * Ends polling with a `TimeoutError` this long after the loop started. A key that is paused by
   * then gets one last run when it resumes. Default: never.
   */
  giveUpAfter?: number | undefined;
  /** What to do in a hidden page; a number is a slower interval. Default: `'pause'`. */
  whenHidden?: 'pause' | 'run' | number | undefined;
  /** What to do after an `offline` event. Default: `'pause'`. */
  whenOffline?: 'pause' | 'run' | undefined;
  /** Shown as `data` until the first result. */
  initialData?: NoInfer<T> | undefined;
  /** Called once for each run that succeeds. */
  onSuccess?: ((data: NoInfer<T>) => unknown) | undefined;
  /** Called once for each run that fails; not for a blocked or cancelled one. */
  onError?: ((error: RoutineError) => unknown) | undefined;
}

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
  readonly pausedBy: 'user' | 'hidden' | 'offline' | undefined;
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
