import { describe, expect, test } from 'vitest';
import { advance, keysUpTo, LATENCY, setUpDashboard } from './testing/dashboard.js';

const world = setUpDashboard();

const CONFIG = { breaker: 'api' };

/** Three tabs in an outage, at the start of a long wait. */
async function outage(keysOf: (tab: number) => string[]) {
  const tabs: any[] = [];
  while (tabs.length < 3) tabs.push(await world.openWith(keysOf(tabs.length), CONFIG));
  world.failWith(503);
  const routine = tabs[0].group.getRoutine(keysOf(0)[0]);
  while ((routine.getSnapshot().retryAt ?? 0) < Date.now() + 23_000) await advance(500);
  await advance(1_000);
  world.requests.length = 0;
  const retry = (index: number) => {
    const { core, group } = tabs[index];
    const run: { status?: string } = {};
    void core.retryRoutine(group, keysOf(index)[0]).then(({ status }) => (run.status = status));
    return run;
  };
  return { tabs, routine, retry };
}

describe.each([
  ['one key', () => ['prices']],
  ['a key each', (tab: number) => [`key-${tab}`]],
])('tabs with %s', (_, keysOf) => {
  test.each([0, 1, 2])('all recover at once by a retry in tab %i', async (index) => {
    const { tabs, retry } = await outage(keysOf);
    await advance(5_000);
    world.heal();
    const run = retry(index);
    await advance(LATENCY + 50);
    expect(run.status).toBe('success');
    await advance(LATENCY + 50);
    tabs.forEach((tab, each) => expect(tab.state(keysOf(each)[0]).status).toBe('success'));
  });

  test('make one probe when all ask at once, and keep the schedule', async () => {
    const { routine, retry } = await outage(keysOf);
    const { retryAt } = routine.getSnapshot();
    const runs = [0, 1, 2].map(retry);
    await advance(500);
    expect(runs).toEqual(Array(3).fill({ status: 'error' }));
    await advance(15_000);
    expect([world.requests.length, routine.getSnapshot().retryAt]).toEqual([1, retryAt]);
  });

  test('share one ration of early probes', async () => {
    const { retry } = await outage(keysOf);
    for (let click = 0; click < 60; click++) {
      retry(click % 3);
      await advance(300);
    }
    expect(world.requests).toHaveLength(7);
    expect(Math.min(...world.gaps())).toBeGreaterThanOrEqual(1_000);
  });

  test('load a new key at once after the return', async () => {
    const { tabs } = await outage(keysOf);
    world.heal();
    tabs[1].hold('new');
    await advance(LATENCY + 50);
    expect(tabs[1].state('new').status).toBe('success');
  });
});

test('tabs that take turns learn together that a server is flaky', async () => {
  for (let tab = 0; tab < 2; tab++) await world.openWith(keysUpTo(5), CONFIG);
  world.respond = ({ count }) => (Math.random() < 0.4 ? Promise.reject(new Error()) : { count });
  await advance(90_000);
  world.requests.length = 0;
  await advance(102_000);
  expect(world.requests.length).toBeGreaterThanOrEqual(97);
});

test("one tab's broken key does not hold up another tab's key", async () => {
  world.respond = ({ key }) => (key === 'job' ? Promise.reject(new Error()) : 'ok');
  await world.openWith(['slow'], { ...CONFIG, interval: 4_900 });
  await world.openWith(['job'], { ...CONFIG, interval: 500 });
  await advance(20_000);
  const times = world.requests.filter(({ key }) => key === 'slow').map(({ at }) => at);
  expect(times.slice(1).map((time, index) => time - times[index]!)).toEqual(Array(4).fill(5_000));
});

test('a retry beside a released tab is answered, and both get fresh data', async () => {
  const released = await world.openWith(['prices'], CONFIG, { isRelease: true });
  const tab = await world.openWith(['prices'], CONFIG);
  world.failWith(503);
  await advance(60_000);
  const run = tab.core.retryRoutine(tab.group, 'prices');
  await advance(1_000);
  expect((await run).status).toBe('error');
  world.heal();
  await advance(31_000);
  expect([released.state().status, tab.state().status]).toEqual(['success', 'success']);
});
