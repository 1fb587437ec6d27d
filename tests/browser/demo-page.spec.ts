import axe from 'axe-core';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { card, setMode, test } from './support/demo.ts';
import { expect } from './support/index.ts';

test('the config of `npm start` serves the page, its API and the devtools', async ({
  page,
}, info) => {
  const server = await createServer({
    configFile: fileURLToPath(new URL('../../stories/demo/vite.config.ts', import.meta.url)),
    cacheDir: info.outputPath('vite'),
    logLevel: 'error',
    server: { port: 0, watch: null },
  });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  try {
    await server.listen();
    const [url] = server.resolvedUrls!.local;
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    await page.goto(url!);
    await expect(page.getByRole('figure', { name: 'Revenue today' })).toContainText(/\$\d/);
    await expect(card(page).getByTestId('requests')).toHaveText(/^[1-9]/);
    await expect(page.getByRole('button', { name: /devtools/i })).toBeVisible();
    expect(errors).toEqual([]);
  } finally {
    await page.close();
    await server.close();
  }
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`the ${colorScheme} page fits 375 px and has no axe violations`, async ({ page, demo }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 375, height: 800 });
    await page.goto(`${demo.url}/?share=true`);
    await setMode(card(page), '429');
    await expect(card(page).getByRole('status')).toHaveText('Circuit open');

    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await page.evaluate(axe.source);
    expect(await page.evaluate('axe.run().then(({ violations }) => violations)')).toEqual([]);
  });
}
