import { useState } from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { onCommit, onRender, type Listener } from './publish.js';
import { useCommitEffect } from './use-commit-effect.js';

function isCurrent<T>(snapshot: T, getSnapshot: () => T): boolean {
  try {
    return Object.is(snapshot, getSnapshot());
  } catch {
    // The next render throws it, unless the parent removes this component first.
    return false;
  }
}

/** `useSyncExternalStore` for what is read from feeds. The caller's commit must call `onCommitted`. */
export function useUncommittedSnapshot<T>(
  subscribe: (listener: Listener) => () => void,
  getSnapshot: () => T,
  getServerSnapshot: () => T,
): [snapshot: T, onCommitted: () => void] {
  const [, renderAgain] = useState<object>();
  // React would skip the commit of a render in which nothing has changed.
  if (onRender()) renderAgain({});
  const snapshot = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);
  const onCommitted = (): void => {
    onCommit();
    // <Activity> shows a component as it was last rendered, and React looks only after the paint.
    if (!isCurrent(snapshot, getSnapshot)) renderAgain({});
  };
  return [snapshot, onCommitted];
}

/** The same, for a hook that has no effect of its own to join. */
export function useSnapshot<T>(...store: Parameters<typeof useUncommittedSnapshot<T>>): T {
  const [snapshot, onCommitted] = useUncommittedSnapshot(...store);
  useCommitEffect(onCommitted);
  return snapshot;
}
