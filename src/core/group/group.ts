import type { Config } from '../key/options.js';
import type { Routine } from '../routine.js';
import type { AnyKey, Key } from './key-id.js';
import type { PageState } from '../key/page.js';
import type { TabSharing } from '../key/plugin.js';
import type { KeyPrefix, PrefixOptions } from './prefix.js';
import type { HolderHandle, HolderOptions } from './holder-types.js';
import type { Registry } from './registry.js';
import type {
  DataUpdate,
  Interceptor,
  RoutineEvent,
  RoutineState,
  RoutineStore,
  SetDataOptions,
} from '../key/types.js';

/** Settings for all keys of a group. */
export interface GroupOptions {
  /** Options for each key that does not give its own. */
  defaults?: Partial<Config> | undefined;
  /** How long a key's data and breaker outlive its loop, in ms. Default: 300 000. */
  gcTime?: number | undefined;
  /** The most attempts under way at once. The rest wait, triggered runs first. Default: `Infinity`. */
  concurrency?: number | undefined;
  /** Polls once for all tabs: see `shareAcrossTabs`. Default: each tab polls for itself. */
  tabs?: TabSharing | undefined;
}

/** Loops by key, each shared by all its holders. Every method may be called unbound. */
export interface Group {
  /** Adds a holder to a key. The first starts the loop and runs at once. */
  startLoop: <T>(config: Config<T> & HolderOptions<T>) => HolderHandle<T>;
  /** Whether the key has a holder. */
  isLoopActive: (key: AnyKey) => boolean;
  /** The key's breaker, until the key is freed. */
  getRoutine: (key: AnyKey) => Routine | undefined;
  /** Runs now, or once more after the run under way. Gives the state after it; never rejects. */
  forceUpdate: <T = unknown>(key: Key<T>) => Promise<RoutineState<T>>;
  /**
   * Runs the held keys that match, as `forceUpdate` does. The others run at their next start,
   * whatever `staleTime` says. Resolves when the runs have ended; never rejects.
   */
  invalidate: (prefix?: KeyPrefix, options?: PrefixOptions) => Promise<void>;
  /**
   * Forgets the data, error and `done` of the keys that match, and aborts their runs. A held key
   * runs again in a later task. A `Retry-After` stays in force.
   */
  clear: (prefix?: KeyPrefix, options?: PrefixOptions) => void;
  /** Reports the state of the page, where there is no browser to do so. It overrides a browser's. */
  setPage: (page: PageState) => void;
  /** Closes the key's circuit: the shared one, and its own if it backs off alone. */
  resetRoutine: (key: AnyKey) => void;
  /** Starts no scheduled run until `resume`, or until the loop has stopped. */
  pause: (key: AnyKey) => void;
  /** Ends a `pause`. An overdue loop runs once. */
  resume: (key: AnyKey) => void;
  /** Replaces the key's data, and discards the result of a run under way. */
  setData: <T>(key: Key<T>, next: DataUpdate<T>, options?: SetDataOptions) => void;
  /** The key's state. Reading starts nothing; a subscriber keeps the key from being freed. */
  store: <T = unknown>(key: Key<T>) => RoutineStore<T>;
  /** Calls the listener when the set of keys changes. Returns a function that unsubscribes. */
  subscribe: (listener: () => void) => () => void;
  /** The ids of the keys that have a loop or still have data, oldest first. */
  getSnapshot: () => readonly string[];
  /** Calls the listener with every event of every key. Returns a function that unsubscribes. */
  on: (listener: (event: RoutineEvent) => void) => () => void;
  /** Wraps the operation of each attempt from now on. Returns a function that undoes it. */
  intercept: (wrap: Interceptor) => () => void;
  /** Stops every loop and forgets every key. Listeners stay, and the group can be used again. */
  dispose: () => void;
  /** @internal */
  readonly registry: Registry;
}
