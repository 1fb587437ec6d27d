import type { Circuit } from '../breaker/circuit.js';
import type { Health } from '../breaker/health.js';
import type { Wish } from '../breaker/key-breaker.js';
import type { Operation, RunReport } from '../loop/types.js';
import type { Listener } from '../support/callbacks.js';
import type { ResolvedConfig } from './config.js';
import type { Result } from './result.js';
import type { RoutineState, TabRole } from './types.js';

export type { RoutineState, TabRole, Wish };

// The one way in which optional features change how a key behaves. A plug-in is told what happens
// to its key, and has a say in four things: who makes a run, when, how often, and what is shown.
// It acts through the key's port. Of several, the newest is asked first and shown last.

/** Why a run is wanted. */
export type Request =
  /** The loop has started and needs a result. A run under way will do. */
  | 'start'
  /** The same, for a caller that does not hold the key. */
  | 'prefetch'
  /** Only a run that begins from now on will do. */
  | 'trigger'
  /** The same, for someone who is waiting: with an early probe if a circuit is in the way. */
  | 'retry'
  /** The interval is over, or it is the key's turn to probe. */
  | 'schedule';

/** What has happened to a key. A plug-in hears of it before any of users' listeners. */
export type Change =
  /** The first holder has come; the last has gone; the key is forgotten. */
  | { type: 'begin' | 'end' | 'free' }
  /** `giveUpAfter` has ended polling. */
  | { type: 'give-up' }
  /** The first attempt of a run is about to go out from here. */
  | { type: 'run-start' }
  /** A run made here has ended. `last` is the result before it. */
  | { type: 'run-end'; report: RunReport; isDiscarded: boolean; last: Result }
  | { type: 'write'; isUpdater: boolean }
  /** No run that has begun by now may give the key its data. */
  | { type: 'stale' }
  /** The same, and the key has forgotten what it had. */
  | { type: 'clear' }
  /** Anything at all may have changed. */
  | { type: 'plan' };

export interface Plugin {
  /** Returns true to take a request over. It must then call `onEnd` once there is an answer. */
  takeRequest?(request: Request, onEnd?: Listener): boolean;
  /** No scheduled run starts here before this time. */
  notBefore?(): number;
  /** From when an early probe that is due may go out from here. Asking makes the claim to it. */
  claimProbe?(): number;
  /** True offers the key for the probe when a circuit's wait ends, although it has no schedule. */
  offersProbe?(): boolean;
  /** An interval that counts beside those of the holders. */
  interval?(): number;
  /** The state to show in place of the real one. It must change nothing. */
  present?(state: RoutineState): RoutineState;
  hear?(change: Change): void;
  /** While true, the key makes no attempt and has no deadline. The other plug-ins see `isPinned()`. */
  readonly pins?: boolean;
  /** With no `isFailure` given, a 4xx answer counts towards no circuit, not even the key's own. */
  readonly ignoresAnswers?: boolean;
  /** For `inspectRoutine`: the key's role among tabs, the library that starts its runs, its users. */
  readonly role?: TabRole | undefined;
  readonly driver?: string;
  readonly observers?: number;
}

/** All the plug-ins of a key, acting as one. */
export interface CombinedPlugin extends Required<Omit<Plugin, 'role' | 'driver' | 'observers'>> {
  /** Newest first. */
  readonly list: readonly Plugin[];
}

/** What has come from somewhere else, to be shown as one change. */
export interface Arrival {
  /** With `beatsRun`, it is newer than the run under way here, whose result is then discarded. */
  readonly data?: { value: unknown; updatedAt: number | undefined; beatsRun: boolean } | undefined;
  /** A run made elsewhere. A success has no value of its own: without `isDiscarded`, it gave the data. */
  readonly run?: (RunReport & { isDiscarded: boolean; jitterFactor: number }) | undefined;
  /** The error that the key has elsewhere, from before a blocked run. */
  readonly ownError?: { error: unknown } | undefined;
}

