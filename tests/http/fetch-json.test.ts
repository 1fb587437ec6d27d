import { gzipSync } from 'node:zlib';
import { fetchJson, HttpError } from 'use-routine/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { JSON_TYPE, PATIENCE, serve } from './server.js';

vi.setConfig({ testTimeout: 30_000 });

const DATA = { name: 'Zoë €' };
const TEXT = JSON.stringify(DATA);
const HTML_TYPE = { 'content-type': 'Text/HTML; charset=utf-8' };

const errorOf = (call: Promise<unknown>) =>
  call.then(
    () => expect.unreachable(),
    (error) => error,
  );

test.each([
  ['JSON', 200, JSON_TYPE, TEXT, DATA],
  ['a byte-order mark', 200, JSON_TYPE, `\uFEFF${TEXT}`, DATA],
  ['Windows line ends', 201, JSON_TYPE, `\r\n${TEXT}\r\n`, DATA],
  ['JSON under another type', 200, { 'content-type': 'text/plain' }, TEXT, DATA],
  ['gzip', 200, { 'content-encoding': 'gzip' }, gzipSync(TEXT), DATA],
  ['null', 200, JSON_TYPE, 'null', null],
  ['zero', 200, JSON_TYPE, '0', 0],
  ['a 204', 204, {}, '', undefined],
  ['an empty body', 200, JSON_TYPE, '', undefined],
  ['a blank body', 200, JSON_TYPE, '\uFEFF\n', undefined],
  ["a 204 with a framework's default type", 204, HTML_TYPE, '', undefined],
  ['an empty 202 of that type', 202, HTML_TYPE, '', undefined],
  ['JSON of that type', 200, HTML_TYPE, TEXT, DATA],
  ['a large integer as JSON.parse does', 200, JSON_TYPE, '9007199254740993', 2 ** 53],
])('fetchJson reads %s', async (_, status, headers, body, data) => {
  const { url } = await serve((response) => response.writeHead(status, headers).end(body));
  expect(await fetchJson(url)).toEqual(data);
});

test.each([
  ['an HTML page', 'text/html', '<!doctype html><title>Sign in</title>'],
  ['JSON that is cut short', 'application/json', TEXT.slice(0, -2)],
])(
  'for %s it names the URL without its query, the status and the content type',
  async (_, type, body) => {
    const { url } = await serve((response) =>
      response.writeHead(200, { 'content-type': type }).end(body),
    );
    const { message, cause } = await errorOf(fetchJson(`${url}?token=secret#secret`));
    for (const part of [url, 'status 200', type]) expect(message).toContain(part);
    expect(message).not.toContain('secret');
    expect(message).toContain(cause.message);
  },
);

test.each(['', '\r\n'])('the blank HTML page %j is an error that says so', async (body) => {
  const { url } = await serve((response) => response.writeHead(200, HTML_TYPE).end(body));
  const error = await errorOf(fetchJson(url));
  expect(error).toBeInstanceOf(SyntaxError);
  for (const part of [url, 'status 200', 'blank HTML page']) expect(error.message).toContain(part);
  expect(await fetchJson(url, { method: 'head' })).toBeUndefined();
});

test.each([304, 404, 500])(
  'a %i throws an HttpError whose body can still be read',
  async (status) => {
    const { url } = await serve((response) => response.writeHead(status).end(TEXT));
    const error = await errorOf(fetchJson(new URL(`${url}?token=secret`)));
    expect(error).toBeInstanceOf(HttpError);
    expect(error).toMatchObject({ name: 'HttpError', status });
    expect(error.message).toContain(url);
    expect(error.message).not.toContain('secret');
    expect(await error.response.text()).toBe(status === 304 ? '' : TEXT);
  },
);

test('a connection that ends half way through the body gives no data', async () => {
  const { url } = await serve((response) => {
    response.writeHead(200, { 'content-length': 10 }).write('123', () => response.socket!.end());
  });
  expect((await errorOf(fetchJson(url))).cause).toBeInstanceOf(Error);
});

