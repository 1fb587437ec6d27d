import { expect, OPEN, show, test } from './devtools.ts';

test('the open panel holds no key, and lets an unused one be freed with its data', async ({
  page,
  ui,
  start,
}) => {
  await start();
  const data = await page.evaluateHandle(() => {
    const { app } = window;
    app.group = app.createGroup({ gcTime: 100 });
    app.show({ overlay: { initialOpen: true }, widgets: { prices: {} } });
    return { ref: undefined as WeakRef<object> | undefined };
  });
  await expect(ui.outcomes).toHaveText(['success']);
  await expect(ui.row('prices')).toContainText('1 holder');
  await data.evaluate((data) => {
    const value = { price: 42 };
    data.ref = new WeakRef(value);
    window.app.group.setData('prices', value);
  });
  await expect(await ui.tab('Data')).toContainText('price: 42');

  await show(page, { widgets: {} });
  await expect(page.getByText('Nothing is polling yet')).toBeVisible();
  expect(await page.evaluate(() => window.app.group.getSnapshot())).toEqual([]);

  await show(page, { widgets: { prices: {} } });
  await expect(page.getByTestId('prices')).toHaveText('2');
  await expect(ui.outcomes).toHaveText(['success']);
  await expect
    .poll(async () => {
      await page.requestGC();
      return data.evaluate(({ ref }) => ref!.deref());
    })
    .toBeUndefined();
});

test('while closed it renders for a change of the badge, and for nothing else', async ({
  page,
  ui,
  start,
}) => {
  await start({ overlay: OPEN });
  await ui.button('Close devtools').click();
  await expect(ui.launcher).toBeFocused();
  const commitsDuringPolls = await page.evaluate(async () => {
    const { seen, hold } = window.app;
    const before = seen.commits;
    for (let i = 0; i < 100; i++) hold(`key ${i}`, { interval: 50 });
    let polls = 0;
    await new Promise<void>((resolve) => {
      hold('clock', { interval: 100, onSuccess: () => ++polls === 15 && resolve() });
    });
    return seen.commits - before;
  });
  expect(commitsDuringPolls).toBe(0);

  const commits = () => page.evaluate(() => window.app.seen.commits);
  const before = await commits();
  await page.evaluate(() => window.app.group.getRoutine('clock')!.forceOpen());
  await expect(ui.launcher).toContainText('1 circuit not closed');
  expect(await commits()).toBeGreaterThan(before);
});

test('of 1,000 keys it renders those in view, and takes their runs in a few commits', async ({
  page,
  ui,
  start,
}) => {
  await start({ overlay: OPEN });
  await page.evaluate(() => {
    for (let i = 0; i < 1_000; i++) window.app.hold(`key ${i}`);
  });
  await expect(ui.grid).toHaveAttribute('aria-rowcount', '1001');
  expect(await ui.keys.count()).toBeLessThan(40);

  await ui.grid.press('End');
  await expect(ui.row('key 999')).toBeInViewport();
  await ui.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight / 2));
  await expect(ui.row('key 503')).toBeInViewport();
  expect(await ui.keys.count()).toBeLessThan(40);

  const commits = await page.evaluate(async () => {
    const { seen, group } = window.app;
    const before = seen.commits;
    for (const key of group.getSnapshot()) await group.forceUpdate(key);
    await new Promise((resolve) => setTimeout(resolve, 300));
    return seen.commits - before;
  });
  expect(commits).toBeLessThan(20);
  await expect(ui.outcomes).toHaveText(['success', 'success']);

  await ui.search.fill('key 777');
  await expect(ui.row('key 777')).toBeInViewport();
});
