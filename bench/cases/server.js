import { payload } from './board.js';

/** An error as ky and axios throw it. */
export function httpError(status, headers) {
  const response = new Response(null, { status, headers });
  return Object.assign(new Error(`HTTP ${status}`), { status, response });
}

/** A stand-in for an API on the virtual clock. A scenario sets `answer` to change its health. */
export function createServer() {
  const server = {
    requests: 0,
    /** In ms. `answer` may change it for the request at hand. */
    latency: 100,
    /** The version in the latest good response. */
    version: 0,
    /** @returns {object} A body, an `Error` to throw, or `undefined` to never answer. */
    healthy: (key) => payload(key, ++server.version),
    answer: (key) => server.healthy(key),
    /** @type {import('../libraries/types.js').Request} */
    request: (key, signal) =>
      new Promise((resolve, reject) => {
        server.requests++;
        signal?.addEventListener('abort', () => reject(signal.reason));
        const answer = server.answer(key);
        if (answer) setTimeout(answer instanceof Error ? reject : resolve, server.latency, answer);
      }),
  };
  return server;
}
