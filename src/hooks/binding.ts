import { EMPTY_STATE, type DataUpdate, type Group, type HolderHandle } from '../core/index.js';
import { flush } from './batch.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { View } from './view.js';

/** Ties one component to the key that it last committed, as that key's holder. */
export class Binding<T> {
  #view: View<UseRoutineResult<T>> | undefined;
  #config: UseRoutineConfig<T> | undefined;
  #handle: HolderHandle<T> | undefined;

  readonly #trigger = (): unknown => this.#call('forceUpdate') ?? Promise.resolve(EMPTY_STATE);
  readonly #reset = (): unknown => this.#call('resetRoutine');
  readonly #pause = (): unknown => this.#call('pause');
  readonly #resume = (): unknown => this.#call('resume');

  /** Called while rendering, so it changes nothing: the render may be thrown away. */
  createView(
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
    return new View(group, key, actions, initialData, keepsData ? last.state().data : undefined);
  }

  commit(view: View<UseRoutineResult<T>>, config: UseRoutineConfig<T>): void {
    const key = config.enabled !== false && view.key;
    if (view !== this.#view || !key) this.#release();
    if (this.#handle) this.#handle.update(config);
    else if (key) this.#handle = view.group.startLoop<T>({ ...config, key });
    // Last, so that `mount` does not throw for a bad option a second time.
    this.#view = view;
    this.#config = config;
    flush();
  }

  /** The mount effect. It holds again because Fast Refresh runs its cleanup after `commit`. */
  mount(): () => void {
    if (this.#config && !this.#handle) this.commit(this.#view!, this.#config);
    return () => this.#release();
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