test('it takes a Request and options, as fetch does', async () => {
  const { url } = await serve((response) => {
    response.end(JSON.stringify([response.req.method, response.req.headers.authorization]));
  });
  const request = new Request(url, { method: 'POST' });
  expect(await fetchJson(request, { headers: { authorization: 'token' } })).toEqual([
    'POST',
    'token',
  ]);
});

function stubGlobals(globals: object) {
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  onTestFinished(() => void vi.unstubAllGlobals());
}

describe('encodings', () => {
  const utf16le = (text: string) => Buffer.from(text, 'utf16le');
  const utf16be = (text: string) => utf16le(text).swap16();
  const bytes = (text: string) => Buffer.from(text, 'latin1');
  const WINDOWS_1252 = bytes('{"name":"Zo\xeb \x80"}');

  async function read(body: Buffer, parameters: string) {
    const headers = { 'content-type': `application/json${parameters}` };
    const { url } = await serve((response) => response.writeHead(200, headers).end(body));
    return fetchJson(url);
  }

  test.each([
    ['UTF-8', '; charset=iso-8859-1', Buffer.from(TEXT), DATA],
    ['UTF-8', '; charset=utf-16', Buffer.from(TEXT), DATA],
    ['UTF-8', '; charset=nonsense', Buffer.from(TEXT), DATA],
    ['a replacement character', '; charset=latin1', Buffer.from('"\uFFFD"'), '\uFFFD'],
    ['Windows-1252', '; charset=windows-1252', WINDOWS_1252, DATA],
    ['Windows-1252', ';v=1;Charset="ISO-8859-1"', WINDOWS_1252, DATA],
    ['Shift JIS', '; charset=Shift_JIS', bytes('"\x93\x8c\x8b\x9e"'), '東京'],
    ['UTF-16 with a mark', '; charset=utf-16', utf16le(`\uFEFF${TEXT}`), DATA],
    ['UTF-16 with a mark', '', utf16le(`\uFEFF${TEXT}`), DATA],
    ['UTF-16BE with a mark', '; charset=utf-8', utf16be(`\uFEFF${TEXT}`), DATA],
    ['ASCII in UTF-16', '; charset=utf-16le', utf16le('[1]'), [1]],
    ['UTF-16BE with no mark', '; charset=UTF-16', utf16be(TEXT), DATA],
    ['only a UTF-16 mark', '', utf16le('\uFEFF'), undefined],
  ])('it reads %s labelled %j', async (_, parameters, body, data) => {
    expect(await read(body, parameters)).toEqual(data);
  });

  test.each(['', '; charset=utf-8', '; charset=ISO-8859-1'])(
    'UTF-8 labelled %j may have a character that the server has cut',
    async (parameters) => {
      for (const [body, data] of [
        ['"Hi \xf0\x9f"', 'Hi \uFFFD'],
        ['\xef\xbb\xbf"Hi \xf0\x9f\x98 (more)"', 'Hi \uFFFD (more)'],
        ['["Zo\xc3\xab", "\xe6\x9d"]', ['Zoë', '\uFFFD']],
      ] as const) {
        expect(await read(bytes(body), parameters)).toEqual(data);
      }
    },
  );

  test.each([
    ['a cut character of three bytes', '"5 \xe2\x82"', '5 \uFFFD'],
    ['cuts after a first byte', '["\xc3\xab", "\xf0", "\xc3..."]', ['ë', '\uFFFD', '\uFFFD...']],
    ['a stray byte beside a good character', '"\xc3\xab \xfc"', 'ë \uFFFD'],
    ['half a surrogate pair', '"\xed\xa0\xbd"', '\uFFFD\uFFFD\uFFFD'],
  ])('with no other label, %s is evidently UTF-8', async (_, body, data) => {
    expect(await read(bytes(body), '')).toEqual(data);
    expect(await read(bytes(body), '; charset=utf8')).toEqual(data);
  });

  test.each([
    ['"habl\xf3\x85"', 'habló…'],
    ['["Spa\xdf\x85", "caf\xe9"]', ['Spaß…', 'café']],
  ])('a label decides for %j, which only resembles UTF-8', async (body, data) => {
    expect(await read(bytes(body), '; charset=windows-1252')).toEqual(data);
  });

  test.each([
    ['Latin-1 at the end of a string', '', bytes('"caf\xe9"'), 'encoding is not UTF-8'],
    ['Latin-1 in quotes', '', bytes('"\xabcaf\xe9\xbb"'), 'encoding is not UTF-8'],
    ['Latin-1 with a pair like UTF-8', '', bytes('"\xc9\xa0: \xe9l\xe8ve"'), 'is not UTF-8'],
    ['GBK', '', bytes('"\xd2\xbb\xb8\xf6\xb1\xb1\xbe\xa9"'), 'encoding is not UTF-8'],
    ['Windows-1252', '', WINDOWS_1252, 'encoding is not UTF-8'],
    ['Windows-1252', '; charset=utf-8', WINDOWS_1252, 'encoding, UTF-8, does not fit'],
    ['Windows-1252', '; charset=cp-0', WINDOWS_1252, 'encoding, CP-0, is not supported'],
    ['a false UTF-8 mark', '; charset=latin1', bytes('\xef\xbb\xbf"\xeb"'), 'UTF-8, does not fit'],
    ['UTF-16 with no mark', '', utf16le('[1]'), 'encoding is not UTF-8'],
    ['half a UTF-16 character', '', bytes('\xff\xfe1\x002'), 'UTF-16LE, does not fit'],
    ['UTF-32', '', bytes('\xff\xfe\0\x001\0\0\0'), 'UTF-32, is not supported'],
    ['UTF-32BE', '', bytes('\0\0\xfe\xff\0\0\x001'), 'UTF-32, is not supported'],
  ])('it refuses %s labelled %j, and blames the encoding', async (_, parameters, body, reason) => {
    const error = await errorOf(read(body, parameters));
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error.message).toContain(reason);
  });
});

