import {
  inspectRoutine,
  type Group,
  type ResolvedConfig,
  type RoutineInfo,
} from '../../core/index.js';
import { formatShare } from './format.js';
import { optionsOf } from './holders.js';
import { describeOptions, formatInterval } from './options.js';

function describeKey(info: RoutineInfo, own: ResolvedConfig): Record<string, string> {
  const { breakerOptions: shared, holderList: [oldest] = [], threshold, errorRate } = info;
  // A shared breaker has options of its own, which may have come from another key.
  const config = {
    ...own,
    ...shared,
    isFailure: own.isFailure ?? shared?.isFailure,
    retryAfter: own.retryAfter ?? shared?.retryAfter,
  };
  const options = oldest ? optionsOf({ ...oldest, config }) : describeOptions(config);
  if (errorRate === undefined) return options;
  const reason = `about ${formatShare(errorRate)} of requests have lately failed`;
  return { ...options, threshold: `${threshold} (raised: ${reason})` };
}

/** Each option that the key runs by, as text. It says that there is `initialData`, not what. */
export function configInForce(group: Group, key: string): Record<string, string> | undefined {
  const info = inspectRoutine(group, key);
  if (!info?.config) return undefined;
  const { config, interval, driver, holderList } = info;
  const options = describeKey(info, config);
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
  // One holder that wants its first run at once gets it.
  const immediate = (holderList ?? [{ config }]).some(
    (holder) => holder.config.immediate !== false,
  );
  return { interval: intervalText, immediate: String(immediate), ...options, initialData };
}
