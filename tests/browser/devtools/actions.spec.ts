import { readFile } from 'node:fs/promises';
import { expect, OPEN, test } from './devtools.ts';

test('"Run now" makes one request, and the app shows its answer', async ({
  page,
  ui,
  start,
  requests,
}) => {
  await start({ overlay: OPEN, widgets: { prices: {}, orders: {} } });
  await expect(ui.outcomes).toHaveText(['success']);
  await ui.run('success');
  await expect(page.getByTestId('prices')).toHaveText('2');
  expect(requests).toEqual({ prices: 2, orders: 1 });
});

test('"Pause" stops a key while others go on, and "Resume" starts it again', async ({
  ui,
  start,
  requests,
}) => {
  await start({ overlay: OPEN, widgets: { prices: { interval: 100 }, orders: { interval: 100 } } });
  await ui.button('Pause').click();
  await expect(ui.row('prices')).toContainText('paused: user');
  await expect(ui.details).toContainText('Paused by a call to pause()');
  const { prices = 0, orders = 0 } = requests;
  await expect.poll(() => requests.orders).toBeGreaterThan(orders + 3);
  expect(requests.prices).toBe(prices);

  await ui.button('Resume').click();
  await expect.poll(() => requests.prices).toBeGreaterThan(prices + 1);
});

test('"Force open" blocks runs until "Reset"', async ({ page, ui, start, requests }) => {
  await start({ overlay: OPEN, widgets: { prices: { resetTimeout: 600_000 } } });
  await expect(ui.outcomes).toHaveText(['success']);
  await ui.button('Force open').click();
  await expect(ui.details).toContainText('The circuit was forced open');
  await ui.run('blocked');
  await expect(ui.row('prices')).toContainText(/open.*probe (10m|9m)/);
  expect(requests.prices).toBe(1);

  await ui.button('Reset').click();
  await expect(ui.row('prices')).toContainText('closed');
  await expect(page.getByTestId('prices')).toHaveText('2');
});

test('all keys run, pause and resume together', async ({ ui, start, requests }) => {
  await start({ overlay: OPEN, widgets: { a: {}, b: {} } });
  await expect.poll(() => requests).toEqual({ a: 1, b: 1 });
  await ui.button('Run all').click();
  await expect.poll(() => requests).toEqual({ a: 2, b: 2 });
  await ui.button('Pause all').click();
  await expect(ui.grid.getByText('paused: user')).toHaveCount(2);
  await ui.button('Resume all').click();
  await expect(ui.grid.getByText('waiting')).toHaveCount(2);
});

test('the export has what was recorded while closed, and no data', async ({ page, ui, start }) => {
  await start({ overlay: {} });
  await expect(ui.launcher).toBeVisible();
  await page.evaluate(async () => {
    window.app.hold('account', { operation: () => ({ token: 'secret' }), initialData: 'secret' });
    await window.app.group.forceUpdate('account');
  });
  await ui.launcher.click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    ui.button('Export').click(),
  ]);
  const text = await readFile(await download.path(), 'utf8');

  expect(download.suggestedFilename()).toBe('routine-history.json');
  expect(JSON.parse(text).keys).toMatchObject([
    { key: 'account', runs: [{ outcome: 'success' }, { outcome: 'success' }] },
  ]);
  expect(text).not.toContain('secret');
});

for (const hasClipboard of [true, false]) {
  test(`data is copied ${hasClipboard ? 'with' : 'without'} navigator.clipboard`, async ({
    page,
    context,
    ui,
    start,
  }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await start({ overlay: OPEN });
    const clipboard = await page.evaluateHandle(() => navigator.clipboard);
    await page.evaluate((hasClipboard) => {
      if (!hasClipboard) Object.defineProperty(navigator, 'clipboard', { value: undefined });
      window.app.group.setData('order', { id: 7n, hasClipboard });
    }, hasClipboard);
    const tab = await ui.tab('Data');
    await ui.button('Copy data').click();
    await expect(tab).toContainText('Copied');
    const text = await clipboard.evaluate((clipboard) => clipboard.readText());
    expect(JSON.parse(text)).toEqual({ id: '7', hasClipboard });
  });
}
