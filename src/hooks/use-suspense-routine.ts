'use client';

import { useEffect, useRef } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import type { Group, RoutineKey } from '../core/index.js';
import { useRoutineGroup } from './context.js';
import { IS_LEGACY_SERVER } from './react-version.js';
import { suspend } from './suspend.js';
import type { UseSuspenseRoutineConfig, UseSuspenseRoutineResult } from './types.js';
import { useRoutine } from './use-routine.js';

const subscribeToNothing = () => (): void => {};
const onClient = (): boolean => IS_LEGACY_SERVER;
const onServer = (): boolean => true;

/**
 * `useRoutine` that suspends until the first result, so `data` is always there. An error goes to
 * the error boundary only while there is no data; resetting the boundary tries again.
 */
export function useSuspenseRoutine<T>(
  key: RoutineKey<T>,
  config: UseSuspenseRoutineConfig<T>,
): UseSuspenseRoutineResult<T> {
  const group = useRoutineGroup();
  const result = useRoutine<T>(key, config);
  const isServerRender = useSyncExternalStore(subscribeToNothing, onClient, onServer);
  const committed = useRef<[Group, string] | undefined>(undefined);
  useEffect(() => {
    committed.current = [group, key];
    return () => (committed.current = undefined);
  }, [group, key]);

  if (result.data === undefined) {
    // From the store: to read these from `result` would render the component after every run.
    const { status, updatedAt } = group.store(key).getSnapshot();
    if (isServerRender) {
      // An error on the server is how React is told to leave a fallback for the client.
      throw new Error(
        `use-routine: key "${key}" has no initialData, so it is rendered on the client`,
      );
    }
    // `undefined` is a result too, as from a 204.
    if (status !== 'success' && updatedAt === undefined) {
      // Only `dispose()` takes data from a mounted component. That is how apps sign out, so it must
      // not fetch again with the old account's closure.
      // eslint-disable-next-line react-hooks/refs -- read only to choose how to suspend
      const isDisposed = committed.current?.[0] === group && committed.current[1] === key;
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- a promise suspends
      if (isDisposed) throw new Promise(() => {});
      suspend(group, key, config);
    }
  }
  return result as UseSuspenseRoutineResult<T>;
}
