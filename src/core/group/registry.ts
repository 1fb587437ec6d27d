import { notify, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { BUILT_IN, type Defaults } from './config.js';
import { Context } from './context.js';
import { Entry } from './entry.js';
import { Eras } from './era.js';
import { dispose } from './holding.js';
import { invalidate } from './refresh.js';
import { EMPTY_STATE } from './state.js';
import type { RoutineState } from './types.js';
import { GROUP_VERSION } from './version.js';

/** The entries of one group, by id: it makes them, and forgets them. */
export class Registry {
  readonly version = GROUP_VERSION;
  readonly entries = new Map<string, Entry>();
  readonly keyListeners = new Set<Listener>();
  readonly eras = new Eras();
  readonly context = new Context(
    () => this.entries.forEach(({ loop }) => loop.plan()),
    (id) => this.free(this.entries.get(id)),
  );
  defaults: Defaults = BUILT_IN;
  /** Sets a new entry up, before anything else is done to it. */
  onEntry: ((entry: Entry) => void) | undefined;
  /** The group's own methods of these names, once it has them: see `isWrapped`. */
  startLoop: unknown;
  store: unknown;
  #keys: readonly string[] | undefined;

  keys(): readonly string[] {
    return (this.#keys ??= [...this.entries.keys()]);
  }

  stateOf<T>(id: string): RoutineState<T> {
    return (this.entries.get(id)?.state ?? EMPTY_STATE) as RoutineState<T>;
  }

  /**
   * Gives the key's entry to `action`, making it if need be. A new key is announced once it is set
   * up. A private one is not shared with other tabs.
   */
  withEntry<R>(id: string, action: (entry: Entry) => R, isPrivate = false): R {
    const known = this.entries.get(id);
    if (known) return action(known);
    const entry = new Entry(this.context, id);
    this.entries.set(id, entry);
    this.#keys = undefined;
    try {
      if (!isPrivate) this.onEntry?.(entry);
      return action(entry);
    } catch (error) {
      this.free(entry);
      throw error;
    } finally {
      notify(this.keyListeners, undefined);
    }
  }

  /** Runs a key now, and gives its state after that run. */
  refresh<T>(id: string, request: 'trigger' | 'retry'): Promise<RoutineState<T>> {
    return new Promise((resolve) => {
      const entry = this.entries.get(id);
      const onEnd = (): void => {
        resolve(this.stateOf(id));
        this.context.catchUp();
      };
      if (entry) invalidate(entry, onEnd, request);
      else onEnd();
    });
  }

  free(entry: Entry | undefined): void {
    if (!entry || entry.isFreed) return;
    const { key } = entry;
    this.entries.delete(key);
    this.#keys = undefined;
    dispose(entry);
    this.context.emit?.(key, { type: 'freed' });
    this.context.tellWatchers(key);
    notify(this.keyListeners, undefined);
  }

  watch(id: string, listener: Listener): Unsubscribe {
    this.setWatching(id, listener, true);
    return () => this.setWatching(id, listener, false);
  }

  setWatching(id: string, listener: Listener, isOn: boolean): void {
    this.context.setWatching(id, listener, isOn);
    // Whether an idle key is watched decides when it is freed.
    const entry = this.entries.get(id);
    if (!entry?.isHeld()) entry?.loop.plan();
  }
}
