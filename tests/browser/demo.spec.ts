import type { Page } from '@playwright/test';
import { bypassCache, card, gaps, setMode, test } from './support/demo.ts';
import { expect } from './support/index.ts';

// A busy machine makes a wait longer and never shorter, so times are only bounded from below, less
// a little for the rounding of two clocks.
const ROUNDING = 20;
const WIDGETS = ['Revenue', 'Rate', 'Latest', 'Chart'];

async function stopTimers(page: Page) {
  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 1_000);
}

test('four widgets on one key make one request per interval', async ({ page, demo }) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await expect(orders.getByText('4 holders')).toBeVisible();
  await demo.waitForRequests('orders', 3);

  for (const name of WIDGETS.slice(1)) await orders.getByRole('checkbox', { name }).uncheck();
  await expect(orders.getByText('1 holder')).toBeVisible();
  await demo.waitForRequests('orders', 2);
  for (const name of WIDGETS.slice(1)) await orders.getByRole('checkbox', { name }).check();
  await demo.waitForRequests('orders', 2);

  expect(Math.min(...gaps(await demo.log()))).toBeGreaterThan(500 - ROUNDING);
  expect(await demo.counts()).toMatchObject({ aborted: 0, failed: 0 });
  await expect(orders.getByRole('figure', { name: 'Revenue today' })).toContainText(/\$\d/);
});

test('three failures stop the traffic, one probe goes out, and the page recovers by itself', async ({
  page,
  demo,
}) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  const revenue = orders.getByRole('figure', { name: 'Revenue today' });
  await expect(revenue).toContainText(/\$\d/);

  await setMode(orders, '500');
  await expect(orders.getByRole('status')).toHaveText('Circuit open');
  const lastGoodData = (await revenue.textContent())!;
  expect(lastGoodData).toMatch(/\$\d/);
  await expect(orders).toContainText(/HTTP 500 · Data \d+ s old/);
  await expect(card(page, 'Regions').getByRole('status')).toHaveText('Circuit closed');

  await expect(orders.getByTestId('failed')).toHaveText('4');
  await expect(revenue).toHaveText(lastGoodData);
  await setMode(orders, 'Healthy');
  await expect(orders.getByRole('status')).toHaveText('Circuit closed', { timeout: 30_000 });
  await expect(revenue).not.toHaveText(lastGoodData);
  await expect(orders).not.toContainText('HTTP 500');
  await demo.waitForRequests('orders', 2);

  const log = await demo.log();
  const outage = log.slice(log.findIndex(({ outcome }) => outcome === 'failed'));
  expect(outage.slice(0, 5).map(({ outcome }) => outcome)).toEqual([
    'failed',
    'failed',
    'failed',
    'failed',
    'ok',
  ]);
  // The waits are 5 s and 10 s, each shortened by up to a fifth.
  const [, , beforeFirstProbe, beforeSecondProbe] = gaps(outage);
  expect(beforeFirstProbe).toBeGreaterThan(4_000 - ROUNDING);
  expect(beforeSecondProbe).toBeGreaterThan(8_000 - ROUNDING);
});

test('a half-open circuit admits nothing beside its probe', async ({ page, demo }) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await setMode(orders, '500');
  await expect(orders.getByRole('status')).toHaveText('Circuit open');
  await setMode(orders, 'Hang');

  await expect(orders.getByRole('status')).toHaveText('Circuit half-open');
  await expect.poll(demo.counts).toMatchObject({ open: 1 });
  const duringProbe = await demo.counts();
  await demo.waitForRequests('regions', 4);
  expect(await demo.counts()).toEqual(duringProbe);
});

test('the last widget to unmount aborts the request under way, and no other follows', async ({
  page,
  demo,
}) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await setMode(orders, 'Hang');
  await demo.waitForRequests('regions', 3);
  await expect.poll(demo.counts).toMatchObject({ open: 1 });
  const { requests } = await demo.counts();

  for (const name of WIDGETS.slice(1)) await orders.getByRole('checkbox', { name }).uncheck();
  await demo.waitForRequests('regions', 2);
  expect(await demo.counts()).toMatchObject({ requests, open: 1, aborted: 0 });

  await orders.getByRole('checkbox', { name: WIDGETS[0] }).uncheck();
  await expect(orders.getByTestId('aborted')).toHaveText('1');
  await demo.waitForRequests('regions', 4);
  expect(await demo.counts()).toMatchObject({ requests, open: 0, aborted: 1 });
  await expect(orders.getByTestId('requests')).toHaveText(`${requests}`);
  await expect(orders.getByRole('status')).toHaveText('Circuit closed');
});

