import { inspectRoutine, type Group } from '../../core/index.js';
import { describeOptions, formatInterval } from './options.js';

/** Each option that the key runs by, as text. It says that there is `initialData`, not what. */
export function configInForce(group: Group, key: string): Record<string, string> | undefined {
  const { config, interval, breakerOptions, driver, holderList } = inspectRoutine(group, key) ?? {};
  if (!config) return undefined;
  // A shared breaker has options of its own, which may have come from another key.
  const options = describeOptions({ ...config, ...breakerOptions });
  if (driver) {
    // The other library decides when to run, and when to stop.
    const names = ['timeout', 'breaker', 'threshold', 'resetTimeout', 'isFailure', 'retryAfter'];
    const guarding = Object.entries(options).filter(([name]) => names.includes(name));
    return {
      interval: `${formatInterval(interval ?? Infinity)} (${driver})`,
      ...Object.fromEntries(guarding),
    };
  }

  const isFunction = typeof config.interval === 'function';
  const known = interval ?? (isFunction ? undefined : config.interval);
  let intervalText = known === undefined ? 'function' : formatInterval(known);
  if (known !== undefined && known !== config.interval) {
    const isOldestHolders = known === holderList?.[0]?.interval;
    intervalText += isFunction && isOldestHolders ? ' (function)' : ' (shortest holder)';
  }
  const initialData = config.initialData === undefined ? 'none' : 'given';
  return { interval: intervalText, ...options, initialData };
}
