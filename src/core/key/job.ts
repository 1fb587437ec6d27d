import { callSafely, type Unsubscribe } from '../support/callbacks.js';
import { after, now, Timer } from '../support/clock.js';
import { NEVER } from '../support/times.js';
import { plug } from './port.js';
import { nameOf, type ResolvedConfig } from './config.js';
import type { Entry } from './entry.js';
import type { Change, Plugin } from './plugin.js';
import { invalidate } from './refresh.js';
import { setPaused } from './start-stop.js';
import { gaveUp, TimeLimit } from './time-limit.js';
import type { Config } from './options.js';

/** What keeps a job's key held. */
interface HolderHandle {
  stop(): void;
}

/** The label of a job's holder. */
export const JOB = 'pollUntil';

export function abortError(message: string): Error {
  return Object.assign(new Error(message), { name: 'AbortError' });
}

/**
 * One call of `pollUntil`. A key follows the config of its oldest holder, which may be someone
 * else. So a job judges each result for itself, keeps its own deadline, and asks for the runs that
 * the key would not make. Nor does it impose its own end on the other holders.
 */
export class Job implements Plugin {
  readonly promise: Promise<unknown>;
  readonly #entry: Entry;
  readonly #config: ResolvedConfig;
  readonly #since = now();
  readonly #limit: TimeLimit;
  readonly #nextRun = new Timer(() => this.#askForRun());
  #resolve!: (data: unknown) => void;
  #reject!: (error: unknown) => void;
  #unplug: Unsubscribe | undefined;
  #handle: HolderHandle | undefined;
  /** No run that began before the call can end any more. */
  #isListening = false;
  /** The error with which another holder's `giveUpAfter` ended, which no run gave. */
  #othersTimeout: { error: unknown } | undefined;
  /** The key is paused, and has had a holder meanwhile that is no job. */
  #isOthersPause = false;
  #isAsking = false;
  #isSettled = false;

  constructor(entry: Entry, config: ResolvedConfig) {
    this.#entry = entry;
    this.#config = config;
    this.#limit = new TimeLimit(entry, () => this.#giveUp());
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
  }

  start(hold: (config: Config) => HolderHandle): void {
    const entry = this.#entry;
    const listen = (): void => void (this.#isListening = true);
    if (entry.loop.run?.attempts) entry.loop.join(listen);
    else after(0, listen);
    this.#unplug = plug(entry, () => this);
    entry.store.markStale();
    entry.plugins?.hear({ type: 'stale' });
    // A key that nobody holds makes its run as it starts.
    const mustAsk = entry.lifetime.isStarted && this.#config.immediate !== false;
    this.#handle = hold({
      ...this.#config,
      until: () => false,
      giveUpAfter: NEVER,
      // This spares the retries, but would end polling for the other holders too.
      giveUpOn: (error) => entry.holders.size === 1 && !!this.#config.giveUpOn?.(error),
      onSuccess: (data) => this.#onSuccess(data),
      onError: (error) => this.#onError(error),
    });
    if (mustAsk && !this.#isListening) invalidate(entry);
    entry.loop.plan();
  }

  reject(error: unknown): void {
    this.#isSettled = true;
    this.#reject(error);
  }

  end(): void {
    const entry = this.#entry;
    this.#nextRun.clear();
    this.#limit.set(NEVER, false);
    this.#unplug?.();
    this.#handle?.stop();
    // While this job was the oldest holder, nobody asked the next one's `until`.
    if (entry.hasHolders() && entry.result.isCurrent && !entry.result.endedBy) entry.checkUntil();
    entry.loop.plan();
  }

  /** The oldest holder's `whenHidden` may have slowed the key. */
  interval(): number {
    const entry = this.#entry;
    return entry.context.page.slows(entry.shortestInterval(), this.#config);
  }

  hear({ type }: Change): void {
    if (type === 'run-start') this.#isListening = true;
    else if (type === 'give-up') this.#othersTimeout = { error: this.#entry.result.error };
    else if (type === 'plan' && this.#handle) this.#plan();
    else if (type === 'clear' || type === 'free') {
      const cause = type === 'clear' ? 'was cleared' : 'was in a group that was disposed of';
      this.reject(abortError(`${nameOf(this.#entry.key)} ${cause}`));
    }
  }

  #plan(): void {
    const entry = this.#entry;
    const { loop } = entry;
    this.#endOthersPause();
    const isPaused = entry.lifetime.stage === 'paused' || !!entry.context.page.pauses(this.#config);
    this.#limit.set(this.#since + (this.#config.giveUpAfter ?? NEVER), isPaused);

    const isBusy = this.#isAsking || loop.isBusy() || entry.isWriting() || entry.isPinned();
    if (isPaused || isBusy || entry.isPolling()) return this.#nextRun.clear();
    const runAt = Math.max(loop.lastEnd, this.#since) + (loop.isBlocked ? 0 : entry.interval());
    this.#nextRun.set(Math.max(runAt, loop.breaker.circuit.admitsAt, now() + 1) - now());
  }

  /** Without the jobs, the loop would stop when the others leave, and their pause with it. */
  #endOthersPause(): void {
    const { lifetime, holders } = this.#entry;
    if (lifetime.stage !== 'paused') this.#isOthersPause = false;
    else if (holders.list().some(({ label }) => label !== JOB)) this.#isOthersPause = true;
    else if (this.#isOthersPause) after(0, () => setPaused(this.#entry, false));
  }

  #askForRun(): void {
    this.#isAsking = true;
    this.#entry.request('trigger', () => {
      this.#isAsking = false;
      this.#entry.loop.plan();
    });
  }

  #onSuccess(data: unknown): void {
    if (!this.#isListening || this.#isSettled) return;
    const { onSuccess, until } = this.#config;
    if (onSuccess) callSafely(onSuccess, data);
    try {
      if (!until!(data)) return;
      this.#isSettled = true;
      this.#resolve(data);
    } catch (error) {
      this.reject(error);
    }
  }

  #onError(error: unknown): void {
    if (!this.#isListening || this.#isSettled) return;
    if (this.#othersTimeout && this.#othersTimeout.error === error) return;
    const { onError, giveUpOn } = this.#config;
    if (onError) callSafely(onError, error);
    if (giveUpOn && callSafely(giveUpOn, error)) this.reject(error);
  }

  #giveUp(): void {
    if (this.#isSettled) return;
    const entry = this.#entry;
    const { giveUpAfter, onError } = this.#config;
    const error = gaveUp(entry.key, giveUpAfter!);
    this.reject(error);
    // For those who only watch the key.
    if (entry.holders.size === 1) entry.store.fail(error);
    if (onError) callSafely(onError, error);
  }
}
