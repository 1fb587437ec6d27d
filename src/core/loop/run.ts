import type { AnyBreaker } from '../breaker/breaker.js';
import { callSafely } from '../support/callbacks.js';
import { askForWait, check, COUNT, DELAY, FALLBACK_WAIT, WAIT } from '../support/checks.js';
import { after, now, toEpoch, type Timer } from '../support/clock.js';
import { CircuitOpenError, TimeoutError } from '../support/errors.js';
import { NEVER } from '../support/times.js';
import { Attempt } from './attempt.js';
import type { Slots, Waiter } from './slots.js';
import type { Operation, Retry, RunOutcome } from './types.js';

export function checkRetry(owner: string, prefix: string, retry: Partial<Retry> | undefined): void {
  check(owner, `${prefix}attempts`, retry?.attempts, COUNT);
  check(owner, `${prefix}interval`, retry?.interval, DELAY);
}

/** What a run calls, and within which limits. */
export interface Task {
  /** Names the key or method in error messages. */
  owner: string;
  operation: Operation<unknown>;
  timeout: number;
  retry?: Retry | undefined;
  giveUpOn?: ((error: unknown) => boolean) | undefined;
  slots?: Slots | undefined;
  /** How long the app may have been suspended in all, which does not count towards `timeout`. */
  timeAway?: (() => number) | undefined;
}

export interface RunListener {
  /** The first attempt is about to go out. */
  onRunStart?(): void;
  onRunEnd(outcome: RunOutcome, value: unknown, run: Run): void;
}

/** One run: an attempt through a breaker, and its retries. It ends exactly once. */
export class Run implements Waiter {
  /** Calls of the operation so far. */
  attempts = 0;
  /** Set before the breaker hears of the last attempt. */
  outcome: RunOutcome | undefined;
  /** How the attempt before a retry failed. */
  retried: [outcome: RunOutcome, error: unknown] | undefined;
  /** `giveUpOn` held for the last error. */
  isFinal = false;
  /** When the first attempt went out, in the time of `now()`. */
  startedAt = 0;

  readonly #breaker: AnyBreaker;
  readonly #task: Task;
  readonly #listener: RunListener;
  #isUrgent = false;
  #attempt: Attempt | undefined;
  #attemptStartedAt = 0;
  #generation = -1;
  #retryTimer: Timer | undefined;

  constructor(breaker: AnyBreaker, task: Task, listener: RunListener) {
    this.#breaker = breaker;
    this.#task = task;
    this.#listener = listener;
  }

  /** Makes the next attempt, as soon as there is a slot for it. */
  start(): void {
    const { slots } = this.#task;
    if (slots && !this.outcome && this.#breaker.admits()) slots.enter(this, this.#isUrgent);
    else this.attempt();
  }

  isWaitingForSlot(): boolean {
    return !!this.#task.slots?.isWaiting(this);
  }

  /** Someone is waiting for this run, so it gets a slot before the scheduled ones. */
  hurry(): void {
    this.#isUrgent = true;
    this.#task.slots?.hurry(this);
  }

  attempt(): void {
    const breaker = this.#breaker;
    const { operation } = this.#task;
    if (!this.attempts && !this.outcome && breaker.admits()) this.#listener.onRunStart?.();
    if (this.outcome) return;
    if (!breaker.admits()) {
      const { state, admitsAt, lastFailure } = breaker.circuit;
      const retryAt = state === 'open' ? toEpoch(admitsAt) : undefined;
      return this.#settle('blocked', new CircuitOpenError(retryAt, lastFailure));
    }
    this.#generation = breaker.admit();
    // A listener may have cancelled the run on hearing that the circuit is half-open.
    if (this.outcome) return breaker.release(this.#generation);

    const attempt = (this.#attempt = new Attempt());
    this.#attemptStartedAt = now();
    if (!this.attempts++) this.startedAt = this.#attemptStartedAt;
    this.#limit(attempt);
    attempt.call(operation).then(
      (data) => {
        if (this.#attempt === attempt) this.#settle('success', data);
      },
      (error: unknown) => {
        if (this.#attempt === attempt)
          this.#fail(breaker.counts(error) ? 'failure' : 'neutral', error);
      },
    );
  }

  /** Ends the run at once, as neutral, whatever the operation does about its signal. */
  cancel(reason?: unknown): void {
    this.#settle('cancelled', reason);
  }

  /** The attempt under way has shown a sign of life, so it gets its whole timeout anew. */
  restartTimeout(): void {
    const attempt = this.#attempt;
    attempt?.end();
    if (attempt) this.#limit(attempt);
  }

  #limit(attempt: Attempt): void {
    const { owner, timeout, timeAway } = this.#task;
    if (timeout === NEVER) return;
    attempt.limit(
      timeout,
      () => this.#fail('timeout', new TimeoutError(`${owner} timed out after ${timeout} ms`)),
      timeAway,
    );
  }

  #fail(outcome: RunOutcome, error: unknown): void {
    const { giveUpOn } = this.#task;
    this.isFinal = !!giveUpOn && !!callSafely(giveUpOn, error);
    this.#settle(outcome, error);
  }

  #settle(outcome: RunOutcome, value: unknown): void {
    if (this.outcome) return;
    const attempt = this.#attempt;
    const { owner, retry, slots } = this.#task;
    const hasFailed = outcome === 'failure' || outcome === 'timeout';
    const willRetry = hasFailed && !this.isFinal && retry && this.attempts < retry.attempts;
    this.#attempt = undefined;
    attempt?.end();
    this.#retryTimer?.clear();
    if (willRetry) this.retried = [outcome, value];
    else this.outcome = outcome;

    if (attempt) {
      // First, so that the request is gone before the breaker lets another take its place.
      if (outcome === 'timeout' || outcome === 'cancelled') attempt.abort(value);
      if (outcome === 'success') this.#breaker.succeed(this.#generation, this.#attemptStartedAt);
      else if (hasFailed) this.#breaker.fail(this.#generation, value);
      else this.#breaker.release(this.#generation, outcome === 'neutral');
    }
    slots?.leave(this);
    if (!willRetry) return this.#listener.onRunEnd(outcome, value, this);

    // Only now, so that a key whose turn it is to probe comes before a retry with no wait.
    const wait = askForWait(owner, 'retry.interval', retry.interval, this.attempts, WAIT);
    if (!this.outcome) this.#retryTimer = after(wait ?? FALLBACK_WAIT, () => this.start());
  }
}
