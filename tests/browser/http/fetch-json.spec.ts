import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, test as base } from '../support/index.ts';

// The page's globals.
declare const axios: typeof import('axios').default;
declare const ky: typeof import('ky').default;
declare const createClient: typeof import('openapi-fetch').default;
declare const createGroup: typeof import('use-routine/core').createGroup;
declare const fetchJson: typeof import('use-routine/core').fetchJson;
declare const startWorker: () => Worker;

/** `api` opens the page, and gives the URL of a server on another origin that can stream. */
const test = base.extend<{ api: (respond: RequestListener) => Promise<string> }>({
  async api({ page, serve }, provide) {
    const server = createServer((_, response) =>
      response.setHeader('Access-Control-Allow-Origin', '*'),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await page.goto((await serve({ root: new URL('page', import.meta.url) })).url);
    await provide(async (respond) => {
      server.on('request', respond);
      return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    });
    server.close().closeAllConnections();
  },
});

const MAX_AGE = { 'Cache-Control': 'max-age=3600' };
const EXPIRES = { Expires: new Date(Date.now() + 86_400_000).toUTCString() };
const DAY_OLD = { 'Last-Modified': new Date(Date.now() - 86_400_000).toUTCString() };

/** Answers with the number of the request, so a preflight would show as a gap. */
function counter(headers: Record<string, string>): RequestListener {
  let count = 0;
  return (_, response) => response.writeHead(200, headers).end(String(++count));
}

for (const headers of [MAX_AGE, EXPIRES, DAY_OLD]) {
  test(`each poll reaches a server that sends ${Object.keys(headers)[0]}`, async ({
    page,
    api,
  }) => {
    const seen = await page.evaluate(
      (url) =>
        new Promise((resolve) => {
          const seen: unknown[] = [];
          createGroup().startLoop({
            key: 'k',
            operation: ({ signal }) => fetchJson(url, { signal }),
            interval: 20,
            onSuccess(data) {
              if (seen.push(data) === 4) resolve(seen);
            },
          });
        }),
      await api(counter(headers)),
    );
    expect(seen).toEqual([1, 2, 3, 4]);
  });
}

/** An API that takes a token, and lets its preflights be kept. */
function withToken(respond: RequestListener) {
  const api = {
    preflights: 0,
    listener: ((request, response) => {
      if (request.method !== 'OPTIONS') return respond(request, response);
      api.preflights++;
      const allowed = { 'Access-Control-Allow-Headers': 'authorization' };
      response.writeHead(204, { ...allowed, 'Access-Control-Max-Age': '600' }).end();
    }) as RequestListener,
  };
  return api;
}

/** The data, or else the status, of some calls with a token. */
const poll = (page: Page, url: string, times: number, method = 'GET') =>
  page.evaluate(
    async ({ url, times, method }) => {
      const seen = [];
      const init = { method, headers: { Authorization: 'Bearer token' } };
      while (seen.length < times) seen.push(await fetchJson(url, init).catch((e) => e.status));
      return seen;
    },
    { url, times, method },
  );

const upTo = (last: number) => Array.from({ length: last }, (_, index) => index + 1);

for (const [method, headers] of [
  ['GET', {}],
  ['GET', { ETag: '"1"' }],
  ['GET', { 'Cache-Control': 'no-store' }],
  ['GET', { 'Cache-Control': 'no-cache', ...DAY_OLD }],
  ['GET', { 'Cache-Control': 'max-age=0', ...DAY_OLD, ...EXPIRES }],
  ['POST', MAX_AGE],
] as const) {
  const said = Object.entries(headers)[0]?.join(': ') ?? 'no headers';
  test(`20 ${method}s with a token need at most 2 preflights, given ${said}`, async ({
    page,
    api,
  }) => {
    const server = withToken(counter(headers));
    expect(await poll(page, await api(server.listener), 20, method)).toEqual(upTo(20));
    expect([1, 2]).toContain(server.preflights);
  });
}

test('the cache answers no poll while a server changes its headers and fails', async ({
  page,
  api,
}) => {
  const script = [MAX_AGE, 503, 401, MAX_AGE, 404, {}, EXPIRES, {}, DAY_OLD, {}, 410, {}, {}];
  let count = 0;
  const server = withToken((_, response) => {
    const step = script[count++];
    if (typeof step === 'number') response.writeHead(step).end();
    else response.writeHead(200, step).end(String(count));
  });
  expect(await poll(page, await api(server.listener), script.length)).toEqual(
    script.map((step, index) => (typeof step === 'number' ? step : index + 1)),
  );
});

test('nor does what an earlier page left in it', async ({ page, api }) => {
  const url = await api(withToken(counter(MAX_AGE)).listener);
  await poll(page, url, 1);
  await page.reload();
  expect(await poll(page, url, 2)).toEqual([2, 3]);
});

test('each call in a worker reaches the server', async ({ page, api }) => {
  const seen = await page.evaluate(
    (url) =>
      new Promise((resolve) => {
        const worker = startWorker();
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(url);
      }),
    await api(counter(MAX_AGE)),
  );
  expect(seen).toEqual([1, 2]);
});

test('data that has not changed costs only a 304', async ({ page, api }) => {
  const statuses: number[] = [];
  const url = await api((request, response) => {
    const status = request.headers['if-none-match'] ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, { ...MAX_AGE, ETag: '"1"' }).end('[1]');
  });
  const seen = await page.evaluate(
    async (url) => [await fetchJson(url), await fetchJson(url)],
    url,
  );
  expect(seen).toEqual([[1], [1]]);
  expect(statuses).toEqual([200, 304]);
});

