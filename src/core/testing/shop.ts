import { hold, testGroup } from './groups.js';
import { advance, delay } from './time.js';

export const refusal = (status: number, headers?: object) =>
  Object.assign(new Error(`HTTP ${status}`), { status, headers });

export const refuses = (error: unknown) => () => delay(100).then(() => Promise.reject(error));

/** Keys on the breaker `api`, every 5 s, of a server that answers in 100 ms. */
export function shop(defaults: object = { breaker: 'api' }) {
  const group = testGroup({ defaults });
  const server = { errorRate: 0, error: refusal(503) as unknown, times: [] as number[] };
  const answer = () => {
    server.times.push(performance.now());
    return Math.random() < server.errorRate ? refuses(server.error)() : delay(100).then(() => 'ok');
  };
  const add = (key: string, options: object = {}) => ({
    key,
    ...hold({ group, key, answer, interval: 5_000, ...options }),
  });
  const addMany = (count: number, options: object = {}) =>
    Array.from({ length: count }, (_, index) => add(`key ${index}`, options));

  /** Takes the server down, and waits until the key's circuit has just begun a long wait. */
  async function goDown(key = 'key 0') {
    await advance(1_000);
    server.errorRate = 1;
    const routine = group.getRoutine(key)!;
    while ((routine.getSnapshot().retryAt ?? 0) < Date.now() + 23_000) await advance(500);
    server.times.length = 0;
    return routine;
  }
  return { group, server, answer, add, addMany, goDown };
}
