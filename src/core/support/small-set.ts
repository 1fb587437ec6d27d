/**
 * A set that makes no `Set` until it has a second item. Each key has four that nearly always hold
 * one, and with `Set`s it would be 0.6 kB heavier. The benchmarks' limit on heap has no room for that.
 */
export class SmallSet<T extends object> {
  #only: T | undefined;
  #many: Set<T> | undefined;

  get size(): number {
    return this.#many?.size ?? (this.#only ? 1 : 0);
  }

  /** The oldest item. */
  get first(): T | undefined {
    const [first] = this.#many ?? [this.#only];
    return first;
  }

  has(item: T): boolean {
    return this.#many?.has(item) ?? this.#only === item;
  }

  add(item: T): this {
    if (this.#only) this.#many = new Set([this.#only]);
    this.#only = this.#many ? undefined : item;
    this.#many?.add(item);
    return this;
  }

  delete(item: T): boolean {
    if (this.#only !== item) return !!this.#many?.delete(item);
    this.#only = undefined;
    return true;
  }

  /** A copy, oldest first, so it can be walked while items come and go. */
  list(): T[] {
    return this.#only ? [this.#only] : [...(this.#many ?? [])];
  }
}
