import {
  check,
  EMPTY_STATE,
  FUNCTION,
  noteDisabled,
  type DataUpdate,
  type HolderHandle,
  type RoutineState,
  type SetDataOptions,
} from '../core/index.js';
import { Actions, isAction } from './actions.js';
import type { Listener } from './publish.js';
import { componentName } from './react-internals.js';
import { Selection } from './selection.js';
import type { Source } from './source.js';
import { StandIn } from './stand-in.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { View } from './view.js';

/** Where a component keeps its binding: the one that it last committed, or else its first. */
export interface Slot<T> {
  current: Binding<T> | undefined;
}

/** A view whose component also holds the key, from its commit until React unsubscribes. */
export class Binding<T> extends View<UseRoutineResult<T>> {
  /** What the last committed render has to do in each commit. */
  onCommitted: (() => void) | undefined;
  /** Set while the component holds the key. */
  #handle: HolderHandle<T> | undefined;
  /** Set from its commit until a binding to another key takes its place. */
  #config: UseRoutineConfig<T, unknown> | undefined;
  /** What has happened after a `clear`, with no commit since: a render, or being hidden. */
  #uncommitted: UseRoutineConfig<T, unknown> | 'hidden' | undefined;
  readonly #label = componentName();
  readonly #standIn = new StandIn();
  readonly #actions: Actions;
  /** `setData` belongs to a key and an era, so that a late write cannot land in the next. */
  #setData: UseRoutineResult<T>['setData'] | undefined;
  #era: number | undefined;

  /** Made while rendering, so it changes nothing: the render may be thrown away. */
  constructor(source: Source, key: string | null, slot: Slot<T>) {
    // A handler may keep the result, and read `setData` only once its request has answered.
    super(source, key, ['setData']);
    this.#actions = slot.current ? slot.current.#actions : new Actions(slot);
  }

  get isHolding(): boolean {
    return !!this.#handle;
  }

  /** Shows the data of the key that `last` shows, until this one has its own. */
  keepDataOf(last: Binding<T> | undefined): void {
    if (last?.source !== this.source) return;
    // Reading the state drops a previous key that `last` no longer shows.
    last.state();
    const { key } = last.#standIn.previous ?? last;
    this.#standIn.previous = new View(this.source, key, ['data']);
    this.selection = new Selection(last.selection);
  }

  /** Takes what a render's config must give before its commit. */
  render(config: UseRoutineConfig<T, unknown>): void {
    if (config.select !== undefined) check(`key "${this.key}"`, 'select', config.select, FUNCTION);
    this.#standIn.offer(config.initialData);
    if (this.#isCleared()) this.#unlessCommitted(config);
  }

  /** Holds the key with this config, or the last, or lets go of it if the config says so. */
  commit(config: UseRoutineConfig<T, unknown> = this.#config!): void {
    const { key, source } = this;
    const label = this.#label;
    this.#uncommitted = undefined;
    if (!key || config.enabled === false) {
      this.#release();
      noteDisabled(source, this, key, label);
    } else if (this.#handle) this.#handle.update(config);
    else {
      this.#release();
      // Not a spread, which V8 makes slow once it gains members.
      const options = Object.assign({}, config, { key, label });
      const isBack = config === this.#config;
      this.#handle = source.group.startLoop<T>(isBack ? { ...options, isBack } : options);
    }
    // Last, so that `listen` does not throw for a bad option a second time.
    this.#config = config;
  }

  /** The last commit is undone: for the next one, or because a Suspense fallback hides the component. */
  hide(): void {
    // With no subscription, no unsubscribing will let go: React 17 makes none after an effect threw.
    if (!this.listener) this.#release();
    else if (this.#isCleared() && !this.#uncommitted) this.#unlessCommitted('hidden');
  }

  /** The component has moved on to another key. */
  retire(): void {
    this.#config = undefined;
    this.unlisten();
  }

  /** Holds again if need be: Fast Refresh unsubscribes after `commit`. */
  override listen(listener: Listener): void {
    if (this.#config && !this.#handle) this.commit();
    this.#standIn.previous?.listen(listener);
    super.listen(listener);
  }

  /** React unsubscribes on unmount, and not when a Suspense fallback merely hides the component. */
  override unlisten(): void {
    super.unlisten();
    this.#standIn.previous?.unlisten();
    this.#release();
  }

  /** What stands in for missing data, and whether Suspense waits for it, depend on `status` too. */
  override isAffected(last: RoutineState, next: RoutineState): boolean {
    const isFirstOrLost = (last.updatedAt === undefined) !== (next.updatedAt === undefined);
    const isWithoutResult = next.updatedAt === undefined && next.status !== last.status;
    return isFirstOrLost || isWithoutResult || super.isAffected(last, next);
  }

  override state(isOnServer?: boolean): RoutineState {
    return this.#standIn.applyTo(super.state(isOnServer));
  }

  override get(result: UseRoutineResult<T>, name: string | symbol): unknown {
    if (isAction(name) && !result[name]) Reflect.set(result, name, this.#actions.of(name));
    return super.get(result, name);
  }

  protected override resultOf(state: RoutineState): UseRoutineResult<T> {
    const { era } = this.source;
    if (era !== this.#era) this.#setData = this.#setDataFor((this.#era = era));
    // Member by member, which is lighter than two spreads.
    const { data, error, status, phase, pausedBy, circuit, failures, updatedAt, nextRunAt } = state;
    const { trigger, retryNow, reset, pause, resume } = this.#actions;
    const setData = this.#setData!;
    return {
      data,
      error,
      status,
      phase,
      pausedBy,
      circuit,
      failures,
      updatedAt,
      nextRunAt,
      trigger,
      retryNow,
      reset,
      pause,
      resume,
      setData,
    } as UseRoutineResult<T>;
  }

  #setDataFor(era: number) {
    return (next: DataUpdate<T>, options?: SetDataOptions): void => {
      if (!this.key) return;
      // The group has `initialData` only once the key is held.
      const update = (data = this.#standIn.initialData as T | undefined): T =>
        (next as (data: T | undefined) => T)(data);
      const write = typeof next === 'function' ? update : next;
      this.source.setData<T>(era, this.key, write, options);
    };
  }

  /** Whether the key is held, has no result and is about to run, as it is after `clear`. */
  #isCleared(): boolean {
    const { status, phase } = this.#handle ? this.state() : EMPTY_STATE;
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
        else if (this.#uncommitted) this.#handle?.update(this.#uncommitted);
        this.#uncommitted = undefined;
      })
      // The commit throws for a bad option.
      .catch(() => {});
  }

  #release(): void {
    noteDisabled(this.source, this);
    this.#handle?.stop();
    this.#handle = undefined;
  }
}
