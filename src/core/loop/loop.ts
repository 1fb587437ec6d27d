import type { Breaker, Rider } from '../breaker/breaker.js';
import type { Health } from '../breaker/health.js';
import { Seat } from '../breaker/seat.js';
import { callAll, type Listener } from '../support/callbacks.js';
import { now, Timer } from '../support/clock.js';
import { withItem, without } from '../support/few.js';
import { Run, type RunListener, type Task } from './run.js';
import { dueAt, nextRun } from './schedule.js';
import type { RunOutcome, RunReport } from './types.js';

/** The limit for each attempt of a loop that gives none. */
export const DEFAULT_TIMEOUT = 30_000;

/** Whoever a loop runs for. */
export interface LoopOwner {
  task(): Task;
  /** The wait after the last run. */
  interval(): number;
  /** No scheduled run starts before this time: `Infinity` while only triggered ones may. */
  notBefore(): number;
  /** Whether it would probe a shared circuit now, whatever its schedule. */
  offersProbe?(): boolean;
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
export class Loop implements Rider, RunListener {
  /** The run under way. Runs never overlap. */
  run: Run | undefined;
  /** When the last run ended, unless it was cancelled, in the time of `now()`. */
  lastEnd = -Infinity;
  /** The breaker turned the last attempt down. */
  isBlocked = false;
  seat: Seat;
  readonly #owner: LoopOwner;
  readonly #timer = new Timer(this.#wake.bind(this));
  /** Set when another run was asked for: those who wait for its end. */
  #queue: Listener[] | undefined;
  /** Set when the run under way was asked for: those who wait for its end. */
  #waiting: Listener[] | undefined;
  /** The owner is telling of a run's end. A trigger in answer waits until all have heard. */
  #isEnding = false;

  constructor(owner: LoopOwner, breaker: Breaker, key?: string) {
    this.#owner = owner;
    this.seat = this.sitOn(breaker, key);
  }

  get health(): Health {
    return this.seat.health;
  }

  /** Takes a seat on a breaker, after `leaveBreaker` if it had one. */
  sitOn(breaker: Breaker, key?: string): Seat {
    breaker.loops = withItem<Rider>(breaker.loops, this);
    return (this.seat = new Seat(breaker, key));
  }

  leaveBreaker(): void {
    const { breaker } = this.seat;
    breaker.loops = without<Rider>(breaker.loops, this);
  }

  /** Whether a run is under way or asked for. */
  isBusy(): boolean {
    return !!(this.run ?? this.#queue);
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
    this.#waiting = this.#queue = undefined;
    this.run?.cancel();
    return waiters;
  }

  plan(): void {
    // The breaker has heard how the run ended but the loop has not; it plans when it has.
    if (this.run?.outcome) return;
    // A scheduled run that still waits for its slot does not outlast a pause.
    if (!this.#waiting && this.#unbegunRun() && this.#owner.notBefore() === Infinity) {
      return this.run!.cancel();
    }
    const due = this.#dueAt();
    this.#timer.clear();
    if (due === Infinity) return this.#owner.onPlan?.(due);

    const time = now();
    const isBlocked = this.isBlocked && !this.#queue;
    const { at, wakeAt } = nextRun(due, this.seat.circuit.admitsAt, isBlocked, time);
    // An interval always goes through a timer: a chain of microtasks would freeze the page.
    const shortest = this.#isEnding && !this.#queue ? 1 : 0;
    this.#timer.set(Math.max(wakeAt - time, shortest));
    this.#owner.onPlan?.(at);
  }

  dueAt(): number {
    const due = this.#owner.offersProbe?.() ? -Infinity : this.#dueAt();
    return Math.max(due, this.health.own?.admitsAt ?? -Infinity);
  }

  /** If a run now would be the probe, and it is another loop's turn, starts that one's instead. */
  passProbe(): boolean {
    const { seat } = this;
    if (seat.breaker.state === 'closed' || !seat.admits()) return false;
    // A timer may fire a moment before the clock says that it is due.
    const due = this.dueAt();
    const prober = seat.prober(Math.max(now(), due < Infinity ? due : -Infinity));
    if (!prober || prober === this) return false;
    prober.probe();
    return true;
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
    // To those who asked for the run, a retry that is blocked is not what went wrong.
    if (outcome === 'blocked' && retried) [outcome, value] = retried;
    const waiting = this.#waiting;
    const endedAt = now();
    const duration = attempts && endedAt - startedAt;
    this.run = this.#waiting = undefined;
    if (outcome !== 'cancelled') {
      this.lastEnd = endedAt;
      this.isBlocked = outcome === 'blocked';
    }
    this.#isEnding = true;
    this.#owner.onRunEnd({ outcome, value, attempts, duration, endedAt, isFinal });
    this.#isEnding = false;
    callAll(waiting);
    if (!this.#queue || this.run) return;
    // A trigger in answer to a blocked run would be blocked too, and answered again, for ever.
    if (outcome === 'blocked') callAll(this.halt());
    this.plan();
  }

  /** The run under way, if it has yet to get its first slot. */
  #unbegunRun(): Run | undefined {
    const { run } = this;
    return run && !run.attempts && run.isWaitingForSlot() ? run : undefined;
  }

  #dueAt(): number {
    const owner = this.#owner;
    if (this.run) return Infinity;
    if (this.#queue) return -Infinity;
    if (owner.notBefore() === Infinity) return Infinity;
    const interval = this.isBlocked ? 0 : owner.interval();
    // All else is read afterwards: users' interval function may have paused or triggered the loop.
    if (this.isBusy()) return this.#dueAt();
    const { lastEnd, isBlocked } = this;
    return dueAt({ lastEnd, isBlocked, interval, notBefore: owner.notBefore() });
  }

  #start(isUrgent: boolean): void {
    const run = (this.run = new Run(this.seat, this.#owner.task(), this));
    this.#waiting = this.#queue;
    this.#queue = undefined;
    if (isUrgent) run.hurry();
    run.start();
    if (this.#unbegunRun()) this.plan();
  }

  #wake(): void {
    if (this.#queue) return this.#start(true);
    if (!this.seat.admits() && this.isBlocked) return this.plan();
    if (this.passProbe()) this.plan();
    else this.probe();
  }
}
