import { build } from 'esbuild';
import { join } from 'node:path';
import { BENCH } from './bundle.js';

async function withBrowser(task) {
  // The browser tests' lookup is TypeScript, which Node 20 cannot import as it is.
  const { outputFiles } = await build({
    entryPoints: [join(BENCH, '../tests/browser/support/chromium.ts')],
    write: false,
  });
  const lookup = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({
    executablePath: lookup.findChromium(),
    args: lookup.CHROMIUM_FLAGS,
  });
  try {
    return await task(browser);
  } finally {
    await browser.close();
  }
}

export const chromiumVersion = () => withBrowser((browser) => browser.version());

/** Runs one bundled case in a new browser. The meter is the renderer process's CPU time. */
export function runInChromium({ file, params }, timeLimit) {
  return withBrowser(async (browser) => {
    const page = await browser.newPage();
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable');
    await page.exposeFunction('cpuTime', async () => {
      const { metrics } = await session.send('Performance.getMetrics');
      return metrics.find(({ name }) => name === 'ProcessTime').value * 1e6;
    });
    await page.addScriptTag({ path: file });

    const failure = new Promise((_resolve, reject) => {
      page.on('pageerror', reject);
      setTimeout(reject, timeLimit, new Error(`${file} did not finish.`)).unref();
    });
    const figures = page.evaluate((params) => {
      const { benchCase, cpuTime } = globalThis;
      return benchCase.run(benchCase.subject, { start: cpuTime, stop: cpuTime }, params);
    }, params);
    return Promise.race([figures, failure]);
  });
}
