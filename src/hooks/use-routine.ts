'use client';

import { useEffect, useMemo, useState } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import type { RoutineKey } from '../core/index.js';
import { Binding } from './binding.js';
import { useRoutineGroup } from './context.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';

/**
 * Polls while the component is mounted. Components on one key share one loop, with a circuit
 * breaker, a timeout, and a pause while the page is hidden or offline. A `null` key holds nothing.
 */
export function useRoutine<T>(
  key: RoutineKey<T> | null,
  config: UseRoutineConfig<T>,
): UseRoutineResult<T> {
  const group = useRoutineGroup();
  const [binding] = useState(() => new Binding<T>());
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a view keeps the placeholders that its key began with
  const view = useMemo(() => binding.createView(group, key, config), [binding, group, key]);
  const result = useSyncExternalStore(view.subscribe, view.getSnapshot, view.getServerSnapshot);

  // Held in the commit itself, so that no run sees the last render's key or closures. Let go in a
  // passive cleanup, which a Suspense fallback that hides the component does not run.
  useCommitEffect(() => binding.commit(view, config));
  useEffect(() => binding.mount(), [binding]);
  return result;
}
