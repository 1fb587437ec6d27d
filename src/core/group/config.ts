import { BREAKER_RULES } from '../breaker/breaker.js';
import { breakerOf } from '../breaker/link.js';
import {
  check,
  DELAY,
  either,
  FLAG,
  FUNCTION,
  NAME,
  PERIOD,
  SHARE,
  WAIT,
  withDefaults,
  type Rule,
  type Rules,
} from '../support/checks.js';
import { DEFAULT_TIMEOUT } from '../loop/loop.js';
import { checkRetry } from '../loop/run.js';
import type { Routine } from '../routine.js';
import type { Config } from './types.js';

type Defaulted = 'timeout' | 'jitter' | 'whenHidden' | 'whenOffline';
type Filled<K extends keyof Config> = { [Option in K]-?: NonNullable<Config[Option]> };

/** A group's defaults, on top of the library's. */
export type Defaults = Partial<Config> & Filled<Defaulted>;

/** A checked config with its defaults filled in. An `interval` of `false` has become `Infinity`. */
export type ResolvedConfig = Omit<Config, 'interval'> &
  Filled<Defaulted> & { interval: number | ((data: unknown, ...runs: number[]) => number) };

export const BUILT_IN: Defaults = {
  timeout: DEFAULT_TIMEOUT,
  jitter: 0,
  whenHidden: 'pause',
  whenOffline: 'pause',
};

/** What an interval may be, or an interval function give. */
export const PERIOD_OR_OFF: Rule = [
  (value) => value === false || PERIOD[0](value),
  'a number of ms above 0, or false for none',
];
const INTERVAL = either(PERIOD_OR_OFF, FUNCTION);
const PAUSE_OR_RUN: Rule = [(value) => value === 'pause' || value === 'run', '"pause" or "run"'];
// Not `instanceof`: an app may load both the ESM and the CommonJS build.
const BREAKER = either(NAME, [(value) => !!breakerOf(value), 'a Routine']);

const RULES: Rules = {
  ...BREAKER_RULES,
  operation: FUNCTION,
  interval: INTERVAL,
  immediate: FLAG,
  errorInterval: DELAY,
  staleTime: WAIT,
  timeout: PERIOD,
  jitter: SHARE,
  until: FUNCTION,
  giveUpOn: FUNCTION,
  giveUpAfter: PERIOD,
  whenHidden: either(PAUSE_OR_RUN, PERIOD),
  whenOffline: PAUSE_OR_RUN,
  onSuccess: FUNCTION,
  onError: FUNCTION,
};

/** Throws unless it is a name, or a `Routine` of this release. */
export function checkBreaker(owner: string, breaker: unknown): void {
  if (typeof (breaker as Routine | null)?.executeWithRetry === 'function' && !breakerOf(breaker)) {
    throw new TypeError(
      `use-routine: ${owner}: breaker is a Routine from another release of use-routine; install only one`,
    );
  }
  check(owner, 'breaker', breaker, BREAKER);
}

/** Checks the options that are given. */
export function resolveDefaults(
  owner: string,
  options: Partial<Config> | undefined,
  defaults = BUILT_IN,
): Defaults {
  const merged = withDefaults(owner, RULES, defaults, options);
  if (options?.breaker !== undefined) checkBreaker(owner, options.breaker);
  if (merged.retry !== undefined) checkRetry(owner, 'retry.', merged.retry);
  return merged;
}

/** Checks the options that are given, and that none is missing. */
export function resolveConfig(owner: string, config: Config, defaults: Defaults): ResolvedConfig {
  const merged = resolveDefaults(owner, config, defaults);
  check(owner, 'operation', merged.operation, FUNCTION);
  check(owner, 'interval', merged.interval, INTERVAL);
  if (merged.interval === false) merged.interval = Infinity;
  return merged as ResolvedConfig;
}

/** Throws for a bad option now, ahead of the holder that will be started with it. */
export function checkConfig(defaults: Defaults, id: string, config: Config): void {
  resolveConfig(nameOf(id), config, defaults);
}

/** How messages name a key. */
export function nameOf(key: string): string {
  return `key "${key}"`;
}
