import { now } from '../support/clock.js';
import { itemsOf } from '../support/few.js';
import { failureOf, isCrowded, type Breaker, type Rider } from './breaker.js';
import { admitted, released, spared, type Circuit } from './circuit.js';
import { UNTRIED, WORKING, worsened, type Health } from './health.js';
import { POLICY, WORKED_AT } from './members.js';
import { chooseProber, isSpareDue, type Line } from './probe.js';

/** What an attempt passes through: a breaker, or a loop's seat on one. */
export interface Gate {
  /** The circuit that holds attempts back, if any does. */
  readonly circuit: Circuit;
  admits(): boolean;
  /** Gives a generation, to be handed back with how the attempt ended. */
  admit(): number;
  /** Whether an error is a failure. */
  counts(error: unknown): boolean;
  /** `startedAt` is when a loop's attempt went out. */
  succeed(generation: number, startedAt?: number): void;
  fail(generation: number, error: unknown): void;
  release(generation: number, isNeutralError?: boolean): void;
}

/** One loop's place on a breaker. It keeps a key that is broken by itself from opening the circuit. */
export class Seat implements Gate {
  health: Health = UNTRIED;
  readonly breaker: Breaker;
  readonly #key: string | undefined;

  constructor(breaker: Breaker, key?: string) {
    this.breaker = breaker;
    this.#key = key;
  }

  get circuit(): Circuit {
    const { own } = this.health;
    const shared = this.breaker.circuit;
    return own && (shared.state === 'closed' || own.admitsAt > shared.admitsAt) ? own : shared;
  }

  /** The count to show. In a crowd a key does not hear of the others' failures, so it shows its own. */
  failures(): number {
    const { circuit } = this;
    const isOwn = circuit.state === 'closed' && isCrowded(this.breaker);
    return isOwn ? this.health.failures : circuit.failures;
  }

  admits(): boolean {
    const { state, admitsAt } = this.circuit;
    return state === 'closed' || admitsAt <= now();
  }

  admit(): number {
    if (this.breaker.state !== 'closed') this.health = { ...this.health, probedAt: now() };
    this.#moveOwn(admitted);
    return this.breaker.admit();
  }

  counts(error: unknown): boolean {
    return this.breaker.counts(error);
  }

  succeed(generation: number, startedAt = -Infinity): void {
    const { breaker } = this;
    this.health = WORKING;
    breaker[WORKED_AT] = Math.max(breaker[WORKED_AT], startedAt);
    breaker.succeed(generation);
  }

  fail(generation: number, error: unknown): void {
    const { breaker } = this;
    const failure = failureOf(breaker, error, this.#key);
    const health = (this.health = worsened(
      this.health,
      failure,
      breaker[WORKED_AT],
      breaker[POLICY](),
    ));
    const isProbe = generation === breaker.generation && breaker.state === 'half-open';
    if (isProbe && !failure.asked && isSpareDue(this.#line(), health, failure.time)) {
      breaker.move(spared(breaker.circuit, failure));
    } else if (isProbe || failure.asked || !health.own) breaker.fail(generation, error, failure);
  }

  release(generation: number, isNeutralError?: boolean): void {
    if (isNeutralError && this.health.hasWorked) this.health = { ...this.health, hasWorked: false };
    this.#moveOwn(released);
    this.breaker.release(generation);
  }

  /** Forgets the key's own failures, and closes its own circuit. */
  reset(): void {
    if (this.health.failures) this.health = this.health.hasWorked ? WORKING : UNTRIED;
  }

  /** The loop whose turn it is to probe the shared circuit, of those that are due by `time`. */
  prober(time: number): Rider | undefined {
    return chooseProber(this.#line(), time);
  }

  #line(): Line<Rider> {
    const { loops, circuit, [WORKED_AT]: workedAt } = this.breaker;
    return { candidates: itemsOf(loops), circuit, workedAt };
  }

  #moveOwn(change: (circuit: Circuit) => Circuit): void {
    const { own } = this.health;
    if (own) this.health = { ...this.health, own: change(own) };
  }
}
