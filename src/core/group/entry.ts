import { Breaker } from '../breaker/breaker.js';
import { Loop, type LoopOwner } from '../loop/loop.js';
import type { Task } from '../loop/run.js';
import type { RunReport } from '../loop/types.js';
import { callAll, callSafely, type Listener } from '../support/callbacks.js';
import { askForWait, WAIT } from '../support/checks.js';
import { now, toEpoch } from '../support/clock.js';
import type { CircuitOpenError } from '../support/errors.js';
import { shareStructure } from '../support/share-structure.js';
import { nameOf, type ResolvedConfig } from './config.js';
import type { Context } from './context.js';
import { Holders } from './holders.js';
import { Lifetime } from './lifetime.js';
import { drawJitter, pausedByPage, slowedByPage } from './pace.js';
import type { PendingWrites } from './pending-writes.js';
import type { KeyPort, CombinedPlugin, Request } from './plugin.js';
import { Restarts } from './restarts.js';
import { blocked, failed, NO_RESULT, succeeded, written, type Result } from './result.js';
import { EMPTY_STATE, isSameState, phaseOf } from './state.js';
import { gaveUp, TimeLimit } from './time-limit.js';
import type { RoutineState } from './types.js';

/** The longest wait of a key that restarts again and again, if it has no interval or keeps failing. */
const SLOW_RESTART = 30_000;

/**
 * One key, until it is freed. It puts the holders, the result, the loop and the lifetime together:
 * it answers the loop's questions, stores what a run gave, and shows all of it as one state.
 * What callers do to a key is in `holding.ts`, `refresh.ts`, `clear.ts`, `writes.ts` and `prefetch.ts`.
 */
export class Entry implements LoopOwner, KeyPort {
  readonly key: string;
  readonly context: Context;
  readonly holders = new Holders();
  readonly restarts = new Restarts();
  readonly loop: Loop;
  readonly lifetime: Lifetime;
  plugins: CombinedPlugin | undefined;
  config: ResolvedConfig | undefined;
  result = NO_RESULT;
  state: RoutineState = EMPTY_STATE;
  isLive = false;
  isPaused = false;
  isPrefetched = false;
  isFreed = false;
  /** Since the run under way began, the key has been asked to refresh; its data has been written. */
  isRunStale = false;
  isRunDiscarded = false;
  /** Set while a `during` promise has not settled. */
  writes: PendingWrites | undefined;
  jitterFactor = 1;
  /** What `errorInterval` gave, if the last run ended in an error. */
  #errorWait: number | undefined;
  #timeLimit: TimeLimit | undefined;

  constructor(context: Context, key: string) {
    this.context = context;
    this.key = key;
    this.loop = new Loop(this, new Breaker(), this);
    this.lifetime = new Lifetime(now() + context.gcTime);
  }

  isHeld(): boolean {
    return this.holders.size > 0;
  }

  isHidden(): boolean {
    return this.context.page.isHidden;
  }

  isPinned(): boolean {
    return !!this.plugins?.pins;
  }

  isWriting(): boolean {
    return !!this.writes?.size;
  }

  isPolling(): boolean {
    return this.isHeld() && !this.result.endedBy && !this.pausedBy() && !this.isPinned();
  }

  pausedBy(): RoutineState['pausedBy'] {
    return this.isPaused ? 'user' : this.config && pausedByPage(this.config, this.context.page);
  }

  request(request: Request, onEnd?: Listener): void {
    if (this.restarts.isWaiting) this.restarts.ask(onEnd);
    else if (!this.plugins?.takeRequest(request, onEnd)) {
      if (request === 'trigger') this.loop.trigger(onEnd);
      else if (request === 'retry') this.loop.retry(onEnd);
      else this.loop.join(onEnd);
    }
  }

  /** Cancels every run, and gives those who waited for one. */
  halt(): Listener[] {
    return [...this.restarts.cancel(), ...this.loop.halt()];
  }

  /** Makes the first run in a later task, or later still if the key keeps restarting. */
  startLater(hasFailed: boolean): void {
    const interval = this.restarts.excessive ? this.shortestInterval() : Infinity;
    const usual = interval < Infinity ? interval : SLOW_RESTART;
    this.restarts.putOff(hasFailed ? Math.max(usual, SLOW_RESTART) : usual, (waiters) => {
      this.lifetime.start();
      this.request('trigger', () => callAll(waiters));
    });
  }

