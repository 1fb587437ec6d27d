import { Breaker, BREAKER_RULES } from './breaker/breaker.js';
import { forcedOpen } from './breaker/circuit.js';
import { LISTENERS, POLICY } from './breaker/members.js';
import type { RoutineOptions, RoutineSnapshot } from './breaker/types.js';
import { call, type ExecuteOptions } from './loop/call.js';
import { checkRetry } from './loop/run.js';
import { startPlainLoop, type LoopHandle, type LoopOptions } from './loop/plain-loop.js';
import type { Operation, Retry } from './loop/types.js';
import { addTo } from './support/callbacks.js';
import { withDefaults } from './support/checks.js';
import { now, toEpoch } from './support/clock.js';

/** A circuit breaker: it stops calls to something that keeps failing, and probes for its return. */
export class Routine extends Breaker {
  /** Calls the listener after each change. Returns a function that unsubscribes. */
  declare readonly subscribe: (listener: () => void) => () => void;
  /** The circuit now; the same object until it changes. */
  declare readonly getSnapshot: () => RoutineSnapshot;

  constructor(options?: RoutineOptions) {
    super(withDefaults('Routine', BREAKER_RULES, {}, options));
    Object.assign(this, storeOf(this));
  }

  /** Whether a call may go out. After `true`, tell how it ended with one of the `mark` methods. */
  allow(): boolean {
    const isAdmitted = this.admits();
    if (isAdmitted) this.admit();
    return isAdmitted;
  }

  /** Records an error. One that `isFailure` turns down only frees the probe slot. */
  markFailure(error?: unknown): void {
    if (this.counts(error)) this.fail(this.generation, error);
    else this.release(this.generation);
  }

  /** Opens the circuit for one normal wait. It does not cut a `Retry-After` short. */
  forceOpen(): void {
    this.move(forcedOpen(this.circuit, now(), this[POLICY]()));
  }

  /** Calls the operation once, or rejects with `CircuitOpenError` if the circuit is open. */
  execute<T>(operation: Operation<T>, options?: ExecuteOptions): Promise<T> {
    return call(this, 'execute', operation, options);
  }

  /**
   * Makes at most `attempts` calls, each through the breaker, and rejects with the last error.
   * A neutral error or an open circuit ends it early.
   */
  executeWithRetry<T>(operation: Operation<T>, options: Retry & ExecuteOptions): Promise<T> {
    checkRetry('executeWithRetry', '', options);
    return call(this, 'executeWithRetry', operation, options, options);
  }

  /** Runs the operation now, and again `interval` ms after each run ends, until it is stopped. */
  loop(operation: Operation<unknown>, options: LoopOptions): LoopHandle {
    return startPlainLoop(this, operation, options);
  }
}

function storeOf(breaker: Breaker): Pick<Routine, 'subscribe' | 'getSnapshot'> {
  let last: RoutineSnapshot | undefined;
  return {
    subscribe: (listener) => addTo(breaker[LISTENERS](), listener),
    getSnapshot() {
      const { state, failures, admitsAt } = breaker.circuit;
      const retryAt = state === 'open' ? toEpoch(admitsAt) : undefined;
      if (last?.state !== state || last.failures !== failures || last.retryAt !== retryAt) {
        last = { state, failures, retryAt };
      }
      return last;
    },
  };
}

/**
 * @internal A key has a bare breaker, so that an app which never asks for a `Routine` ships none.
 * This makes that same object one, which is why `Routine` can have no fields but its store.
 */
export function routineOf(breaker: Breaker): Routine {
  if ('subscribe' in breaker) return breaker as Routine;
  const own = Object.getPrototypeOf(breaker) as object;
  // One from another copy of the package keeps its own methods: no others can read its private fields.
  const prototype: unknown =
    own === Breaker.prototype
      ? Routine.prototype
      : Object.create(own, Object.getOwnPropertyDescriptors(Routine.prototype));
  Object.setPrototypeOf(breaker, prototype as object);
  return Object.assign(breaker, storeOf(breaker)) as Routine;
}
