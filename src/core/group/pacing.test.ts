import { describe, expect, test, vi } from 'vitest';
import { backoff, prefetchRoutine } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { fail, slow } from '../testing/operations.js';
import { advance, flush, MINUTE, START, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe('immediate: false', () => {
  test('waits one interval before the first run, and says so', async () => {
    const { api, state } = hold({ immediate: false });
    await flush();
    expect(state()).toMatchObject({ status: 'pending', phase: 'waiting', updatedAt: undefined });
    expect(state().nextRunAt).toBe(START + 1_000);
    await advance(2_000);
    expect(api.times).toEqual([1_000, 2_000]);
  });

  test('can be a default, which a key can overrule', async () => {
    const group = testGroup({ defaults: { immediate: false } });
    const keys = [hold({ group }), hold({ group, key: 'now', immediate: true })];
    await advance(1_000);
    expect(keys.map(({ api }) => api.times)).toEqual([[1_000], [0, 1_000]]);
  });

  test('asks an interval function, with the initial data', async () => {
    const { api } = hold({ immediate: false, initialData: 7, interval: (n) => n * 100 });
    await advance(800);
    expect(api.times).toEqual([700, 800]);
  });

  test('with no interval never runs by itself', async () => {
    const { api } = hold({ immediate: false, interval: false });
    await advance(MINUTE);
    expect(api.times).toEqual([]);
  });

  test.each(['forceUpdate', 'invalidate'] as const)('lets %s run at once', async (method) => {
    const { api, group } = hold({ immediate: false });
    await advance(300);
    void group[method]('k');
    await advance(1_000);
    expect(api.times).toEqual([300, 1_300]);
  });

  test('gives way to a holder that wants a run now, but not to one that also waits', async () => {
    const { api, group } = hold({ immediate: false });
    await advance(200);
    hold({ group, immediate: false });
    await advance(200);
    hold({ group });
    await advance(200);
    hold({ group });
    await advance(800);
    expect(api.times).toEqual([400, 1_400]);
  });

  test('gives way to a prefetch', async () => {
    const { api, group } = hold({ immediate: false });
    await advance(200);
    void prefetchRoutine(group, 'k', { operation: api.operation, interval: 1_000 });
    await advance(10);
    expect(api.times).toEqual([200]);
  });

  test('is not prolonged by updates, and ends when one takes it back', async () => {
    const { api, group, update } = hold({ immediate: false });
    const other = hold({ group, key: 'other', immediate: false });
    await advance(600);
    update({});
    other.update({ immediate: true });
    await advance(400);
    expect([api.times, other.api.times]).toEqual([[1_000], [600]]);
  });

  test('waits at each start, and leaves the age of old data as it is', async () => {
    const { group, stop, state } = hold();
    await advance(10);
    stop();
    await advance(4_990);
    const { api } = hold({ group, immediate: false });
    await advance(999);
    expect([api.times, state().updatedAt]).toEqual([[], START]);
    await advance(1);
    expect(api.times).toEqual([6_000]);
  });

  test('does not make old data fresh for a later holder', async () => {
    const first = hold({ staleTime: 2_000 });
    const { group } = first;
    await advance(10);
    first.stop();
    await advance(4_990);
    const second = hold({ group, staleTime: 2_000, immediate: false });
    await advance(100);
    second.stop();
    await advance(100);
    const { api } = hold({ group, staleTime: 2_000 });
    await flush();
    expect(api.times).toEqual([5_200]);
  });

  test('does not hold up the run after a clear', async () => {
    const { api, group } = hold({ immediate: false, initialData: 0 });
    await advance(1_200);
    group.clear();
    await advance(50);
    expect(api.times).toHaveLength(2);
  });

  test('pauses in a hidden page, and then runs if it is overdue', async () => {
    const { api, group } = hold({ immediate: false });
    group.setPage({ hidden: true });
    await advance(5_000);
    group.setPage({ hidden: false });
    await advance(10);
    expect(api.times).toHaveLength(1);
    expect(api.times[0]).toBeGreaterThanOrEqual(5_000);
  });

  test('must be a boolean', () => {
    expect(() => hold({ immediate: 'no' as never })).toThrow('immediate');
  });
});

describe("an interval function's second argument", () => {
  const spy = () => vi.fn<(data: unknown, runs?: number) => number>(() => 1_000);
  const counts = (interval: ReturnType<typeof spy>) => [
    ...new Set(interval.mock.calls.map(([, runs]) => runs)),
  ];

  test('slows a job down by a backoff', async () => {
    const grow = backoff({ initial: 100, factor: 2, max: 400, jitter: 0 });
    const { api } = hold({ interval: (_, runs) => grow(runs) });
    await advance(1_100);
    expect(api.times).toEqual([0, 100, 300, 700, 1_100]);
  });

  test('counts failed and triggered runs, and a run with retries once', async () => {
    const interval = spy();
    const { api, group } = hold({
      interval,
      retry: { attempts: 2, interval: 10 },
      answer: (n) => (n < 3 ? fail() : n),
    });
    while (api.times.length < 3) await advance(100);
    await group.forceUpdate('k');
    expect(counts(interval)).toEqual([1, 2, 3]);
  });

  test('is 0 before the first run', async () => {
    const interval = spy();
    hold({ interval, immediate: false });
    await advance(2_000);
    expect(counts(interval)).toEqual([0, 1, 2]);
  });

  test('is the same for a holder that joins later, and ignores setData', async () => {
    const { group } = hold();
    await advance(2_500);
    const interval = spy();
    hold({ group, interval });
    group.setData('k', 'written');
    await advance(1_000);
    expect(counts(interval)).toEqual([3, 4]);
  });

  test('starts again with the loop', async () => {
    const { group, stop } = hold({ answer: slow(10) });
    await advance(2_025);
    stop();
    await advance(10);
    const interval = spy();
    hold({ group, interval });
    await advance(1_000);
    expect(counts(interval).filter(Boolean)).toEqual([1, 2]);
  });
});

test('immediate: false waits a whole interval although the last visit ended in an error', async () => {
  const config = { interval: MINUTE, errorInterval: 1_000 };
  const { group, stop } = hold({ ...config, answer: fail });
  await advance(10);
  stop();
  await advance(10);
  const { api } = hold({ ...config, group, immediate: false });
  await advance(MINUTE);
  expect(api.times).toEqual([MINUTE + 20]);
});
