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

/** `useSyncExternalStore` for what is read from feeds. */
export function useSnapshot<T>(
  subscribe: (listener: Listener) => () => void,
  getSnapshot: () => T,
  getServerSnapshot: () => T,
): T {
  const [, renderAgain] = useState<object>();
  // React would skip the commit of a render in which nothing has changed.
  if (onRender()) renderAgain({});
  const snapshot = useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);
  useCommitEffect(() => {
    onCommit();
    // <Activity> shows a component as it was last rendered, and React looks only after the paint.
    if (!isCurrent(snapshot, getSnapshot)) renderAgain({});
  });
  return snapshot;
}
