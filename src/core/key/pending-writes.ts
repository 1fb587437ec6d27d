import { callSafely } from '../support/callbacks.js';

type Updater = (data: unknown) => unknown;

/** One call of `setData`. */
export interface Write {
  readonly before: unknown;
  readonly after: unknown;
  /** Unset if it was given a value. */
  readonly updater: Updater | undefined;
  readonly during: PromiseLike<unknown> | undefined;
}

/** A key's writes, from the first with a `during` promise until all such promises have settled. */
export class PendingWrites {
  /** The key had no data of its own before these writes. */
  readonly wasEmpty: boolean;
  readonly #unsettled = new Set<unknown>();
  readonly #rejected = new Set<unknown>();
  #writes: Write[] = [];

  constructor(wasEmpty: boolean) {
    this.wasEmpty = wasEmpty;
  }

  /** How many promises have not settled. */
  get size(): number {
    return this.#unsettled.size;
  }

  /** `onSettled` is called when this write's promise is the last to settle. */
  add(write: Write, onSettled: () => void): void {
    const { during, updater } = write;
    // A value that cannot be refused replaces all that came before it.
    if (during || updater) this.#writes.push(write);
    else this.#writes = [write];
    if (!during || this.#unsettled.has(during)) return;
    this.#unsettled.add(during);
    void Promise.resolve(during)
      .catch(() => this.#rejected.add(during))
      .then(() => {
        this.#unsettled.delete(during);
        if (!this.size) onSettled();
      });
  }

  /** Whether every write was refused. */
  areAllRejected(): boolean {
    return this.#writes.every(({ during }) => this.#rejected.has(during));
  }

  /** What `current` would be had the refused writes never been made. */
  withoutRejected(current: unknown): unknown {
    let data: unknown;
    let shown: unknown;
    for (const { before, after, updater, during } of this.#writes) {
      // The data did not come from the write before this one, but from a run or another tab.
      if (!Object.is(before, shown)) data = before;
      shown = after;
      if (this.#rejected.has(during)) continue;
      if (!updater || Object.is(data, before)) data = after;
      else callSafely((old) => (data = updater(old)), data);
    }
    return Object.is(current, shown) ? data : current;
  }
}
