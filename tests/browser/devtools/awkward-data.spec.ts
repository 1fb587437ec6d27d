import { expect, OPEN, test } from './devtools.ts';

test('values that JSON cannot hold display, poll after poll', async ({ page, ui, start }) => {
  await start({ overlay: OPEN });
  await page.evaluate(() => {
    let poll = 0;
    const operation = () => {
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const data: Record<string, unknown> = {
        poll: ++poll,
        big: 2n ** 64n,
        map: new Map([['a', 1]]),
        set: new Set(['b']),
        date: new Date(0),
        get broken() {
          throw new Error('No access');
        },
        proxy,
      };
      return Object.assign(data, { self: data });
    };
    window.app.hold('odd', { operation });
  });
  await ui.tab('Data');
  const items = page.getByRole('treeitem');
  await items.getByText('map:', { exact: true }).click();
  await items.getByText('set:', { exact: true }).click();
  for (const poll of [2, 3]) {
    await ui.button('Run now').click();
    await expect(items).toHaveText([
      /^data: /,
      `poll: ${poll}`,
      'big: 18446744073709551616n',
      'map: Map(1)',
      'a: 1',
      'set: Set(1)',
      '0: "b"',
      'date: 1970-01-01T00:00:00.000Z',
      'broken: [threw Error: No access]',
      /^proxy: \[threw TypeError/,
      'self: [Circular]',
    ]);
  }
});

test('an array of 100,000 items opens in ranges', async ({ page, ui, start }) => {
  await start({ overlay: OPEN });
  await page.evaluate(() => {
    window.app.hold('rows', { operation: () => Array.from({ length: 1e5 }, (_, id) => ({ id })) });
  });
  await ui.tab('Data');
  const items = page.getByRole('treeitem');
  await expect(items).toHaveCount(11);
  await items.getByText('[90000 … 99999]').click();
  await items.getByText('[99900 … 99999]').click();
  await expect(items.last()).toHaveText('99999: {id: 99999}');
  await expect(items).toHaveCount(211);
});

test('markup in a key, an error or the data stays text', async ({ page, ui, start }) => {
  const markup = '<marquee>hello</marquee>';
  await start({ overlay: OPEN });
  await page.evaluate((markup) => {
    const operation = () => Promise.reject(new Error(markup));
    window.app.hold(markup, { operation, initialData: { [markup]: markup }, breaker: markup });
  }, markup);
  await expect(ui.keys).toHaveText([markup]);
  await ui.inject('Hang');
  await expect(ui.faults).toContainText(markup);
  for (const tab of ['Runs', 'Data', 'Error', 'Config']) {
    await expect(await ui.tab(tab)).toContainText(markup);
    await expect(page.locator('marquee')).toHaveCount(0);
  }
});