  task(): Task {
    const { key, context } = this;
    const { timeout, retry, giveUpOn } = this.config!;
    // Looked up for each attempt, so that a retry has the newest closure.
    const operation: Task['operation'] = (attempt) => {
      const own = this.config!.operation;
      return (context.intercept?.(key, own) ?? own)(attempt);
    };
    return {
      owner: nameOf(key),
      operation,
      timeout,
      retry,
      giveUpOn,
      slots: context.slots,
      timeAway: context.page.timeAway,
    };
  }

  shortestInterval(): number {
    return this.holders.shortestInterval(this.key, this.result.data, this.lifetime.runs);
  }

  ownInterval(): number {
    const interval = Math.min(this.shortestInterval(), this.#errorWait ?? Infinity);
    return slowedByPage(interval, this.config!, this.context.page);
  }

  interval(): number {
    return Math.min(this.ownInterval(), this.plugins?.interval() ?? Infinity) * this.jitterFactor;
  }

  notBefore(): number {
    if (!this.isPolling() || this.isWriting() || this.restarts.isWaiting) return Infinity;
    return this.plugins?.notBefore() ?? -Infinity;
  }

  offersProbe(): boolean {
    return !!this.plugins?.offersProbe();
  }

  get ignoresAnswers(): boolean {
    return !!this.plugins?.ignoresAnswers;
  }

  /** A screen that has just opened has nothing to show, so someone is waiting for its first run. */
  isAwaited(): boolean {
    const { errors, updatedAt, status } = this.result;
    const { seat } = this.loop;
    const resetTimeout = this.config?.resetTimeout ?? seat.breaker.options.resetTimeout;
    const hasNothing = !errors && updatedAt === undefined && status !== 'success';
    return hasNothing && !seat.hasFailed && resetTimeout === undefined;
  }

  claimProbe(): number {
    return this.plugins?.claimProbe() ?? -Infinity;
  }

  takeScheduledRun(): boolean {
    return !!this.plugins?.takeRequest('schedule');
  }

  onRunStart(): void {
    this.isRunStale = this.isRunDiscarded = false;
    // A trigger that was queued behind the run which gave up.
    if (this.result.endedBy === 'giveUpOn') this.setEndedBy(undefined);
    this.plugins?.hear({ type: 'run-start' });
    this.context.emit?.(this.key, { type: 'run-start' });
  }

  onRunEnd(report: RunReport): void {
    const last = this.result;
    const isDiscarded = this.isRunDiscarded || this.isWriting();
    this.restarts.countRun(report);
    if (report.attempts) this.jitterFactor = drawJitter(this.config!);
    const isNews = this.record(report, isDiscarded, !this.isRunStale);
    this.plugins?.hear({ type: 'run-end', report, isDiscarded, last });
    this.announce(report, isNews);
  }

  /** Stores data that no run here has fetched. It may start polling again, but never ends it. */
  write(data: unknown, updatedAt?: number): void {
    this.result = written(this.result, shareStructure(this.result.data, data), updatedAt);
    this.holders.forgetAnswers(true);
    if (this.result.endedBy === 'until') this.checkUntil();
  }

  checkUntil(): void {
    const until = this.config?.until;
    const isDone = !!until && !!callSafely(until, this.result.data);
    this.setEndedBy(isDone && !this.restarts.isWaiting ? 'until' : undefined);
  }

  setEndedBy(endedBy: Result['endedBy']): void {
    if (endedBy === this.result.endedBy) return;
    if (!endedBy) this.lifetime.start();
    this.result = { ...this.result, endedBy };
  }

  /** Calls each holder's `onSuccess` or `onError`. */
  tellHolders(isSuccess: boolean, value: unknown): void {
    for (const holder of this.holders.list()) {
      const callback = isSuccess ? holder.config.onSuccess : holder.config.onError;
      if (callback) this.context.catchUp();
      if (callback && holder.isHolding) callSafely(callback, value);
    }
  }

  onPlan(nextRunAt: number): void {
    this.plugins?.hear({ type: 'plan' });
    if (this.isFreed) return;
    this.#planDeadline();
    const { data, error, status, updatedAt, endedBy } = this.result;
    const { seat } = this.loop;
    const pausedBy = this.isHeld() && !endedBy ? this.pausedBy() : undefined;
    const real: RoutineState = {
      data,
      error,
      status,
      phase: phaseOf(this.isHeld(), this.loop.isRunning(), !!endedBy, !!pausedBy),
      pausedBy,
      circuit: seat.circuit.state,
      failures: seat.failures(),
      updatedAt,
      nextRunAt: toEpoch(this.restarts.slowedUntil ?? nextRunAt),
    };
    const state = this.plugins?.present(real) ?? real;
    const previous = this.state;
    if (!isSameState(state, previous))
      this.context.publish(this.key, (this.state = state), previous);
  }

  /** Stores what a run gave, here or elsewhere, and says whether the holders should hear of it. */
  record(report: RunReport, isDiscarded: boolean, isCurrent: boolean): boolean {
    const { outcome, value, endedAt, isFinal } = report;
    const { data, updatedAt, errors, endedBy } = this.result;
    if (outcome === 'cancelled') return false;
    if (outcome === 'blocked') {
      this.result = blocked(this.result, value as CircuitOpenError);
      // The run that was asked for is still owed, and its success ends polling again.
      if (endedBy === 'until') this.setEndedBy(undefined);
      return false;
    }

    this.holders.forgetAnswers();
    this.#errorWait = undefined;
    if (outcome !== 'success') {
      this.lifetime.countRun();
      const { errorInterval = Infinity } = this.config!;
      this.result = failed(this.result, value, isFinal ? 'giveUpOn' : endedBy);
      this.#errorWait = askForWait(
        nameOf(this.key),
        'errorInterval',
        errorInterval,
        errors + 1,
        WAIT,
      );
      return true;
    }
    if (isDiscarded) this.result = succeeded(data, updatedAt, false, endedBy);
    else {
      this.result = succeeded(shareStructure(data, value), toEpoch(endedAt), isCurrent, endedBy);
      this.checkUntil();
    }
    // After `checkUntil`, which may have started polling anew.
    this.lifetime.countRun();
    if (!this.result.endedBy) this.restarts.count(false);
    return !isDiscarded;
  }

