import { notify, type Listener } from '../support/callbacks.js';
import { after, NEXT_TASK } from '../support/clock.js';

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
