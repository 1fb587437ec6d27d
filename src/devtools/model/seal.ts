import type { RoutineState } from '../../core/index.js';

/**
 * A key's state with the app's own values behind functions, so that it is safe as a prop. In
 * development React 19 reads deep into props that change, and a getter that throws there stops it.
 */
export interface SealedState extends Omit<RoutineState, 'data' | 'error'> {
  readData: () => unknown;
  readError: () => unknown;
}

const sealed = /* @__PURE__ */ new WeakMap<RoutineState, SealedState>();

/** The same state always gives the same object. */
export function seal(state: RoutineState): SealedState {
  let known = sealed.get(state);
  if (!known) {
    const { data, error, ...rest } = state;
    known = { ...rest, readData: () => data, readError: () => error };
    sealed.set(state, known);
  }
  return known;
}
