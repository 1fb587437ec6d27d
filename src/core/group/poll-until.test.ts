import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  getGroup,
  inspectRoutine,
  pollUntil,
  TimeoutError,
  type PollUntilConfig,
} from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { boom, busy, fail, fakeApi, hang, slow, track } from '../testing/operations.js';
import { advance, delay, flush, MINUTE, takeReports, withVirtualTime } from '../testing/time.js';

withVirtualTime();

type Options = Partial<PollUntilConfig<any>> & { answer?: (count: number) => unknown };

/** Polls a fake API every second until its third answer. */
function awaitJob({ group = testGroup(), answer, ...options }: Options = {}) {
  const api = fakeApi(answer);
  const config = { operation: api.operation, interval: 1_000, until: (n: number) => n >= 3 };
  return { group, api, job: track(pollUntil({ ...config, group, ...options })) };
}

describe('pollUntil resolves', () => {
  test('with the first data for which until holds, and polls no more', async () => {
    const onSuccess = vi.fn();
    const { api, job } = awaitJob({ onSuccess });
    await advance(1_999);
    expect(job.status).toBe('pending');
    await advance(MINUTE);
    expect(job).toEqual({ status: 'resolved', value: 3 });
    expect(api.times).toEqual([0, 1_000, 2_000]);
    expect(onSuccess.mock.calls).toEqual([[1], [2], [3]]);
  });

  test.each([undefined, null, 0, false])('with %s', async (value) => {
    const { job } = awaitJob({ answer: () => value, until: () => true });
    await flush();
    expect(job).toEqual({ status: 'resolved', value });
  });

  test('with a result, and never with initialData', async () => {
    const { job } = awaitJob({ initialData: 9 });
    await advance(MINUTE);
    expect(job.value).toBe(3);
  });

  test('in the default group, unless it is given one', async () => {
    onTestFinished(getGroup().dispose);
    const job = track(pollUntil({ operation: () => delay(5), interval: 1, until: () => true }));
    expect(getGroup().getSnapshot()).toHaveLength(1);
    await advance(5);
    expect(job.status).toBe('resolved');
  });

  test("by the group's defaults", async () => {
    const group = testGroup({ defaults: { interval: 300 } });
    const { api } = awaitJob({ group, interval: undefined });
    await advance(MINUTE);
    expect(api.times).toEqual([0, 300, 600]);
  });

  test('after an outage, in which it backs off', async () => {
    const onError = vi.fn();
    const { api, job } = awaitJob({ answer: fail, onError });
    await advance(2 * MINUTE);
    expect(job.status).toBe('pending');
    expect(api.times.length).toBeLessThan(20);
    expect(onError).toHaveBeenCalledTimes(api.times.length);
    api.answer = () => 7;
    await advance(2 * MINUTE);
    expect(job.value).toBe(7);
  });

  test('after a request that hangs, and a Retry-After', async () => {
    const answers = [hang, () => Promise.reject(busy(20)), () => 3];
    const { api, job } = awaitJob({ answer: (n) => answers[n - 1]!(), timeout: 500 });
    await advance(MINUTE);
    expect(job.value).toBe(3);
    expect(api.times[2]! - api.times[1]!).toBeGreaterThanOrEqual(20_000);
  });

  test('although onSuccess throws, which is reported', async () => {
    const { job } = awaitJob({ onSuccess: fail, until: () => true });
    await advance(10);
    expect([job.value, takeReports()]).toEqual([1, [boom]]);
  });

  test('each of many calls with its own data', async () => {
    const group = testGroup({ concurrency: 2 });
    const jobs = [1, 2, 3, 4].map((last) => awaitJob({ group, until: (n) => n === last }).job);
    await advance(MINUTE);
    expect(jobs.map(({ value }) => value)).toEqual([1, 2, 3, 4]);
  });

  test('after one interval with immediate: false', async () => {
    const { api } = awaitJob({ immediate: false });
    await advance(MINUTE);
    expect(api.times).toEqual([1_000, 2_000, 3_000]);
  });

  test('at the pace of an interval function', async () => {
    const { api } = awaitJob({ interval: (_, runs) => runs * 100 });
    await advance(MINUTE);
    expect(api.times).toEqual([0, 100, 300]);
  });
});

