import type { RoutineState } from '../../core/index.js';
import { readErrorBody, type ErrorBody } from './error-body.js';

/** The data that a key had before its latest result. Behind a function: see `SealedState`. */
export type ReadPrevious = () => unknown;

interface BodySlot {
  /** The error that it came with, held weakly so that its response can be freed. */
  owner: WeakSet<object>;
  body: ErrorBody | undefined;
}

/** What each key's latest runs brought, beyond its state. Unlike history, it is never exported. */
export class Results {
  readonly #previous = new Map<string, ReadPrevious>();
  readonly #bodies = new Map<string, BodySlot>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Unset until the key has had data twice. */
  previousOf(key: string): ReadPrevious | undefined {
    return this.#previous.get(key);
  }

  /**
   * The body that came with the error of the key's last failed run. There is none while the key has
   * another error, as from `giveUpAfter`, an open circuit or a pin.
   */
  bodyOf(key: string, currentError: unknown): ErrorBody | undefined {
    const slot = this.#bodies.get(key);
    const isOwn = currentError === undefined || slot?.owner.has(currentError as object);
    return isOwn ? slot?.body : undefined;
  }

  onState(key: string, state: RoutineState, { data, status, updatedAt }: RoutineState): void {
    // A key that was cleared must leave nothing of the last account behind.
    if (state.status === 'pending' && status !== 'pending') return this.forget(key);
    if (state.data === data && state.updatedAt === updatedAt) return;
    if (data === undefined) this.#previous.delete(key);
    else this.#previous.set(key, () => data);
  }

  onError(key: string, error: unknown): void {
    // The last body stands in until this one has been read, so that the view does not blink.
    const slot: BodySlot = {
      owner: new WeakSet([Object(error) as object]),
      body: this.#bodies.get(key)?.body,
    };
    this.#bodies.set(key, slot);
    void readErrorBody(error).then((body) => {
      slot.body = body;
      if (this.#bodies.get(key) === slot) this.#onChange();
    });
  }

  forget(key: string): void {
    this.#previous.delete(key);
    this.#bodies.delete(key);
  }

  clear(): void {
    this.#previous.clear();
    this.#bodies.clear();
  }
}
