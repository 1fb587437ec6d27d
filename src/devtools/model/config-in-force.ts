import { inspectRoutine, type Group } from '../../core/index.js';
import { formatDuration } from './format.js';

const orFunction = (value: unknown): string => (value ? 'function' : 'none');

function timeOr(value: number | string | ((argument: never) => number)): string {
  if (typeof value === 'function') return 'function';
  return typeof value === 'number' ? formatDuration(value) : value;
}

/** Each option that the key runs by, as text. It says that there is `initialData`, not what. */
export function configInForce(group: Group, key: string): Record<string, string> | undefined {
  const { config, interval } = inspectRoutine(group, key) ?? {};
  const routine = group.getRoutine(key);
  if (!config || !routine) return undefined;
  const { breaker, retry } = config;

  let intervalText = timeOr(interval ?? config.interval);
  if (interval !== undefined && interval !== config.interval) {
    intervalText += typeof config.interval === 'function' ? ' (function)' : ' (shortest holder)';
  }
  let breakerText = breaker ? 'a Routine' : 'its own';
  if (typeof breaker === 'string') breakerText = `"${breaker}"`;

  return {
    interval: intervalText,
    jitter: config.jitter ? `±${Math.round(config.jitter * 100)}%` : 'none',
    timeout: formatDuration(config.timeout),
    retry: retry ? `${retry.attempts} attempts, wait: ${timeOr(retry.interval)}` : 'none',
    breaker: breakerText,
    threshold: String(routine.threshold),
    resetTimeout: formatDuration(routine.resetTimeout),
    // A shared breaker has options of its own, which may have come from another key.
    isFailure: breaker ? 'as the breaker has it' : orFunction(config.isFailure),
    whenHidden: timeOr(config.whenHidden),
    whenOffline: config.whenOffline,
    until: orFunction(config.until),
    initialData: config.initialData === undefined ? 'none' : 'given',
  };
}