describe('pollUntil rejects', () => {
  test('with the error that giveUpOn accepts, and makes no retry of it', async () => {
    const gone = new Error('gone');
    const { api, job } = awaitJob({
      answer: (n) => Promise.reject(n === 1 ? boom : gone),
      giveUpOn: (error) => error === gone,
      retry: { attempts: 3, interval: 10 },
    });
    await advance(MINUTE);
    expect(job.error).toBe(gone);
    expect(api.times).toHaveLength(2);
  });

  test.each([
    ['between runs', () => 0],
    ['during a run', hang],
    ['behind an open circuit', () => Promise.reject(busy(600))],
  ])('with a TimeoutError when giveUpAfter ends %s', async (_, answer) => {
    const { api, job } = awaitJob({ answer, giveUpAfter: 2_500 });
    await advance(2_499);
    expect(job.status).toBe('pending');
    await advance(1);
    expect(job.error).toBeInstanceOf(TimeoutError);
    const requests = api.times.length;
    await advance(20 * MINUTE);
    expect(api.times).toHaveLength(requests);
  });

  test("with the signal's reason, and aborts the request", async () => {
    const controller = new AbortController();
    const { api, job } = awaitJob({ answer: hang, signal: controller.signal });
    await advance(10);
    controller.abort(boom);
    await advance(10);
    expect([job.error, api.call(0).signal.aborted]).toEqual([boom, true]);
  });

  test('with no request if the signal has aborted already', async () => {
    const { api, group, job } = awaitJob({ signal: AbortSignal.abort(boom) });
    await flush();
    expect([job.error, api.times, group.getSnapshot()]).toEqual([boom, [], []]);
  });

  test('with an AbortError for a signal that has no reason, as in React Native', async () => {
    const signal = Object.assign(new EventTarget(), { aborted: false }) as AbortSignal;
    const { job } = awaitJob({ signal });
    Object.assign(signal, { aborted: true }).dispatchEvent(new Event('abort'));
    await flush();
    expect(job.error.name).toBe('AbortError');
  });

  test('with what until throws', async () => {
    const { api, job } = awaitJob({ until: fail });
    await advance(MINUTE);
    expect([job.error, api.times]).toEqual([boom, [0]]);
  });

  describe.each(['clear', 'dispose'] as const)('with an AbortError after %s', (method) => {
    test.each([undefined, 'job'])('with the key %s', async (key) => {
      const group = testGroup();
      const jobs = [awaitJob({ group, key, answer: hang })];
      await advance(10);
      jobs.push(awaitJob({ group, key }));
      group[method]();
      await advance(MINUTE);
      expect(jobs.map(({ job }) => job.error?.name)).toEqual(['AbortError', 'AbortError']);
      expect(jobs.flatMap(({ api }) => api.times).filter((time) => time > 10)).toEqual([]);
    });

    test('from its own operation', async () => {
      const group = testGroup();
      const { api, job } = awaitJob({ group, answer: () => group[method]() });
      await advance(MINUTE);
      expect([job.error?.name, api.times, group.getSnapshot()]).toEqual(['AbortError', [0], []]);
    });
  });

  test('only if it is its own key that is cleared', async () => {
    const { group, job } = awaitJob({ key: ['job', 10] });
    group.clear(['job', 1]);
    await advance(MINUTE);
    expect(job.value).toBe(3);
  });

  test.each([
    ['until', { until: undefined }],
    ['operation', { operation: undefined }],
    ['interval', { interval: undefined }],
    ['interval', { interval: -1 }],
    ['giveUpAfter', { giveUpAfter: 'soon' }],
    ['signal', { signal: new AbortController() }],
    ['key', { key: 5 }],
  ])('for a bad %s, and names it', async (name, options) => {
    const { group, job } = awaitJob(options as Options);
    await flush();
    expect(job.error.message).toContain(name);
    expect(group.getSnapshot()).toEqual([]);
  });

  test('for no config, and for a group that is none', async () => {
    await expect(pollUntil(undefined as never)).rejects.toThrow('until');
    const config = { operation: hang, until: () => true, interval: 1, group: {} as never };
    await expect(pollUntil(config)).rejects.toThrow('group');
  });

  test('for a group of another release, with the cause', async () => {
    const group = { ...testGroup(), registry: { version: 1 } } as never;
    const config = { operation: hang, until: () => true, interval: 1, group };
    await expect(pollUntil(config)).rejects.toThrow('another release');
  });
});

