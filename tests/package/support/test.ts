import { test as base } from '@playwright/test';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export { expect } from '@playwright/test';

/** Text that only the real panel has. Minifiers keep it, since it is a string. */
export const PANEL_TEXT = 'data-routine-devtools';
export const PANEL = `[${PANEL_TEXT}]`;

interface Fixtures {
  /** A loopback API that answers with how many requests it has had. */
  api: { url: string; userAgents: string[] };
  /** The page's uncaught errors, console errors and warnings. */
  problems: string[];
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from the pattern
  api: async ({}, provide) => {
    const userAgents: string[] = [];
    const server = createServer((request, response) => {
      const count = userAgents.push(request.headers['user-agent'] ?? '');
      response.writeHead(200, {
        'Content-Type': 'application/json',
        'Cache-Control': 'no-store',
        'Access-Control-Allow-Origin': '*',
      });
      response.end(JSON.stringify({ count }));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await provide({
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
      userAgents,
    });
    server.closeAllConnections();
    server.close();
  },
  problems: async ({ page }, provide) => {
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) problems.push(message.text());
    });
    await provide(problems);
  },
});
