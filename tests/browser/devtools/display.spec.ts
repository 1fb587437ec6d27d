import { expect, OPEN, show, test, Ui } from './devtools.ts';

test('the launcher counts circuits, a shared one once', async ({ page, ui, start }) => {
  await start({ overlay: {}, widgets: { a: { breaker: 'api' }, b: { breaker: 'api' }, c: {} } });
  await expect(ui.launcher).toHaveAccessibleName('Open routine devtools');
  await page.evaluate(() => ['a', 'c'].forEach((k) => window.app.group.getRoutine(k)!.forceOpen()));
  await expect(ui.launcher).toContainText('2 circuits not closed');
  await page.evaluate(() => window.app.group.resetRoutine('b'));
  await expect(ui.launcher).toContainText('1 circuit not closed');
});

test('a row counts down, ages, and says why it is paused', async ({ page, context, ui, start }) => {
  await start({ overlay: OPEN, widgets: { prices: { interval: 59_000 } } });
  await page.evaluate(() => void window.app.hold('prices'));
  const cells = ui.row('prices').getByRole('gridcell');
  await expect(cells).toHaveText([
    'closed',
    'waiting',
    '2 holders',
    '0/3 fails',
    'every 59s',
    /\d+s/,
    /s ago/,
    '',
  ]);
  const seconds = async (cell: number) => Number(/\d+/.exec(await cells.nth(cell).innerText()));
  const [left, age] = [await seconds(5), await seconds(6)];
  await expect.poll(() => seconds(5)).toBeLessThan(left);
  await expect.poll(() => seconds(6)).toBeGreaterThan(age);
  await expect(cells.getByRole('img')).toHaveAccessibleName('Latest runs: 1 success');

  await context.setOffline(true);
  await expect(cells.nth(1)).toHaveText('paused: offline');
});

test('keys on one breaker sit together, and can be filtered and sorted', async ({
  page,
  ui,
  start,
}) => {
  const widgets = { orders: { breaker: 'billing' }, zebra: {}, invoices: { breaker: 'billing' } };
  await start({ overlay: OPEN, widgets });
  await expect(ui.keys).toHaveText(['orders', 'invoices', 'zebra']);
  await expect(ui.row('invoices')).toContainText('billing');

  await page.evaluate(() => window.app.group.getRoutine('zebra')!.forceOpen());
  await ui.radio('Open 1').check();
  await expect(ui.keys).toHaveText(['zebra']);
  await ui.search.fill('BILL');
  await expect(page.getByText('No key matches')).toBeVisible();
  await ui.radio('All').check();
  await expect(ui.keys).toHaveText(['orders', 'invoices']);

  await ui.search.clear();
  await page.getByRole('combobox', { name: 'Sort keys' }).selectOption('Key');
  await expect(ui.keys).toHaveText(['invoices', 'orders', 'zebra']);
});

test('the details show each outcome, the last error and the config', async ({
  page,
  ui,
  start,
}) => {
  await start({ overlay: OPEN });
  await expect(page.getByText('Nothing is polling yet')).toBeVisible();
  await page.evaluate(async () => {
    const { group, hold } = window.app;
    const never = () => new Promise(() => {});
    const script = [
      never,
      never,
      () => Promise.reject('not counted'),
      function loadPrices() {
        throw new Error('No prices', { cause: new TypeError('Failed to fetch') });
      },
    ];
    const config = {
      operation: () => script.shift()?.(),
      timeout: 200,
      threshold: 2,
      isFailure: (error: unknown) => error instanceof Error,
    };
    const ended = () =>
      new Promise((resolve) => group.on((e) => e.type === 'run-end' && resolve(e)));
    hold('prices', config).stop();
    await ended();
    hold('prices', config);
    await ended();
    for (let i = 0; i < 3; i++) await group.forceUpdate('prices');
    await new Promise((resolve) => setTimeout(resolve, 50));
    group.resetRoutine('prices');
  });
  await expect(ui.outcomes).toHaveText([
    'success',
    'blocked',
    'failure',
    'neutral',
    'timeout',
    'cancelled',
  ]);
  await expect(ui.details.getByRole('definition')).toHaveText(['25%', /s$/, /s$/, '4', /^\d+$/]);
  await expect(ui.details.getByRole('img', { name: /^Timeline/ })).toHaveAccessibleName(
    /1 timeout.*Circuit: closed, then open, then closed/,
  );
  await expect(await ui.tab('Error')).toContainText(
    /Recovered.*Error: No prices.*loadPrices.*Caused by TypeError: Failed to fetch/s,
  );
  await expect(await ui.tab('Config')).toContainText(/timeout200ms.*threshold2/);
});

test('each tab says whether it leads or follows', async ({
  page,
  context,
  ui,
  start,
  requests,
}) => {
  const url = await start();
  const other = await context.newPage();
  const otherUi = new Ui(other);
  await other.goto(url);
  for (const [tab, role] of [
    [page, 'leads'],
    [other, 'follows'],
  ] as const) {
    await tab.evaluate(() => {
      const { app } = window;
      app.group = app.createGroup({ tabs: app.shareAcrossTabs('test') });
    });
    // With no interval, a result would serve the second tab only if that started within a second.
    await show(tab, { overlay: OPEN, widgets: { prices: { interval: 600_000 } } });
    await expect(new Ui(tab).row('prices')).toContainText(role);
    await expect(tab.getByTestId('prices')).toHaveText('1');
  }
  const warning = 'Faults act only in the tab that makes the attempts';
  await expect(otherUi.details).toContainText(warning);
  await expect(ui.details).not.toContainText(warning);

  await ui.inject('Fail the next', 1);
  await ui.run('failure');
  await expect(otherUi.outcomes.first()).toHaveText('failure');
  expect(requests.prices).toBe(1);

  await page.close();
  await expect(otherUi.row('prices')).toContainText('leads');
});
