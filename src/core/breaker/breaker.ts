import { callSafely } from '../support/callbacks.js';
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
import { admitted, CLOSED, failed, released, type Circuit, type Failure } from './circuit.js';
import { ONE_HOUR } from './headers.js';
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

/** The public face of a breaker. Most breakers never get one. */
export interface Face {
  onMove(last: Circuit, next: Circuit): void;
}

/** Holds a circuit, moves it as calls end, and tells of it. It has no timer and calls no operation. */
export class Breaker {
  circuit: Circuit = CLOSED;
  /** Counts changes of state. A result from an earlier generation is late. */
  generation = 0;
  riders: Few<Rider>;
  /** The start of the latest attempt by a loop to succeed. */
  workedAt = -Infinity;
  /** Already checked. */
  options: RoutineOptions;
  /** A wait that the face has shown ahead of time, and which therefore has to be kept to. */
  firstWait: number | undefined;
  face: Face | undefined;

  constructor(options = NO_OPTIONS) {
    this.options = options;
  }

  get state(): CircuitState {
    return this.circuit.state;
  }

  get threshold(): number {
    return this.options.threshold ?? 3;
  }

  /** Takes options that are already checked. */
  configure(options: RoutineOptions): void {
    if (options.resetTimeout !== this.options.resetTimeout) this.firstWait = undefined;
    this.options = options;
  }

  /** Whether its loops are too many to hear of a count that opens nothing. */
  isCrowded(): boolean {
    return this.riders instanceof Set && this.riders.size > CROWD;
  }

  admits(): boolean {
    return this.state === 'closed' || this.circuit.admitsAt <= now();
  }

  /** Lets a call through, as the probe if need be, and gives its generation. */
  admit(): number {
    // Worked out first, because a listener may move the breaker again.
    const generation = this.generation + (this.state === 'open' ? 1 : 0);
    this.move(admitted(this.circuit));
    return generation;
  }

  /** Whether an error is a failure. It is, if `isFailure` itself throws. */
  counts(error: unknown): boolean {
    const { isFailure } = this.options;
    return !isFailure || !callSafely((thrown) => !isFailure(thrown), error);
  }

  succeed(generation: number): void {
    if (generation === this.generation && this.state !== 'open') this.move(CLOSED);
  }

  fail(generation: number, error: unknown, failure = this.describe(error)): void {
    this.move(failed(this.circuit, failure, generation !== this.generation, this));
  }

  /** A neutral outcome. */
  release(generation: number): void {
    if (generation === this.generation) this.move(released(this.circuit));
  }

  describe(error: unknown, key?: string): Failure {
    const read = this.options.retryAfter;
    const answer = read && askForWait('Routine', 'retryAfter', read, error, ASKED_WAIT);
    const asked = Math.min(Math.max(answer ?? retryAfter(error), 0), ONE_HOUR);
    return { error, asked, key, time: now() };
  }

  waitFor(trips: number): number {
    const { resetTimeout = backoffWait } = this.options;
    return (
      (trips === 1 ? this.firstWait : undefined) ??
      askForWait('Routine', 'resetTimeout', resetTimeout, trips, WAIT) ??
      backoffWait(trips)
    );
  }

  /** Every change goes through here. */
  move(next: Circuit): void {
    const last = this.circuit;
    if (next === last) return;
    const isNewState = next.state !== last.state;
    this.circuit = next;
    if (isNewState) this.generation++;
    if (next.state === 'open') this.firstWait = undefined;

    if (isNewState || next.state !== 'closed' || !this.isCrowded()) {
      for (const rider of itemsOf(this.riders)) rider.plan();
    }
    this.face?.onMove(last, next);
  }
}
