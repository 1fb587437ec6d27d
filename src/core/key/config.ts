import { checkRetry } from '../loop/run.js';
import { check, withDefaults, type Rules } from '../support/checks.js';
import { NEVER } from '../support/times.js';
import { OPTIONS, type Config, type Option } from './options.js';

/** A new option stays out of this list: a new required member of `ResolvedConfig` would break users' mocks. */
type Defaulted = 'timeout' | 'jitter' | 'whenHidden' | 'whenOffline';
type Filled<K extends keyof Config> = { [Name in K]-?: NonNullable<Config[Name]> };

/** A group's defaults, on top of the library's. */
export type Defaults = Partial<Config> & Filled<Defaulted>;

/** A checked config with its defaults filled in. An `interval` of `false` has become `Infinity`. */
export type ResolvedConfig = Omit<Config, 'interval'> &
  Filled<Defaulted> & { interval: number | ((data: unknown, ...runs: number[]) => number) };

/** One column of the table of options, without its empty cells. */
function column(read: (option: Option) => unknown): object {
  const cells = Object.entries(OPTIONS).map(([name, option]) => [name, read(option)] as const);
  return Object.fromEntries(cells.filter(([, cell]) => cell !== undefined));
}

const RULES = column(({ rule }) => rule) as Rules;
const REPLANNING = Object.keys(column(({ replans }) => replans)) as (keyof Config)[];
export const BUILT_IN = column((option) =>
  option.adapts ? undefined : option.default,
) as Defaults;

/** Checks the options that are given. */
export function resolveDefaults(
  owner: string,
  options: Partial<Config> | undefined,
  defaults = BUILT_IN,
): Defaults {
  const merged = withDefaults(owner, RULES, defaults, options);
  if (merged.retry !== undefined) checkRetry(owner, 'retry.', merged.retry);
  return merged;
}

/** Checks the options that are given, and that none is missing. */
export function resolveConfig(owner: string, config: Config, defaults: Defaults): ResolvedConfig {
  const merged = resolveDefaults(owner, config, defaults);
  check(owner, 'operation', merged.operation, RULES.operation!);
  check(owner, 'interval', merged.interval, RULES.interval!);
  if (merged.interval === false) merged.interval = NEVER;
  return merged as ResolvedConfig;
}

/** Throws for a bad option now, ahead of the holder that will be started with it. */
export function checkConfig(defaults: Defaults, id: string, config: Config): void {
  resolveConfig(nameOf(id), config, defaults);
}

/** Whether an option has changed that takes effect at once. Most updates bring only new closures. */
export function needsReplan(last: ResolvedConfig, next: ResolvedConfig): boolean {
  return REPLANNING.some((name) => last[name] !== next[name]);
}

/** How messages name a key. */
export function nameOf(key: string): string {
  return `key "${key}"`;
}
