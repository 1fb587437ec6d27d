import { Breaker } from '../breaker/breaker.js';
import type { Wish } from '../breaker/key-breaker.js';
import { Loop, type LoopOwner } from '../loop/loop.js';
import type { Task } from '../loop/run.js';
import type { RunReport } from '../loop/types.js';
import { callAll, callSafely, type Listener } from '../support/callbacks.js';
import { askForWait, WAIT } from '../support/checks.js';
import { now, toEpoch } from '../support/clock.js';
import type { CircuitOpenError } from '../support/errors.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import { nameOf, type ResolvedConfig } from './config.js';
import type { Context } from './context.js';
import { Holders } from './holders.js';
import { Lifetime } from './lifetime.js';
import type { CombinedPlugin, Request } from './plugin.js';
import { Restarts } from './restarts.js';
import { ResultStore } from './result-store.js';
import type { Result } from './result.js';
import { EMPTY_STATE, isSameState, phaseOf } from './state.js';
import { gaveUp, TimeLimit } from './time-limit.js';
import type { RoutineState } from './types.js';

/** What the next interval is multiplied by. */
function drawJitter({ jitter }: ResolvedConfig): number {
  return jitter ? 1 + jitter * (1 - 2 * Math.random()) : 1;
}

/**
 * One key, until it is freed. Each of its parts owns its own state. The entry joins them: it answers
 * the loop's questions, stores what a run gave, and shows all of it as one state. What callers do to
 * a key is in `start-stop.ts`, `refresh.ts`, `clear.ts` and `writes.ts`.
 */
export class Entry implements LoopOwner {
  readonly key: string;
  readonly context: Context;
  readonly holders = new Holders();
  readonly store = new ResultStore();
  readonly restarts = new Restarts();
  readonly lifetime: Lifetime;
  readonly loop: Loop;
  /** Set by `plug` alone, so that an app with no plug-in ships none of their machinery. */
  plugins: CombinedPlugin | undefined;
  #config: ResolvedConfig | undefined;
  #state: RoutineState = EMPTY_STATE;
  #jitterFactor = 1;
  /** What `errorInterval` gave, if the last run ended in an error. */
  #errorWait: number | undefined;
  #timeLimit: TimeLimit | undefined;

  constructor(context: Context, key: string) {
    this.context = context;
    this.key = key;
    this.loop = new Loop(this, new Breaker(), this);
    this.lifetime = new Lifetime(now() + context.gcTime);
  }

  /** The oldest holder's config, or the last such. */
  get config(): ResolvedConfig | undefined {
    return this.#config;
  }

  get result(): Result {
    return this.store.result;
  }

  get state(): RoutineState {
    return this.#state;
  }

  get jitterFactor(): number {
    return this.#jitterFactor;
  }

  get ignoresAnswers(): boolean {
    return !!this.plugins?.ignoresAnswers;
  }

  hasHolders(): boolean {
    return this.holders.size > 0;
  }

  isPinned(): boolean {
    return !!this.plugins?.pins;
  }

  isWriting(): boolean {
    return !!this.store.writes?.size;
  }

  /** Whether it has a holder, and is not done, paused or pinned. */
  isPolling(): boolean {
    return this.hasHolders() && !this.result.endedBy && !this.pausedBy() && !this.isPinned();
  }

  pausedBy(): RoutineState['pausedBy'] {
    if (this.lifetime.stage === 'paused') return 'user';
    return this.#config && this.context.page.pauses(this.#config);
  }

  shortestInterval(): number {
    return this.holders.shortestInterval(this.key, this.result.data, this.lifetime.runs);
  }

