import type { Page } from '@playwright/test';
import type { Tabs } from '../support/index.ts';
import { countIn, expect, roleOf, sleep, test } from './fixture.ts';

const INTERVAL = 3_000;

const exits: Record<string, (leader: Page, tabs: Tabs, url: string) => Promise<unknown>> = {
  closes: (leader) => leader.close(),
  crashes: (leader, tabs) => tabs.crash(leader),
  'navigates away': (leader, _, url) => leader.goto(`${url}/elsewhere`),
  'unmounts the key': (leader) => leader.getByRole('button', { name: 'Unmount' }).click(),
  'is hidden': (leader, tabs) => tabs.hide(leader),
  'is frozen': (leader, tabs) => tabs.freeze(leader),
};

for (const [name, exit] of Object.entries(exits)) {
  test(`when the leader ${name}, another tab keeps the schedule`, async ({ app, tabs }) => {
    const [leader, follower] = await app.open(2, { interval: INTERVAL });
    await app.nextRequest();
    await expect.poll(() => countIn(follower)).toBe(app.requests.length);
    await exit(leader, tabs, app.url);
    const leftAt = Date.now();

    await expect.poll(() => app.requests.some(({ tab }) => tab === 1)).toBe(true);
    const index = app.requests.findIndex(({ tab }) => tab === 1);
    expect(app.requests[index]!.at - app.requests[index - 1]!.at).toBeGreaterThan(INTERVAL - 50);
    // The half second is for the request to reach the server on a busy machine.
    expect(app.requests[index]!.at - leftAt).toBeLessThan(INTERVAL + 500);
    await expect.poll(() => countIn(follower)).toBeGreaterThan(index);
  });
}

test('the next leader keeps the open circuit and its Retry-After', async ({ app }) => {
  const [leader, follower] = await app.open(2, { interval: 300, resetTimeout: 100 });
  app.failure = { status: 429, headers: { 'retry-after': '6' } };
  await expect(follower.locator('#circuit')).toHaveText('open');
  const refused = app.requests.at(-1)!;
  app.failure = undefined;
  await leader.close();

  const probe = await app.nextRequest();
  expect(probe.tab).toBe(1);
  expect(probe.at - refused.at).toBeGreaterThan(5_950);
  await expect(follower.locator('#circuit')).toHaveText('closed');
});

test('a frozen leader is replaced even if it runs while hidden, and follows when it wakes', async ({
  app,
  tabs,
}) => {
  const [leader] = await app.open(1, { whenHidden: 'run' });
  await tabs.freeze(leader);
  const [second] = await app.open(1, { whenHidden: 'run' });
  await expect.poll(() => roleOf(second), { timeout: 8_000 }).toBe('leader');

  await tabs.show(leader);
  const newest = app.requests.length;
  await expect.poll(() => countIn(leader)).toBeGreaterThan(newest);
  expect(await roleOf(leader)).toBe('follower');
});

test('a leader whose timers have silently stopped is replaced after the timeout', async ({
  app,
}) => {
  const [leader, follower] = await app.open(2, { interval: 500, timeout: 3_000 });
  await leader.evaluate(() => void Object.assign(window, { setTimeout: () => 0 }));

  await expect.poll(() => app.requests.some(({ tab }) => tab === 1)).toBe(true);
  const index = app.requests.findIndex(({ tab }) => tab === 1);
  expect(app.requests[index]!.at - app.requests[index - 1]!.at).toBeGreaterThan(3_450);
  expect([await roleOf(leader), await roleOf(follower)]).toEqual(['follower', 'leader']);
});

test('a leader comes back from the back/forward cache, and follows', async ({ app }) => {
  const [leader, follower] = await app.open(2);
  await leader.goto(`${app.url}/elsewhere`);
  await expect.poll(() => roleOf(follower)).toBe('leader');
  await sleep(2_500);

  const newest = app.requests.length;
  // Playwright loses track of a restored page, so the test asks through CDP.
  const session = await leader.context().newCDPSession(leader);
  const evaluate = async (expression) =>
    (await session.send('Runtime.evaluate', { expression, returnByValue: true })).result.value;
  await evaluate('history.back()');
  await expect.poll(() => evaluate('window.wasRestored').catch(() => undefined)).toBe(true);
  await expect.poll(() => evaluate('Number(data.textContent)')).toBeGreaterThan(newest);
  expect(await evaluate('role()')).toBe('follower');
});
