import { expect, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import { createApi } from '../../../stories/demo/api/create-api.ts';
import { repeatableLuck } from '../../../stories/demo/api/luck.ts';
import type { Counts, LogEntry, ServerReport, Service } from '../../../stories/demo/api/types.ts';
import { test as base } from './index.ts';

interface Demo {
  url: string;
  /** The server's own count of a service's requests. Default: orders. */
  counts: (service?: Service) => Promise<Counts>;
  /** The server's own log of a service's requests. Default: orders. */
  log: (service?: Service) => Promise<LogEntry[]>;
  /** Resolves when the server has had `count` more requests. It is the tests' clock. */
  waitForRequests: (service: Service, count: number) => Promise<void>;
}

export const test = base.extend<{ demo: Demo }>({
  async demo({ serve }, provide) {
    const root = new URL('../../../stories/demo', import.meta.url);
    // As under `npm start`, StrictMode mounts each widget twice.
    const { url } = await serve({ root, mode: 'development', api: createApi(repeatableLuck()) });
    const report = async (): Promise<ServerReport> => (await fetch(`${url}/api/server`)).json();
    const counts = async (service: Service = 'orders') => (await report()).counts[service];

    await provide({
      url,
      counts,
      log: async (name = 'orders') =>
        (await report()).log.filter(({ service }) => service === name),
      async waitForRequests(service, count) {
        const requests = async () => (await counts(service)).requests;
        const target = (await requests()) + count;
        await expect
          .poll(requests, { intervals: [50], timeout: 30_000 })
          .toBeGreaterThanOrEqual(target);
      },
    });
  },
});

export function card(page: Page, name = 'Orders'): Locator {
  return page.getByRole('region', { name, exact: true });
}

/** Flips a card's switch, and waits until the server has taken it. */
export async function setMode(card: Locator, name: string): Promise<void> {
  const radio = card.getByRole('radio', { name });
  await radio.click();
  await expect(radio).toBeChecked();
}

/** The page does not scroll sideways, and axe finds nothing in it. */
export async function expectSoundPage(page: Page): Promise<void> {
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width).toBe(page.viewportSize()!.width);
  await page.evaluate(axe.source);
  expect(await page.evaluate('axe.run().then(({ violations }) => violations)')).toEqual([]);
}

/** The time from the end of each request to the start of the next. */
export function gaps(log: LogEntry[]): number[] {
  return log.slice(1).map(({ startedAt }, index) => startedAt - (log[index]!.endedAt ?? Infinity));
}

/**
 * For tests that count each tab's hanging requests. Chromium's cache holds a GET back while an
 * equal one from any tab hangs, so two pollers would look like one.
 */
export async function bypassCache(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send('Network.enable');
  await session.send('Network.setCacheDisabled', { cacheDisabled: true });
}
