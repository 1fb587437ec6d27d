import type { Config } from '../key/options.js';
import type { DataUpdate, RoutineState, RoutineStore, SetDataOptions } from '../key/types.js';
import type { AnyKey, Key } from './key-id.js';

/** What `startLoop` takes beside the config. */
export interface HolderOptions<T = unknown> {
  key: Key<T>;
  /** Stops this holder. */
  signal?: AbortSignal | undefined;
  /** Names this holder in the panel. */
  label?: string | undefined;
  /** @internal A component holds the key again with the config that it let go with, as in StrictMode. */
  isBack?: true;
}

/** One holder's controls. */
export interface HolderHandle<T = unknown> {
  /** Replaces this holder's config. Only a new interval moves the next run. */
  update: (config: Config<T>) => void;
  /** Lets go of the key. The loop stops when its last holder has. */
  stop: () => void;
}

/** @internal The methods that the hooks call, on a `Group` or on its inside. `Group` describes each. */
export interface KeyMethods {
  startLoop<T>(config: Config<T> & HolderOptions<T>): HolderHandle<T>;
  store<T = unknown>(key: Key<T>): RoutineStore<T>;
  forceUpdate<T = unknown>(key: Key<T>): Promise<RoutineState<T>>;
  resetRoutine(key: AnyKey): void;
  pause(key: AnyKey): void;
  resume(key: AnyKey): void;
  setData<T>(key: Key<T>, next: DataUpdate<T>, options?: SetDataOptions): void;
}
