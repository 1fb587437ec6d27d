'use client';

import type { Key } from '../core/index.js';
import { idOrNull } from './key.js';
import type {
  NoKey,
  UseRoutineConfig,
  UseRoutineResult,
  UseRoutineResultWithData,
} from './types.js';
import { useBinding } from './use-binding.js';

// The plain form comes first: an operation takes its type from the first form that is tried.
// All forms have the same type parameters, or an arrow typed `typeof useRoutine` gets no types.

/**
 * Polls while the component is mounted. Components on one key share one loop, with a circuit
 * breaker, a timeout, and a pause while the page is hidden or offline. A key of `null`, `undefined`
 * or `false` holds nothing.
 */
export function useRoutine<T, S = T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, S> & { select?: undefined; initialData?: undefined },
): Required<UseRoutineResult<T>>;
/** Polls, and shows `initialData` until the first result, so `data` is always there. */
export function useRoutine<T, S = T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, S> & { initialData: NoInfer<T> },
): Required<UseRoutineResultWithData<T, S>>;
/** Polls, and shows what `select` makes of the data. */
export function useRoutine<T, S = T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, S>,
): Required<UseRoutineResult<T, S>>;
/** No call reaches this form. `ReturnType` and mocks read the last one, and may omit `retryNow`. */
export function useRoutine<T, S = T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, S>,
): UseRoutineResult<T, S>;
export function useRoutine<T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, unknown>,
): UseRoutineResult<T, unknown> {
  return useBinding<T>(idOrNull(key), config);
}
