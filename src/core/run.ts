import type { Breaker } from './breaker.js';
import { askForWait, FALLBACK_WAIT, WAIT } from './checks.js';
import { after, type Cancel } from './clock.js';
import { TimeoutError } from './errors.js';
import type { Operation, Retry, RunOutcome } from './types.js';

/** What a run calls, and within which limits. */
export interface Task {
  /** Names the key or method in error messages. */
  owner: string;
  operation: Operation<unknown>;
  timeout: number;
  retry?: Retry | undefined;
}

/** What an operation is given. An `AbortController` is costly, so it is made on first use. */
class Attempt {
  // An own property, unlike a class getter, survives `{ ...context }`, as ky and axios do it.
  static readonly #signal: PropertyDescriptor & ThisType<Attempt> = {
    enumerable: true,
    get() {
      return (this.#controller ??= new AbortController()).signal;
    },
  };
  declare readonly signal: AbortSignal;
  #controller: AbortController | undefined;

  constructor() {
    Object.defineProperty(this, 'signal', Attempt.#signal);
  }

  static abort(attempt: Attempt, reason: unknown): void {
    (attempt.#controller ??= new AbortController()).abort(reason);
  }
}

/** One run: an attempt through a breaker, and its retries. It ends exactly once. */
export class Run {
  /** Calls of the operation so far. */
  attempts = 0;
  /** Set before the breaker hears of the last attempt. */
  outcome: RunOutcome | undefined;
  /** How the attempt before a retry failed. */
  retried: [outcome: RunOutcome, error: unknown] | undefined;

  readonly #breaker: Breaker;
  readonly #task: Task;
  readonly #onEnd: (outcome: RunOutcome, value: unknown) => void;
  #attempt: Attempt | undefined;
  #generation = -1;
  #cancelTimer: Cancel | undefined;

  constructor(breaker: Breaker, task: Task, onEnd: (outcome: RunOutcome, value: unknown) => void) {
    this.#breaker = breaker;
    this.#task = task;
    this.#onEnd = onEnd;
  }

  /** Makes the next attempt. */
  start(): void {
    const breaker = this.#breaker;
    const { owner, operation, timeout } = this.#task;
    if (this.outcome) return;
    if (!breaker.admits()) return this.#settle('blocked', breaker.blockedError());
    this.#generation = breaker.admit();
    // A listener may have cancelled the run on hearing that the circuit is half-open.
    if (this.outcome) return breaker.release(this.#generation);

    const attempt = (this.#attempt = new Attempt());
    const onError = (error: unknown): void => {
      if (this.#attempt === attempt)
        this.#settle(breaker.counts(error) ? 'failure' : 'neutral', error);
    };
    this.attempts++;
    if (timeout < Infinity) {
      this.#cancelTimer = after(timeout, () =>
        this.#settle('timeout', new TimeoutError(`${owner} timed out after ${timeout} ms`)),
      );
    }
    try {
      Promise.resolve(operation(attempt)).then((data) => {
        if (this.#attempt === attempt) this.#settle('success', data);
      }, onError);
    } catch (error) {
      after(0, () => onError(error));
    }
  }

  /** Ends the run at once, as neutral, whatever the operation does about its signal. */
  cancel(reason?: unknown): void {
    this.#settle('cancelled', reason);
  }

  #settle(outcome: RunOutcome, value: unknown): void {
    if (this.outcome) return;
    const attempt = this.#attempt;
    const { owner, retry } = this.#task;
    const hasFailed = outcome === 'failure' || outcome === 'timeout';
    const willRetry = hasFailed && retry && this.attempts < retry.attempts;
    this.#attempt = undefined;
    this.#cancelTimer?.();
    if (willRetry) {
      const wait = askForWait(owner, 'retry.interval', retry.interval, this.attempts, WAIT);
      this.retried = [outcome, value];
      this.#cancelTimer = after(wait ?? FALLBACK_WAIT, () => this.start());
    } else this.outcome = outcome;

    if (attempt) {
      if (outcome === 'success') this.#breaker.succeed(this.#generation);
      else if (hasFailed) this.#breaker.fail(this.#generation, value);
      else this.#breaker.release(this.#generation);
      if (outcome === 'timeout' || outcome === 'cancelled') Attempt.abort(attempt, value);
    }
    if (!willRetry) this.#onEnd(outcome, value);
  }
}
