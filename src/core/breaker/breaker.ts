import {
  addTo,
  callSafely,
  notify,
  type Listener,
  type Unsubscribe,
} from '../support/callbacks.js';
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
import { SmallSet } from '../support/small-set.js';
import { LONG_AGO } from '../support/times.js';
import { backoffWait } from './backoff.js';
import {
  admitted,
  closed,
  CLOSED,
  failed,
  released,
  type Circuit,
  type Failure,
  type Policy,
} from './circuit.js';
import { USUAL_THRESHOLD } from './error-rate.js';
import { ONE_HOUR } from './headers.js';
import type { Health } from './health.js';
import { retryAfter } from './retry-after.js';
import type { RoutineOptions } from './types.js';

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

/** What an attempt goes through: a breaker, or one key's view of it. */
export interface AnyBreaker {
  /** The circuit that holds attempts back, if any does. */
  readonly circuit: Circuit;
  admits(): boolean;
  /** Lets an attempt through. Gives a generation, to be handed back with how the attempt ended. */
  admit(): number;
  /** Whether an error is a failure. */
  counts(error: unknown): boolean;
  succeed(generation: number, startedAt?: number): void;
  fail(generation: number, error: unknown): void;
  /** The attempt proved nothing. */
  release(generation: number, isNeutralError?: boolean): void;
}

/** A loop, as its breaker sees it. */
export interface LoopOnBreaker {
  readonly health: Health;
  /** When it would run, if the shared circuit let it. */
  readyAt(): number;
  /** The circuit has changed. */
  plan(): void;
  /** Someone who was waiting has found the server back. */
  onRecovery(): void;
  /** It is this loop's turn. */
  probe(): void;
}

/** The members of a `Routine` whose overrides in a subclass count for every call. */
interface Overridable {
  readonly threshold: number;
  markSuccess(): void;
  forceClose(): void;
}

/** Holds a circuit, moves it as calls end, and tells of it. It has no timer and calls no operation. */
export class Breaker implements AnyBreaker {
  circuit: Circuit = CLOSED;
  /** Counts changes of state, and probes. A result from an earlier generation is late. */
  generation = 0;
  readonly loops = new SmallSet<LoopOnBreaker>();
  /** The start of the latest attempt by a loop to succeed. */
  workedAt = LONG_AGO;
  /** Its public face, once an app has asked for one. */
  routine: Overridable | undefined;
  #listeners: Set<Listener> | undefined;
  #options: RoutineOptions;
  /** A wait that `resetTimeout` has shown ahead of time, and which therefore has to be kept to. */
  #firstWait: number | undefined;

  /** Takes options that are already checked. */
  constructor(options = NO_OPTIONS) {
    this.#options = options;
  }

  get options(): RoutineOptions {
    return this.#options;
  }

  get threshold(): number {
    return this.routine?.threshold ?? this.#options.threshold ?? USUAL_THRESHOLD;
  }

  /** Whether the app has left the threshold to us, in the options and in any subclass. */
  get mayAdapt(): boolean {
    return !this.#options.threshold && this.threshold === USUAL_THRESHOLD;
  }

  /** Whether its loops are too many to hear of a count that opens nothing. */
  get isCrowded(): boolean {
    return this.loops.size > CROWD;
  }

  configure(options: RoutineOptions): void {
    if (options.resetTimeout !== this.#options.resetTimeout) this.#firstWait = undefined;
    this.#options = options;
  }

  subscribe(listener: Listener): Unsubscribe {
    return addTo((this.#listeners ??= new Set()), listener);
  }

  replan(): void {
    for (const loop of this.loops.list()) loop.plan();
  }

  noteSuccess(startedAt: number): void {
    this.workedAt = Math.max(this.workedAt, startedAt);
  }

  freeProbe(): void {
    this.move(released(this.circuit));
  }

  /** The wait now in force, or else the first one. */
  showWait(): number {
    return this.circuit.wait ?? (this.#firstWait = this.#waitFor(1));
  }

  policy(allowance = 0): Policy {
    return { threshold: this.threshold + allowance, waitFor: (trips) => this.#waitFor(trips) };
  }

  admits(): boolean {
    return this.circuit.state === 'closed' || this.circuit.admitsAt <= now();
  }

  admit(isAlone?: boolean): number {
    const { circuit } = this;
    if (circuit.state === 'closed') return this.generation;
    // Each probe has a generation of its own, noted first because a listener may move the breaker.
    const generation = this.generation + 1;
    if (circuit.state === 'half-open') this.generation++;
    this.move(admitted(circuit, now(), isAlone));
    return generation;
  }

  /** An error is a failure if `isFailure` itself throws. */
  counts(error: unknown, isFailure = this.#options.isFailure): boolean {
    return !isFailure || !callSafely((thrown) => !isFailure(thrown), error);
  }

  /** An error that has just come, with the wait that it asks for. */
  failureOf(error: unknown, read = this.#options.retryAfter): Failure {
    const answer = read && askForWait('Routine', 'retryAfter', read, error, ASKED_WAIT);
    const asked = Math.min(Math.max(answer ?? retryAfter(error), 0), ONE_HOUR);
    return { error, asked, time: now() };
  }

  succeed(generation: number): void {
    if (generation !== this.generation) return;
    if (this.routine) this.routine.markSuccess();
    else if (this.circuit.state !== 'open') this.close();
  }

  fail(generation: number, error: unknown): void {
    const isLate = generation !== this.generation;
    this.move(failed(this.circuit, this.failureOf(error), isLate, this.policy()));
  }

  release(generation: number): void {
    if (generation === this.generation) this.freeProbe();
  }

  /** `close`, by way of a subclass's `forceClose`. */
  forceClose(): void {
    if (this.routine) this.routine.forceClose();
    else this.close();
  }

  close(): void {
    const { state, failures } = this.circuit;
    if (state !== 'closed' || failures) this.move(closed(this.circuit));
  }

  /** Every change goes through here. */
  move(next: Circuit): void {
    const last = this.circuit;
    if (next === last) return;
    const isNewState = next.state !== last.state;
    const isNewCount = next.failures !== last.failures;
    this.circuit = next;
    if (isNewState) this.generation++;
    if (next.state === 'open') this.#firstWait = undefined;
    if (next.state === 'closed' && last.extra?.isEarly) {
      for (const loop of this.loops.list()) loop.onRecovery();
    }

    if (isNewState || next.state !== 'closed' || (isNewCount && !this.isCrowded)) this.replan();
    // Taking and freeing the probe slot matters to loops alone.
    if (isNewState || isNewCount || next.state === 'open') notify(this.#listeners, undefined);
  }

  #waitFor(trips: number): number {
    const { resetTimeout = backoffWait } = this.#options;
    return (
      (trips === 1 ? this.#firstWait : undefined) ??
      askForWait('Routine', 'resetTimeout', resetTimeout, trips, WAIT) ??
      backoffWait(trips)
    );
  }
}
