import type { ResolvedConfig } from '../../core/index.js';
import { formatDuration } from './format.js';

type Time = number | string | ((argument: never) => unknown);

function timeOr(value: Time | undefined, unset = 'none'): string {
  if (typeof value === 'function') return 'function';
  return typeof value === 'number' ? formatDuration(value) : (value ?? unset);
}

const orFunction = (value: unknown, unset = 'none'): string => (value ? 'function' : unset);

export function formatInterval(ms: number): string {
  return ms === Infinity ? 'off' : formatDuration(ms);
}

/**
 * The options that a key takes from its oldest holder, as text, with the library's defaults for
 * those that are unset. All functions read alike, since an inline one is new at each render.
 */
export function describeOptions(config: Partial<ResolvedConfig>): Record<string, string> {
  const { breaker, jitter, retry } = config;
  let breakerText = breaker ? 'a Routine' : 'its own';
  if (typeof breaker === 'string') breakerText = `"${breaker}"`;
  return {
    errorInterval: timeOr(config.errorInterval),
    jitter: jitter ? `±${Math.round(jitter * 100)}%` : 'none',
    staleTime: timeOr(config.staleTime || undefined),
    timeout: timeOr(config.timeout ?? 30_000),
    retry: retry ? `${retry.attempts} attempts, wait: ${timeOr(retry.interval)}` : 'none',
    breaker: breakerText,
    threshold: String(config.threshold ?? '3, or more if flaky'),
    resetTimeout: timeOr(config.resetTimeout, '5s doubling to 30s'),
    isFailure: orFunction(config.isFailure, 'every error counts; a 4xx for this key alone'),
    retryAfter: orFunction(config.retryAfter, 'from the header'),
    whenHidden: timeOr(config.whenHidden, 'pause'),
    whenOffline: config.whenOffline ?? 'pause',
    until: orFunction(config.until),
    giveUpOn: orFunction(config.giveUpOn),
    giveUpAfter: timeOr(config.giveUpAfter === Infinity ? undefined : config.giveUpAfter),
  };
}
