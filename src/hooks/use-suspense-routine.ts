'use client';

import { keyId, type Key } from '../core/index.js';
import { useRoutineGroup } from './context.js';
import { suspend } from './suspense/suspend.js';
import type { UseSuspenseRoutineConfig, UseSuspenseRoutineResult } from './types.js';
import { useBinding } from './use-binding.js';

/**
 * `useRoutine` that suspends until the first result, so `data` is always there. An error goes to
 * the error boundary only while there is no data; resetting the boundary tries again.
 */
export function useSuspenseRoutine<T, S = T>(
  key: Key<T>,
  config: UseSuspenseRoutineConfig<T, S> & { select?: undefined },
): Required<UseSuspenseRoutineResult<T>>;
/** Suspends until the first result, and shows what `select` makes of the data. */
export function useSuspenseRoutine<T, S = T>(
  key: Key<T>,
  config: UseSuspenseRoutineConfig<T, S>,
): Required<UseSuspenseRoutineResult<T, S>>;
/** No call reaches this form. `ReturnType` and mocks read the last one, and may omit `retryNow`. */
export function useSuspenseRoutine<T, S = T>(
  key: Key<T>,
  config: UseSuspenseRoutineConfig<T, S>,
): UseSuspenseRoutineResult<T, S>;
export function useSuspenseRoutine<T>(
  key: Key<T>,
  config: UseSuspenseRoutineConfig<T, unknown>,
): UseSuspenseRoutineResult<T, unknown> {
  const group = useRoutineGroup();
  return useBinding<T>(keyId(key), config, (binding, result) =>
    suspend(group, binding, config, result),
  );
}
