// What use-routine does by default, for the peers whose options can express it.

export const TIMEOUT = 30_000;

/**
 * @param {number} failures In a row, from 1.
 * @param {{ response?: Response }} error
 * @returns {number} The wait before the next attempt, in ms.
 */
export function waitAfter(failures, error) {
  const retryAfter = Number(error.response?.headers.get('Retry-After')) * 1000;
  // The first two failures wait one interval, as under a breaker that opens on the third.
  return retryAfter || Math.min(5_000 * 2 ** Math.max(failures - 3, 0), 30_000);
}
