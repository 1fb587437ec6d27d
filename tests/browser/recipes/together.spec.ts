import type { Page } from '@playwright/test';
import { fileURLToPath } from 'node:url';
import { readExamples, writeExamples } from '../../../scripts/manual.js';
import { expect, test } from '../support/index.ts';
import { Shop } from './shop.ts';

/** As the guide to tokens says: `fetchApi` wherever the others use `fetchJson`. */
function withToken(example: any) {
  if (example.name === 'fetch-api.ts') return example;
  const code = example.code.replaceAll(/fetchJson(?=[<(])/g, 'fetchApi');
  return { ...example, code: `${code}import { fetchApi } from './fetch-api';\n` };
}

/** Gives a function that takes every text that the screen has had since its last call. */
async function recordScreen(page: Page) {
  const texts = await page.locator('main').evaluateHandle((main) => {
    const seen: string[] = [];
    const options = { subtree: true, childList: true, characterData: true };
    new MutationObserver(() => seen.push(main.textContent)).observe(main, options);
    return seen;
  });
  return () => texts.evaluate((seen) => seen.splice(0).join('\n'));
}

test('a screen made of the guides lives through an expiry, a flaky spell and an outage', async ({
  page,
  serve,
}) => {
  const folder = fileURLToPath(new URL('page/.doc-examples', import.meta.url));
  writeExamples(folder, readExamples().map(withToken));
  const shop = new Shop();
  const { url } = await serve({ root: new URL('page', import.meta.url), api: shop.answer });
  const crashes: Error[] = [];
  page.on('pageerror', (error) => crashes.push(error));

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  async function expectFresh() {
    await expect(page.getByRole('listitem')).toHaveText(`Order ${shop.version}`);
    await expect(page.getByText(`$${shop.version}`)).toBeVisible();
    await expect(page.locator('pre')).toHaveText(shop.log.join('\n'));
    await expect(page.locator('main')).not.toContainText(/Could not update|not answering|retrying/);
  }

  await page.goto(url);
  await expectFresh();
  const takeTexts = await recordScreen(page);
  await Promise.all([page.waitForResponse('**/api/exports/7'), button('Export').click()]);

  await test.step('an expiry costs one renewal, and shows no error', async () => {
    shop.isTokenExpired = true;
    shop.write();
    await expectFresh();
    expect([shop.refusals, shop.renewals]).toEqual([4, 1]);
    expect(await takeTexts()).not.toMatch(/Could not update|not answering|retrying|failed|-\d/);
  });

  await test.step('a flaky spell, with three failures in a row, is no outage', async () => {
    shop.weather = [...'x.x..x.xx..x.xxx.'];
    shop.write();
    await expect.poll(() => shop.weather.length, { timeout: 30_000 }).toBe(0);
    await expectFresh();
    expect(await takeTexts()).not.toMatch(/not answering|failed|-\d/);
  });

  await test.step('an outage shows the banner beside the old data', async () => {
    shop.isDown = true;
    await expect(page.getByRole('alert')).toBeVisible({ timeout: 30_000 });
    await expect(page.locator('small')).toHaveText(/^Updated \d+ s ago, retrying in \d+ s$/);
    await expect(page.getByRole('listitem')).toHaveText(`Order ${shop.version}`);
    await Promise.all([page.waitForResponse('**/api/**'), button('Try again').click()]);
    await expect(button('Try again')).toBeEnabled();
    await expect(button('Try again')).toBeFocused();
    await expect(page.getByRole('alert')).toBeVisible();
  });

  await test.step('one click recovers everything, though the token expired meanwhile', async () => {
    // Just after a probe that nobody asked for, the next is at least 8 s away.
    await page.waitForResponse('**/api/**');
    Object.assign(shop, { isDown: false, isTokenExpired: true, isExportReady: true });
    shop.write();
    await button('Try now').click();
    await expect(page.getByRole('alert')).toBeHidden({ timeout: 6_000 });
    await expectFresh();
    await expect(page.getByRole('link', { name: 'Download' })).toHaveAttribute('href', '/7.csv');
    expect(shop.renewals).toBe(2);
    expect(await takeTexts()).not.toMatch(/failed|-\d/);
  });

  expect(crashes).toEqual([]);
});
