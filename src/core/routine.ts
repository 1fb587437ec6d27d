import { Breaker, BREAKER_RULES } from './breaker/breaker.js';
import { CLOSED, forcedOpen, type Circuit } from './breaker/circuit.js';
import type { CircuitState, RoutineOptions, RoutineSnapshot } from './breaker/types.js';
import { call, type ExecuteOptions } from './loop/call.js';
import { checkRetry } from './loop/run.js';
import { startPlainLoop, type LoopHandle, type LoopOptions } from './loop/plain-loop.js';
import type { Operation, Retry } from './loop/types.js';
import { addTo, notify, type Listener } from './support/callbacks.js';
import { withDefaults } from './support/checks.js';
import { now, toEpoch } from './support/clock.js';

/** A circuit breaker: it stops calls to something that keeps failing, and probes for its return. */
export class Routine {
  /** @internal */
  breaker: Breaker;
  readonly #listeners = new Set<Listener>();
  #snapshot: RoutineSnapshot | undefined;

  constructor(options?: RoutineOptions) {
    this.breaker = new Breaker(withDefaults('Routine', BREAKER_RULES, {}, options));
    this.breaker.face = this;
  }

  /** The circuit's state. An open circuit stays `open` until a call asks to be let through. */
  get state(): CircuitState {
    return this.breaker.state;
  }

  /** Failures in a row that open the circuit. */
  get threshold(): number {
    return this.breaker.threshold;
  }

  /** The wait now in force, or else the first one, in ms. */
  get resetTimeout(): number {
    const { breaker } = this;
    return breaker.circuit.wait ?? (breaker.firstWait = breaker.waitFor(1));
  }

  /** Calls the listener after each change. Returns a function that unsubscribes. */
  readonly subscribe = (listener: () => void): (() => void) => addTo(this.#listeners, listener);

  /** The circuit now; the same object until it changes. */
  readonly getSnapshot = (): RoutineSnapshot => {
    const { state, failures, admitsAt } = this.breaker.circuit;
    const retryAt = state === 'open' ? toEpoch(admitsAt) : undefined;
    const last = this.#snapshot;
    const isSame = last?.state === state && last.failures === failures && last.retryAt === retryAt;
    return isSame ? last : (this.#snapshot = { state, failures, retryAt });
  };

  /** Whether a call may go out. After `true`, tell how it ended with one of the `mark` methods. */
  allow(): boolean {
    const isAdmitted = this.breaker.admits();
    if (isAdmitted) this.breaker.admit();
    return isAdmitted;
  }

  /** Records a success: it clears the count, and closes a half-open circuit. */
  markSuccess(): void {
    this.breaker.succeed(this.breaker.generation);
  }

  /** Records an error. One that `isFailure` turns down only frees the probe slot. */
  markFailure(error?: unknown): void {
    const { breaker } = this;
    if (breaker.counts(error)) breaker.fail(breaker.generation, error);
    else breaker.release(breaker.generation);
  }

  /** Opens the circuit for one normal wait. It does not cut a `Retry-After` short. */
  forceOpen(): void {
    const { breaker } = this;
    breaker.move(forcedOpen(breaker.circuit, now(), breaker));
  }

  /** Closes the circuit, and clears the count and the probe slot. */
  forceClose(): void {
    this.breaker.move(CLOSED);
  }

  /** Calls the operation once, or rejects with `CircuitOpenError` if the circuit is open. */
  execute<T>(operation: Operation<T>, options?: ExecuteOptions): Promise<T> {
    return call(this.breaker, 'execute', operation, options);
  }

  /**
   * Makes at most `attempts` calls, each through the breaker, and rejects with the last error.
   * A neutral error or an open circuit ends it early.
   */
  executeWithRetry<T>(operation: Operation<T>, options: Retry & ExecuteOptions): Promise<T> {
    checkRetry('executeWithRetry', '', options);
    return call(this.breaker, 'executeWithRetry', operation, options, options);
  }

  /** Runs the operation now, and again `interval` ms after each run ends, until it is stopped. */
  loop(operation: Operation<unknown>, options: LoopOptions): LoopHandle {
    return startPlainLoop(this.breaker, operation, options);
  }

  /** @internal */
  onMove(last: Circuit, next: Circuit): void {
    // Taking and freeing the probe slot matters to loops alone.
    if (next.state !== last.state || next.state === 'open' || next.failures !== last.failures) {
      notify(this.#listeners, undefined);
    }
  }
}

/** The `Routine` of a breaker. A key's breaker gets one only when it is asked for. */
export function routineOf(breaker: Breaker): Routine {
  breaker.face ??= Object.assign(new Routine(), { breaker });
  return breaker.face as Routine;
}