  /** The interval that this key's own holders want, before jitter. */
  ownInterval(): number {
    const interval = Math.min(this.shortestInterval(), this.#errorWait ?? NEVER);
    return this.context.page.slows(interval, this.#config!);
  }

  configure(config: ResolvedConfig): void {
    const { loop } = this;
    if (config.breaker !== this.#config?.breaker) {
      this.leaveBreaker();
      loop.joinBreaker(this.context.breakers.take(config), this);
    }
    if (!config.breaker) loop.breaker.shared.configure(config);
    this.#config = config;
    this.store.seed(config.initialData);
  }

  leaveBreaker(): void {
    this.loop.leaveBreaker();
    this.context.breakers.release(this.#config?.breaker, this.loop.breaker.shared);
  }

  /** Asks for a run, and calls `onEnd` after it. */
  request(request: Request, onEnd?: Listener): void {
    if (this.restarts.isWaiting) this.restarts.ask(onEnd);
    else if (!this.plugins?.takeRequest(request, onEnd)) this.run(request, onEnd);
  }

  /** Makes a run here, whatever the plug-ins say. */
  run(request: Request, onEnd?: Listener, wish?: Wish): void {
    if (request === 'trigger') this.loop.trigger(onEnd);
    else if (request === 'retry') this.loop.retry(onEnd, wish);
    else this.loop.join(onEnd);
  }

  /** Cancels every run, and gives those who waited for one. */
  halt(): Listener[] {
    return [...this.restarts.cancel(), ...this.loop.halt()];
  }

  /** Stores data that no run here has fetched. It may start polling again, but never ends it. */
  write(data: unknown, updatedAt?: number): void {
    this.store.write(data, updatedAt);
    this.holders.forgetAnswers(true);
    if (this.result.endedBy === 'until') this.checkUntil();
  }

  /** Ends polling if `until` holds for the data, and else takes it up again. */
  checkUntil(): void {
    const until = this.#config?.until;
    const isDone = !!until && !!callSafely(until, this.result.data) && !this.restarts.isWaiting;
    if (!isDone) this.pollAgain();
    else if (this.result.endedBy !== 'until') this.store.setEndedBy('until');
  }

  /** Takes polling up again, if it has ended. */
  pollAgain(): void {
    if (!this.result.endedBy) return;
    this.lifetime.beginPolling();
    this.store.setEndedBy(undefined);
  }

  /** Waits one whole interval from now, which must not make the old data look fresh. */
  delayFirstRun(): void {
    this.lifetime.beginPolling(true);
    this.loop.countFrom(this.lifetime.since);
    this.store.markStale();
    this.#errorWait = undefined;
  }

  /** Calls each holder's `onSuccess` or `onError`. */
  tellHolders(isSuccess: boolean, value: unknown): void {
    for (const holder of this.holders.list()) {
      const callback = isSuccess ? holder.config.onSuccess : holder.config.onError;
      if (callback) this.context.catchUp();
      if (callback && this.holders.has(holder)) callSafely(callback, value);
    }
  }

  /** Takes in a run that another tab has made. */
  adoptRun(report: RunReport, isDiscarded: boolean, jitterFactor: number): void {
    this.loop.countFrom(report.endedAt, report.outcome === 'blocked');
    this.#jitterFactor = jitterFactor;
    this.#announce(report, this.#record(report, isDiscarded, true));
  }

  free(): void {
    if (this.lifetime.stage !== 'freed') this.context.free(this.key);
  }

  // What the loop asks and tells. `LoopOwner` describes each.

  task(): Task {
    const { key, context } = this;
    const { timeout, retry, giveUpOn } = this.#config!;
    // Looked up for each attempt, so that a retry has the newest closure.
    const operation: Task['operation'] = (attempt) => {
      const own = this.#config!.operation;
      return (context.intercept?.(key, own) ?? own)(attempt);
    };
    const { slots, page } = context;
    return {
      owner: nameOf(key),
      operation,
      timeout,
      retry,
      giveUpOn,
      slots,
      timeAway: page.timeAway,
    };
  }

  interval(): number {
    return Math.min(this.ownInterval(), this.plugins?.interval() ?? NEVER) * this.#jitterFactor;
  }

  notBefore(): number {
    if (!this.isPolling() || this.isWriting() || this.restarts.isWaiting) return NEVER;
    return this.plugins?.notBefore() ?? LONG_AGO;
  }

  offersProbe(): boolean {
    return !!this.plugins?.offersProbe();
  }

  /** A screen that has just opened has nothing to show, so someone is waiting for its first run. */
  isAwaited(): boolean {
    const { errors, updatedAt, status } = this.result;
    const { hasFailed, hasResetTimeout } = this.loop.breaker;
    const hasNothing = !errors && updatedAt === undefined && status !== 'success';
    return hasNothing && !hasFailed && !hasResetTimeout;
  }

  claimProbe(): number {
    return this.plugins?.claimProbe() ?? LONG_AGO;
  }

  takeScheduledRun(): boolean {
    return !!this.plugins?.takeRequest('schedule');
  }

  onRunStart(): void {
    this.store.onRunStart();
    // A trigger that was queued behind the run which gave up.
    if (this.result.endedBy === 'giveUpOn') this.pollAgain();
    this.plugins?.hear({ type: 'run-start' });
    this.context.emit?.(this.key, { type: 'run-start' });
  }

  onRunEnd(report: RunReport): void {
    const last = this.result;
    const isDiscarded = this.store.isRunDiscarded || this.isWriting();
    this.restarts.countRun(report);
    if (report.attempts) this.#jitterFactor = drawJitter(this.#config!);
    const isNews = this.#record(report, isDiscarded, !this.store.isRunStale);
    this.plugins?.hear({ type: 'run-end', report, isDiscarded, last });
    this.#announce(report, isNews);
  }

  onPlan(nextRunAt: number): void {
    this.plugins?.hear({ type: 'plan' });
    this.#planDeadlines();
    if (this.lifetime.stage === 'freed') return;
    const real = this.#realState(nextRunAt);
    const state = this.plugins?.present(real) ?? real;
    const previous = this.#state;
    if (isSameState(state, previous)) return;
    this.#state = state;
    this.context.publish(this.key, state, previous);
  }

  #realState(nextRunAt: number): RoutineState {
    const { data, error, status, updatedAt, endedBy } = this.result;
    const { loop } = this;
    const pausedBy = this.hasHolders() && !endedBy ? this.pausedBy() : undefined;
    return {
      data,
      error,
      status,
      phase: phaseOf(this.hasHolders(), loop.isRunning(), !!endedBy, !!pausedBy),
      pausedBy,
      circuit: loop.breaker.circuit.state,
      failures: loop.breaker.failures(),
      updatedAt,
      nextRunAt: toEpoch(this.restarts.slowedUntil ?? nextRunAt),
    };
  }

  /** Stores what a run gave, and says whether the holders should hear of it. */
  #record(report: RunReport, isDiscarded: boolean, isCurrent: boolean): boolean {
    const { outcome, value, endedAt, isFinal } = report;
    const { store, lifetime } = this;
    if (outcome === 'cancelled') return false;
    if (outcome === 'blocked') {
      store.block(value as CircuitOpenError);
      // The run that was asked for is still owed, and its success ends polling again.
      if (this.result.endedBy === 'until') this.pollAgain();
      return false;
    }

    this.holders.forgetAnswers();
    this.#errorWait = undefined;
    if (outcome !== 'success') {
      const { errorInterval = NEVER } = this.#config!;
      lifetime.countRun();
      store.fail(value, isFinal ? 'giveUpOn' : undefined);
      const { errors } = this.result;
      this.#errorWait = askForWait(nameOf(this.key), 'errorInterval', errorInterval, errors, WAIT);
      return true;
    }
    if (isDiscarded) store.succeedWithoutData();
    else {
      store.succeed(value, toEpoch(endedAt), isCurrent);
      this.checkUntil();
    }
    // After `checkUntil`, which may have begun polling anew.
    lifetime.countRun();
    if (!this.result.endedBy) this.restarts.count(false);
    return !isDiscarded;
  }

  /** Shows what was recorded, and then tells the listeners and the holders. */
  #announce({ outcome, value, attempts, duration }: RunReport, isNews: boolean): void {
    const isSuccess = outcome === 'success';
    const error = isSuccess ? undefined : value;
    this.loop.plan();
    this.context.emit?.(this.key, { type: 'run-end', outcome, attempts, duration, error });
    // A listener may have cleared the key.
    if (isNews && this.result.status !== 'pending') {
      this.tellHolders(isSuccess, isSuccess ? this.result.data : value);
    }
  }

  #planDeadlines(): void {
    const { lifetime, loop } = this;
    const isCounting = lifetime.isStarted && !this.result.endedBy && !this.isPinned();
    const giveUpAt = lifetime.since + ((isCounting && this.#config!.giveUpAfter) || NEVER);
    if (giveUpAt < NEVER) this.#timeLimit ??= new TimeLimit(this, this.#giveUp.bind(this));
    this.#timeLimit?.set(giveUpAt, !!this.pausedBy());

    const isAtRest = lifetime.stage === 'stopped' || lifetime.stage === 'prefetched';
    const isIdle = isAtRest && !loop.run && !this.context.isWatched(this.key);
    // A key that was freed inside a `Retry-After` could start again and break it.
    lifetime.planEnd(isIdle ? loop.breaker.shared.circuit.heldUntil : NEVER, this);
  }

  #giveUp(): void {
    const error = gaveUp(this.key, this.#config!.giveUpAfter!);
    this.store.fail(error, 'giveUpAfter');
    this.plugins?.hear({ type: 'give-up' });
    const waiters = this.halt();
    this.loop.plan();
    this.tellHolders(false, error);
    callAll(waiters);
  }
}
