import { axeViolations, expect, OPEN, show, test } from './devtools.ts';

test.beforeEach(async ({ page, ui, start }) => {
  await page.setViewportSize({ width: 1280, height: 1000 });
  await start({ overlay: { ...OPEN, position: 'bottom' }, parts: ['Workflows'] });
  await page.getByRole('separator').press('End');
  await expect(ui.radio('Healthy 23')).toBeVisible();
});

test('of a hundred keys, those that poll come first, and old errors do not count', async ({
  page,
  ui,
}) => {
  await expect(ui.radio('Failing 0')).toBeVisible();
  await expect(ui.details).toHaveAccessibleName('Details of health');
  await expect(ui.grid.getByRole('row').last()).toHaveText('Stopped 76 keys that nothing holds');
  await expect(ui.grid.getByRole('gridcell', { expanded: false })).toHaveCount(2);
  await expect(
    ui.grid.getByTitle('The circuit is closed: requests go out as usual').first(),
  ).toBeVisible();
  expect(await axeViolations(page)).toEqual([]);

  await ui.search.fill('count crashed');
  await expect(ui.keys).toHaveText([/2026-03-15/, /2026-03-09/, /2026-02-14/]);
  await ui.keys.last().click();
  await expect(await ui.tab('Config')).toContainText('parent_task_run_id: {is_null_: true}');
});

test('the keyboard opens and closes folds', async ({ page, ui }) => {
  await ui.grid.press('End');
  await expect(ui.details).toHaveAccessibleName('Details of health');
  for (const key of ['ArrowRight', 'ArrowDown', 'Enter', 'ArrowDown'])
    await page.keyboard.press(key);
  await expect(ui.details).toContainText('Nothing holds this key');
  await expect(ui.grid.getByRole('gridcell', { expanded: true })).toHaveCount(2);
  for (const key of ['ArrowUp', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(ui.grid.getByRole('gridcell', { expanded: true })).toHaveCount(1);
});

test('a folded family says how many of its keys are in trouble', async ({ page, ui }) => {
  await page.evaluate(() => {
    const { group } = window.app;
    group.pause(group.getSnapshot().find((key) => key.includes('next-run'))!);
  });
  await expect(ui.grid.getByRole('gridcell', { name: /^deployments/ })).toHaveText(
    /^deployments › next-run 12 keys.* 1 paused$/,
  );
});

test('a disabled key says why it does not poll, until its component unmounts', async ({
  page,
  ui,
}) => {
  await ui.grid.getByRole('row', { name: /disabled/ }).click();
  await expect(ui.details).toContainText('Not polling: its one component has enabled: false.');
  await expect(await ui.tab('Holders')).toContainText('With enabled: false: Workflows');
  await show(page, { parts: [] });
  await expect(ui.radio('All 99')).toBeVisible();
});
