import type { Config, DataUpdate, RoutineState } from '../core/index.js';

/** The config of `useRoutine`. Write it inline: new closures restart nothing. */
export interface UseRoutineConfig<T> extends Config<T> {
  /** With `false` the component shows the key's state but does not hold it. Default: true. */
  enabled?: boolean | undefined;
  /** After a key change, shows the old key's `data` until the new one has some. Default: false. */
  keepPreviousData?: boolean | undefined;
}

/** Stable functions that act on the hook's key. */
export interface RoutineActions<T> {
  /** Runs now, or once more after the run under way. Gives the state after it; never rejects. */
  readonly trigger: () => Promise<RoutineState<T>>;
  /** Closes the circuit. */
  readonly reset: () => void;
  /** Pauses the key, for all its holders. */
  readonly pause: () => void;
  /** Ends a pause. */
  readonly resume: () => void;
  /**
   * Replaces the data, and discards the result of a run under way. It belongs to the key that it
   * was rendered with, so a write that ends after a key change cannot land on the new key.
   */
  readonly setData: (next: DataUpdate<T>) => void;
}

/** What `useRoutine` returns. The component renders again only for fields that it has read. */
export interface UseRoutineResult<T> extends RoutineState<T>, RoutineActions<T> {}

/** The config of `useSuspenseRoutine`. It cannot be disabled, since it must give data. */
export type UseSuspenseRoutineConfig<T> = Omit<UseRoutineConfig<T>, 'enabled'>;

/** What `useSuspenseRoutine` returns. */
export interface UseSuspenseRoutineResult<T> extends UseRoutineResult<T> {
  readonly data: T;
}
