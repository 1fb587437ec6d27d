import { useRef, type EffectCallback } from 'react';
import { Binding, type Slot } from './binding.js';
import { useSource } from './context.js';
import type { Source } from './source.js';
import type { UseRoutineConfig, UseRoutineResult } from './types.js';
import { useCommitEffect } from './use-commit-effect.js';
import { useUncommittedSnapshot } from './use-snapshot.js';

type Config<T> = UseRoutineConfig<T, unknown>;

function bindingFor<T>(
  slot: Slot<T>,
  source: Source,
  id: string | null,
  config: Config<T>,
): Binding<T> {
  let binding = slot.current;
  if (binding?.source !== source || binding.key !== id) {
    binding = new Binding(source, id, slot);
    if (config.keepPreviousData) binding.keepDataOf(slot.current);
    slot.current ??= binding;
  }
  binding.render(config);
  return binding;
}

function commitEffect<T>(
  slot: Slot<T>,
  binding: Binding<T>,
  config?: Config<T>,
  onCommitted?: () => void,
): EffectCallback {
  return () => {
    // <Activity> runs the effect again when it shows the component.
    binding.onCommitted = onCommitted ?? binding.onCommitted;
    binding.onCommitted?.();
    if (slot.current !== binding) slot.current?.retire();
    slot.current = binding;
    binding.commit(config);
    // React keeps the effect of the render before last, which would keep all of that one's closures.
    config = onCommitted = undefined;
    return () => binding.hide();
  };
}

/** Holds a key from the commit on, and gives what to show. `suspend` throws if that is not enough. */
export function useBinding<T>(
  id: string | null,
  config: Config<T>,
  suspend?: (binding: Binding<T>, result: UseRoutineResult<T>) => void,
): UseRoutineResult<T> {
  const source = useSource();
  const slot = useRef<Binding<T> | undefined>(undefined);
  // eslint-disable-next-line react-hooks/refs -- a binding that is not reused is made anew
  const binding = bindingFor(slot, source, id, config);
  const { select } = config;
  const [result, onCommitted] = useUncommittedSnapshot(
    binding.subscribe,
    () => binding.snapshot(select),
    () => binding.snapshotOnServer(select),
  );
  // Before the effect: Preact runs the layout effects of a render that suspended.
  suspend?.(binding, result);
  // Held in the commit itself, so that no run sees the last render's key or closures.
  // eslint-disable-next-line react-hooks/refs -- only the effect reads it
  useCommitEffect(commitEffect(slot, binding, config, onCommitted));
  return result;
}
