import { notify, type Listener } from '../support/callbacks.js';
import { after, NEXT_TASK } from '../support/clock.js';
import type { BasicGroup } from './basic-group.js';
import type { Key } from './key.js';
import type { DataUpdate, SetDataOptions } from './types.js';

/** Counts the calls of `clear()` with no prefix. Each begins an era, as a rule for another account. */
export class Eras {
  /** Told of each new era, once the keys have been cleared. */
  readonly listeners = new Set<Listener>();
  #current = 0;
  #oldestOpen = 0;

  get current(): number {
    return this.#current;
  }

  isOver(era: number): boolean {
    return era < this.#oldestOpen;
  }

  /** The last era lasts until the next task, so the handler that clears can still seed the new data. */
  begin(clearKeys: () => void): void {
    const era = ++this.#current;
    after(NEXT_TASK, () => (this.#oldestOpen = era), true);
    clearKeys();
    notify(this.listeners, undefined);
  }
}

/** `setData` for a caller from `era`. Once that is over, its data may be the last account's. */
export function setDataInEra<T>(
  group: BasicGroup,
  era: number,
  key: Key<T>,
  next: DataUpdate<T>,
  options?: SetDataOptions,
): void {
  // A group that was written by hand has no registry.
  if (!group.registry?.eras.isOver(era)) return group.setData(key, next, options);
  const refresh = (): void => void group.forceUpdate(key);
  refresh();
  options?.during?.then(refresh, refresh);
}
