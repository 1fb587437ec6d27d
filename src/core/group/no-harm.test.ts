import { describe, expect, test } from 'vitest';
import { inspectRoutine, Routine } from '../index.js';
import { recordEvents } from '../testing/groups.js';
import { hang, track } from '../testing/operations.js';
import { refusal, refuses, shop } from '../testing/shop.js';
import { advance, MINUTE, seedRandom, withVirtualTime } from '../testing/time.js';

withVirtualTime();

const thresholdOf = (group, key = 'key 0') => inspectRoutine(group, key)!.threshold;

describe('a flaky server', () => {
  test.each([
    ['shared', 0.3, { breaker: 'api' }],
    ['shared', 0.5, { breaker: 'api' }],
    ['own', 0.5, {}],
  ])('is polled as by a plain timer, on %s breakers at %d', async (_, errorRate, defaults) => {
    seedRandom(2);
    const { server, addMany } = shop(defaults);
    addMany(10);
    server.errorRate = errorRate;
    await advance(3 * MINUTE);
    server.times.length = 0;
    await advance(5 * MINUTE);
    expect(server.times.length).toBeGreaterThan((0.97 * 10 * 5 * MINUTE) / 5_100);
  });

  test('raises the threshold, which is 3 again once the server is well', async () => {
    const { group, server, addMany } = shop();
    addMany(10);
    await advance(10_000);
    expect(inspectRoutine(group, 'key 0')).toMatchObject({ threshold: 3, errorRate: undefined });
    server.errorRate = 0.4;
    await advance(2 * MINUTE);
    expect(thresholdOf(group)).toBeGreaterThan(5);
    expect(inspectRoutine(group, 'key 0')!.errorRate).toBeGreaterThan(0.1);
    server.errorRate = 0;
    await advance(MINUTE);
    expect(thresholdOf(group)).toBe(3);
  });

  test.each([
    ['an option', () => ({ breaker: 'api', threshold: 3 })],
    ["a Routine's option", () => ({ breaker: new Routine({ threshold: 3 }) })],
  ])('leaves a threshold that is given as %s alone', async (_, defaults) => {
    const { group, server, addMany } = shop(defaults());
    addMany(10);
    const events = recordEvents(group);
    server.errorRate = 0.4;
    await advance(2 * MINUTE);
    expect(thresholdOf(group)).toBe(3);
    expect(events('circuit').length).toBeGreaterThan(10);
  });

  test("leaves a Routine's own methods at 3, with every error counted", async () => {
    const routine = new Routine();
    const { group, server, addMany } = shop({ breaker: routine });
    addMany(10);
    server.errorRate = 0.4;
    await advance(2 * MINUTE);
    expect(thresholdOf(group)).toBeGreaterThan(5);
    routine.markSuccess();
    for (let count = 0; count < 3; count++) routine.markFailure(refusal(404));
    expect([routine.threshold, routine.state]).toEqual([3, 'open']);
  });

  test.each([1_000, 20_000, 5 * MINUTE])('is not what an outage of %i ms makes it', async (ms) => {
    const { group, server, addMany } = shop();
    const keys = addMany(10);
    await advance(5_000);
    server.errorRate = 1;
    await advance(ms);
    server.errorRate = 0;
    await advance(200);
    while (keys.some(({ state }) => state().status !== 'success')) await advance(100);
    expect(thresholdOf(group)).toBe(3);
  });

  test('is not what keys that stay broken make it', async () => {
    const { group, addMany } = shop();
    const keys = addMany(10);
    await advance(1_000);
    for (const { api } of keys.slice(8)) api.answer = refuses(refusal(500));
    await advance(15_000);
    expect(keys[9]!.state()).toMatchObject({ circuit: 'open', failures: 3 });
    await advance(5_000);
    expect(thresholdOf(group)).toBe(3);
  });

  test.each([
    [0.95, 0.35 * 20 * 118],
    [1, 80],
  ])('that goes on to fail %d of the requests is down', async (errorRate, limit) => {
    const { server, addMany } = shop();
    addMany(20);
    server.errorRate = 0.5;
    await advance(2 * MINUTE);
    server.errorRate = errorRate;
    server.times.length = 0;
    await advance(10 * MINUTE);
    expect(server.times.length).toBeLessThanOrEqual(limit);
  });
});

describe('an answer', () => {
  async function refused(error: unknown, options = {}) {
    const { group, addMany } = shop();
    const keys = addMany(3, { answer: refuses(error), ...options });
    await advance(11_000);
    return { group, keys, shared: group.getRoutine('key 0')!.state };
  }

  test.each([
    { status: 401 },
    { statusCode: 404 },
    { response: { status: 403 } },
    { meta: { response: { status: 400 } } },
    { $response: { statusCode: 499 } },
    { data: { httpStatus: 404 } },
    { cause: { response: { status: 410 } } },
    { status: 'PARSING_ERROR', response: { status: 404 } },
  ])('of %j backs each key off alone, and leaves the shared circuit closed', async (error) => {
    const { keys, shared } = await refused(error);
    expect(shared).toBe('closed');
    for (const { state } of keys) expect(state()).toMatchObject({ circuit: 'open', failures: 3 });
  });

  test.each([{ status: 408 }, { status: 429 }, { status: 500, cause: { status: 404 } }, null, 404])(
    'is not %j, which opens the shared circuit',
    async (error) => expect((await refused(error)).shared).toBe('open'),
  );

  test('counts as it is told to by an isFailure', async () => {
    expect((await refused(refusal(401), { isFailure: () => true })).shared).toBe('open');
  });

  test('with a Retry-After holds every key', async () => {
    const { server, add } = shop();
    add('healthy');
    add('refused', { answer: refuses(refusal(403, { 'retry-after': '60' })) });
    await advance(60_000);
    expect(server.times).toEqual([0]);
  });

  test('to the probe ends the outage', async () => {
    const { server, addMany, goDown } = shop();
    addMany(3);
    const routine = await goDown();
    server.error = refusal(401);
    await advance(31_000);
    expect(routine.state).toBe('closed');
  });

  test('that one key gets throughout an outage does not end it', async () => {
    const { server, add, addMany, goDown } = shop();
    addMany(5);
    add('refused', { answer: refuses(refusal(404)) });
    await goDown();
    await advance(10 * MINUTE);
    expect(server.times.length).toBeLessThanOrEqual(25);
  });

  test('does not keep an outage that follows it from opening the shared circuit', async () => {
    const { group, server, addMany } = shop();
    Object.assign(server, { errorRate: 1, error: refusal(401) });
    addMany(3);
    await advance(MINUTE);
    server.error = refusal(503);
    await advance(31_000);
    expect(group.getRoutine('key 0')!.state).toBe('open');
  });
});