describe('in a hidden page, pollUntil', () => {
  test.each([
    [undefined, [0, 1_000, 2_000]],
    [5_000, [0, 5_000, 10_000]],
  ])('polls on with whenHidden: %s', async (whenHidden, times) => {
    const { api, group } = awaitJob({ whenHidden });
    group.setPage({ hidden: true });
    await advance(MINUTE);
    expect(api.times).toEqual(times);
  });

  test('pauses if told to, and gets one last run if its time ran out meanwhile', async () => {
    const { api, group, job } = awaitJob({ whenHidden: 'pause', giveUpAfter: 5_000 });
    group.setPage({ hidden: true });
    await advance(MINUTE);
    expect([job.status, api.times]).toEqual(['pending', [0]]);
    api.answer = () => 9;
    group.setPage({ hidden: false });
    await advance(10);
    expect(job.value).toBe(9);
  });

  test('polls on although an older holder of its key pauses', async () => {
    const { api, group } = hold();
    await advance(10);
    group.setPage({ hidden: true });
    const { job } = awaitJob({ group, key: 'k', until: (n) => n === 4 });
    await advance(MINUTE);
    expect([job.value, api.times]).toEqual([4, [0, 10, 1_010, 2_010]]);
  });
});

describe('with no key, pollUntil', () => {
  test('shows in the group while it polls', () => {
    const { group } = awaitJob();
    const [key] = group.getSnapshot();
    expect(inspectRoutine(group, key!)?.holderList).toMatchObject([{ label: 'pollUntil' }]);
  });

  test.each<[string, Options]>([
    ['a result', { giveUpAfter: MINUTE }],
    ['giveUpOn', { answer: fail, giveUpOn: () => true }],
    ['giveUpAfter', { answer: hang, giveUpAfter: 500 }],
    ['an outage on a shared breaker', { answer: fail, giveUpAfter: 4_000, breaker: 'api' }],
    ['an until that throws', { until: fail }],
  ])('leaves no key, timer or listener after %s', async (_, options) => {
    const { signal } = new AbortController();
    const added = vi.spyOn(signal, 'addEventListener');
    const removed = vi.spyOn(signal, 'removeEventListener');
    const { group, job } = awaitJob({ ...options, signal });
    await advance(5_000);
    expect(job.status).not.toBe('pending');
    expect([group.getSnapshot(), vi.getTimerCount()]).toEqual([[], 0]);
    expect(removed).toHaveBeenCalledTimes(added.mock.calls.length);
  });
});