describe('the body of an error', () => {
  const LIMIT = 2 ** 20;

  test('50 that nobody reads share a few connections', async () => {
    const { url, sockets } = await serve((response) =>
      response.writeHead(500).end('x'.repeat(20_000)),
    );
    const errors = [];
    while (errors.length < 50) errors.push(await errorOf(fetchJson(url)));
    expect(sockets.size).toBeLessThan(10);
    expect(await errors[0].response.text()).toHaveLength(20_000);
  });

  test.each([
    [LIMIT, LIMIT],
    [3 * LIMIT, LIMIT],
  ])('of %i bytes, %i can be read after the connection and the signal end', async (sent, kept) => {
    const { url, sockets } = await serve((response) =>
      response.writeHead(500).write('x'.repeat(sent)),
    );
    const controller = new AbortController();
    const { response } = await errorOf(fetchJson(url, { signal: controller.signal }));
    const [socket] = sockets;
    await expect.poll(() => socket!.closed, PATIENCE).toBe(true);
    controller.abort();
    expect(response.bodyUsed).toBe(false);
    expect((await response.text()).length).toBe(kept);
  });

  test.each(['at once', 'late'])('one that stalls ends after 4 s, if read %s', async (when) => {
    const { url, counts } = await serve((response) => response.writeHead(500).write('so far'));
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const { response } = await errorOf(fetchJson(url));
    await response.clone().body.getReader().read();
    const text = when === 'at once' ? response.text() : undefined;
    vi.advanceTimersByTime(4_000);
    vi.useRealTimers();
    await expect.poll(() => counts.abandoned, PATIENCE).toBe(1);
    expect(await (text ?? response.text())).toBe('so far');
  });

  test('its time limit does not keep Node alive', async () => {
    const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout');
    stubGlobals({ fetch: async () => new Response(new ReadableStream(), { status: 500 }) });
    const before = timers();
    const { response } = await errorOf(fetchJson('/prices'));
    expect(timers()).toEqual(before);
    await response.body.cancel();
  });

  test('cancelling it closes the connection', async () => {
    const { url, counts } = await serve((response) => response.writeHead(500).write('so far'));
    await (await errorOf(fetchJson(url))).response.body.cancel();
    await expect.poll(() => counts.abandoned, PATIENCE).toBe(1);
  });

  test('one that the server breaks off fails its reader, and nobody else', async () => {
    const { url, sockets } = await serve((response) => response.writeHead(500).write('so far'));
    await errorOf(fetchJson(url));
    const { response } = await errorOf(fetchJson(url));
    for (const socket of sockets) socket.destroy();
    await expect(response.text()).rejects.toThrow('terminated');
  });

  test.each([503, 999])('a %i and its clones keep all that fetch told of it', async (status) => {
    const { url } = await serve((response, count) =>
      count === 1
        ? response.writeHead(302, { location: '/moved' }).end()
        : response.writeHead(status, 'Go away', JSON_TYPE).end(TEXT),
    );
    const error = await errorOf(fetchJson(url));
    expect(error.status).toBe(status);
    for (const response of [error.response.clone().clone(), error.response]) {
      expect(response).toBeInstanceOf(Response);
      expect(response).toMatchObject({ status, statusText: 'Go away', ok: false, type: 'basic' });
      expect(response).toMatchObject({ url: new URL('/moved', url).href, redirected: true });
      expect(response.headers.get('content-type')).toBe('application/json');
      expect(await response.json()).toEqual(DATA);
    }
  });

  test('a mock may answer with one response again and again', async () => {
    const response = new Response(TEXT, { status: 500 });
    stubGlobals({ fetch: async () => response });
    for (const url of ['/a', '/b']) expect(await errorOf(fetchJson(url))).toBeInstanceOf(HttpError);
  });
});

