import { backoffWait } from '../breaker/backoff.js';
import type { RunReport } from '../loop/types.js';
import type { Listener } from '../support/callbacks.js';
import { after, NEXT_TASK, now, type Timer } from '../support/clock.js';

/** What follows within this time is the app's reaction, since no person is as quick. */
const REFLEX = 100;
/** This many futile starts in a row cost nothing. */
const FREE_STARTS = 4;
/** It grows from a short wait, in case a person with a key held down is behind the starts. */
const WAITS = { initial: 250, factor: 4, max: Infinity };

interface Waiting {
  readonly timer: Timer;
  readonly since: number;
  /** Set if futile starts are the reason for the wait. */
  readonly slowedUntil: number | undefined;
  readonly waiters: Listener[];
}

/**
 * Slows down a key that starts again and again to no purpose, as when its operation unmounts its
 * component, or its `onError` clears it. The breaker sees neither: it does not count a cancelled
 * run, and `clear` closes it.
 */
export class Restarts {
  #futile = 0;
  #lastFutileAt = 0;
  #waiting: Waiting | undefined;

  /** A start has been put off, and all runs wait for it. */
  get isWaiting(): boolean {
    return !!this.#waiting;
  }

  get slowedUntil(): number | undefined {
    return this.#waiting?.slowedUntil;
  }

  /** The number of futile starts in a row, if that is enough to slow the key. */
  get excessive(): number | undefined {
    return this.#futile > FREE_STARTS ? this.#futile : undefined;
  }

  count(isFutile: boolean): void {
    this.#futile = isFutile ? this.#futile + 1 : 0;
    if (isFutile) this.#lastFutileAt = now();
  }

  /** A start is futile if its run is cancelled as soon as it has begun. */
  countRun({ outcome, attempts, duration }: RunReport): void {
    if (outcome === 'cancelled' && attempts) this.count(duration < REFLEX);
  }

  /**
   * Calls `start` in a later task, or after at most `longest` if the key is being slowed. It is
   * given those who have come to wait for the run.
   */
  putOff(longest: number, start: (waiters: Listener[]) => void): void {
    const time = now();
    // Starts that are this far apart need no slowing.
    if (time - this.#lastFutileAt >= longest) this.#futile = 0;
    const excess = this.#futile - FREE_STARTS;
    const at = excess > 0 ? this.#lastFutileAt + Math.min(backoffWait(excess, WAITS), longest) : 0;
    this.#waiting = {
      waiters: this.cancel(),
      timer: after(Math.max(at - time, NEXT_TASK), () => start(this.cancel())),
      since: time,
      slowedUntil: at > time ? at : undefined,
    };
  }

  /** Someone asks for a run. That ends the wait, unless it is part of the same reaction. */
  ask(onEnd: Listener | undefined): void {
    const { timer, since, waiters } = this.#waiting!;
    if (onEnd) waiters.push(onEnd);
    if (now() - since >= REFLEX) timer.set(NEXT_TASK);
  }

  /** Drops the start that was put off, and gives those who waited for it. */
  cancel(): Listener[] {
    const { timer, waiters = [] } = this.#waiting ?? {};
    timer?.clear();
    this.#waiting = undefined;
    return waiters;
  }
}
