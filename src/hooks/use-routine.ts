'use client';

import { useState } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import type { RoutineKey } from '../core/index.js';
import { Binding } from './binding.js';
import { useRoutineGroup } from './context.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';

const createBinding = <T>(): Binding<T> => new Binding();

/**
 * Polls while the component is mounted. Components on one key share one loop, with a circuit
 * breaker, a timeout, and a pause while the page is hidden or offline. A `null` key holds nothing.
 */
export function useRoutine<T>(
  key: RoutineKey<T> | null,
  config: UseRoutineConfig<T>,
): UseRoutineResult<T> {
  const group = useRoutineGroup();
  const [binding] = useState(createBinding<T>);
  const view = binding.viewOf(group, key, config);
  const result = useSyncExternalStore(view.subscribe, view.getSnapshot, view.getServerSnapshot);

  // Held in the commit itself, so that no run sees the last render's key or closures.
  useCommitEffect(() => binding.commit(view, config));
  return result;
}
