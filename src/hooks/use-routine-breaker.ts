'use client';

import { useMemo } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { breakerStore, CLOSED_BREAKER, type BreakerState, type Routine } from '../core/index.js';
import { useSource } from './context.js';
import { IS_LEGACY_SERVER } from './react-version.js';

/** What `useRoutineBreaker` returns. */
export interface UseRoutineBreakerResult extends BreakerState {
  /**
   * Probes now, with a key that worked before the outage, in place of waiting for the backoff.
   * Resolves after the verdict; never rejects.
   */
  readonly retryNow: () => Promise<void>;
}

const onServer = (): BreakerState => CLOSED_BREAKER;

/**
 * Watches the shared breaker of this name, or this `Routine`, for an app-wide banner. It starts
 * nothing, and is `closed` while no key uses the name.
 */
export function useRoutineBreaker(breaker: string | Routine): UseRoutineBreakerResult {
  const source = useSource();
  const store = useMemo(() => breakerStore(source.registry, breaker), [source, breaker]);
  const getSnapshot = IS_LEGACY_SERVER ? onServer : store.getSnapshot;
  const state = useSyncExternalStore(store.subscribe, getSnapshot, onServer);
  return useMemo(() => ({ ...state, retryNow: store.retryNow }), [state, store]);
}
