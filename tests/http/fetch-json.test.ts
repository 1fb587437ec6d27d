import { gzipSync } from 'node:zlib';
import { fetchJson, HttpError } from 'use-routine/core';
import { expect, test, vi } from 'vitest';
import { JSON_TYPE, serve } from './server.js';

vi.setConfig({ testTimeout: 30_000 });

const DATA = { name: 'Zoë €' };
const TEXT = JSON.stringify(DATA);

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
])('fetchJson reads %s', async (_, status, headers, body, data) => {
  const { url } = await serve((response) => response.writeHead(status, headers).end(body));
  expect(await fetchJson(url)).toEqual(data);
});

test.each([
  ['an HTML page', 'text/html', '<!doctype html><title>Sign in</title>'],
  ['JSON that is cut short', 'application/json', TEXT.slice(0, -2)],
  ['UTF-16', 'application/json; charset=utf-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
])(
  'for %s it names the URL without its query, the status and the content type',
  async (_, type, body) => {
    const { url } = await serve((response) =>
      response.writeHead(200, { 'content-type': type }).end(body),
    );
    const { message } = await errorOf(fetchJson(`${url}?token=secret#secret`));
    for (const part of [url, 'status 200', type]) expect(message).toContain(part);
    expect(message).not.toContain('secret');
  },
);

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
