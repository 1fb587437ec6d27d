import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { card, expectSoundPage, gaps, setMode, test as base } from './support/demo.ts';
import { expect } from './support/index.ts';

const LIST = 'GET /api/jobs?status=all';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const row = (page: Page, id: number) =>
  page.getByRole('listitem', { name: new RegExp(`^#${id} `) });
const rows = (page: Page) => page.getByRole('list', { name: 'Jobs' }).getByRole('listitem');
const total = (page: Page, name: string) => page.getByRole('figure', { name }).locator('p');

async function start(page: Page, ...kinds: string[]) {
  for (const kind of kinds) {
    const count = await rows(page).count();
    await press(page, kind);
    await expect(rows(page)).toHaveCount(count + 1);
  }
}

const test = base.extend<{
  /** The server's own log of one request, or of the polls of one job. */
  logOf: (request: string | number) => Promise<Parameters<typeof gaps>[0]>;
  /** Waits for two polls of the list, in which time a job would be polled several times. */
  waitAWhile: () => Promise<void>;
}>({
  async page({ page, demo }, provide) {
    await page.goto(`${demo.url}/?screen=jobs&interval=500&timeout=Infinity`);
    await provide(page);
  },
  async logOf({ demo }, provide) {
    await provide(async (which) => {
      const wanted = typeof which === 'number' ? `GET /api/jobs/${which}` : which;
      return (await demo.log('jobs')).filter(({ request }) => request === wanted);
    });
  },
  async waitAWhile({ logOf }, provide) {
    await provide(async () => {
      const { length } = await logOf(LIST);
      await expect.poll(async () => (await logOf(LIST)).length).toBeGreaterThanOrEqual(length + 2);
    });
  },
});

