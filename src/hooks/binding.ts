import {
  check,
  EMPTY_STATE,
  FUNCTION,
  isWrapped,
  type DataUpdate,
  type BasicGroup,
  type HolderHandle,
  type RoutineState,
  type SetDataOptions,
} from '../core/index.js';
import { ACTION_NAMES, Actions } from './actions.js';
import type { Listener } from './publish.js';
import { componentName } from './react-internals.js';
import { StandInView } from './stand-in-view.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';

/** Where a component keeps its binding: the one that it last committed, or else its first. */
export interface Slot<T> {
  current: Binding<T> | undefined;
}

/** A view whose component also holds the key, from its commit until React unsubscribes. */
export class Binding<T> extends StandInView<UseRoutineResult<T>> {
  /** Set while the component holds the key. */
  handle: HolderHandle<T> | undefined;
  /** Set from its commit until a binding to another key takes its place. */
  #config: UseRoutineConfig<T, unknown> | undefined;
  /** What has happened after a `clear`, with no commit since: a render, or being hidden. */
  #uncommitted: UseRoutineConfig<T, unknown> | 'hidden' | undefined;
  readonly #label = componentName();

  readonly #actions: Actions;
  #setData: unknown;

  /** Made while rendering, so it changes nothing: the render may be thrown away. */
  constructor(group: BasicGroup, key: string | null, slot: Slot<T>) {
    super(group, key);
    const last = slot.current;
    this.#actions = last ? last.#actions : new Actions(slot);
  }

  /** Takes what a render's config must give before its commit. */
  render(config: UseRoutineConfig<T, unknown>): void {
    if (config.select !== undefined) check(`key "${this.key}"`, 'select', config.select, FUNCTION);
    this.offerInitialData(config.initialData);
    if (this.#isCleared()) this.#unlessCommitted(config);
  }

  /** The last commit is undone: for the next one, or because a Suspense fallback hides the component. */
  hide(): void {
    // With no subscription, no unsubscribing will let go: React 17 makes none after an effect threw.
    if (!this.listener) this.#release();
    else if (this.#isCleared() && !this.#uncommitted) this.#unlessCommitted('hidden');
  }

  /** Holds the key with this config, or the last, or lets go of it if the config says so. */
  commit(config: UseRoutineConfig<T, unknown> = this.#config!): void {
    this.#uncommitted = undefined;
    const key = config.enabled !== false && this.key;
    if (!key) this.#release();
    else if (this.handle) this.handle.update(config);
    else this.handle = this.#hold(key, config);
    // Last, so that `listen` does not throw for a bad option a second time.
    this.#config = config;
  }

  /** The component has moved on to another key. */
  retire(): void {
    this.#config = undefined;
    this.#release();
  }

  /** Holds again if need be: Fast Refresh unsubscribes after `commit`. */
  override listen(listener: Listener): () => void {
    if (this.#config && !this.handle) this.commit();
    return super.listen(listener);
  }

  /** React unsubscribes on unmount, and not when a Suspense fallback merely hides the component. */
  override unlisten(): void {
    super.unlisten();
    this.#release();
  }

  protected override fill(result: Record<string, unknown>, name: PropertyKey): void {
    const action = name as (typeof ACTION_NAMES)[number];
    if (name === 'setData') result[name] = this.#setData ??= this.#write.bind(this);
    else if (ACTION_NAMES.includes(action)) result[action] ??= this.#actions.of(action);
  }

  /** A literal: in V8, a copy that then gains properties is many times slower and larger. */
  protected override resultOf(state: RoutineState): UseRoutineResult<T> {
    return {
      data: state.data as T | undefined,
      error: state.error,
      status: state.status,
      phase: state.phase,
      pausedBy: state.pausedBy,
      circuit: state.circuit,
      failures: state.failures,
      updatedAt: state.updatedAt,
      nextRunAt: state.nextRunAt,
      trigger: undefined!,
      reset: undefined!,
      pause: undefined!,
      resume: undefined!,
      setData: undefined!,
    };
  }

  #write(next: DataUpdate<T>, options?: SetDataOptions): void {
    if (!this.key) return;
    // The group has `initialData` only once the key is held.
    const update = (data = this.initialData as T | undefined): T =>
      (next as (data: T | undefined) => T)(data);
    this.group.setData<T>(this.key, typeof next === 'function' ? update : next, options);
  }

  /** Whether the key is held, has no result and is about to run, as it is after `clear`. */
  #isCleared(): boolean {
    const { status, phase } = this.handle ? this.state() : EMPTY_STATE;
    return status === 'pending' && (phase === 'waiting' || phase === 'paused');
  }

  /**
   * After `clear`, Suspense may hold the commit back until the key has run, and that run must not
   * use the closures of the account that signed out. So the key is given the config of the render
   * that waits. If React skipped the component, it lets go until React comes back to it.
   */
  #unlessCommitted(next: UseRoutineConfig<T, unknown> | 'hidden'): void {
    this.#uncommitted = next;
    Promise.resolve()
      .then(() => {
        if (this.#uncommitted === 'hidden') this.#release();
        else if (this.#uncommitted) this.handle?.update(this.#uncommitted);
        this.#uncommitted = undefined;
      })
      // The commit throws for a bad option.
      .catch(() => {});
  }

  #hold(key: string, config: UseRoutineConfig<T, unknown>): HolderHandle<T> {
    const { group } = this;
    const label = this.#label;
    return isWrapped(group)
      ? group.startLoop<T>({ ...config, key, label })
      : group.hold<T>(key, config, label);
  }

  #release(): void {
    this.handle?.stop();
    this.handle = undefined;
  }
}
