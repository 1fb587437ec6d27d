import { focusManager, MutationObserver } from '@tanstack/react-query';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { advance, delay, elapsed, seedRandom, withVirtualTime } from '../core/testing/time.js';
import { createApp, httpError, LATENCY } from './testing/app.js';

// One random day is played on a plain client and on a guarded one, side by side. A day is a row of
// spells of weather, each followed by a calm, with a user who acts at any time.

withVirtualTime();

const RUNS = Number(process.env.DAYS ?? 12);
const CALM = 75_000;
const QUERIES = 6;

const query = fc.nat(QUERIES - 1);
const between = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const weather = fc.oneof(
  fc.record({ kind: fc.constant('blip'), length: between(200, 6_000) }),
  fc.record({ kind: fc.constant('outage'), length: between(15_000, 150_000) }),
  fc.record({ kind: fc.constant('flaky'), length: between(10_000, 60_000), rate: between(10, 50) }),
  fc.record({
    kind: fc.constant('refusal'),
    length: between(1_000, 40_000),
    status: fc.constantFrom(401, 403, 404),
    only: fc.option(query),
  }),
);
const action = fc.record({
  type: fc.constantFrom('mount', 'unmount', 'refetch', 'invalidate', 'mutate', 'focus', 'fetch'),
  query,
  /** From the end of the spell, which is where the guard could be in the way. */
  at: between(-15_000, 25_000),
});
const day = fc.record({
  seed: fc.nat(),
  breaker: fc.constantFrom('api', 'api', undefined),
  intervals: fc.array(fc.constantFrom(1_000, 5_000, 5_000, 30_000, 60_000, 300_000), {
    minLength: QUERIES,
    maxLength: QUERIES,
  }),
  mounted: between(1, QUERIES),
  spells: fc.array(fc.record({ weather, actions: fc.array(action, { maxLength: 5 }) }), {
    minLength: 2,
    maxLength: 4,
  }),
});

function createSide({ intervals }, guard) {
  const app = createApp({ guard });
  const watched = new Map();
  /** For each query: when a request that succeeded was made, and when its data was stored. */
  const loads = intervals.map(() => [] as { madeAt: number; at: number }[]);
  const errors: { at: number; index: number }[] = [];
  const staleRefusals: unknown[] = [];
  const optionsOf = (index) => app.optionsFor(index, { refetchInterval: intervals[index] });

  app.client.getQueryCache().subscribe(({ query, action }: any) => {
    const [index, at, error] = [query?.queryKey[0], elapsed(), action?.error];
    if (action?.type === 'success') {
      loads[index].push({ madeAt: app.api.requests[action.data - 1]!.at, at });
    }
    if (action?.type === 'error' && error.status) errors.push({ at, index });
    const isJustGot = error?.index === index && at - error.madeAt <= LATENCY + 1;
    if (error?.status < 500 && !isJustGot) staleRefusals.push({ index, at, error });
  });

  const actions = {
    mount: (index) => watched.has(index) || watched.set(index, app.watch(index, optionsOf(index))),
    unmount: (index) => (watched.get(index)?.unmount(), watched.delete(index)),
    refetch: (index) => watched.get(index)?.observer.refetch(),
    invalidate: () => app.client.invalidateQueries(),
    fetch: (index) => app.client.prefetchQuery(optionsOf(index)),
    mutate: (index) =>
      new MutationObserver(app.client, {
        mutationFn: () => app.api.request('write'),
        onSuccess: () => void app.client.invalidateQueries({ queryKey: [index] }),
      })
        .mutate()
        .catch(() => {}),
  };
  /** When the query first showed data that the server gave at or after a time. */
  const freshAt = (index, time) =>
    loads[index].find(({ madeAt }) => madeAt >= time)?.at ?? Infinity;
  return { ...app, watched, errors, staleRefusals, actions, freshAt };
}

function troubleOf({ kind, rate, status = 503, only = null }) {
  return (index) => {
    if (kind === 'flaky' && Math.random() * 100 >= rate) return undefined;
    if (only !== null && only !== index) return undefined;
    return Object.assign(httpError(status), { index, madeAt: elapsed() });
  };
}

