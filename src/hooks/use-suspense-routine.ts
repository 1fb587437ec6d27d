'use client';

import type { RoutineKey } from '../core/index.js';
import { suspend } from './suspend.js';
import type { UseSuspenseRoutineConfig, UseSuspenseRoutineResult } from './types.js';
import { useHeldView } from './use-routine.js';

/**
 * `useRoutine` that suspends until the first result, so `data` is always there. An error goes to
 * the error boundary only while there is no data; resetting the boundary tries again.
 */
export function useSuspenseRoutine<T>(
  key: RoutineKey<T>,
  config: UseSuspenseRoutineConfig<T>,
): UseSuspenseRoutineResult<T> {
  const [result, view] = useHeldView<T>(key, config);
  if (result.data === undefined && view.key !== null) {
    if (view.isServerSnapshot(result)) {
      // An error on the server is how React is told to leave a fallback for the client.
      throw new Error(
        `use-routine: key "${key}" has no initialData, so it is rendered on the client`,
      );
    }
    // `undefined` is a result too, as from a 204.
    const { status, updatedAt } = view.state();
    if (status !== 'success' && updatedAt === undefined) suspend(view.group, key, config);
  }
  return result as UseSuspenseRoutineResult<T>;
}
