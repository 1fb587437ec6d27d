import {
  OPTIONS,
  type BackoffOptions,
  type Config,
  type ResolvedConfig,
} from '../../core/index.js';
import { formatDuration } from './format.js';

type Name = keyof Config;
type Formats = { [N in Name]?: (value: NonNullable<Config[N]>) => string };

/** Each holder has its own of these. A key takes every other option from its oldest holder. */
const PER_HOLDER: readonly Name[] = [
  'operation',
  'interval',
  'immediate',
  'initialData',
  'onSuccess',
  'onError',
];

/** A number is a time. All functions read alike, since an inline one is new at each render. */
function formatValue(value: unknown): string {
  if (typeof value === 'function') return 'function';
  return typeof value === 'number' ? formatDuration(value) : String(value);
}

/** For the options that `formatValue` would get wrong. */
const FORMATS: Formats = {
  jitter: (share) => (share ? `±${Math.round(share * 100)}%` : 'none'),
  staleTime: (ms) => (ms ? formatDuration(ms) : 'none'),
  retry: ({ attempts, interval = 'none' }) =>
    `${attempts} attempts, wait: ${formatValue(interval)}`,
  breaker: (breaker) => (typeof breaker === 'string' ? `"${breaker}"` : 'a Routine'),
  threshold: String,
  giveUpAfter: (ms) => (ms === Infinity ? 'none' : formatDuration(ms)),
};

function usualWait(attempt: number): string {
  const wait = OPTIONS.resetTimeout.default as (attempt: number, shape: BackoffOptions) => number;
  return formatDuration(wait(attempt, { jitter: 0 }));
}

/** What happens without the options that have no fixed default. */
const UNSET: Partial<Record<Name, () => string>> = {
  breaker: () => 'its own',
  threshold: () => `${String(OPTIONS.threshold.default)}, or more if flaky`,
  resetTimeout: () => `${usualWait(1)} doubling to ${usualWait(Infinity)}`,
  isFailure: () => 'every error counts; a 4xx for this key alone',
  retryAfter: () => 'from the header',
};

function describeOption(name: Name, given: unknown): string {
  const { adapts, default: usual } = OPTIONS[name];
  const value = given ?? (adapts ? undefined : usual);
  if (value === undefined) return UNSET[name]?.() ?? 'none';
  return (FORMATS[name] ?? formatValue)(value as never);
}

export function formatInterval(ms: number): string {
  return ms === Infinity ? 'off' : formatDuration(ms);
}

/** The options that a key takes from its oldest holder, as text, with the library's defaults. */
export function describeOptions(config: Partial<ResolvedConfig>): Record<string, string> {
  const names = (Object.keys(OPTIONS) as Name[]).filter((name) => !PER_HOLDER.includes(name));
  return Object.fromEntries(names.map((name) => [name, describeOption(name, config[name])]));
}
