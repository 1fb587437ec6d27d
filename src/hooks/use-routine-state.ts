'use client';

import { useMemo } from 'react';
import { useSyncExternalStoreWithSelector } from 'use-sync-external-store/shim/with-selector';
import type { AnyKey, Key, RoutineState } from '../core/index.js';
import { idOrNull } from './key.js';
import { useBasicGroup } from './context.js';
import { onCommit, onRender } from './publish.js';
import type { NoKey } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';
import { View } from './view.js';

const whole = (state: unknown): unknown => state;

/** Watches a key without holding it. The component renders again only for fields that it has read. */
export function useRoutineState<T = unknown>(key: Key<T> | NoKey): RoutineState<T>;
/** Watches part of a key's state. `isEqual` compares two selections; the default is `Object.is`. */
export function useRoutineState<T = unknown, S = unknown>(
  key: Key<T> | NoKey,
  selector: (state: RoutineState<T>) => S,
  isEqual?: (a: S, b: S) => boolean,
): S;
export function useRoutineState(
  key: AnyKey | NoKey,
  selector: (state: RoutineState) => unknown = whole,
  isEqual?: (a: unknown, b: unknown) => boolean,
): unknown {
  onRender();
  const group = useBasicGroup();
  const id = idOrNull(key);
  const view = useMemo(() => new View(group, id), [group, id]);
  useCommitEffect(onCommit);
  return useSyncExternalStoreWithSelector(
    view.subscribe,
    view.getSnapshot,
    () => view.snapshotOnServer(),
    selector,
    isEqual,
  );
}
