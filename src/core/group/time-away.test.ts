import { describe, expect, test, vi } from 'vitest';
import { TimeoutError, type Group } from '../index.js';
import { hold, testGroup } from '../testing/groups.js';
import { fail, hang } from '../testing/operations.js';
import { advance, flush, MINUTE, shiftClock, withVirtualTime } from '../testing/time.js';

withVirtualTime();

describe.each<[string, (group: Group, isPaused: boolean) => void]>([
  ['a hidden page', (group, hidden) => group.setPage({ hidden })],
  ['an offline page', (group, offline) => group.setPage({ offline })],
  ['pause()', (group, isPaused) => group[isPaused ? 'pause' : 'resume']('k')],
])('when giveUpAfter ends in %s', (_, setPaused) => {
  async function comeBack(answer: () => unknown, away = MINUTE) {
    const onError = vi.fn();
    const held = hold({ giveUpAfter: 5_000, until: (data) => data === 'finished', onError });
    await advance(500);
    setPaused(held.group, true);
    await advance(away);
    expect(held.state().status).toBe('success');
    held.api.answer = answer;
    setPaused(held.group, false);
    await advance(2 * MINUTE);
    return { ...held, onError };
  }

  test('one last run finds that the job has finished', async () => {
    const { api, state, onError } = await comeBack(() => 'finished');
    expect(state()).toMatchObject({ data: 'finished', status: 'success', phase: 'done' });
    expect(api.times).toHaveLength(2);
    expect(onError).not.toHaveBeenCalled();
  });

  test.each([
    ['finds it unfinished', () => 'running'],
    ['fails', fail],
    ['hangs', hang],
  ])('the key gives up after a last run that %s', async (_, answer) => {
    const { api, state } = await comeBack(answer);
    expect(state()).toMatchObject({ error: expect.any(TimeoutError), phase: 'done' });
    expect(api.times).toHaveLength(2);
  });

  test('a pause that ended in time does not move the limit', async () => {
    const { api, state } = await comeBack(() => 'running', 1_000);
    expect(state().error).toBeInstanceOf(TimeoutError);
    expect(api.times.at(-1)).toBeLessThanOrEqual(5_000);
  });
});

describe('an app that is suspended during its requests', () => {
  /** The clocks move on, and the timers that were due fire only afterwards. */
  function suspend(ms: number) {
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + ms);
    shiftClock(ms);
  }

  async function holdFive() {
    const group = testGroup({ defaults: { breaker: 'api' } });
    const keys = ['a', 'b', 'c', 'd', 'e'].map((key) => hold({ group, key, answer: hang }));
    await advance(100);
    group.setPage({ hidden: true });
    return { group, keys };
  }

  test.each(['before', 'after'])(
    'takes the answers if its timers fire %s it hears',
    async (when) => {
      const { group, keys } = await holdFive();
      await advance(29_899);
      suspend(2 * MINUTE);
      if (when === 'after') group.setPage({ hidden: false });
      await advance(1);
      if (when === 'before') group.setPage({ hidden: false });
      await advance(50);
      for (const { api } of keys) api.call(0).resolve('answer');
      await flush();
      for (const { state } of keys) {
        expect(state()).toMatchObject({ data: 'answer', status: 'success', circuit: 'closed' });
      }
    },
  );

  test('still times out a request that gets no answer after the return', async () => {
    const { group, keys } = await holdFive();
    suspend(2 * MINUTE);
    group.setPage({ hidden: false });
    await advance(MINUTE);
    expect(keys.map(({ api }) => api.call(0).signal.aborted)).toEqual(Array(5).fill(true));
  });
});

test('a hidden app that is not suspended still times out a request that hangs', async () => {
  const { group, state } = hold({ answer: hang, whenHidden: 'run' });
  group.setPage({ hidden: true });
  await advance(2 * MINUTE);
  expect(state().error).toBeInstanceOf(TimeoutError);
});
