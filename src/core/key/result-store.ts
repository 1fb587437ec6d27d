import type { CircuitOpenError } from '../support/errors.js';
import { shareStructure } from '../support/share-structure.js';
import { PendingWrites } from './pending-writes.js';
import { blocked, failed, NO_RESULT, succeeded, written, type Result } from './result.js';

/** Owns a key's result, and knows what has happened to it since the last run began. */
export class ResultStore {
  #result = NO_RESULT;
  #isRunStale = false;
  #isRunDiscarded = false;
  #writes: PendingWrites | undefined;

  get result(): Result {
    return this.#result;
  }

  /** The key has been asked to refresh since then, so that run's data will not count as fresh. */
  get isRunStale(): boolean {
    return this.#isRunStale;
  }

  /** The data has been written since then, so that run's data is not wanted. */
  get isRunDiscarded(): boolean {
    return this.#isRunDiscarded;
  }

  /** Set while a `during` promise of `setData` has not settled. */
  get writes(): PendingWrites | undefined {
    return this.#writes;
  }

  onRunStart(): void {
    this.#isRunStale = this.#isRunDiscarded = false;
  }

  discardRun(): void {
    this.#isRunDiscarded = true;
  }

  /** The data may not pass for fresh at the next start. */
  doubt(): void {
    this.#result = { ...this.#result, isCurrent: false };
  }

  /** Nor may that of the run under way. */
  markStale(): void {
    this.#isRunStale = true;
    this.doubt();
  }

  /** Takes `initialData`, unless the key has data or has had a success. */
  seed(data: unknown): void {
    const result = this.#result;
    const isEmpty = result.data === undefined && result.updatedAt === undefined;
    if (isEmpty && data !== undefined) this.#result = { ...result, data };
  }

  succeed(data: unknown, updatedAt: number | undefined, isCurrent: boolean): void {
    const { data: last, endedBy } = this.#result;
    this.#result = succeeded(shareStructure(last, data), updatedAt, isCurrent, endedBy);
  }

  /** A run has succeeded, but its data is discarded. */
  succeedWithoutData(): void {
    const { data, updatedAt, endedBy } = this.#result;
    this.#result = succeeded(data, updatedAt, false, endedBy);
  }

  fail(error: unknown, endedBy?: Result['endedBy']): void {
    this.#result = failed(this.#result, error, endedBy);
  }

  block(error: CircuitOpenError): void {
    this.#result = blocked(this.#result, error);
  }

  setEndedBy(endedBy: Result['endedBy']): void {
    this.#result = { ...this.#result, endedBy };
  }

  write(data: unknown, updatedAt?: number): void {
    this.#result = written(this.#result, shareStructure(this.#result.data, data), updatedAt);
  }

  /** Takes back the writes of a key that had no data before them. */
  unwrite(data: unknown): void {
    const { status } = this.#result;
    this.#result = { ...this.#result, data, status: status === 'success' ? 'pending' : status };
  }

  beginWrites(): void {
    const { status, updatedAt } = this.#result;
    this.#writes ??= new PendingWrites(status !== 'success' && updatedAt === undefined);
  }

  /** A run that began meanwhile may have read the server before the writes, so it is discarded. */
  endWrites(): void {
    this.#writes = undefined;
    this.discardRun();
  }

  clear(): void {
    this.#result = NO_RESULT;
    this.#writes = undefined;
  }
}
