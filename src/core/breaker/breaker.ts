import { callSafely, notify, type Listener } from '../support/callbacks.js';
import {
  askForWait,
  COUNT,
  DELAY,
  FUNCTION,
  WAIT,
  type Rule,
  type Rules,
} from '../support/checks.js';
import { now } from '../support/clock.js';
import { itemsOf, type Few } from '../support/few.js';
import { backoffWait } from './backoff.js';
import {
  admitted,
  CLOSED,
  failed,
  released,
  type Circuit,
  type Failure,
  type Policy,
} from './circuit.js';
import { ONE_HOUR } from './headers.js';
import { LISTENERS, OPTIONS, POLICY, WORKED_AT } from './members.js';
import type { Candidate } from './probe.js';
import { retryAfter } from './retry-after.js';
import type { CircuitState, RoutineOptions } from './types.js';

/** With more loops than this, telling them all of each failure would cost more than the polling. */
const CROWD = 50;
const NO_OPTIONS: RoutineOptions = {};

export const BREAKER_RULES: Rules = {
  threshold: COUNT,
  resetTimeout: DELAY,
  isFailure: FUNCTION,
  retryAfter: FUNCTION,
};
const ASKED_WAIT: Rule = [
  (value) => value === undefined || (typeof value === 'number' && !Number.isNaN(value)),
  'a number of ms, or undefined',
];

/** A loop, as its breaker sees it. */
export interface Rider extends Candidate {
  /** The circuit has changed. */
  plan(): void;
  /** It is this loop's turn. */
  probe(): void;
}

/**
 * Holds a circuit, moves it as calls end, and tells of it. It has no timer and calls no operation.
 * It has what a key needs; `Routine` adds the rest of the public surface.
 */
export class Breaker {
  /** @internal */
  circuit: Circuit = CLOSED;
  /** @internal Counts changes of state. A result from an earlier generation is late. */
  generation = 0;
  /** @internal */
  loops: Few<Rider>;
  /** @internal The start of the latest attempt by a loop to succeed. */
  [WORKED_AT] = -Infinity;
  /** @internal Already checked. */
  [OPTIONS]: RoutineOptions;
  /** A wait that `resetTimeout` has shown ahead of time, and which therefore has to be kept to. */
  #firstWait: number | undefined;
  #listeners: Set<Listener> | undefined;

  /** @internal Takes options that are already checked. */
  constructor(options = NO_OPTIONS) {
    this[OPTIONS] = options;
  }

  /** The circuit's state. An open circuit stays `open` until a call asks to be let through. */
  get state(): CircuitState {
    return this.circuit.state;
  }

  /** Failures in a row that open the circuit. */
  get threshold(): number {
    return this[OPTIONS].threshold ?? 3;
  }

  /** The wait now in force, or else the first one, in ms. */
  get resetTimeout(): number {
    return this.circuit.wait ?? (this.#firstWait = this.#waitFor(1));
  }

  /** Records a success: it clears the count, and closes a half-open circuit. */
  markSuccess(): void {
    if (this.state !== 'open') this.forceClose();
  }

  /** Closes the circuit, and clears the count and the probe slot. */
  forceClose(): void {
    if (this.circuit !== CLOSED) this.move(CLOSED);
  }

  /** @internal */
  [LISTENERS](): Set<Listener> {
    return (this.#listeners ??= new Set());
  }

  /** @internal Takes options that are already checked. */
  configure(options: RoutineOptions): void {
    if (options.resetTimeout !== this[OPTIONS].resetTimeout) this.#firstWait = undefined;
    this[OPTIONS] = options;
  }

  /** @internal `allow()` without taking the probe slot. */
  admits(): boolean {
    return this.state === 'closed' || this.circuit.admitsAt <= now();
  }

  /** @internal Lets a call through, as the probe if need be, and gives its generation. */
  admit(): number {
    if (this.state === 'closed') return this.generation;
    // Worked out first, because a listener may move the breaker again.
    const generation = this.generation + (this.state === 'open' ? 1 : 0);
    this.move(admitted(this.circuit));
    return generation;
  }

  /** @internal Whether an error is a failure. It is, if `isFailure` itself throws. */
  counts(error: unknown): boolean {
    const { isFailure } = this[OPTIONS];
    return !isFailure || !callSafely((thrown) => !isFailure(thrown), error);
  }

  /** @internal */
  succeed(generation: number): void {
    if (generation === this.generation) this.markSuccess();
  }

  /** @internal */
  fail(generation: number, error: unknown, failure = failureOf(this, error)): void {
    this.move(failed(this.circuit, failure, generation !== this.generation, this[POLICY]()));
  }

  /** @internal A neutral outcome. */
  release(generation: number): void {
    if (generation === this.generation) this.move(released(this.circuit));
  }

  /** @internal */
  [POLICY](): Policy {
    return { threshold: this.threshold, waitFor: (trips) => this.#waitFor(trips) };
  }

  #waitFor(trips: number): number {
    const { resetTimeout = backoffWait } = this[OPTIONS];
    return (
      (trips === 1 ? this.#firstWait : undefined) ??
      askForWait('Routine', 'resetTimeout', resetTimeout, trips, WAIT) ??
      backoffWait(trips)
    );
  }

  /** @internal Every change goes through here. */
  move(next: Circuit): void {
    const last = this.circuit;
    if (next === last) return;
    const isNewState = next.state !== last.state;
    this.circuit = next;
    if (isNewState) this.generation++;
    if (next.state === 'open') this.#firstWait = undefined;

    if (isNewState || next.state !== 'closed' || !isCrowded(this)) {
      for (const rider of itemsOf(this.loops)) rider.plan();
    }
    // Taking and freeing the probe slot matters to loops alone.
    if (isNewState || next.state === 'open' || next.failures !== last.failures) {
      notify(this.#listeners, undefined);
    }
  }
}

/** Whether its loops are too many to hear of a count that opens nothing. */
export function isCrowded(breaker: Breaker): boolean {
  return breaker.loops instanceof Set && breaker.loops.size > CROWD;
}

/** An error that has just come, with the wait that the breaker reads from it. */
export function failureOf(breaker: Breaker, error: unknown, key?: string): Failure {
  const read = breaker[OPTIONS].retryAfter;
  const answer = read && askForWait('Routine', 'retryAfter', read, error, ASKED_WAIT);
  const asked = Math.min(Math.max(answer ?? retryAfter(error), 0), ONE_HOUR);
  return { error, asked, key, time: now() };
}
