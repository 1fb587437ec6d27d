import useSWR from 'swr';
import { TIMEOUT, waitAfter } from './policy.js';

/** @type {import('./types.js').Setup} */
export function defaults({ request, interval }, optionsFor) {
  return {
    usePoll(key) {
      const { data, mutate } = useSWR(key, () => request(key), {
        refreshInterval: interval,
        ...optionsFor?.(key),
      });
      return { data, trigger: mutate };
    },
  };
}

// By default it drops every poll within 2 s of the last.
const NO_DEDUPING = { dedupingInterval: 0 };

/** @type {import('./types.js').Setup} */
export const lean = (settings) => defaults(settings, () => NO_DEDUPING);

/** @type {import('./types.js').Setup} */
export function configured({ request, interval }) {
  const limitedUntil = new Map();
  return defaults(
    { request: (key) => request(key, AbortSignal.timeout(TIMEOUT)), interval },
    (key) => ({
      // Just short of the interval, or it would drop polls that are due.
      dedupingInterval: interval * 0.97,
      revalidateIfStale: false,
      isPaused: () => Date.now() < limitedUntil.get(key),
      onErrorRetry(error, _key, _config, revalidate, { retryCount }) {
        const wait = waitAfter(retryCount, error);
        if (error.status === 429) limitedUntil.set(key, Date.now() + wait);
        setTimeout(revalidate, wait, { retryCount });
      },
    }),
  );
}
