import { useRequest } from 'ahooks';
import { TIMEOUT } from './policy.js';

/**
 * Without a `cacheKey` it shares nothing between components, which saves it work.
 * @type {import('./types.js').Setup}
 */
export function lean({ request, interval }, optionsFor) {
  return {
    usePoll(key) {
      const { data, refresh } = useRequest(() => request(key), {
        pollingInterval: interval,
        ...optionsFor?.(key),
      });
      return { data, trigger: refresh };
    },
  };
}

// With no handler it prints every error.
const onError = () => {};

/** @type {import('./types.js').Setup} */
export const defaults = (settings) => lean(settings, (cacheKey) => ({ cacheKey, onError }));

/**
 * No option can take a wait from an error, so it cannot follow `Retry-After`.
 * @type {import('./types.js').Setup}
 */
export const configured = ({ request, interval }) =>
  lean({ request: (key) => request(key, AbortSignal.timeout(TIMEOUT)), interval }, (cacheKey) => ({
    cacheKey,
    onError,
    // A poll that finds fresh data ends that component's polling, so stay short of the interval.
    staleTime: interval - 1,
    // After an error, polling gives way to its own backoff: 2 s doubling to 30 s.
    pollingErrorRetryCount: 0,
    retryCount: -1,
  }));