/** The queries that an action fetches. */
function askedBy({ type, query }, mounted: number[]) {
  if (type === 'invalidate' || type === 'focus') return mounted;
  if (type === 'mount') return mounted.includes(query) ? [] : [query];
  return type === 'fetch' || (type !== 'unmount' && mounted.includes(query)) ? [query] : [];
}

/**
 * Whether an action joins a fetch that sleeps between TanStack's own retries, on a closed circuit.
 * On a flaky server the two sides draw different luck, so either may be caught in such a sleep.
 */
function joinsOwnSleep({ client, group }, { type }, index) {
  const { fetchStatus, fetchFailureCount } = client.getQueryState([index]) ?? {};
  const isRetrying = fetchStatus === 'fetching' && fetchFailureCount > 0;
  const joins = type === 'focus' || type === 'fetch';
  return joins && isRetrying && group.store([index]).getSnapshot().circuit === 'closed';
}

async function playSpell(plain, guarded, { weather, actions }) {
  const sides = [plain, guarded];
  const [start, end] = [elapsed(), elapsed() + weather.length];
  const asks: { index: number; at: number }[] = [];
  const unmounted = new Set();
  const actedAt: number[] = [];
  for (const { api } of sides) {
    api.trouble = troubleOf(weather);
    setTimeout(() => api.recover(), weather.length);
  }
  for (const action of actions) {
    void delay(Math.max(weather.length + action.at, 0)).then(() => {
      const at = elapsed();
      actedAt.push(at);
      for (const index of askedBy(action, [...plain.watched.keys()])) {
        const isBadLuck = weather.kind === 'flaky' && joinsOwnSleep(guarded, action, index);
        if (!isBadLuck) asks.push({ index, at });
      }
      if (action.type === 'unmount') unmounted.add(action.query);
      if (action.type === 'focus') [false, true].forEach((is) => focusManager.setFocused(is));
      else for (const side of sides) void side.actions[action.type](action.query);
    });
  }
  await advance(weather.length + CALM);

  const errorsOf = ({ errors }) => errors.filter(({ at }) => at >= start);
  if (weather.kind === 'blip' && !errorsOf(plain).length) {
    expect(errorsOf(guarded), 'errors in a blip').toEqual([]);
  }
  for (const { index, at } of asks) {
    if (at <= end + LATENCY || unmounted.has(index)) continue;
    const isAfterStream = actedAt.some((other) => other < at && other > at - 30_000);
    // A fetch may join a request that is under way.
    const [ours, theirs] = [guarded, plain].map((side) => side.freshAt(index, at - LATENCY));
    const limit = Math.max(theirs, at + LATENCY) + (isAfterStream ? 5_000 : 1_000) + LATENCY;
    expect(ours, `query ${index}, asked for at ${at}`).toBeLessThanOrEqual(limit);
  }
  for (const index of weather.kind === 'outage' ? plain.watched.keys() : []) {
    const limit = Math.max(plain.freshAt(index, end), end + 36_000);
    expect(guarded.freshAt(index, end), `query ${index} after the outage`).toBeLessThanOrEqual(
      limit,
    );
  }
  expect(guarded.staleRefusals).toEqual([]);
}

test('the people who use an app never have a worse day with the guard', async () => {
  const property = fc.asyncProperty(day, async (today) => {
    seedRandom(today.seed);
    const sides = [false, { breaker: today.breaker }].map((guard) => createSide(today, guard));
    try {
      for (let index = 0; index < today.mounted; index++) {
        for (const { actions } of sides) actions.mount(index);
        await advance(today.seed % 2 ? 0 : 730);
      }
      await advance(today.seed % 60_000);
      for (const spell of today.spells) await playSpell(sides[0], sides[1], spell);
    } finally {
      for (const { close } of sides) close();
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: RUNS,
    endOnFailure: true,
  });
}, 600_000);
