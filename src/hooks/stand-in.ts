import type { RoutineState } from '../core/index.js';
import { isAsking } from './publish.js';
import type { View } from './view.js';

/** What a component shows while its key has no data: a previous key's, or else `initialData`. */
export class StandIn {
  /** The newest render's. */
  initialData: unknown;
  /** The previous key is watched, and its data not copied, so that `clear` takes that away too. */
  previous: View | undefined;
  /** The first that was given since the key last had data, so that an inline one keeps its identity. */
  #shownInitialData: unknown;

  offer(initialData: unknown): void {
    this.initialData = initialData;
    if (this.#shownInitialData === undefined) this.#shownInitialData = initialData;
  }

  applyTo(state: RoutineState): RoutineState {
    const shown = this.#shownInitialData;
    const initialData = shown === undefined ? this.initialData : shown;
    const { data = initialData } = state;
    if (state.updatedAt !== undefined || (state.status !== 'pending' && data !== initialData)) {
      if (!isAsking()) this.#forget();
      return state;
    }
    const { data: standIn = data } = this.previous?.state() ?? state;
    return standIn === state.data ? state : { ...state, data: standIn };
  }

  /** For good: it may be another account's data by the time that the key is cleared. */
  #forget(): void {
    this.previous?.unlisten();
    this.previous = this.#shownInitialData = undefined;
  }
}
