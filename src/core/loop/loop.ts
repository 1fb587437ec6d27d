import type { Breaker, LoopOnBreaker } from '../breaker/breaker.js';
import type { Health } from '../breaker/health.js';
import { KeyBreaker, type KeyOnBreaker, type Wish } from '../breaker/key-breaker.js';
import { callAll, type Listener } from '../support/callbacks.js';
import { now, Timer } from '../support/clock.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import { Run, type RunListener, type Task } from './run.js';
import { dueAt, nextRun } from './schedule.js';
import type { RunOutcome, RunReport } from './types.js';

/** How long a loop gives another to take the probe. Among tabs that needs a lock, and so a task. */
const HANDOVER = 50;

/** Whoever a loop runs for. */
export interface LoopOwner {
  task(): Task;
  /** The wait after the last run. */
  interval(): number;
  /** No scheduled run starts before this time: `NEVER` while only triggered ones may. */
  notBefore(): number;
  /** Whether it would probe an open circuit when the wait ends, whatever its schedule. */
  offersProbe?(): boolean;
  /** Whether the next run is one that someone is waiting for, though nobody has said so. */
  isAwaited?(): boolean;
  /** From when it may make an early probe that is due, where others may be making the same one. */
  claimProbe?(): number;
  /** Returns true to keep a scheduled run from starting, and then sees to it. */
  takeScheduledRun?(): boolean;
  onRunStart?(): void;
  /** Takes in a run's data or error, and calls `plan` once that is stored. */
  onRunEnd(report: RunReport): void;
  /** Told after each `plan()` when an attempt is next expected. */
  onPlan?(nextRunAt: number): void;
}

/**
 * The one engine that starts runs. Whenever anything changes, `plan()` works the next run out
 * afresh and sets the one timer, so no order of events can lose or double it.
 */
export class Loop implements LoopOnBreaker, RunListener {
  /** The run under way. Runs never overlap. */
  run: Run | undefined;
  breaker: KeyBreaker;
  #lastEnd = LONG_AGO;
  #isBlocked = false;
  readonly #owner: LoopOwner;
  readonly #timer = new Timer(() => this.#wake());
  /** Set when another run was asked for: those who wait for its end. */
  #queue: Listener[] | undefined;
  /** Set when the run under way was asked for: those who wait for its end. */
  #waiting: Listener[] | undefined;
  /** The owner is telling of a run's end. A trigger in answer waits until all have heard. */
  #isEnding = false;

  constructor(owner: LoopOwner, breaker: Breaker, key?: KeyOnBreaker) {
    this.#owner = owner;
    this.breaker = this.joinBreaker(breaker, key);
  }

  /** When the last run ended, unless it was cancelled, in the time of `now()`. */
  get lastEnd(): number {
    return this.#lastEnd;
  }

  /** The breaker turned the last attempt down, so a run is owed as soon as it admits one. */
  get isBlocked(): boolean {
    return this.#isBlocked;
  }

  get health(): Health {
    return this.breaker.health;
  }

  /** Goes through this breaker from now on, after `leaveBreaker` if it had one. */
  joinBreaker(breaker: Breaker, key?: KeyOnBreaker): KeyBreaker {
    breaker.loops.add(this);
    return (this.breaker = new KeyBreaker(breaker, key));
  }

  leaveBreaker(): void {
    this.breaker.shared.loops.delete(this);
  }

  /** The schedule counts from this time, as from the end of a run. */
  countFrom(time: number, isBlocked = this.#isBlocked): void {
    this.#lastEnd = time;
    this.#isBlocked = isBlocked;
  }

  /** Forgets that a run is owed. */
  unblock(): void {
    this.#isBlocked = false;
  }

