import { EMPTY_STATE, type DataUpdate, type Group, type HolderHandle } from '../core/index.js';
import { flush } from './batch.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { View, type ViewOwner } from './view.js';

/** Ties one component to the key that it last committed, as that key's holder. */
export class Binding<T> implements ViewOwner {
  #view: View<UseRoutineResult<T>> | undefined;
  #config: UseRoutineConfig<T> | undefined;
  #handle: HolderHandle<T> | undefined;

  readonly #trigger = (): unknown => this.#call('forceUpdate') ?? Promise.resolve(EMPTY_STATE);
  readonly #reset = (): unknown => this.#call('resetRoutine');
  readonly #pause = (): unknown => this.#call('pause');
  readonly #resume = (): unknown => this.#call('resume');

  /** Called while rendering, so it changes nothing: the render may be thrown away. */
  viewOf(group: Group, key: string | null, config: UseRoutineConfig<T>): View<UseRoutineResult<T>> {
    const last = this.#view;
    return last?.group === group && last.key === key ? last : this.#createView(group, key, config);
  }

  #createView(
    group: Group,
    key: string | null,
    config: UseRoutineConfig<T>,
  ): View<UseRoutineResult<T>> {
    const last = this.#view;
    const { initialData } = config;
    const actions = {
      trigger: this.#trigger,
      reset: this.#reset,
      pause: this.#pause,
      resume: this.#resume,
      setData(next: DataUpdate<T>): void {
        // The group has `initialData` only once the key is held.
        const update = (data = initialData): T => (next as (data: T | undefined) => T)(data);
        if (key) group.setData<T>(key, typeof next === 'function' ? update : next);
      },
    };
    const keepsData = config.keepPreviousData && last?.group === group;
    const previousData = keepsData ? last.state().data : undefined;
    return new View(group, key, { owner: this, actions, initialData, previousData });
  }

  commit(view: View<UseRoutineResult<T>>, config: UseRoutineConfig<T>): void {
    const key = config.enabled !== false && view.key;
    if (view !== this.#view || !key) this.#release();
    if (this.#handle) this.#handle.update(config);
    else if (key) this.#handle = view.group.startLoop<T>(Object.assign({}, config, { key }));
    // Last, so that `onSubscribe` does not throw for a bad option a second time.
    this.#view = view;
    this.#config = config;
    flush();
  }

  /** Holds again if need be: Fast Refresh unsubscribes after `commit`. */
  onSubscribe(view: unknown): void {
    if (view === this.#view && !this.#handle) this.commit(this.#view!, this.#config!);
  }

  /** React unsubscribes on unmount, and not when a Suspense fallback merely hides the component. */
  onUnsubscribe(view: unknown): void {
    if (view === this.#view) this.#release();
  }

  #release(): void {
    this.#handle?.stop();
    this.#handle = undefined;
  }

  #call(method: 'forceUpdate' | 'resetRoutine' | 'pause' | 'resume'): unknown {
    const view = this.#view;
    return view?.key ? view.group[method](view.key) : undefined;
  }
}
