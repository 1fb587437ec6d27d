import { expect, test } from 'vitest';
import { track } from '../testing/operations.js';
import { advance, INTERVAL, LATENCY, setUpDashboard } from './testing/dashboard.js';

const world = setUpDashboard();

function awaitJob(tab: ReturnType<typeof world.open>, key: string | undefined, until) {
  return track<any>(
    tab.core.pollUntil({ ...tab.configFor('prices'), group: tab.group, key, until }),
  );
}

test("calls with no key never get another tab's data", async () => {
  world.respond = ({ tab }) => tab;
  const tabs = [0, 1].map(() => world.open({}, { hold: false }));
  const jobs = tabs.map((tab) => awaitJob(tab, undefined, () => true));
  await advance(INTERVAL);
  expect(jobs.map(({ value }) => value)).toEqual([0, 1]);
});

test.each([0, 1])('a call in tab %i shares the runs of a key', async (index) => {
  const tabs = await world.openMany(2);
  const job = awaitJob(tabs[index]!, 'prices', ({ count }) => count === 3);
  await advance(INTERVAL + 1_000);
  expect([job.value, world.requests.length]).toEqual([{ count: 3 }, 3]);
});

test.each([0, 1])('a call in tab %i is not answered by a run from before it', async (index) => {
  const tabs = await world.openMany(2);
  void tabs[0].group.forceUpdate('prices');
  await advance(LATENCY / 2);
  const job = awaitJob(tabs[index]!, 'prices', () => true);
  await advance(1_000);
  expect(job.value).toEqual({ count: 3 });
});

test('a call in a new tab is not answered by what the others know', async () => {
  await world.openMany(1);
  const job = awaitJob(world.open({}, { hold: false }), 'prices', () => true);
  await advance(1_000);
  expect(job.value).toEqual({ count: 2 });
});

test('a call outlasts the until of the tab that leads', async () => {
  await world.openMany(1, { until: () => true });
  const job = awaitJob(world.open({}, { hold: false }), 'prices', ({ count }) => count === 4);
  await advance(4 * INTERVAL);
  expect([job.value, world.requests.length]).toEqual([{ count: 4 }, 4]);
});

test('a call outlasts the call of the tab that leads', async () => {
  const jobs = [2, 4].map((last) =>
    awaitJob(world.open({}, { hold: false }), 'prices', ({ count }) => count >= last),
  );
  await advance(6 * INTERVAL);
  expect(jobs.map(({ value }) => value)).toEqual([{ count: 2 }, { count: 4 }]);
});

test.each([0, 17_000])(
  'a call with no key, %i ms into an outage, takes turns with a shared key',
  async (wait) => {
    const tab = await world.openWith(['prices'], { breaker: 'api' });
    // A loop of microtasks would hang the test, so it is ended after many looks at a clock that stands.
    const { now } = Date;
    let [last, looks, hasFrozen] = [0, 0, false];
    Date.now = () => {
      looks = now() === last ? looks + 1 : 0;
      if (looks === 100_000) queueMicrotask(() => ((hasFrozen = true), tab.group.dispose()));
      return (last = now());
    };
    world.failWith(503);
    await advance(wait);
    const job = awaitJob(tab, undefined, () => true);
    await advance(120_000);
    world.heal();
    await advance(35_000);
    expect([hasFrozen, job.status]).toEqual([false, 'resolved']);
  },
);
