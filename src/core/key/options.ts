import { backoffWait } from '../breaker/backoff.js';
import { BREAKER_RULES } from '../breaker/breaker.js';
import { USUAL_THRESHOLD } from '../breaker/error-rate.js';
import { NAME_OR_ROUTINE } from '../breaker/link.js';
import type { Delay, RoutineOptions } from '../breaker/types.js';
import { DEFAULT_TIMEOUT } from '../loop/schedule.js';
import type { Operation, Retry } from '../loop/types.js';
import type { Routine } from '../routine.js';
import {
  DELAY,
  either,
  FLAG,
  FUNCTION,
  PERIOD,
  SHARE,
  WAIT,
  type Rule,
} from '../support/checks.js';
import type { RoutineError } from '../support/register.js';

// A new option is a member of `Config` and a row of `OPTIONS`. The compiler asks for both.

/** How to poll one key. All times are in ms. */
export interface Config<T = unknown> extends RoutineOptions {
  /** The work. Throw to fail. */
  operation: Operation<T>;
  /**
   * The wait from the end of one run to the next; `false` or `Infinity` runs only on trigger. A
   * function is asked after each run, with the data and the number of runs since the loop started.
   * Required, unless the group has a default.
   */
  // A rest parameter, so that a wrapper may call the function with the data alone.
  interval?:
    | number
    | false
    | ((data: NoInfer<T> | undefined, ...runs: number[]) => number | false)
    | undefined;
  /** With `false`, a loop that starts waits one interval before its first run. Default: true. */
  immediate?: boolean | undefined;
  /**
   * The wait after a run that ended in an error, where that is shorter than `interval`. A function
   * gets the number of such runs in a row. Default: none.
   */
  errorInterval?: Delay | undefined;
  /** A loop that starts, or a prefetch, makes no run for this long after a success. Default: 0. */
  staleTime?: number | undefined;
  /** Keys that give the same name or `Routine` share a circuit. Default: one per key. */
  breaker?: string | Routine | undefined;
  /** The limit for each attempt; `Infinity` turns it off. Default: 30 000. */
  timeout?: number | undefined;
  /** Tries again inside one run, each attempt through the breaker. Default: none. */
  retry?: Retry | undefined;
  /** Spreads each interval by this share, 0 to 1, either way. Default: 0. */
  jitter?: number | undefined;
  /** Return true to end polling, with phase `done`. */
  until?: ((data: NoInfer<T>) => boolean) | undefined;
  /** Return true to end polling, with phase `done` and status `error`, and to make no retry. */
  giveUpOn?: ((error: RoutineError) => boolean) | undefined;
  /**
   * Ends polling with a `TimeoutError` this long after the loop started. A key that is paused by
   * then gets one last run when it resumes. Default: never.
   */
  giveUpAfter?: number | undefined;
  /** What to do in a hidden page; a number is a slower interval. Default: `'pause'`. */
  whenHidden?: 'pause' | 'run' | number | undefined;
  /** What to do after an `offline` event. Default: `'pause'`. */
  whenOffline?: 'pause' | 'run' | undefined;
  /** Shown as `data` until the first result. */
  initialData?: NoInfer<T> | undefined;
  /** Called once for each run that succeeds. */
  onSuccess?: ((data: NoInfer<T>) => unknown) | undefined;
  /** Called once for each run that fails; not for a blocked or cancelled one. */
  onError?: ((error: RoutineError) => unknown) | undefined;
}

/** @internal What the config check, `update` and the panel know of an option. */
export interface Option {
  /** Checks a value. Unset if any value will do, or if `config.ts` checks it member by member. */
  readonly rule?: Rule | undefined;
  /** Filled in where neither the key nor its group gives the option. */
  readonly default?: unknown;
  /** The default is not filled in: the breaker starts from it, and may depart from it. */
  readonly adapts?: true;
  /** A new value takes effect at once. Without this it counts from the next run. */
  readonly replans?: true;
}

/** @internal What an interval may be, or an interval function give. */
export const PERIOD_OR_OFF: Rule = [
  (value) => value === false || PERIOD[0](value),
  'a number of ms above 0, or false for none',
];
const PAUSE_OR_RUN: Rule = [(value) => value === 'pause' || value === 'run', '"pause" or "run"'];

/** @internal */
export const OPTIONS: Readonly<Record<keyof Config, Option>> = {
  operation: { rule: FUNCTION },
  // A new closure is no new interval, so `Holders` decides whether this one replans.
  interval: { rule: either(PERIOD_OR_OFF, FUNCTION) },
  immediate: { rule: FLAG, default: true },
  errorInterval: { rule: DELAY },
  jitter: { rule: SHARE, default: 0 },
  staleTime: { rule: WAIT, default: 0 },
  timeout: { rule: PERIOD, default: DEFAULT_TIMEOUT },
  retry: {},
  breaker: { rule: NAME_OR_ROUTINE, replans: true },
  threshold: { rule: BREAKER_RULES.threshold, default: USUAL_THRESHOLD, adapts: true },
  resetTimeout: { rule: BREAKER_RULES.resetTimeout, default: backoffWait, adapts: true },
  isFailure: { rule: BREAKER_RULES.isFailure },
  retryAfter: { rule: BREAKER_RULES.retryAfter },
  whenHidden: { rule: either(PAUSE_OR_RUN, PERIOD), default: 'pause', replans: true },
  whenOffline: { rule: PAUSE_OR_RUN, default: 'pause', replans: true },
  until: { rule: FUNCTION },
  giveUpOn: { rule: FUNCTION },
  giveUpAfter: { rule: PERIOD, replans: true },
  initialData: {},
  onSuccess: { rule: FUNCTION },
  onError: { rule: FUNCTION },
};
