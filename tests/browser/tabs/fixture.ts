import type { Page } from '@playwright/test';
import { expect, test as base } from '../support/index.ts';

export { expect };
export { setTimeout as sleep } from 'node:timers/promises';

export const roleOf = (page: Page) => page.evaluate(() => (window as any).role());
export const countIn = async (page: Page) => Number(await page.locator('#data').textContent());

interface App {
  /** What the server saw. */
  requests: { tab: number; at: number }[];
  /** While set, the server answers with this. */
  failure: ResponseInit | undefined;
  url: string;
  /** Opens tabs that are all visible, numbered from 0, and waits until each has a result. */
  open: (count: number, query?: Record<string, unknown>) => Promise<[Page, Page, Page, ...Page[]]>;
  nextRequest: () => Promise<{ tab: number; at: number }>;
}

export const test = base.extend<{ app: App }>({
  async app({ serve, tabs }, provide) {
    let opened = 0;
    const { url } = await serve({
      root: new URL('page', import.meta.url),
      api(request) {
        const { pathname, searchParams } = new URL(request.url);
        if (pathname !== '/count')
          return new Response('Elsewhere', { headers: { 'content-type': 'text/html' } });
        const count = app.requests.push({ tab: Number(searchParams.get('tab')), at: Date.now() });
        return app.failure ? new Response(null, app.failure) : Response.json(count);
      },
    });
    const app: App = {
      requests: [],
      failure: undefined,
      url,
      async open(count, query) {
        const pages: Page[] = [];
        while (pages.length < count) {
          const search = new URLSearchParams({ ...query, tab: String(opened++) });
          const page = await tabs.open(`${url}/?${search}`);
          await expect(
            page.locator('#data:not(:empty), #error:not(:empty)').first(),
          ).toBeAttached();
          pages.push(page);
        }
        return pages as any;
      },
      async nextRequest() {
        const index = app.requests.length;
        await expect.poll(() => app.requests.length, { intervals: [20] }).toBeGreaterThan(index);
        return app.requests[index]!;
      },
    };
    await provide(app);
  },
});
