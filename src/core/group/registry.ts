import { BUILT_IN, nameOf, resolveConfig, type Defaults } from '../key/config.js';
import type { Context } from '../key/context.js';
import { Entry } from '../key/entry.js';
import { Holder } from '../key/holders.js';
import type { Config } from '../key/options.js';
import { Page } from '../key/page.js';
import { invalidate, reset } from '../key/refresh.js';
import { dispose, join, setPaused } from '../key/start-stop.js';
import { EMPTY_STATE } from '../key/state.js';
import type { DataUpdate, RoutineState, RoutineStore, SetDataOptions } from '../key/types.js';
import { setData } from '../key/writes.js';
import { notify, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { after, NEXT_TASK } from '../support/clock.js';
import { RELEASE } from '../support/release.js';
import { Breakers } from './breakers.js';
import { Eras } from './era.js';
import { Handle, withSignal } from './handle.js';
import type { HolderHandle, HolderOptions, KeyMethods } from './holder-types.js';
import { idOf, keyId, type AnyKey, type Key } from './key-id.js';
import { Watchers } from './watchers.js';

const DEFAULT_GC_TIME = 300_000;

/** The options of `createGroup`, checked. */
export interface Settings {
  readonly defaults?: Defaults | undefined;
  readonly gcTime?: number | undefined;
  readonly slots?: Context['slots'];
  /** Sets a new entry up, before anything else is done to it. */
  readonly onEntry?: ((entry: Entry) => void) | undefined;
}

/**
 * The inside of a group: its entries by id, and what they have in common. It has the methods that
 * the hooks need. The public `Group` is a face over it, which an app that imports none does not ship.
 */
export class Registry implements Context, KeyMethods {
  readonly version = RELEASE;
  readonly defaults: Defaults;
  readonly gcTime: number;
  readonly slots: Context['slots'];
  readonly entries = new Map<string, Entry>();
  readonly page = new Page(() => this.entries.forEach(({ loop }) => loop.plan()));
  readonly breakers = new Breakers();
  readonly eras = new Eras();
  /** Told when a key is added or freed. */
  readonly keyListeners = new Set<Listener>();
  /** Those who show states late, as the hooks do. */
  readonly catchUpListeners = new Set<Listener>();
  /** These three are set by the face, once there is one. */
  face: KeyMethods | undefined;
  emit: Context['emit'];
  intercept: Context['intercept'];
  readonly #watchers = new Watchers();
  readonly #onEntry: Settings['onEntry'];
  #keys: readonly string[] | undefined;

  constructor({ defaults = BUILT_IN, gcTime = DEFAULT_GC_TIME, slots, onEntry }: Settings = {}) {
    this.defaults = defaults;
    this.gcTime = gcTime;
    this.slots = slots;
    this.#onEntry = onEntry;
  }

  startLoop<T>(config: Config<T> & HolderOptions<T>): HolderHandle<T> {
    const { key, signal, label, isBack } = config;
    const id = keyId(key);
    const holder = new Holder(resolveConfig(nameOf(id), config as Config, this.defaults), label);
    if (!signal?.aborted) this.withEntry(id, (entry) => join(entry, holder, isBack));
    const handle = new Handle<T>(this, id, holder);
    return signal ? withSignal(handle, signal) : handle;
  }

  store<T>(key: Key<T>): RoutineStore<T> {
    return new KeyStore<T>(this, keyId(key));
  }

  forceUpdate<T>(key: Key<T>): Promise<RoutineState<T>> {
    return this.refresh(idOf(key), 'trigger');
  }

  resetRoutine(key: AnyKey): void {
    const entry = this.find(key);
    if (entry) reset(entry);
  }

  pause(key: AnyKey): void {
    const entry = this.find(key);
    if (entry) setPaused(entry, true);
  }

  resume(key: AnyKey): void {
    const entry = this.find(key);
    if (entry) setPaused(entry, false);
  }

  setData<T>(key: Key<T>, next: DataUpdate<T>, options?: SetDataOptions): void {
    this.withEntry(keyId(key), (entry) => setData(entry, next, options?.during));
  }

  /** Runs a key now, and gives its state after that run. */
  refresh<T>(id: string, request: 'trigger' | 'retry'): Promise<RoutineState<T>> {
    return new Promise((resolve) => {
      const entry = this.entries.get(id);
      const answer = (): void => {
        resolve(this.stateOf(id));
        this.catchUp();
      };
      // A caller that tries again as soon as it is turned down must not freeze the page.
      const onEnd = (): unknown =>
        request === 'retry' && entry?.loop.isBlocked ? after(NEXT_TASK, answer) : answer();
      if (entry) invalidate(entry, onEnd, request);
      else onEnd();
    });
  }

  find(key: AnyKey): Entry | undefined {
    return this.entries.get(idOf(key));
  }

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
    const entry = new Entry(this, id);
    this.entries.set(id, entry);
    this.#keys = undefined;
    try {
      if (!isPrivate) this.#onEntry?.(entry);
      return action(entry);
    } catch (error) {
      entry.free();
      throw error;
    } finally {
      notify(this.keyListeners, undefined);
    }
  }

  watch(id: string, listener: Listener): Unsubscribe {
    this.#watchers.add(id, listener);
    this.#onWatchersChange(id);
    return () => {
      this.#watchers.delete(id, listener);
      this.#onWatchersChange(id);
    };
  }

  /** Whether a key with no holder is watched decides when it is freed. */
  #onWatchersChange(id: string): void {
    const entry = this.entries.get(id);
    if (!entry?.hasHolders()) entry?.loop.plan();
  }

  // What a key asks of its group. `Context` describes each.

  publish(key: string, state: RoutineState, previous: RoutineState): void {
    this.emit?.(key, { type: 'state', state, previous });
    if (state.circuit !== previous.circuit) {
      this.emit?.(key, { type: 'circuit', from: previous.circuit, to: state.circuit });
    }
    if (state.phase === 'stopped' || previous.phase === 'stopped') this.breakers.tell();
    this.#watchers.tell(key);
  }

  catchUp(): void {
    notify(this.catchUpListeners, undefined);
  }

  isWatched(key: string): boolean {
    return this.#watchers.has(key);
  }

  free(key: string): void {
    const entry = this.entries.get(key)!;
    this.entries.delete(key);
    this.#keys = undefined;
    dispose(entry);
    this.emit?.(key, { type: 'freed' });
    this.#watchers.tell(key);
    notify(this.keyListeners, undefined);
  }
}

class KeyStore<T> implements RoutineStore<T> {
  readonly #registry: Registry;
  readonly #id: string;

  constructor(registry: Registry, id: string) {
    this.#registry = registry;
    this.#id = id;
  }

  subscribe(listener: Listener): Unsubscribe {
    return this.#registry.watch(this.#id, listener);
  }

  getSnapshot(): RoutineState<T> {
    return this.#registry.stateOf(this.#id);
  }
}

/** On the global object, so that the ESM and CommonJS builds share it. */
const DEFAULT = /* @__PURE__ */ Symbol.for(`use-routine.group.${RELEASE}`);

/** The inside of the default group, which is made on first use. */
export function getRegistry(): Registry {
  return ((globalThis as { [DEFAULT]?: Registry })[DEFAULT] ??= new Registry());
}