test('requests that hang time out, and "Try again" does not wait for the probe', async ({
  page,
  demo,
}) => {
  await page.clock.install();
  await page.goto(`${demo.url}/?interval=500&timeout=1000`);
  const orders = card(page);
  await setMode(orders, 'Hang');
  await expect(orders.getByRole('status')).toHaveText('Circuit open');
  await expect(orders).toContainText('Timeout ·');
  await expect.poll(async () => (await demo.counts()).aborted).toBeGreaterThanOrEqual(3);

  await setMode(orders, 'Healthy');
  // With the page's timers stopped, only the button can send a request.
  await stopTimers(page);
  await orders.getByRole('button', { name: 'Try again' }).click();
  await expect(orders.getByRole('status')).toHaveText('Circuit closed');
});

test('an outage shows one banner, whose button does not wait for the probe', async ({
  page,
  demo,
}) => {
  await page.clock.install();
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await expect(orders).toContainText(/Data \d+ s old/);
  await expect(page.getByRole('alert')).toHaveCount(0);

  await setMode(orders, '500');
  await expect(page.getByRole('alert')).toHaveText(['The orders API is not answering.']);
  await expect(page.getByRole('group', { name: 'Outage of orders' })).toContainText(/in \d s/);
  await setMode(orders, 'Healthy');
  await stopTimers(page);
  await page.getByRole('button', { name: 'Try now' }).click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(orders).not.toContainText('HTTP 500');
});

test('a flaky server is polled on through three failures in a row', async ({ page, demo }) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await setMode(orders, 'Flaky');
  await expect(orders).toContainText(/Flaky: opens after \d+ failures/, { timeout: 30_000 });

  const { requests } = await demo.counts();
  const outcomes = async () => (await demo.log()).slice(requests).map(({ outcome }) => outcome);
  await expect
    .poll(async () => (await outcomes()).join(), { intervals: [50], timeout: 30_000 })
    .toContain('failed,failed,failed');
  await demo.waitForRequests('regions', 1);
  expect(await orders.getByRole('status').textContent()).toBe('Circuit closed');
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('one 429 stops the traffic for as long as it asks, remounts included', async ({
  page,
  demo,
}) => {
  await page.goto(`${demo.url}/?interval=500&timeout=Infinity`);
  const orders = card(page);
  await setMode(orders, '429');
  await expect(orders.getByRole('status')).toHaveText('Circuit open');
  await expect(page.getByRole('alert')).toHaveText('The orders API asked us to wait.');
  await setMode(orders, 'Healthy');
  await orders.getByRole('button', { name: 'Try again' }).click();
  for (const name of WIDGETS) await orders.getByRole('checkbox', { name }).uncheck();
  for (const name of WIDGETS) await orders.getByRole('checkbox', { name }).check();
  await expect(orders.getByRole('status')).toHaveText('Circuit closed', { timeout: 30_000 });

  const log = await demo.log();
  const refused = log.findIndex(({ outcome }) => outcome === 'failed');
  expect(gaps(log)[refused]).toBeGreaterThan(10_000 - ROUNDING);
});

test('the switches work while six requests hang', async ({ tabs, demo }) => {
  const url = `${demo.url}/?timeout=Infinity`;
  const first = await tabs.open(url);
  await Promise.all([first, await tabs.open(url)].map(bypassCache));
  for (const name of ['Orders', 'Regions', 'Deploys']) await setMode(card(first, name), 'Hang');
  for (const service of ['orders', 'regions', 'deploys'] as const) {
    await expect.poll(() => demo.counts(service)).toMatchObject({ open: 2 });
  }

  const third = await tabs.open(url);
  await setMode(card(third), 'Healthy');
  await expect(card(first).getByRole('radio', { name: 'Healthy' })).toBeChecked();
});