describe('runtimes', () => {
  const reactNative = { window: globalThis, navigator: { product: 'ReactNative' } };
  const worker = { WorkerGlobalScope: Object, importScripts() {}, location: {} };

  test.each([
    ['a page', 'no-cache', { document: {} }],
    ['a worker', 'no-cache', worker],
    ['Node', undefined, {}],
    ['React Native', undefined, reactNative],
    ['React Native with a stand-in document', undefined, { ...reactNative, document: {} }],
    ['a Deno worker', undefined, { ...worker, Deno: {} }],
    ['Bun with a stand-in document', undefined, { Bun: {}, document: {} }],
    ['an edge runtime', undefined, { ...worker, location: undefined }],
  ])('in %s the cache mode is %s, and other options stay', async (_, cache, globals) => {
    const fetch = vi.fn().mockResolvedValue(Response.json(1));
    stubGlobals({ ...globals, fetch });
    await fetchJson('/prices', Object.create({ credentials: 'omit' }));
    const [, init] = fetch.mock.calls[0]!;
    expect([init.cache, init.credentials]).toEqual([cache, 'omit']);
  });

  describe('in a page, the request after', () => {
    let pages = 0;
    const answer = (headers = {}, status = 200, more = {}) =>
      Object.defineProperties(new Response('1', { status, headers }), {
        type: { value: 'cors' },
        ...more,
      });
    const control = (value: string, others = {}) => answer({ 'cache-control': value, ...others });
    const MODIFIED = { 'last-modified': 'Sun, 06 Nov 1994 08:49:37 GMT' };

    /** Gives a function that fetches one new URL, or another, and tells the mode that it used. */
    function poller() {
      const fetch = vi.fn();
      stubGlobals({ document: {}, fetch });
      const own = `https://api.example/${pages++}`;
      return async (response = answer(), input: RequestInfo = own, init?: RequestInit) => {
        fetch.mockResolvedValue(response);
        await fetchJson(input, init).catch((error) => expect(error).toBeInstanceOf(HttpError));
        return fetch.mock.lastCall![1]?.cache;
      };
    }

    test.each([
      ['no word on caching', answer()],
      ['an ETag', answer({ etag: '"1"' })],
      ['a 404', answer({}, 404)],
      ['no-store', control('No-Store', MODIFIED)],
      ['no-cache', control('private, no-cache, max-age=60', { expires: '-1' })],
      ['max-age=0', control('public, max-age=0, s-maxage=60', MODIFIED)],
    ])('%s needs no mode', async (_, response) => {
      const poll = poller();
      expect([await poll(response), await poll()]).toEqual(['no-cache', undefined]);
    });

    test.each([
      ['max-age', control('private, max-age=05')],
      ['two of them', control('max-age=0, max-age="60"')],
      ['stale-while-revalidate', control('max-age=0, stale-while-revalidate=60')],
      ['no-cache for one header', control('no-cache="set-cookie", max-age=60')],
      ['Expires', answer({ expires: 'Fri, 31 Dec 9999 23:59:59 GMT' })],
      ['Last-Modified', control('must-revalidate', MODIFIED)],
      ['a 410, which is kept for ever', answer({}, 410)],
      ['an error with max-age', answer({ 'cache-control': 'max-age=60' }, 503)],
      ['a redirect', answer({}, 200, { redirected: { value: true } })],
      ['one from its own origin', answer({}, 200, { type: { value: 'basic' } })],
    ])('%s needs the mode again', async (_, response) => {
      const poll = poller();
      await poll();
      expect([await poll(response), await poll()]).toEqual([undefined, 'no-cache']);
    });

    test('an error is like the one before it, whose response may still be cached', async () => {
      const poll = poller();
      const modes = [];
      for (const status of [503, 200, 503, 200]) modes.push(await poll(answer({}, status)));
      expect(modes).toEqual(['no-cache', 'no-cache', undefined, undefined]);
    });

    test('1,000 other URLs needs the mode, unless its own was polled meanwhile', async () => {
      const poll = poller();
      await poll(answer(), '/once');
      for (let cursor = 0; cursor < 1_000; cursor++) {
        if (cursor % 400 === 0) await poll();
        await poll(answer(), `/log?after=${cursor}`);
      }
      expect([await poll(), await poll(answer(), '/once')]).toEqual([undefined, 'no-cache']);
    });

    test('any response needs no mode if it is a POST, which no cache answers', async () => {
      const poll = poller();
      const request = new Request('https://api.example/graphql', { method: 'POST' });
      expect(await poll(answer(), request)).toBeUndefined();
      expect(await poll(answer(), request.url, { method: 'post' })).toBeUndefined();
      expect(await poll(answer(), request, { method: 'get' })).toBe('no-cache');
    });
  });

  test('a mock in a page needs no headers', async () => {
    stubGlobals({ document: {}, fetch: async () => ({ ok: true, status: 200, text: () => '' }) });
    expect(await fetchJson('/prices')).toBeUndefined();
  });

  test('it needs no streams and no TextDecoder, which React Native lacks', async () => {
    const answer = (status: number) => ({
      status,
      ok: status === 200,
      headers: new Headers(),
      text: async () => TEXT,
    });
    const fetch = vi.fn().mockResolvedValueOnce(answer(200)).mockResolvedValueOnce(answer(500));
    stubGlobals({ ...reactNative, fetch, ReadableStream: undefined, TextDecoder: undefined });
    expect(await fetchJson('/prices')).toEqual(DATA);
    expect(await (await errorOf(fetchJson('/prices'))).response.text()).toBe(TEXT);
  });
});

test('a mock of fetch that gives no more than text still works', async () => {
  const response = {
    ok: true,
    status: 200,
    headers: new Headers(),
    body: {},
    text: async () => '[1]',
  };
  const mock = vi.spyOn(globalThis, 'fetch').mockResolvedValue(response as any);
  await expect(fetchJson('/api').finally(() => mock.mockRestore())).resolves.toEqual([1]);
});