describe('with a key, pollUntil', () => {
  test('shows its progress to those who watch, and leaves them the result', async () => {
    const group = testGroup();
    const store = group.store('job');
    const seen = new Set<unknown>();
    store.subscribe(() => seen.add(store.getSnapshot().data));
    awaitJob({ group, key: 'job' });
    await advance(MINUTE);
    expect([...seen]).toEqual([undefined, 1, 2, 3]);
    expect([store.getSnapshot().data, group.isLoopActive('job')]).toEqual([3, false]);
  });

  test.each([0, MINUTE])('is not answered by an earlier call, staleTime %i', async (staleTime) => {
    const group = testGroup();
    const config = { group, key: 'job', staleTime, interval: 1_000, until: () => true };
    const api = fakeApi();
    const run = () => pollUntil({ ...config, operation: api.operation });
    const results = track((async () => [await run(), await run(), await run()])());
    await advance(100);
    expect(results.value).toEqual([1, 2, 3]);
  });

  test('is not answered by a run that began before the call, nor by setData', async () => {
    const { group } = hold({ answer: slow(100) });
    await advance(50);
    const { job } = awaitJob({ group, key: 'k', until: () => true });
    await advance(60);
    expect(job.status).toBe('pending');
    await advance(100);
    expect(job.value).toBe(2);

    const next = awaitJob({ group, key: 'k', until: (data) => data === 'written' });
    await advance(500);
    group.setData('k', 'written');
    await advance(5_000);
    expect(next.job.status).toBe('pending');
  });

  test('is not failed by a run that began before the call', async () => {
    const { group } = hold({ answer: (n) => (n === 1 ? delay(100).then(fail) : n) });
    await advance(50);
    const { job } = awaitJob({ group, key: 'k', giveUpOn: () => true });
    await advance(5_000);
    expect(job.value).toBe(3);
  });

  test('shares one loop with another call, each to its own end', async () => {
    const { api, group, job } = awaitJob({ key: 'job', until: (n) => n === 2 });
    const other = awaitJob({ group, key: 'job', operation: api.operation, until: (n) => n === 4 });
    await advance(MINUTE);
    expect([job.value, other.job.value, api.times.length]).toEqual([2, 4, 4]);
  });

  describe.each(['older', 'younger'])('beside an %s holder', (age) => {
    async function both(options: Options, holder: Parameters<typeof hold>[0] = {}) {
      const group = testGroup();
      const api = fakeApi(options.answer);
      const shared = { group, key: 'k', operation: api.operation };
      const early = age === 'older' ? hold({ ...shared, ...holder }) : undefined;
      await flush();
      const { job } = awaitJob({ ...options, ...shared });
      return { ...(early ?? hold({ ...shared, ...holder })), api, job };
    }

    test.each<[string, Options, string]>([
      ['until', {}, 'resolved'],
      ['giveUpAfter', { until: () => false, giveUpAfter: 1_500 }, 'rejected'],
      ['giveUpOn', { answer: (n) => (n === 3 ? fail() : 0), giveUpOn: () => true }, 'rejected'],
    ])('ends by its own %s, and the holder polls on', async (_, options, status) => {
      const { api, job, state } = await both(options);
      await advance(10_000);
      expect(job.status).toBe(status);
      expect(state()).toMatchObject({ status: 'success', phase: 'waiting' });
      expect(api.times.at(-1)).toBeGreaterThanOrEqual(9_000);
    });

    test.each([
      ['until', { until: () => true }],
      ['giveUpAfter', { giveUpAfter: 500 }],
      ['interval: false', { interval: false as const }],
    ])("outlasts the holder's %s, which then applies", async (_, holder) => {
      const { api, job } = await both({ until: (n) => n === 5 }, holder);
      await advance(MINUTE);
      expect([job.value, api.times.length]).toEqual([5, 5]);
    });

    test("outlasts the holder's giveUpOn", async () => {
      const answer = (n: number) => (n === 2 ? fail() : n);
      const { job } = await both({ answer, until: (n) => n === 5 }, { giveUpOn: () => true });
      await advance(MINUTE);
      expect(job.value).toBe(5);
    });

    test('outlasts the holder', async () => {
      const { job, stop } = await both({ until: (n) => n === 5 });
      await advance(1_500);
      stop();
      await advance(MINUTE);
      expect(job.value).toBe(5);
    });
  });
});

test('a pause ends when all who are left on the key are calls of pollUntil', async () => {
  const { group, api, stop } = hold();
  await advance(10);
  group.pause('k');
  const until = (count) => count >= 5;
  const job = track(
    pollUntil({ group, key: 'k', operation: api.operation, interval: 1_000, until }),
  );
  await advance(MINUTE);
  expect(job.status).toBe('pending');
  stop();
  await advance(MINUTE);
  expect(job.value).toBe(5);
});

test('a Retry-After outlasts a call with no key, and holds the next one on that breaker', async () => {
  const group = testGroup({ defaults: { breaker: 'api', interval: 1_000, giveUpAfter: 2_000 } });
  const { operation, times } = fakeApi(() => Promise.reject(busy(60)));
  for (let call = 0; call < 2; call++) {
    track(pollUntil({ group, operation, until: () => true }));
    await advance(3_000);
  }
  await advance(MINUTE);
  expect([times, group.getSnapshot()]).toEqual([[0], []]);
});