test('a mode that the caller or the Request chose stays', async ({ page, api }) => {
  const seen = await page.evaluate(
    async (url) => [
      await fetchJson(url),
      await fetchJson(url, { cache: 'default' }),
      await fetchJson(new Request(url, { cache: 'force-cache' })),
      await fetchJson(new Request(url)),
      await fetchJson(new URL(url), { cache: undefined }),
    ],
    await api(counter(MAX_AGE)),
  );
  expect(seen).toEqual([1, 1, 1, 2, 3]);
});

test('a Request keeps its referrer policy', async ({ page, api }) => {
  const seen = await page.evaluate(
    async (url) => [
      await fetchJson(new Request(url)),
      await fetchJson(new Request(url, { referrerPolicy: 'no-referrer' })),
    ],
    await api((request, response) => response.end(String('referer' in request.headers))),
  );
  expect(seen).toEqual([true, false]);
});

test('other clients get old data until they are given a cache mode', async ({ page, api }) => {
  const seen = await page.evaluate(
    async (url) => {
      const cache = 'no-cache';
      return [
        await (await fetch(url)).json(),
        await ky(url).json(),
        (await axios.get(url)).data,
        (await createClient<any>().GET(url, {})).data,
        await (await fetch(url, { cache })).json(),
        await ky(url, { cache }).json(),
        (await axios.get(url, { adapter: 'fetch', fetchOptions: { cache } })).data,
        (await createClient<any>({ cache }).GET(url, {})).data,
      ];
    },
    await api(counter(DAY_OLD)),
  );
  expect(seen).toEqual([1, 1, 1, 1, 2, 3, 4, 5]);
});

for (const [kind, sent, kept] of [
  ['are large', 3 * 2 ** 20, 2 ** 20],
  ['never end', 2_000, 2_000],
] as const) {
  test(`six error bodies that ${kind} do not block the origin`, async ({ page, api }) => {
    const body = Buffer.alloc(sent, 'x');
    const url = await api((request, response) => {
      if (request.url === '/healthy') response.end('1');
      else response.writeHead(500)[kind === 'are large' ? 'end' : 'write'](body);
    });
    const result = await page.evaluate(async (url) => {
      const errors: any[] = await Promise.all(
        [0, 1, 2, 3, 4, 5].map((path) => fetchJson(url + path).catch((error) => error)),
      );
      const healthy = await fetchJson(`${url}healthy`, { signal: AbortSignal.timeout(20_000) });
      const { response } = errors[0];
      const { length } = await response.text();
      return { healthy, length, status: response.status, url: response.url };
    }, url);
    expect(result).toEqual({ healthy: 1, length: kept, status: 500, url: `${url}0` });
  });
}

test('it reads Windows-1252 and UTF-16', async ({ page, api }) => {
  const url = await api((request, response) => {
    response.setHeader('Content-Type', 'application/json; charset=windows-1252');
    if (request.url === '/marked') response.end('\uFEFF"Zürich €"', 'utf16le');
    else response.end('"Z\xfcrich \x80"', 'latin1');
  });
  const seen = await page.evaluate(
    (url) => Promise.all([fetchJson(url), fetchJson(`${url}marked`)]),
    url,
  );
  expect(seen).toEqual(['Zürich €', 'Zürich €']);
});
