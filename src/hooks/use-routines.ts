'use client';

import { useState } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { check, FUNCTION } from '../core/index.js';
import { BindingList, type Combine, type Item } from './binding-list.js';
import { useBasicGroup } from './context.js';
import { onCommit, onRender } from './publish.js';
import type { AnyRoutinesItem, UseRoutinesResults } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';

/** `useRoutine` for a list of keys that may grow, shrink and reorder. Gives the results in order. */
export function useRoutines<List extends readonly AnyRoutinesItem[] | []>(
  list: List,
): UseRoutinesResults<List>;
/** Holds a list of keys, and gives `combine(results)`. An equal one causes no render. */
export function useRoutines<List extends readonly AnyRoutinesItem[] | [], Combined>(
  list: List,
  combine: (results: UseRoutinesResults<List>) => Combined,
): Combined;
export function useRoutines(list: readonly unknown[], combine?: Combine): unknown {
  check('useRoutines', 'list', list, [Array.isArray, 'an array']);
  if (combine !== undefined) check('useRoutines', 'combine', combine, FUNCTION);
  onRender();
  const group = useBasicGroup();
  const [bindings] = useState(() => new BindingList());
  const reading = bindings.render(group, list as Item[], combine);
  const result = useSyncExternalStore(
    bindings.subscribe,
    () => reading.snapshot(false),
    () => reading.snapshot(true),
  );
  useCommitEffect(() => {
    bindings.commit(reading);
    onCommit();
    return () => reading.bindings.forEach((binding) => binding.hide());
  });
  return result;
}
