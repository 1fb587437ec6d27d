import { Breaker, BREAKER_RULES } from './breaker/breaker.js';
import { forcedOpen } from './breaker/circuit.js';
import { USUAL_THRESHOLD } from './breaker/error-rate.js';
import { BREAKER } from './breaker/link.js';
import type { CircuitState, RoutineOptions, RoutineSnapshot } from './breaker/types.js';
import { call, type ExecuteOptions } from './loop/call.js';
import { startPlainLoop, type LoopHandle, type LoopOptions } from './loop/plain-loop.js';
import { checkRetry } from './loop/run.js';
import type { Operation, Retry } from './loop/types.js';
import { withDefaults } from './support/checks.js';
import { now, toEpoch } from './support/clock.js';

/** A circuit breaker: it stops calls to something that keeps failing, and probes for its return. */
export class Routine {
  /** Calls the listener after each change. Returns a function that unsubscribes. */
  readonly subscribe: (listener: () => void) => () => void;
  /** The circuit now; the same object until it changes. */
  readonly getSnapshot: () => RoutineSnapshot;
  /** @internal */
  readonly [BREAKER]: Breaker;

  constructor(options?: RoutineOptions);
  /** @internal The face of a key's breaker. */
  constructor(options: undefined, breaker: Breaker);
  constructor(
    options?: RoutineOptions,
    breaker = new Breaker(withDefaults('Routine', BREAKER_RULES, {}, options)),
  ) {
    let last: RoutineSnapshot | undefined;
    this[BREAKER] = breaker;
    breaker.routine = this;
    this.subscribe = (listener) => breaker.subscribe(listener);
    this.getSnapshot = () => {
      const { state, failures, admitsAt } = breaker.circuit;
      const retryAt = state === 'open' ? toEpoch(admitsAt) : undefined;
      if (last?.state !== state || last.failures !== failures || last.retryAt !== retryAt) {
        last = { state, failures, retryAt };
      }
      return last;
    };
  }

  /** The circuit's state. An open circuit stays `open` until a call asks to be let through. */
  get state(): CircuitState {
    return this[BREAKER].circuit.state;
  }

  /** Failures in a row that open the circuit. Unless it was given, keys raise it on a flaky server. */
  get threshold(): number {
    return this[BREAKER].options.threshold ?? USUAL_THRESHOLD;
  }

  /** The wait now in force, or else the first one, in ms. */
  get resetTimeout(): number {
    return this[BREAKER].showWait();
  }

  /** Whether a call may go out. After `true`, tell how it ended with one of the `mark` methods. */
  allow(): boolean {
    const isAdmitted = this[BREAKER].admits();
    if (isAdmitted) this[BREAKER].admit();
    return isAdmitted;
  }

  /** Records a success: it clears the count, and closes a half-open circuit. */
  markSuccess(): void {
    if (this.state !== 'open') this.forceClose();
  }

  /** Records an error. One that `isFailure` turns down only frees the probe slot. */
  markFailure(error?: unknown): void {
    const breaker = this[BREAKER];
    if (breaker.counts(error)) breaker.fail(breaker.generation, error);
    else breaker.freeProbe();
  }

  /** Opens the circuit for one normal wait. It does not cut a `Retry-After` short. */
  forceOpen(): void {
    const breaker = this[BREAKER];
    breaker.move(forcedOpen(breaker.circuit, now(), breaker.policy()));
  }

  /** Closes the circuit, and clears the count and the probe slot. */
  forceClose(): void {
    this[BREAKER].close();
  }

  /** Calls the operation once, or rejects with `CircuitOpenError` if the circuit is open. */
  execute<T>(operation: Operation<T>, options?: ExecuteOptions): Promise<T> {
    return call(this[BREAKER], 'execute', operation, options);
  }

  /**
   * Makes at most `attempts` calls, each through the breaker, and rejects with the last error.
   * A neutral error or an open circuit ends it early.
   */
  executeWithRetry<T>(operation: Operation<T>, options: Retry & ExecuteOptions): Promise<T> {
    checkRetry('executeWithRetry', '', options);
    return call(this[BREAKER], 'executeWithRetry', operation, options, options);
  }

  /** Runs the operation now, and again `interval` ms after each run ends, until it is stopped. */
  loop(operation: Operation<unknown>, options: LoopOptions): LoopHandle {
    return startPlainLoop(this[BREAKER], operation, options);
  }
}

/** @internal A key has a bare breaker, so that an app which never asks for a `Routine` ships none. */
export function routineOf(breaker: Breaker): Routine {
  return (breaker.routine as Routine | undefined) ?? new Routine(undefined, breaker);
}
