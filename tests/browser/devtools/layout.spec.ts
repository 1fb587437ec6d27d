import type { Page } from '@playwright/test';
import { expect, OPEN, show, test } from './devtools.ts';

const SCENE = { overlay: OPEN, widgets: { prices: {} } };
const WHITE = 'rgb(255, 255, 255)';
const NIGHT = 'rgb(18, 21, 28)';
const dock = (page: Page) => page.locator('.dock');
const expectBox = (page: Page, box: Record<string, number>) =>
  expect.poll(() => dock(page).boundingBox()).toMatchObject(box);

test.use({ viewport: { width: 1280, height: 720 } });

const DOCKS = [
  {
    position: 'bottom',
    box: { x: 0, y: 260, width: 1280, height: 460 },
    side: 'height',
    grow: 'ArrowUp',
    drag: [0, -100],
  },
  {
    position: 'left',
    box: { x: 0, y: 0, width: 520, height: 720 },
    side: 'width',
    grow: 'ArrowRight',
    drag: [100, 0],
  },
  {
    position: 'right',
    box: { x: 760, y: 0, width: 520, height: 720 },
    side: 'width',
    grow: 'ArrowLeft',
    drag: [-100, 0],
  },
] as const;

for (const { position, box, side, grow, drag } of DOCKS) {
  test(`docks ${position}, resizes by pointer and keyboard, and remembers`, async ({
    page,
    ui,
    start,
  }) => {
    await start(SCENE);
    await ui.radio(`Dock ${position}`).check();
    await expectBox(page, box);

    const handle = page.getByRole('separator');
    const { x, y, width, height } = (await handle.boundingBox())!;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2 + drag[0], y + height / 2 + drag[1], { steps: 3 });
    await page.mouse.up();
    await expectBox(page, { [side]: box[side] + 100 });
    await handle.press(grow);
    await expectBox(page, { [side]: box[side] + 124 });

    await page.reload();
    await show(page, SCENE);
    await expect(ui.radio(`Dock ${position}`)).toBeChecked();
    await expectBox(page, { [side]: box[side] + 124 });
    await page.setViewportSize({ width: 400, height: 400 });
    await expectBox(page, { x: 0, y: 0, width: 400, height: 400 });
  });
}

test('follows the system theme until one is chosen', async ({ page, ui, start }) => {
  await start(SCENE);
  await expect(dock(page)).toHaveCSS('background-color', WHITE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(dock(page)).toHaveCSS('background-color', NIGHT);
  await ui.radio('Light theme').check();
  await expect(dock(page)).toHaveCSS('background-color', WHITE);

  await page.reload();
  await show(page, SCENE);
  await expect(dock(page)).toHaveCSS('background-color', WHITE);
  await show(page, { overlay: { theme: 'dark' } });
  await expect(dock(page)).toHaveCSS('background-color', NIGHT);
});

test('every control is within reach at 375 px', async ({ page, ui, start }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  const key = `a/key/that/is/far/too/long/${'x'.repeat(60)}`;
  await start({ overlay: OPEN, widgets: { [key]: { breaker: 'some-breaker' }, orders: {} } });
  const cutOff = () =>
    dock(page)
      .locator('button, input, select, [role=gridcell]')
      .evaluateAll((all) =>
        all
          .filter((element) => element.getBoundingClientRect().right > 375)
          .map((e) => e.outerHTML),
      );
  await expect(ui.keys).toHaveCount(2);
  expect(await cutOff()).toEqual([]);

  await ui.row(key).click();
  await ui.inject('429 with Retry-After');
  await ui.run('failure');
  expect(await cutOff()).toEqual([]);
  await ui.button('Close details').click();
  await expect(ui.row('orders')).toBeInViewport();
});

test('the cells of a row do not overlap in a narrow panel', async ({ page, ui, start }) => {
  await start({ overlay: OPEN, widgets: { orders: {} } });
  await expect(ui.row('orders')).toContainText('ago');
  const edges = (cell: string) =>
    ui
      .row('orders')
      .locator(cell)
      .evaluate((element) => {
        const range = document.createRange();
        range.selectNodeContents(element);
        return range.getBoundingClientRect().toJSON();
      });
  for (const width of [375, 340]) {
    await page.setViewportSize({ width, height: 667 });
    await expect(dock(page).locator('.compact')).toBeVisible();
    expect((await edges('.cell-failures')).right).toBeLessThan((await edges('.cell-age')).left);
  }
});

test('the interval stays clear of the age, however long both are', async ({ page, ui, start }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await start({ overlay: OPEN, widgets: { orders: { interval: 3_570_000 } } });
  await expect(ui.row('orders')).toContainText(/every 59m 30s.*ago/);
  const [interval, age] = await ui
    .row('orders')
    .locator('.cell-interval, .cell-age')
    .evaluateAll((cells) =>
      cells.map((cell) => {
        const range = document.createRange();
        range.selectNodeContents(cell);
        return range.getBoundingClientRect().toJSON();
      }),
    );
  expect(age.left - interval.right).toBeGreaterThan(5);
});

test('at 200% zoom a tab of the details can have most of the window', async ({
  page,
  ui,
  start,
}) => {
  await page.setViewportSize({ width: 640, height: 360 });
  await start(SCENE);
  await page.evaluate(() => window.app.hold('rows', { operation: () => [...Array(50).keys()] }));
  await ui.row('rows').click();
  const tab = await ui.tab('Data');
  await tab.getByText('20: 20').scrollIntoViewIfNeeded();
  const heightInView = () =>
    tab.evaluate(
      (tab) =>
        new Promise((resolve) => {
          new IntersectionObserver(([seen]) => resolve(seen!.intersectionRect.height)).observe(tab);
        }),
    );
  await expect.poll(heightInView).toBeGreaterThan(250);
  await ui.inject('Hang');
  await expect(ui.faults).toContainText('hangs');
});

test('the settings that the first release stored open whole', async ({ page, ui, start }) => {
  await page.addInitScript(() => {
    localStorage['use-routine:devtools:v1'] ??=
      '{"isOpen":true,"position":"left","theme":"dark","height":300,"width":640,"sort":"health"}';
  });
  await start({ ...SCENE, overlay: {} });
  await expectBox(page, { x: 0, width: 640 });
  await expect(dock(page)).toHaveCSS('background-color', NIGHT);
  await expect(page.getByRole('combobox', { name: 'Sort keys' })).toHaveValue('health');
  await ui.radio('Dock bottom').check();
  await expectBox(page, { height: 300 });
});

const BAD_STORAGE = {
  corrupt: () => localStorage.setItem('use-routine:devtools:v1', '{"position":'),
  blocked: () =>
    void Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Denied', 'SecurityError');
      },
    }),
};

for (const [name, spoil] of Object.entries(BAD_STORAGE)) {
  test(`${name} storage is harmless`, async ({ page, ui, start }) => {
    await page.addInitScript(spoil);
    await start(SCENE);
    await ui.radio('Dock left').check();
    await expectBox(page, { x: 0, width: 520 });
  });
}
