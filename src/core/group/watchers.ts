import { callSafely, type Listener } from '../support/callbacks.js';
import { SmallSet } from '../support/small-set.js';

/** Who has subscribed to which key. They are apart from the entries, so watching a key creates none. */
export class Watchers {
  readonly #byKey = new Map<string, SmallSet<Listener>>();

  has(key: string): boolean {
    return this.#byKey.has(key);
  }

  add(key: string, listener: Listener): void {
    this.#byKey.set(key, (this.#byKey.get(key) ?? new SmallSet<Listener>()).add(listener));
  }

  delete(key: string, listener: Listener): void {
    const listeners = this.#byKey.get(key);
    if (listeners?.delete(listener) && !listeners.size) this.#byKey.delete(key);
  }

  /** Calls each listener that is there now, and is still or again there by its turn. */
  tell(key: string): void {
    for (const listener of this.#byKey.get(key)?.list() ?? []) {
      if (this.#byKey.get(key)?.has(listener)) callSafely(listener, undefined);
    }
  }
}
