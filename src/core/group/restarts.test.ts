import { describe, expect, test } from 'vitest';
import { inspectRoutine } from '../index.js';
import { hold, testGroup, type HoldOptions } from '../testing/groups.js';
import { fail, fakeApi, slow } from '../testing/operations.js';
import { advance, delay, elapsed, flush, MINUTE, withVirtualTime } from '../testing/time.js';

withVirtualTime();

/** A key that is held only while its request is not under way, as with `enabled: !isLoading`. */
function holdUnlessLoading(latency: number) {
  const group = testGroup();
  const api = fakeApi(slow(latency));
  const app = { group, api, isMended: false };
  const start = () => {
    const handle = group.startLoop({
      key: 'k',
      interval: 3_000,
      operation(context) {
        if (!app.isMended) {
          void delay(1).then(() => handle.stop());
          void delay(latency).then(start);
        }
        return api.operation(context);
      },
    });
  };
  start();
  return app;
}

describe('a key whose runs are cancelled and restarted again and again', () => {
  test.each([10, 50, 400])('slows to its interval, with answers in %i ms', async (latency) => {
    const { api } = holdUnlessLoading(latency);
    await advance(10_000);
    const early = api.times.length;
    expect(early).toBeLessThanOrEqual(10);
    await advance(MINUTE);
    expect(api.times.length - early).toBeGreaterThanOrEqual(19);
    expect(api.times.length - early).toBeLessThanOrEqual(20);
  });

  test('says why, until a run gets through', async () => {
    const app = holdUnlessLoading(50);
    await advance(10_000);
    expect(inspectRoutine(app.group, 'k')?.futileStarts).toBeGreaterThan(4);
    app.isMended = true;
    await advance(4_000);
    expect(inspectRoutine(app.group, 'k')?.futileStarts).toBeUndefined();
    expect(app.group.store('k').getSnapshot().status).toBe('success');
  });

  test('still runs for a trigger', async () => {
    const { api, group } = holdUnlessLoading(50);
    await advance(10_000);
    const requests = api.times.length;
    void group.forceUpdate('k');
    await advance(10);
    expect(api.times).toHaveLength(requests + 1);
  });
});

test.each([120, 300])('a user who flips views every %i ms is never held up', async (pace) => {
  const group = testGroup();
  for (let flip = 0; flip < 40; flip++) {
    const { api, stop } = hold({ group, key: `view ${flip % 2}`, answer: slow(500) });
    await flush();
    expect(api.times).toEqual([elapsed()]);
    await advance(pace);
    stop();
  }
});

describe.each<[string, HoldOptions]>([
  ['until', { until: () => true }],
  ['giveUpOn', { answer: fail, giveUpOn: () => true }],
  ['giveUpAfter', { giveUpAfter: 500 }],
])('a key that has ended by %s', (_, options) => {
  async function restart(gap: boolean, changes: HoldOptions) {
    const { group, state, stop } = hold({ ...options, ...changes });
    await advance(5_000);
    expect(state().phase).toBe('done');
    stop();
    if (gap) await advance(1);
    const start = elapsed();
    const { api } = hold({ group, ...changes, answer: () => 'again' });
    await advance(2_500);
    const { data, status, phase } = state();
    return { data, status, phase, times: api.times.map((time) => time - start) };
  }

  test('runs again after a stop and a start in one tick', async () => {
    expect(await restart(false, {})).toMatchObject({ data: 'again', times: [0, 1_000, 2_000] });
  });

  test('does the same as a tick later, under staleTime too', async () => {
    const changes = { staleTime: MINUTE, interval: MINUTE };
    expect(await restart(false, changes)).toEqual(await restart(true, changes));
  });

  test('stays ended when a second holder joins', async () => {
    const { api, group, state } = hold(options);
    await advance(5_000);
    hold({ group, operation: api.operation });
    await advance(5_000);
    expect([state().phase, api.times]).toEqual(['done', [0]]);
  });
});

test('a stop and a start in one tick cost a key that is polling no request', async () => {
  const { api, group, stop } = hold();
  await advance(500);
  stop();
  hold({ group, operation: api.operation });
  await advance(500);
  expect(api.times).toEqual([0, 1_000]);
});