/** A breaker, as far as it can be kept in step with its twins in other tabs. */
export interface BreakerPort {
  readonly circuit: Circuit;
  /** The start of the latest attempt to succeed. */
  readonly workedAt: number;
  noteSuccess(startedAt: number): void;
  move(circuit: Circuit): void;
  /** Gives the probe slot back, with no verdict. */
  freeProbe(): void;
  /** Makes all its keys plan afresh. */
  replan(): void;
}

/** All that a plug-in may see of its key, and do to it. */
export interface KeyPort {
  readonly key: string;
  /** The oldest holder's config, or the last such. */
  readonly config: ResolvedConfig | undefined;
  readonly result: Result;
  /** From the first holder until a microtask after the last. */
  readonly isStarted: boolean;
  /** A prefetch has been made for a holder that is on its way. */
  readonly isPrefetched: boolean;
  /** Paused by `pause` or `setPage`, and not merely by what the browser says of the page. */
  readonly isPaused: boolean;
  readonly isSharedWithTabs: boolean;
  isHidden(): boolean;
  isPinned(): boolean;
  isWriting(): boolean;
  pausedBy(): RoutineState['pausedBy'];
  /** Whether it has a holder, and is not done, paused or pinned. */
  isPolling(): boolean;

  // Its schedule.

  /** When the last run ended, in any tab, and whether the breaker turned it down. */
  readonly lastEnd: number;
  readonly isBlocked: boolean;
  readonly jitterFactor: number;
  /** The interval that this key's own holders want, before jitter. */
  ownInterval(): number;
  /** The wait after the last run, with all that bears on it. */
  interval(): number;
  /** Works out the next run and the state afresh. Call it when an answer of the plug-in has changed. */
  replan(): void;

  // Its runs.

  readonly isWaitingForSlot: boolean;
  /** Whether a run is under way here, or asked for. */
  isBusy(): boolean;
  /** Asks for a run as the group would, so any plug-in may take the request. */
  request(request: Request, onEnd?: Listener): void;
  /** Makes a run here, whatever the plug-ins say. A `retry` may bring the wish that it began as. */
  run(request: Request, onEnd?: Listener, wish?: Wish): void;
  /** Cancels all runs here, and gives those who waited for them. */
  halt(): Listener[];
  /** The same, and answers them. */
  cancelRuns(): void;
  /** Each attempt under way, in the loop or beside it, gets its whole timeout anew. */
  restartTimeout(): void;
  /** The server has begun to answer an attempt, which closes the circuit as a success would. */
  noteAnswer(): void;
  /**
   * A call through the key's breaker, beside its loop, with its timeout and with no slot.
   */
  call<T>(operation: Operation<T>, options: CallOptions): Promise<T>;
  /** Shows what has come from somewhere else. */
  adopt(arrival: Arrival): void;
  /** Ends polling if `until` holds for the data. */
  checkUntil(): void;
  /** Announces a new `role`. */
  tellRole(role: TabRole | undefined): void;

  // Its breaker.

  /** The circuit that holds the key back, if any does. Keys that share it get the same object. */
  readonly circuit: Circuit;
  readonly breaker: BreakerPort;
  readonly threshold: number;
  readonly hasResetTimeout: boolean;
  /** The key's own record on the breaker. */
  readonly health: Health;
  adoptHealth(health: Health): void;
  /** Whether the key worked until the server went down. */
  isTrusted(): boolean;
  /** Whether an attempt now would be the breaker's probe. */
  wouldProbe(): boolean;
  /** A wish for an early probe, as of now. */
  newWish(): Wish;
}

export interface CallOptions {
  /** Cancels the call, as neutral. */
  readonly signal: AbortSignal;
  /** It goes out although a probe is under way. Only a success or a `Retry-After` moves the circuit. */
  readonly isBesideProbe: boolean;
}

/** Makes a key's plug-in, or none. */
export type PluginFactory = (port: KeyPort) => Plugin | undefined;

/** What `shareAcrossTabs` returns, for the `tabs` option of `createGroup`. */
export interface TabSharing {
  /** Tabs share keys only with tabs that gave the same name. */
  readonly name: string;
  /** @internal Called once for each group; gives what makes each key's plug-in. */
  readonly connect: () => PluginFactory;
}