test('each job is polled by one loop until it ends, and the total follows the set', async ({
  page,
  logOf,
  waitAWhile,
}) => {
  await start(page, 'Export', 'Export');
  await expect(total(page, 'Overall progress')).toHaveText(/^[1-9]\d?%$/);
  await expect(total(page, 'Finished')).toHaveText('2');
  await expect(total(page, 'Overall progress')).toHaveText('100%');
  const polls = [await logOf(1), await logOf(2)];
  // Both the row and the total hold each job.
  expect(Math.min(...polls.flatMap(gaps))).toBeGreaterThan(480);

  await start(page, 'Stuck job');
  await expect(total(page, 'Overall progress')).toHaveText('80%');
  await page.getByRole('link', { name: 'Dashboard' }).click();
  await expect(card(page)).toBeVisible();
  await page.goBack();
  await expect(row(page, 1)).toContainText('Finished');
  await waitAWhile();
  expect([await logOf(1), await logOf(2)]).toEqual(polls);

  await press(page, 'Clear ended');
  await expect(rows(page)).toHaveText([/^#3 /]);
  await expect(total(page, 'Overall progress')).toHaveText('40%');
});

test('"Export, then download" gives the file, even after the visitor has left the screen', async ({
  page,
  logOf,
}) => {
  const downloaded = page.waitForEvent('download');
  await press(page, 'Export, then download');
  await expect(row(page, 1)).toContainText(/[1-9]\d%/);
  await page.getByRole('link', { name: 'Dashboard' }).click();

  const download = await downloaded;
  expect(download.suggestedFilename()).toBe('orders-1.csv');
  expect(await readFile(await download.path(), 'utf8')).toMatch(/^id,city,total\n\d+,/);
  // The row and the promise shared one loop.
  expect(Math.min(...gaps(await logOf(1)))).toBeGreaterThan(480);
});

test('an export that is cancelled downloads nothing, and frees its button', async ({
  page,
  logOf,
}) => {
  await press(page, 'Export, then download');
  await expect(page.getByRole('button', { name: 'Exporting…' })).toBeDisabled();
  await row(page, 1).getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('button', { name: 'Export, then download' })).toBeEnabled();
  expect(await logOf('GET /api/jobs/1/file')).toEqual([]);
});

test('each filter is a key of its own, and only the one on screen is polled', async ({
  page,
  logOf,
  waitAWhile,
}) => {
  await start(page, 'Stuck job', 'Stuck job');
  await row(page, 1).getByRole('button', { name: 'Cancel' }).click();
  await expect(row(page, 1)).toContainText('Cancelled');
  await page.getByRole('radio', { name: 'Ended' }).check();
  await expect(rows(page)).toHaveText([/^#1 /]);
  await expect(total(page, 'Running')).toHaveText('1');
  await page.getByRole('radio', { name: 'Running' }).check();
  await expect(rows(page)).toHaveText([/^#2 /]);

  const { length } = await logOf('GET /api/jobs?status=ended');
  await waitAWhile();
  expect(await logOf('GET /api/jobs?status=ended')).toHaveLength(length);
  await expect
    .poll(async () => (await logOf('GET /api/jobs?status=running')).length)
    .toBeGreaterThan(1);
});

test('a lost job is given up at its first 404, and a stuck one at its deadline', async ({
  page,
  logOf,
  waitAWhile,
}) => {
  await start(page, 'Lost job', 'Stuck job');
  await expect(row(page, 1)).toContainText('Gave up: HTTP 404');
  await expect(row(page, 2)).toContainText('Gave up: Timeout', { timeout: 40_000 });
  await expect(total(page, 'Gave up')).toHaveText('2');
  await waitAWhile();
  const { length } = await logOf(2);
  await waitAWhile();
  expect(await logOf(2)).toHaveLength(length);
  expect((await logOf(1)).filter(({ outcome }) => outcome === 'failed')).toHaveLength(1);

  await row(page, 2).getByRole('button', { name: 'Retry' }).click();
  await expect.poll(async () => (await logOf(2)).length).toBeGreaterThan(length + 1);
  await expect(total(page, 'Gave up')).toHaveText('1');
});

test('a cancel shows before the server has it, and no poll goes out meanwhile', async ({
  page,
  demo,
  logOf,
  waitAWhile,
}) => {
  await start(page, 'Stuck job');
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/cancel', (route) => released.then(() => route.continue()));
  await row(page, 1).getByRole('button', { name: 'Cancel' }).click();
  await expect(row(page, 1)).toContainText('Cancelling…');
  // A poll may have been on its way.
  await demo.waitForRequests('jobs', 1);
  const { length } = await logOf(1);
  await waitAWhile();
  await expect(row(page, 1)).toContainText('Cancelling…');

  release();
  await expect(row(page, 1)).toContainText('Cancelled');
  await waitAWhile();
  expect(await logOf(1)).toHaveLength(length + 1);
});

test('a cancel that the server refuses is taken back', async ({ page }) => {
  await start(page, 'Migration');
  await setMode(card(page, 'Jobs'), 'Slow');
  await row(page, 1).getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Could not cancel #1: HTTP 409')).toBeVisible();
  await expect(row(page, 1)).toContainText(/\d%|Finished/);
});

test('"Refresh all" asks once for each key of the family', async ({ page, demo, logOf }) => {
  await page.getByLabel('Interval').selectOption('5 s');
  await start(page, 'Stuck job', 'Stuck job');
  for (const id of [1, 2]) {
    await row(page, id).getByRole('button', { name: 'Cancel' }).click();
    await expect(row(page, id)).toContainText('Cancelled');
  }
  await page.getByRole('radio', { name: 'Ended' }).check();
  await expect.poll(() => logOf('GET /api/jobs?status=ended')).toMatchObject([{ outcome: 'ok' }]);
  const { requests } = await demo.counts('jobs');

  await press(page, 'Refresh all');
  await expect(card(page, 'Jobs').getByTestId('requests')).toHaveText(`${requests + 4}`);
  const sent = (await demo.log('jobs')).slice(requests).map(({ request }) => request);
  expect(sent.sort()).toEqual([
    'GET /api/jobs/1',
    'GET /api/jobs/2',
    LIST,
    'GET /api/jobs?status=ended',
  ]);
});

test('the screen fits 375 px and has no axe violations, in both themes', async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 800 });
  await start(page, 'Export', 'Lost job', 'Stuck job', 'Migration');
  await row(page, 3).getByRole('button', { name: 'Cancel' }).click();
  await expect(row(page, 2)).toContainText('Gave up');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expectSoundPage(page);
  }
});