  /** Whether a run is under way or asked for. */
  isBusy(): boolean {
    return !!(this.run ?? this.#queue);
  }

  /** Whether a run is under way, or waits for an early probe. */
  isRunning(): boolean {
    return !!(this.run ?? (this.#queue && this.breaker.wish));
  }

  /** Runs now, or once more after the run under way however often it is called. */
  trigger(onEnd?: Listener, isUrgent = true): void {
    const unbegun = this.#unbegunRun();
    if (unbegun) {
      if (isUrgent) unbegun.hurry();
      return this.join(onEnd);
    }
    this.#queue ??= [];
    if (onEnd) this.#queue.push(onEnd);
    if (!this.run && !this.#isEnding) this.#start(isUrgent);
  }

  /** `trigger`, with an early probe if a circuit is in the way. */
  retry(onEnd?: Listener, wish: Wish = this.breaker.newWish()): void {
    this.breaker.wish = wish;
    this.trigger(onEnd);
  }

  /** Waits for the run under way, or makes one. */
  join(onEnd?: Listener): void {
    // A run with an outcome is over, though its abort handlers or the breaker's listeners still run.
    if (!this.run || this.run.outcome) return this.trigger(onEnd, false);
    this.#waiting ??= [];
    if (onEnd) this.#waiting.push(onEnd);
  }

  /** Cancels the run under way and those asked for. Gives those who waited, for the caller to answer. */
  halt(): Listener[] {
    const waiters = [...(this.#waiting ?? []), ...(this.#queue ?? [])];
    this.#waiting = this.#queue = this.breaker.wish = undefined;
    this.run?.cancel();
    return waiters;
  }

  /** Works the next run out afresh. The loop then sleeps for at least `shortest`. */
  plan(shortest = 0): void {
    this.breaker.updateWish();
    // The breaker has heard how the run ended but the loop has not; it plans when it has.
    if (this.run?.outcome) return;
    // A scheduled run that still waits for its slot does not outlast a pause.
    if (!this.#waiting && this.#unbegunRun() && this.#owner.notBefore() === NEVER) {
      return this.run!.cancel();
    }
    const due = this.#nextDue();
    this.#timer.clear();
    if (due === NEVER) return this.#owner.onPlan?.(due);

    const time = now();
    const hasWish = this.breaker.hasWish();
    const admitsAt = hasWish ? this.#wishedAt() : this.breaker.circuit.admitsAt;
    const { at, wakeAt } = nextRun(due, admitsAt, hasWish || this.#waitsForCircuit(), time);
    // An interval always goes through a timer: a chain of microtasks would freeze the page.
    if (this.#isEnding && !this.#queue) shortest ||= 1;
    this.#timer.set(Math.max(wakeAt - time, shortest));
    this.#owner.onPlan?.(hasWish ? NEVER : at);
  }

  readyAt(): number {
    return Math.max(this.#nextDue(), this.health.own?.admitsAt ?? LONG_AGO);
  }

  /** The person should not be left with the outage's error for the rest of an interval. */
  onRecovery(): void {
    const { failures, own } = this.health;
    if (failures && !own) this.#isBlocked = true;
  }

  probe(): void {
    if (this.#queue || !this.#owner.takeScheduledRun?.()) this.#start(!!this.#queue);
  }

  onRunStart(): void {
    this.#owner.onRunStart?.();
    this.plan();
  }

  onRunEnd(outcome: RunOutcome, value: unknown, run: Run): void {
    const { retried, attempts, isFinal, startedAt } = run;
    const waiting = this.#waiting;
    this.run = this.#waiting = undefined;
    // The circuit moved while the run waited for a slot, so it waits for the probe after all.
    if (outcome === 'blocked' && !attempts && this.#wishes()) {
      this.#queue = [...(waiting ?? []), ...(this.#queue ?? [])];
      return this.#start(true);
    }
    if (!this.#queue) this.breaker.wish = undefined;
    // To those who asked for the run, a retry that is blocked is not what went wrong.
    if (outcome === 'blocked' && retried) [outcome, value] = retried;
    const endedAt = now();
    const duration = attempts && endedAt - startedAt;
    if (outcome !== 'cancelled') this.countFrom(endedAt, outcome === 'blocked');
    this.#isEnding = true;
    this.#owner.onRunEnd({ outcome, value, attempts, duration, endedAt, isFinal });
    this.#isEnding = false;
    callAll(waiting);
    if (!this.#queue || this.run) return;
    // A trigger in answer to a blocked run would be blocked too, and answered again, for ever.
    if (outcome === 'blocked' && !this.breaker.hasWish()) callAll(this.halt());
    this.plan();
  }

  /** The run under way, if it has yet to get its first slot. */
  #unbegunRun(): Run | undefined {
    const { run } = this;
    return run && !run.attempts && run.isWaitingForSlot() ? run : undefined;
  }

  #offersProbe(): boolean {
    return this.breaker.circuit.state !== 'closed' && !!this.#owner.offersProbe?.();
  }

  /** Whether the loop owes a run as soon as the circuit admits one, and sleeps until then. */
  #waitsForCircuit(): boolean {
    return !this.#queue && (this.isBlocked || this.#offersProbe());
  }

  /** When the next run would start if the circuit were closed. */
  #nextDue(): number {
    const owner = this.#owner;
    if (this.run) return NEVER;
    if (this.#queue) return LONG_AGO;
    if (this.#offersProbe()) return owner.notBefore();
    if (owner.notBefore() === NEVER) return NEVER;
    const interval = this.isBlocked ? 0 : owner.interval();
    // All else is read afterwards: users' interval function may have paused or triggered the loop.
    if (this.isBusy()) return this.#nextDue();
    const { lastEnd, isBlocked } = this;
    return dueAt({ lastEnd, isBlocked, interval, notBefore: owner.notBefore() });
  }

  /** Whether the next run has a wish for an early probe. One that is awaited gets it unasked. */
  #wishes(): boolean {
    const { breaker } = this;
    const isInTheWay = breaker.circuit.state !== 'closed' && !this.#isBlocked;
    if (isInTheWay && this.#owner.isAwaited?.()) breaker.wish ??= breaker.newWish();
    return breaker.hasWish();
  }

  /** When a run that has a wish for an early probe may go out. */
  #wishedAt(): number {
    const { breaker } = this;
    return breaker.wouldProbe() ? (this.#owner.claimProbe?.() ?? LONG_AGO) : breaker.admitsAt();
  }

  #start(isUrgent: boolean): void {
    const { breaker } = this;
    if (this.#wishes() && this.#wishedAt() > now()) {
      this.#queue ??= [];
      return this.plan();
    }
    const run = (this.run = new Run(breaker, this.#owner.task(), this));
    this.#waiting = this.#queue;
    this.#queue = undefined;
    if (isUrgent) run.hurry();
    run.start();
    if (this.#unbegunRun()) this.plan();
  }

  /** If a run now would be the probe, and it is another loop's turn, starts that one's instead. */
  #passProbe(): boolean {
    if (!this.breaker.wouldProbe()) return false;
    // A timer may fire a moment before the clock says that it is due.
    const ready = this.readyAt();
    const prober = this.breaker.prober(Math.max(now(), ready < NEVER ? ready : LONG_AGO));
    if (!prober || prober === this) return false;
    prober.probe();
    return true;
  }

  #wake(): void {
    if (this.#queue) return this.#start(true);
    if (!this.breaker.admits() && this.#waitsForCircuit()) return this.plan();
    if (this.#passProbe()) this.plan(this.breaker.wouldProbe() ? HANDOVER : 0);
    else this.probe();
  }
}
