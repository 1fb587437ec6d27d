import { test as base } from '@playwright/test';
import { servePage, type ServeOptions, type Site } from './serve-page.ts';
import { spawnChromium } from './spawn-chromium.ts';
import { Tabs } from './tabs.ts';

export { expect } from '@playwright/test';
export { buildPage } from './build-page.ts';
export { servePage, type ServeOptions, type Site, type Tabs };

interface Fixtures {
  /** Builds a page and serves it until the test ends. */
  serve: (options: ServeOptions) => Promise<Site>;
  /** Use it in place of `page` to really hide, freeze or crash a tab. */
  tabs: Tabs;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async serve({}, provide) {
    const sites: Site[] = [];
    await provide(async (options) => {
      const site = await servePage(options);
      sites.push(site);
      return site;
    });
    await Promise.all(sites.map((site) => site.close()));
  },

  async tabs({ playwright }, provide) {
    const { endpoint, stop } = await spawnChromium();
    try {
      const browser = await playwright.chromium.connectOverCDP(endpoint, { noDefaults: true });
      await provide(new Tabs(browser));
      await browser.close();
    } finally {
      await stop();
    }
  },
});
