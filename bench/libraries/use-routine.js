import { useRoutine } from 'use-routine';

/** @returns {import('./types.js').Setup} */
const setup =
  (breaker) =>
  ({ request, interval, readsSignal }) => ({
    usePoll(key) {
      const { data, trigger } = useRoutine(key, {
        operation: readsSignal ? ({ signal }) => request(key, signal) : () => request(key),
        interval,
        breaker,
      });
      return { data, trigger };
    },
  });

export const defaults = setup();
export const lean = defaults;
export const configured = setup('api');
