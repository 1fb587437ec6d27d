import { useRef, type EffectCallback } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import type { BasicGroup } from '../core/index.js';
import { Binding, type Slot } from './binding.js';
import { useBasicGroup } from './context.js';
import { onCommit, onRender } from './publish.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';

type Config<T> = UseRoutineConfig<T, unknown>;

function bindingFor<T>(
  slot: Slot<T>,
  group: BasicGroup,
  id: string | null,
  config: Config<T>,
): Binding<T> {
  let binding = slot.current;
  if (binding?.group !== group || binding.key !== id) {
    binding = new Binding(group, id, slot);
    if (config.keepPreviousData) binding.keepDataOf(slot.current);
    slot.current ??= binding;
  }
  binding.render(config);
  return binding;
}

function commitEffect<T>(slot: Slot<T>, binding: Binding<T>, config?: Config<T>): EffectCallback {
  return () => {
    if (slot.current !== binding) slot.current?.retire();
    slot.current = binding;
    binding.commit(config);
    // React keeps the effect of the render before last, which would keep all of that one's closures.
    config = undefined;
    onCommit();
    return () => binding.hide();
  };
}

/** Holds a key from the commit on, and gives what to show. `suspend` throws if that is not enough. */
export function useBinding<T>(
  id: string | null,
  config: Config<T>,
  suspend?: (binding: Binding<T>, config: Config<T>, result: UseRoutineResult<T>) => void,
): UseRoutineResult<T> {
  onRender();
  const group = useBasicGroup();
  // Not state, which would cost each component an update queue that it never uses.
  const slot = useRef<Binding<T> | undefined>(undefined);
  // eslint-disable-next-line react-hooks/refs -- a binding that is not reused is made anew
  const binding = bindingFor(slot, group, id, config);
  const { select } = config;
  const result = useSyncExternalStore(
    binding.subscribe,
    select ? () => binding.snapshot(select) : binding.getSnapshot,
    () => binding.snapshotOnServer(select),
  );
  // Before the effect: Preact runs the layout effects of a render that suspended.
  suspend?.(binding, config, result);
  // Held in the commit itself, so that no run sees the last render's key or closures.
  // eslint-disable-next-line react-hooks/refs -- only the effect reads it
  useCommitEffect(commitEffect(slot, binding, config));
  return result;
}
