import { notify } from '../support/callbacks.js';
import type { Group } from './group.js';
import type { Registry } from './registry.js';
import type { RoutineEvent, RoutineEventDetail } from '../key/types.js';

/** Makes a group's `on`. */
export function connectEvents(registry: Registry): Group['on'] {
  const listeners = new Set<(event: RoutineEvent) => void>();
  const events: RoutineEvent[] = [];

  function emit(key: string, detail: RoutineEventDetail): void {
    // An event that a listener causes waits its turn, so that all listeners hear one order.
    if (events.push({ ...detail, key, at: Date.now() }) > 1) return;
    for (const event of events) notify(listeners, event);
    events.length = 0;
  }

  return (listener) => {
    listeners.add(listener);
    registry.emit = emit;
    return () => {
      listeners.delete(listener);
      if (!listeners.size) registry.emit = undefined;
    };
  };
}
