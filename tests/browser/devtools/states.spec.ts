import { expect, OPEN, show, test } from './devtools.ts';

const REAL = '2 in 1970: Tea,Milk';
const KEY = 'orders › {page: 1}';

test.beforeEach(async ({ page, start }) => {
  await start({ overlay: OPEN, parts: ['Orders'] });
  await expect(page.getByTestId('orders')).toHaveText(REAL);
});

test('loading and empty are shown with no request, until they are ended', async ({
  page,
  ui,
  requests,
}) => {
  await expect(ui.keys).toHaveText([KEY]);
  await ui.apply('Loading');
  await expect(page.getByTestId('orders')).toHaveText('pending');
  await expect(ui.details).toContainText('Pinned');
  await show(page, { widgets: { clock: { interval: 100 } } });
  await expect.poll(() => requests.clock).toBeGreaterThan(1);
  const { orders = 0, clock = 0 } = requests;
  await ui.apply('Empty data');
  await expect(page.getByTestId('orders')).toHaveText('0 in 1970:');
  await expect.poll(() => requests.clock).toBeGreaterThan(clock + 4);
  expect(requests.orders).toBe(orders);

  await ui.button(`End: ${KEY} shows empty data`).click();
  await expect(page.getByTestId('orders')).toHaveText(REAL);
  await expect.poll(() => requests.orders).toBeGreaterThan(orders);
  await expect(ui.faults).toBeEmpty();
});

test('an error is shown at once, with the last data or with none', async ({ page, ui }) => {
  const shown = () =>
    page.evaluate(() => {
      const { status, data, error } = window.app.group.store(['orders', { page: 1 }]).getSnapshot();
      return [status, !!data, (error as any)?.status];
    });
  await ui.apply('Error');
  expect(await shown()).toEqual(['error', true, 500]);
  await ui.apply('Error, with no data');
  await expect(page.getByTestId('orders')).toHaveText('error');
  await ui.button(`End: ${KEY} shows an error with no data`).click();
  expect(await shown()).toEqual(['success', true, undefined]);
});

test('edited JSON is shown, a mistake in it loses nothing, and unmounting ends it', async ({
  page,
  ui,
}) => {
  await ui.apply('Edited JSON');
  const field = page.getByRole('textbox', { name: 'Data as JSON' });
  await expect(field).toBeFocused();
  const edited = (await field.inputValue()).replace('Milk', 'Rum').replace('1970', '1999');
  await field.fill(`${edited},`);
  await ui.button('Show this data').click();
  await expect(page.getByRole('alert')).toContainText('SyntaxError');
  await field.press('Escape');
  await expect(field).toHaveValue(`${edited},`);

  await field.fill(edited);
  await ui.button('Show this data').click();
  await expect(page.getByTestId('orders')).toHaveText('2 in 1999: Tea,Rum');
  await ui.button('Edit').click();
  await expect(field).toHaveValue(edited);
  await ui.button('Close devtools').click();
  await expect(ui.launcher).toContainText('1 fault active');
  await show(page, { overlay: false });
  await expect(page.getByTestId('orders')).toHaveText(REAL);
});

test("the page is made offline and hidden, and then gets the app's own word back", async ({
  page,
  ui,
}) => {
  await ui.apply('Offline');
  await expect(page.getByTestId('orders')).toHaveText('offline');
  await expect(ui.details).toContainText('offline, as setPage says');
  await ui.apply('Hidden');
  await expect(page.getByTestId('orders')).toHaveText('hidden');
  await ui.button('Clear all faults').click();
  await expect(page.getByTestId('orders')).toHaveText(REAL);

  await page.evaluate(() => window.app.group.setPage({ offline: true }));
  await ui.apply('Offline');
  await ui.button('End: The page is offline').click();
  await expect(ui.faults).toBeEmpty();
  await expect(page.getByTestId('orders')).toHaveText('offline');
});

test('clearing a key starts it from nothing, and leaves longer keys alone', async ({
  page,
  ui,
}) => {
  await page.evaluate(() => window.app.group.setData(['orders', { page: 1 }, 'total'], 5));
  await ui.inject('Hang');
  await ui.apply('Clear the key');
  await expect(page.getByTestId('orders')).toHaveText('pending');
  await ui.button(`Clear the fault on ${KEY}`).click();
  await expect(page.getByTestId('orders')).toHaveText(REAL);
  await ui.keys.last().click();
  await expect(await ui.tab('Data')).toContainText('data: 5');
});
