import { createServer, httpError } from '../cases/server.js';
import { summarizeAge } from './age.js';
import { randomStream } from './random.js';

export const INTERVAL = 5_000;
export const MINUTE = 60_000;

/**
 * A server whose weather a scenario sets, and the screen of one library that polls it.
 * @param {(request: Function) => import('../pollers/types.js').Poller} open
 * @param {(ms: number) => Promise<unknown>} advance
 */
export function createWorld(open, advance, { seed, name, isStaggered }) {
  const random = randomStream(seed, name);
  const server = createServer();
  const poller = open(server.request);
  const rows = new Map();
  let tally = newTally();

  function newTally() {
    return { since: Date.now(), requests: 0, failed: 0, errors: 0, climbs: [] };
  }

  server.answer = (key) => {
    const row = rows.get(key);
    const status = row.luck() < world.errorRate ? 503 : row.brokenWith;
    // Answers overtake each other, as real ones do.
    server.latency = Math.round(50 + 100 * row.luck());
    tally.requests++;
    if (!status) return { version: ++server.version, madeAt: Date.now() + server.latency };
    tally.failed++;
    return httpError(status);
  };

  function endClimb(row) {
    const from = Math.max(row.shownAt, tally.since);
    if (!row.brokenWith) tally.climbs.push([from - row.madeAt, Date.now() - row.madeAt]);
  }

  function show(row, { data, hasError = false }) {
    if (hasError && !row.hasError && !row.brokenWith) tally.errors++;
    row.hasError = hasError;
    if (!data || data.madeAt === row.madeAt) return;
    endClimb(row);
    row.madeAt = data.madeAt;
    row.shownAt = Date.now();
  }

  const world = {
    /** The share of requests that get a 503. */
    errorRate: 0,
    advance,
    between: (low, high) => Math.round(low + random() * (high - low)),

    /** Mounts one key. Setting the row's `brokenWith` to a status makes that key alone fail. */
    mountOne(interval = INTERVAL) {
      const key = `${name} ${rows.size}`;
      // A key's nth request has the same luck under every library, which steadies the ratios.
      const row = { luck: randomStream(seed, key), madeAt: Date.now(), shownAt: Date.now() };
      rows.set(key, row);
      return Object.assign(
        row,
        poller.mount(key, interval, (view) => show(row, view)),
      );
    },

    /** Mounts keys together, or each at a random point of one interval. */
    async mount(count, interval = INTERVAL) {
      const times = Array.from({ length: count }, () => world.between(0, INTERVAL));
      const mounted = [];
      let now = 0;
      for (const time of times.sort((a, b) => a - b)) {
        if (isStaggered) await advance(time - now);
        now = time;
        mounted.push(world.mountOne(interval));
      }
      return mounted;
    },

    /** A clean spell, after which trouble starts at any point of an interval. */
    async settle(duration = 30_000) {
      const start = Date.now();
      await advance(duration + world.between(0, INTERVAL));
      if ([...rows.values()].some((row) => !row.brokenWith && row.madeAt <= start)) {
        throw new Error(`${name}: no data from a healthy server.`);
      }
    },

    /** Fails this share of the requests for a time, and then none. */
    async spell(errorRate, duration) {
      world.errorRate = errorRate;
      await advance(duration);
      world.errorRate = 0;
    },

    /** What the server and the user saw while `play` ran. Age and errors are of healthy keys. */
    async record(play) {
      tally = newTally();
      await play();
      rows.forEach(endClimb);
      const { requests, failed, errors, climbs } = tally;
      return { requests, failed, errors, ...summarizeAge(climbs) };
    },

    /** Seconds until these keys show a response that is yet to come; `Infinity` past an hour. */
    async secondsUntilFresh(watched = [...rows.values()].filter((row) => !row.brokenWith)) {
      const start = Date.now();
      const waits = new Map();
      while (Date.now() - start < 60 * MINUTE) {
        await advance(500);
        for (const row of watched) {
          if (row.madeAt > start && !waits.has(row)) waits.set(row, row.shownAt - start);
        }
        if (waits.size === watched.length) return Math.max(...waits.values()) / 1000;
      }
      return Infinity;
    },

    async end() {
      for (const row of rows.values()) row.unmount();
      await advance(1_000);
      poller.dispose?.();
    },
  };
  return world;
}
