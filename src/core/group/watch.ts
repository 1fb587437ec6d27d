import type { Listener, Unsubscribe } from '../support/callbacks.js';
import type { Registry } from './registry.js';

/** Calls the listener when the key's state changes, and keeps the key from being freed. */
export function watch(registry: Registry, id: string, listener: Listener): Unsubscribe {
  const { watchers } = registry.context;
  watchers.set(id, (watchers.get(id) ?? new Set()).add(listener));
  registry.onWatchersChange(id);
  return () => {
    const listeners = watchers.get(id);
    listeners?.delete(listener);
    if (!listeners?.size) watchers.delete(id);
    registry.onWatchersChange(id);
  };
}
