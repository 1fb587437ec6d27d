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

/**
 * Polls while the component is mounted. Components on one key share one loop, with a circuit
 * breaker, a timeout, and a pause while the page is hidden or offline. A key of `null`, `undefined`
 * or `false` holds nothing.
 */
export function useRoutine<T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T> & { select?: undefined; initialData?: undefined },
): UseRoutineResult<T>;
/** Polls, and shows `initialData` until the first result, so `data` is always there. */
export function useRoutine<T, S = T>(
  key: Key<T> | NoKey,
  config: UseRoutineConfig<T, S> & { initialData: NoInfer<T> },
): UseRoutineResultWithData<T, S>;
/** Polls, and shows what `select` makes of the data. */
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
