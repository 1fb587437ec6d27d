import { expect, test } from './support/test.ts';

const POLLED = { interval: 100 };

test("the browser's cache answers no poll, though the headers would let it", async ({ app }) => {
  app.respond = (count, { url }) =>
    Response.json(count, {
      headers: url.endsWith('max-age')
        ? { 'cache-control': 'max-age=3600' }
        : { 'last-modified': new Date(Date.now() - 86_400_000).toUTCString() },
    });
  const resultsOf = await app.visit({
    keys: {
      'max-age': POLLED,
      'last-modified': POLLED,
      'bare-max-age': { ...POLLED, isBare: true },
      'bare-last-modified': { ...POLLED, isBare: true },
    },
  });

  for (const key of ['max-age', 'last-modified']) {
    await expect.poll(() => resultsOf(key).length).toBeGreaterThan(9);
    expect(resultsOf(key), `each ${key} result is new`).toEqual([...new Set(resultsOf(key))]);

    // Without this, a browser whose cache is off would pass too.
    await expect.poll(() => resultsOf(`bare-${key}`).length).toBeGreaterThan(9);
    expect(app.count(`bare-${key}`), 'the cache answers a bare fetch').toBeLessThan(9);
  }
});

test('a 304 gives the cached data again, and the next change is seen', async ({ app }) => {
  let version = 1;
  let unchanged = 0;
  app.respond = (_, request) => {
    const headers = { etag: `"${version}"`, 'cache-control': 'max-age=3600' };
    if (request.headers.get('if-none-match') !== headers.etag)
      return Response.json(version, { headers });
    unchanged++;
    return new Response(null, { status: 304, headers });
  };
  const resultsOf = await app.visit({ keys: { price: POLLED } });
  await expect.poll(() => unchanged).toBeGreaterThan(2);

  version = 2;
  await expect.poll(() => [...new Set(resultsOf('price'))]).toEqual([1, 2]);
});

test('across origins, it answers none while a server changes its headers', async ({ app }) => {
  const fresh = { 'cache-control': 'max-age=3600' };
  const dayOld = { 'last-modified': new Date(Date.now() - 86_400_000).toUTCString() };
  const expires = { expires: new Date(Date.now() + 86_400_000).toUTCString() };
  const script = [
    ...[fresh, 503, fresh, 404, {}, expires, {}, dayOld, {}, fresh],
    ...[{ 'cache-control': 'no-store' }, {}, { 'cache-control': 'max-age=0', ...dayOld }, {}, {}],
  ];
  app.respond = (count) => {
    const step = script[count - 1];
    const { status, headers } = typeof step === 'number' ? { status: step } : { headers: step };
    return Response.json(count, {
      status,
      headers: { ...headers, 'access-control-allow-origin': '*' },
    });
  };
  const resultsOf = await app.visit({ keys: { price: { ...POLLED, isCrossOrigin: true } } });

  await expect.poll(() => resultsOf('price').length).toBeGreaterThan(script.length);
  const counts = resultsOf('price').filter((result) => typeof result === 'number');
  expect(counts.length).toBeGreaterThan(script.length - 2);
  expect(counts, 'each result is new').toEqual([...new Set(counts)]);
});
