import { now } from '../support/clock.js';
import { LONG_AGO } from '../support/times.js';
import type { AnyBreaker, Breaker, LoopOnBreaker } from './breaker.js';
import {
  admitsEarlyAt,
  admitted,
  CLOSED,
  failed,
  isLocked,
  isProbeSlow,
  released,
  soleKey,
  withSecondOpinion,
  type Circuit,
  type Failure,
} from './circuit.js';
import { allowanceOf, sampled } from './error-rate.js';
import {
  isBroken,
  UNTRIED,
  WORKING,
  worsened,
  type Blame,
  type Health,
  type Others,
} from './health.js';
import { isAnswer } from './status.js';
import { firstTrusted, inTurn, isSecondOpinionDue } from './turns.js';
import type { RoutineOptions } from './types.js';

// The whole model. The decisions are in the pure files named; this class applies them to one key.
//
// 1. A run of failures opens the circuit once it is too long to be bad luck (error-rate.ts).
// 2. A key that the server refuses, or that keeps failing while others succeed, backs off alone on
//    a circuit of its own, and does not count for the rest (status.ts, health.ts).
// 3. While all the failures are one key's, the circuit holds no other key back.
// 4. Each wait ends with one probe, by a key that worked until the outage, in turns (turns.ts).
// 5. Someone who is waiting gets an early probe, from a ration, or else the next one's verdict.
// 6. Any success closes the circuit. A failed probe beside the schedule moves nothing (circuit.ts).

/** The generation of an attempt that goes out beside an open circuit, and takes no probe slot. */
export const BESIDE = -2;

/** The key. A loop of `Routine.loop` has none, and for it nothing adapts. */
export interface KeyOnBreaker {
  readonly key: string;
  readonly config: (RoutineOptions & { readonly breaker?: unknown }) | undefined;
  /** An error that the server answered with counts towards no circuit, not even the key's own. */
  readonly ignoresAnswers?: boolean;
}

/** A wish for an early probe. It is over once the circuit has failed the next probe. */
export interface Wish {
  /** The circuit's failures before that probe. Unset while the circuit is closed. */
  readonly failures: number | undefined;
}

/** A breaker as one key sees it. */
export class KeyBreaker implements AnyBreaker, Others {
  health: Health = UNTRIED;
  /** Set from when someone asks for an early probe until an attempt goes out or is turned down. */
  wish: Wish | undefined;
  /** The breaker itself, which other keys may share. */
  readonly shared: Breaker;
  readonly #key: KeyOnBreaker | undefined;
  #hasFailedHere = false;

  constructor(breaker: Breaker, key?: KeyOnBreaker) {
    this.shared = breaker;
    this.#key = key;
  }

  get workedAt(): number {
    return this.shared.workedAt;
  }

  /** For the breaker's circuit. It is raised at the first sign, before a false opening can come. */
  get sharedAllowance(): number {
    return this.#adapts() ? allowanceOf(this.shared.circuit) : 0;
  }

  /** For the key by itself. Until some key has recovered, those signs may be keys that have broken. */
  get allowance(): number {
    return this.shared.circuit.isFlaky ? this.sharedAllowance : 0;
  }

  /** Whether the key has ever failed, which `reset` does not forget. */
  get hasFailed(): boolean {
    return this.#hasFailedHere || this.health.failures > 0;
  }

