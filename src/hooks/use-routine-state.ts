'use client';

import { useMemo, useState } from 'react';
import type { AnyKey, Key, RoutineState } from '../core/index.js';
import { idOrNull } from './key.js';
import { useSource } from './context.js';
import { Selection } from './selection.js';
import type { NoKey } from './types.js';
import { useSnapshot } from './use-snapshot.js';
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
  isEqual: (a: unknown, b: unknown) => boolean = Object.is,
): unknown {
  const source = useSource();
  const id = idOrNull(key);
  const view = useMemo(() => new View(source, id), [source, id]);
  const [selection] = useState(() => new Selection());
  const keep = (last: unknown, next: unknown): unknown => (isEqual(last, next) ? last : next);
  return useSnapshot(
    view.subscribe,
    () => selection.of(selector, view.snapshot(), keep),
    () => selection.of(selector, view.snapshotOnServer(), keep),
  );
}
