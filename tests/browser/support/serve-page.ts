import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { toNodeListener } from '../../../stories/demo/api/node-listener.ts';
import { buildPage, type BuildMode } from './build-page.ts';

export interface ServeOptions {
  /** The folder with the page's `index.html`. */
  root: string | URL;
  /** Default: `'production'`. */
  mode?: BuildMode;
  /** Sent with each file of the page, such as a `Content-Security-Policy`. */
  headers?: Record<string, string>;
  /** Answers each path that is not a file of the page. `request.signal` tells of an abort. */
  api?: (request: Request) => Response | Promise<Response>;
}

export interface Site {
  /** The origin, with no slash at the end. */
  url: string;
  close: () => Promise<void>;
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** Builds a page and serves it on 127.0.0.1, on a port that the system chooses. */
export async function servePage({ root, mode, headers, api }: ServeOptions): Promise<Site> {
  const files = await buildPage(root, mode);
  const server = createServer(
    toNodeListener((request) => {
      const { pathname } = new URL(request.url);
      const path = pathname === '/' ? '/index.html' : pathname;
      const file = files.get(path);
      if (file !== undefined) {
        const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
        return new Response(Buffer.from(file), { headers: { 'content-type': type, ...headers } });
      }
      // The browser asks for this by itself: it is neither an API request nor an error.
      if (path === '/favicon.ico') return new Response(null, { status: 204 });
      return api?.(request) ?? new Response('Not found', { status: 404 });
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