  /** Whether the app has set the waits, which are then kept to the letter. */
  get hasResetTimeout(): boolean {
    return (this.#key?.config?.resetTimeout ?? this.shared.options.resetTimeout) !== undefined;
  }

  get circuit(): Circuit {
    const { own } = this.health;
    const shared = this.#sharedCircuit();
    return own && (shared.state === 'closed' || own.admitsAt > shared.admitsAt) ? own : shared;
  }

  /** The count to show. In a crowd a key does not hear of the others' failures, so it shows its own. */
  failures(): number {
    const { state, failures } = this.circuit;
    return state === 'closed' && this.shared.isCrowded ? this.health.failures : failures;
  }

  newWish(): Wish {
    const circuit = this.#sharedCircuit();
    if (circuit.state === 'closed') return { failures: undefined };
    return { failures: circuit.failures + (isProbeSlow(circuit, now()) ? 1 : 0) };
  }

  /** A wish from before the circuit opened waits for one verdict too, and no more. */
  updateWish(): void {
    const isUnbound = this.wish?.failures === undefined || this.#sharedCircuit().state === 'closed';
    if (this.wish && isUnbound) this.wish = this.newWish();
  }

  /** Whether the key's next attempt goes early, or waits for a verdict, in place of being blocked. */
  hasWish(): boolean {
    if (!this.wish) return false;
    const shared = this.#sharedCircuit();
    const { failures = shared.failures } = this.wish;
    return shared.state === 'closed' || (shared.failures <= failures && !isLocked(shared, now()));
  }

  admitsAt(): number {
    if (!this.hasWish()) return this.circuit.admitsAt;
    return Math.max(admitsEarlyAt(this.#sharedCircuit()), admitsEarlyAt(this.health.own ?? CLOSED));
  }

  admits(): boolean {
    return this.circuit.state === 'closed' || this.admitsAt() <= now();
  }

  /** Whether an attempt now would be the probe of the breaker's circuit. */
  wouldProbe(): boolean {
    return this.#sharedCircuit().state !== 'closed' && this.admits();
  }

  admit(): number {
    const { shared } = this;
    this.wish = undefined;
    this.#moveOwn((own) => admitted(own, now()));
    if (this.#isExempt()) return BESIDE;
    if (shared.circuit.state !== 'closed') this.health = { ...this.health, probedAt: now() };
    return shared.admit(!!this.health.own);
  }

  counts(error: unknown): boolean {
    return this.shared.counts(error, this.#key?.config?.isFailure);
  }

  succeed(generation: number, startedAt = LONG_AGO): void {
    const { shared } = this;
    const { circuit } = shared;
    const { health } = this;
    this.health = WORKING;
    shared.noteSuccess(startedAt);
    if (circuit.state === 'closed') {
      if (this.#adapts()) shared.move(sampled(circuit, health));
    } else if (generation === BESIDE && !isLocked(circuit, now())) return shared.forceClose();
    shared.succeed(generation);
  }

  fail(generation: number, error: unknown): void {
    const { shared } = this;
    const failure: Failure = {
      ...shared.failureOf(error, this.#key?.config?.retryAfter),
      key: this.#key?.key,
      isStray: this.health.hasWorked && !this.health.failures && !isAnswer(error),
    };
    const blame = this.#blame(error);
    this.#hasFailedHere = true;
    if (blame === 'answer' && this.#key?.ignoresAnswers) this.#distrust();
    else this.health = worsened(this.health, failure, blame, shared.policy(this.allowance));

    const { circuit } = shared;
    const policy = shared.policy(this.sharedAllowance);
    const isLate = generation !== shared.generation;
    const isProbe = !isLate && circuit.state === 'half-open';
    if (failure.asked) return shared.move(failed(circuit, failure, isLate, policy));
    if (!isProbe && blame !== 'server') return;
    if (isProbe && circuit.extra?.isWeak) return shared.release(generation);
    if (blame === 'answer') return shared.forceClose();

    const next = failed(circuit, failure, isLate, policy);
    shared.move(isProbe && this.#isSecondOpinionDue(failure.time) ? withSecondOpinion(next) : next);
  }

  release(generation: number, isNeutralError?: boolean): void {
    if (isNeutralError) this.#distrust();
    else this.#moveOwn(released);
    this.shared.release(generation);
  }

  /** Takes the key's record from another tab. */
  adoptHealth(health: Health): void {
    this.health = health;
  }

  /** Forgets the key's own failures, and closes its own circuit. */
  reset(): void {
    if (this.health.failures) this.health = this.health.hasWorked ? WORKING : UNTRIED;
  }

  /** The loop whose turn it is to probe the shared circuit, of those that are ready by `time`. */
  prober(time: number): LoopOnBreaker | undefined {
    const { extra, wait = 0 } = this.shared.circuit;
    // The other keys are not held back, so they keep to their own schedules.
    if (this.#soleKey()) return undefined;
    const ready = this.#readyBy(time);
    // A trusted key that is nearly due goes early: another's failed probe would hold it up.
    const trusted = firstTrusted(ready, this) ?? firstTrusted(this.#readyBy(time + wait), this);
    return (extra ? undefined : trusted) ?? inTurn(ready, this)[0];
  }

  #adapts(): boolean {
    return !!this.#key && this.shared.mayAdapt;
  }

  /** Whether the breaker's circuit is open for nothing but the failures of one other key. */
  #isExempt(): boolean {
    const key = this.#soleKey();
    return !!key && key !== this.#key?.key;
  }

  #soleKey(): string | undefined {
    const { circuit } = this.shared;
    return circuit.state !== 'closed' && this.#adapts() ? soleKey(circuit, now()) : undefined;
  }

  /** The breaker's circuit, as far as it concerns this key. */
  #sharedCircuit(): Circuit {
    return this.#isExempt() ? CLOSED : this.shared.circuit;
  }

  #blame(error: unknown): Blame {
    const { config, ignoresAnswers } = this.#key ?? {};
    const isJudgedByApp = config?.isFailure ?? this.shared.options.isFailure;
    // A breaker that is not shared is the key's own circuit.
    if ((config?.breaker || ignoresAnswers) && !isJudgedByApp && isAnswer(error)) return 'answer';
    return isBroken(this.health, this) ? 'key' : 'server';
  }

  /** The key has had an error that does not count, so its probe would say little of the server. */
  #distrust(): void {
    if (this.health.hasWorked) this.health = { ...this.health, hasWorked: false };
    this.#moveOwn(released);
  }

  #isSecondOpinionDue(time: number): boolean {
    const [next] = inTurn(this.#readyBy(time), this);
    const { circuit } = this.shared;
    if (!next || this.#soleKey()) return false;
    return isSecondOpinionDue(circuit, this.health, next.health, this);
  }

  #readyBy(time: number): LoopOnBreaker[] {
    return this.shared.loops.list().filter((loop) => loop.readyAt() <= time);
  }

  #moveOwn(change: (circuit: Circuit) => Circuit): void {
    const { own } = this.health;
    if (own) this.health = { ...this.health, own: change(own) };
  }
}
