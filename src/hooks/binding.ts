import {
  EMPTY_STATE,
  type DataUpdate,
  type Group,
  type HolderHandle,
  type RoutineState,
} from '../core/index.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { View } from './view.js';

/** Ties one component to the key that it last committed, as that key's holder. */
export class Binding<T> {
  #view: View<UseRoutineResult<T>> | undefined;
  #config: UseRoutineConfig<T> | undefined;
  #handle: HolderHandle<T> | undefined;

  readonly #trigger = (): Promise<RoutineState<T>> =>
    (this.#call('forceUpdate') as Promise<RoutineState<T>> | undefined) ??
    Promise.resolve(EMPTY_STATE);
  readonly #reset = (): void => void this.#call('resetRoutine');
  readonly #pause = (): void => void this.#call('pause');
  readonly #resume = (): void => void this.#call('resume');

  /** Called while rendering, so it changes nothing: the render may be thrown away. */
  createView(
    group: Group,
    key: string | null,
    config: UseRoutineConfig<T>,
  ): View<UseRoutineResult<T>> {
    const keepsData = config.keepPreviousData && this.#view?.group === group;
    return new View(
      group,
      key,
      {
        trigger: this.#trigger,
        reset: this.#reset,
        pause: this.#pause,
        resume: this.#resume,
        setData(next: DataUpdate<T>) {
          if (key !== null) group.setData(key, next);
        },
      },
      {
        initialData: config.initialData,
        previousData: keepsData ? this.#view?.state().data : undefined,
      },
    );
  }

  commit(view: View<UseRoutineResult<T>>, config: UseRoutineConfig<T>): void {
    if (view !== this.#view || config.enabled === false) this.#release();
    this.#view = view;
    this.#config = config;
    if (this.#handle) this.#handle.update(config);
    else this.#hold();
  }

  /** The mount effect. It holds again because Fast Refresh runs its cleanup after `commit`. */
  mount(): () => void {
    this.#hold();
    return () => this.#release();
  }

  #hold(): void {
    const view = this.#view;
    const config = this.#config;
    if (view?.key && config && config.enabled !== false) {
      this.#handle ??= view.group.startLoop<T>({ ...config, key: view.key });
    }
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