describe('one key', () => {
  test.each([
    ['gets a 404', { answer: refuses(refusal(404)) }],
    ['gets a 500', { answer: refuses(refusal(500)) }],
    ['gets a 500 and retries', { answer: refuses(500), retry: { attempts: 5, interval: 10 } }],
    ['hangs', { answer: hang, timeout: 2_000 }],
  ])('that %s costs the others no run, and shows them no error', async (_, options) => {
    const { group, add, addMany } = shop();
    const healthy = addMany(2, { interval: 12_000 });
    await advance(500);
    const events = recordEvents(group);
    add('job', { interval: 1_000, ...options });
    await advance(2 * MINUTE);
    const times = Array.from({ length: 10 }, (_, run) => run * 12_100);
    for (const { api } of healthy) expect(api.times).toEqual(times);
    const shown = events('state').filter(({ key }) => key !== 'job');
    expect(shown.filter(({ state }) => state.error || state.circuit !== 'closed')).toEqual([]);
  });

  test('opens the shared circuit while it polls alone, and the next key closes it', async () => {
    const { group, add } = shop();
    add('slow', { interval: MINUTE });
    const job = add('job', { interval: 1_000, answer: refuses(refusal(500)) });
    await advance(MINUTE);
    expect(group.getRoutine('job')!.state).toBe('open');
    await advance(1_000);
    expect([group.getRoutine('job')!.state, job.state().circuit]).toEqual(['closed', 'open']);
  });

  test('is believed once a second key has failed too', async () => {
    const { server, add } = shop();
    add('fast', { interval: 1_000 });
    add('second', { interval: 10_000 });
    const third = add('third', { interval: 11_000 });
    await advance(500);
    server.errorRate = 1;
    await advance(11_000);
    expect([third.api.times, third.state().circuit]).toEqual([[0], 'open']);
  });

  test('holds the others back if a threshold is given', async () => {
    const { add } = shop({ breaker: 'api', threshold: 3 });
    const slow = add('slow', { interval: 4_000 });
    add('job', { interval: 1_000, answer: refuses(refusal(500)) });
    await advance(4_500);
    expect(slow.state()).toMatchObject({ status: 'error', circuit: 'open' });
  });
});

describe.each([
  ['first', ['own', 'plain']],
  ['last', ['plain', 'own']],
])('a key with options of its own that starts %s', (_, order) => {
  const start = (options: object) => {
    const { add, group } = shop();
    for (const key of order) add(key, key === 'own' ? { answer: refuses(7), ...options } : {});
    return group;
  };

  test('is judged by its isFailure', async () => {
    const group = start({ isFailure: (error) => error !== 7 });
    const events = recordEvents(group);
    await advance(20_000);
    const ends = events('run-end').filter(({ key }) => key === 'own');
    expect(ends.map(({ outcome }) => outcome)).toEqual(Array(4).fill('neutral'));
  });

  test('holds every key by its retryAfter', async () => {
    const group = start({ retryAfter: (error) => error * 10_000 });
    await advance(100);
    expect(inspectRoutine(group, 'plain')!.heldUntil).toBe(Date.now() + 70_000);
  });
});

test("a key that gives no isFailure is judged by its breaker's", async () => {
  const { add, group } = shop({ breaker: new Routine({ isFailure: () => false }) });
  add('key', { answer: refuses(refusal(500)) });
  const run = track(group.forceUpdate('key'));
  await advance(20_000);
  expect([run.status, group.getRoutine('key')!.getSnapshot().failures]).toEqual(['resolved', 0]);
});

test('a Routine of another release is refused at once, with the cause', () => {
  const other = { circuit: { state: 'closed' }, markFailure() {} };
  expect(() => shop().add('key', { breaker: other })).toThrow(
    /key "key": breaker must .* but got a Routine from another release of use-routine/,
  );
});

test("one key's Retry-After holds a healthy key only for as long as it lasts", async () => {
  const { add } = shop();
  const healthy = add('healthy', { interval: 2 * MINUTE });
  const answer = (call: number) =>
    refuses(refusal(500, (call === 1 && { 'retry-after': '1' }) || undefined))();
  await advance(1_000);
  add('broken', { answer, interval: 1_000 });
  await advance(2 * MINUTE - 500);
  expect([healthy.state().status, healthy.api.times]).toEqual(['success', [0, 2 * MINUTE + 100]]);
});