  /** Shows what was recorded, and then tells the listeners and the holders. */
  announce({ outcome, value, attempts, duration }: RunReport, isNews: boolean): void {
    const isSuccess = outcome === 'success';
    const error = isSuccess ? undefined : value;
    this.loop.plan();
    this.context.emit?.(this.key, { type: 'run-end', outcome, attempts, duration, error });
    // A listener may have cleared the key.
    if (isNews && this.result.status !== 'pending') {
      this.tellHolders(isSuccess, isSuccess ? this.result.data : value);
    }
  }

  #planDeadline(): void {
    const { lifetime, loop, isLive } = this;
    const isCounting = isLive && !this.result.endedBy && !this.isPinned();
    const giveUpAt = lifetime.since + ((isCounting && this.config!.giveUpAfter) || Infinity);
    if (giveUpAt < Infinity || this.#timeLimit) this.#giveUpAt(giveUpAt);

    const isIdle = !isLive && !loop.run && !this.context.watchers.has(this.key);
    const { heldUntil } = loop.seat.breaker.circuit;
    const freeAt = isIdle ? Math.max(lifetime.keepUntil, heldUntil) : Infinity;
    if (!lifetime.isFreedAt(freeAt)) this.#freeAt(freeAt);
  }

  /** Stops the timers of a key that has been freed. */
  dropDeadlines(): void {
    this.#timeLimit?.set(Infinity, false);
    this.#freeAt(Infinity);
  }

  // These two are apart from `#planDeadline`, which would otherwise make their closures in each poll.
  #giveUpAt(time: number): void {
    this.#timeLimit ??= new TimeLimit(this, () => this.#giveUp());
    this.#timeLimit.set(time, !!this.pausedBy());
  }

  #freeAt(time: number): void {
    this.lifetime.freeAt(time, () => this.context.free(this.key));
  }

  #giveUp(): void {
    const error = gaveUp(this.key, this.config!.giveUpAfter!);
    this.result = failed(this.result, error, 'giveUpAfter');
    this.plugins?.hear({ type: 'give-up' });
    const waiters = this.halt();
    this.loop.plan();
    this.tellHolders(false, error);
    callAll(waiters);
  }
}
