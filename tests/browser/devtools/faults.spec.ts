import { expect, OPEN, show, test } from './devtools.ts';

test.beforeEach(async ({ ui, start }) => {
  await start({ overlay: OPEN, widgets: { prices: { resetTimeout: 600_000 }, orders: {} } });
  await expect(ui.outcomes).toHaveText(['success']);
});

test('the next N attempts fail, and then the fault is gone', async ({ page, ui, requests }) => {
  await ui.inject('Fail the next', 2);
  await ui.run('failure');
  await expect(page.getByTestId('prices')).toHaveText('HTTP 500 (injected by the devtools)');
  await expect(ui.faults).toContainText('fails 1 more time');
  await ui.run('failure');
  await expect(ui.row('prices')).toContainText('2/3');
  await expect(ui.faults).toBeEmpty();
  await ui.run('success');
  await expect(ui.details.getByRole('img', { name: 'injected fault' })).toHaveCount(2);
  expect(requests.prices).toBe(2);
});

test('failing until cleared opens the real circuit, and shows on the launcher', async ({
  page,
  ui,
}) => {
  await ui.inject('Fail until cleared');
  for (let i = 0; i < 3; i++) await ui.run('failure');
  await expect(ui.details).toContainText('open after 3 failures in a row');
  await ui.run('failure');
  await expect(ui.details).toContainText('open after 4 failures in a row');

  await ui.button('Close devtools').click();
  await expect(ui.launcher).toHaveAccessibleName(/1 circuit not closed 1 fault active/);
  await expect(ui.launcher).toContainText('1 fault');

  await ui.launcher.click();
  await ui.button('Clear the fault on prices').click();
  await ui.run('success');
  await expect(page.getByTestId('prices')).toHaveText('2');
  await expect(ui.row('prices')).toContainText('closed');
});

test('latency delays the real attempt', async ({ page, ui }) => {
  await ui.inject('Add latency', 700);
  const { took, data } = await page.evaluate(async () => {
    const start = performance.now();
    const { data } = await window.app.group.forceUpdate('prices');
    return { data, took: performance.now() - start };
  });
  expect(data).toBe(2);
  expect(took).toBeGreaterThan(690);
});

test("a hang runs into the key's own timeout", async ({ page, ui, requests }) => {
  await show(page, { widgets: { prices: { timeout: 300 } } });
  await ui.inject('Hang');
  await ui.run('timeout');
  await expect(page.getByTestId('prices')).toContainText('timed out after 300 ms');
  expect(requests.prices).toBe(1);
});

test('a 429 opens the circuit at once, for its Retry-After', async ({ page, ui }) => {
  await ui.inject('429 with Retry-After', 3_000);
  await ui.run('failure');
  await expect(page.getByTestId('prices')).toContainText('HTTP 429');
  await ui.run('blocked');
  await expect(ui.details).toContainText(/open after a 429\. Probe in (50m|49m)/);
});

test('a fault acts on its own key, or on every key', async ({ page, ui }) => {
  await ui.inject('Fail until cleared');
  await ui.button('Run all').click();
  await expect(page.getByTestId('orders')).toHaveText('2');

  await page.getByRole('combobox', { name: 'Where to inject' }).selectOption('Every key');
  await ui.inject('Fail until cleared');
  await ui.button('Run all').click();
  await expect(page.getByTestId('orders')).toContainText('HTTP 500');
  await ui.button('Clear all faults').click();
  await expect(ui.faults).toBeEmpty();
});

test('an amount that makes no sense injects nothing', async ({ ui }) => {
  for (const amount of [0, -1, 1.5]) await ui.inject('Fail the next', amount);
  await ui.run('success');
  await expect(ui.faults).toBeEmpty();
});

test('unmounting ends a fault, and lets a hung attempt through', async ({ page, ui, requests }) => {
  await ui.inject('Hang');
  await ui.button('Run now').click();
  await expect(ui.details).toContainText(/Running for \d/);
  expect(requests.prices).toBe(1);

  await show(page, { overlay: false });
  await expect(page.getByTestId('prices')).toHaveText('2');
  await page.evaluate(() => window.app.group.forceUpdate('prices'));
  await expect(page.getByTestId('prices')).toHaveText('3');
  await expect(page.locator('[data-routine-devtools]')).toHaveCount(0);
});

test('a kept fault fails the first load after a reload, in this tab alone', async ({
  page,
  context,
  ui,
  requests,
}) => {
  const scene = { overlay: OPEN, widgets: { prices: {}, orders: {} } };
  const reload = async () => {
    await page.reload();
    await show(page, scene);
  };
  await ui.inject('HTTP status', 403);
  await ui.button('Keep on reload: the fault on prices').click();
  await ui.row('orders').click();
  await ui.inject('Fail until cleared');
  await reload();
  await expect(page.getByTestId('prices')).toContainText('HTTP 403');
  await expect(page.getByTestId('orders')).toHaveText('2');
  await expect(ui.faults).toContainText('1 fault active');
  expect(requests.prices).toBe(1);

  const other = await context.newPage();
  await other.goto(page.url());
  await show(other, scene);
  await expect(other.getByTestId('prices')).toHaveText('2');

  await ui.button('Clear the fault on prices').click();
  await reload();
  await expect(page.getByTestId('prices')).toHaveText('3');
});
