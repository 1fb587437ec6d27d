'use client';

import { useState } from 'react';
import { check, FUNCTION } from '../core/index.js';
import { BindingList, type Combine, type Item } from './binding-list.js';
import { useSource } from './context.js';
import type { AnyRoutinesItem, GivenResults } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';
import { useSnapshot } from './use-snapshot.js';

/** `useRoutine` for a list of keys that may grow, shrink and reorder. Gives the results in order. */
export function useRoutines<List extends readonly AnyRoutinesItem[] | []>(
  list: List,
): GivenResults<List>;
/** Holds a list of keys, and gives `combine(results)`. An equal one causes no render. */
export function useRoutines<List extends readonly AnyRoutinesItem[] | [], Combined>(
  list: List,
  combine: (results: GivenResults<List>) => Combined,
): Combined;
export function useRoutines(list: readonly unknown[], combine?: Combine): unknown {
  check('useRoutines', 'list', list, [Array.isArray, 'an array']);
  if (combine !== undefined) check('useRoutines', 'combine', combine, FUNCTION);
  const source = useSource();
  const [bindings] = useState(() => new BindingList());
  const reading = bindings.render(source, list as Item[], combine);
  const result = useSnapshot(
    bindings.subscribe,
    () => reading.snapshot(false),
    () => reading.snapshot(true),
  );
  useCommitEffect(() => {
    bindings.commit(reading);
    return () => reading.bindings.forEach((binding) => binding.hide());
  });
  return result;
}
