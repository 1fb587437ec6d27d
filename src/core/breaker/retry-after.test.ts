import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { CircuitOpenError, HttpError, Routine } from '../index.js';
import { busy, fail } from '../testing/operations.js';
import { START, withVirtualTime } from '../testing/time.js';
import { rateLimitReset } from './rate-limit-reset.js';

withVirtualTime();

/** How long one error holds a circuit open, which is 0 if it does not open it. */
function waitFor(error: unknown) {
  const routine = new Routine({ resetTimeout: 1 });
  routine.markFailure(error);
  return (routine.getSnapshot().retryAt ?? Date.now()) - Date.now();
}

const waitForHeader = (value: unknown, date?: string) =>
  waitFor({ headers: { 'retry-after': value, date } });

test.each(
  Object.entries({
    'a thrown Response': new Response(null, { status: 429, headers: { 'Retry-After': '120' } }),
    'an HttpError': new HttpError(
      new Response(null, { status: 503, headers: { 'Retry-After': '120' } }),
    ),
    'plain response headers': { response: { headers: { 'Retry-After': '120' } } },
    'Headers on the error': { headers: new Headers({ 'retry-after': '120' }) },
    'plain headers in capitals': { headers: { 'RETRY-AFTER': '120' } },
    'the error, when its response has none': { response: {}, headers: { 'retry-after': '120' } },
    "tRPC's meta": { meta: { response: { headers: new Headers({ 'retry-after': '120' }) } } },
    "AWS's $response": { $response: { statusCode: 503, headers: { 'retry-after': '120' } } },
    'a cause': new Error('Could not load', { cause: busy(120) }),
    'the response of a cause of a cause': {
      cause: { response: {}, cause: { response: busy(120) } },
    },
    'the nearest cause that has it': { cause: Object.assign(busy(120), { cause: busy(600) }) },
    'two spellings in plain headers': { headers: { 'Retry-After': '5', 'retry-after': '120' } },
  }),
)('Retry-After is read from %s', (_, error) => {
  expect(waitFor(error)).toBe(120_000);
});

test.each([
  ['1', 1],
  [' 120\t', 120],
  ['0120', 120],
  [120, 120],
  [['120'], 120],
  ['Tue, 01 Jan 2030 00:02:00 GMT', 120],
  ['Tue, 1 Jan 2030 00:02:00 GMT', 120],
  ['Tuesday, 01-Jan-30 00:02:00 GMT', 120],
  ['Tue Jan  1 00:02:00 2030', 120],
  ['1.5', 1.5],
  ['.25', 0.25],
  ['120.000', 120],
  ['30, 120, 60', 120],
  [['30', '120'], 120],
  ['soon, 120', 120],
  ['Tue, 01 Jan 2030 00:01:00 GMT, Tue, 01 Jan 2030 00:02:00 GMT', 120],
  ['Tuesday, 01-Jan-30 00:02:00 GMT, 60', 120],
  ['60,Tue Jan  1 00:02:00 2030', 120],
  ['Tue, 01 Jan 2030 00:01:00 GMT, 120', 120],
  ['Mon, 31 Dec 2029 23:00:00 GMT, 5', 5],
  ['3601', 3_600],
  ['9'.repeat(400), 3_600],
  ['Fri, 31 Dec 9999 23:59:59 GMT', 3_600],
])('%j asks for %i s, in any time zone', (value, seconds) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(waitForHeader(value)).toBe(seconds * 1_000);
});

test.each([
  '',
  '0',
  '-5',
  '1.5.2',
  '-0.5',
  '1e3',
  '0x10',
  '120s',
  'soon',
  'Infinity',
  'retry in 2031',
  null,
  'Tue, 01 Jan 2030 00:00:00 GMT',
  'Mon, 31 Dec 2029 23:00:00 GMT',
  'Sunday, 06-Nov-94 08:49:37 GMT',
  'Tue, 01 Foo 2030 00:02:00 GMT',
  'Tue, 01 Jan 2030 25:00:00 GMT',
  'Tue, 01 Jan 2030 00:61:00 GMT',
  'Tue, 32 Jan 2030 00:02:00 GMT',
  'Tue, 01 Anf 2031 00:02:00 GMT',
])('%j is ignored', (value) => {
  expect(waitForHeader(value)).toBe(0);
});

test('a date is read in an engine whose Date.parse refuses it, as that of Hermes does', () => {
  const parse = vi.spyOn(Date, 'parse').mockReturnValue(NaN);
  onTestFinished(() => parse.mockRestore());
  expect(waitForHeader('Tue, 01 Jan 2030 00:00:30 GMT', 'Mon, 31 DEC 2029 23:59:00 GMT')).toBe(
    90_000,
  );
});

test("a date is measured against the response's Date, if that is one", () => {
  const retryAt = 'Tue, 01 Jan 2030 00:02:00 GMT';
  expect(waitForHeader('Sun, 06 Nov 1994 08:49:37 GMT', 'Sun, 06 Nov 1994 08:49:07 GMT')).toBe(
    30_000,
  );
  expect(waitForHeader(retryAt, 'Tue, 01 Jan 2030 00:03:00 GMT')).toBe(0);
  expect(waitForHeader(retryAt, 'junk')).toBe(120_000);
  expect(
    waitForHeader(retryAt, 'Tue, 01 Jan 2030 00:01:00 GMT, Tue, 01 Jan 2030 00:01:00 GMT'),
  ).toBe(60_000);
  expect(waitForHeader('60', retryAt)).toBe(60_000);
});

test('odd errors are ordinary failures', () => {
  const trap = Object.defineProperty({}, 'response', { get: fail });
  expect([null, 'text', { headers: null }, { response: 5 }, trap].map(waitFor)).toEqual([
    0, 0, 0, 0, 0,
  ]);
});

test('the wait is the longer of Retry-After and the normal one', () => {
  const waits = [1, 60].map((seconds) => {
    const routine = new Routine({ resetTimeout: 5_000 });
    routine.markFailure(busy(seconds));
    return routine.resetTimeout;
  });
  expect(waits).toEqual([5_000, 60_000]);
});

test('an error that is no failure opens nothing, whatever it carries', () => {
  const routine = new Routine({ isFailure: () => false });
  routine.markFailure(busy(60));
  expect(routine.state).toBe('closed');
});

test('a chain of causes may be a circle, or endless', () => {
  const first: any = { cause: {} };
  first.cause.cause = first;
  const endless = (): object => Object.defineProperty({}, 'cause', { get: endless });
  expect([first, endless()].map(waitFor)).toEqual([0, 0]);
  first.cause.headers = { 'retry-after': '7' };
  expect(waitFor(first)).toBe(7_000);
});

test("a call that another circuit blocked does not start that circuit's wait again", () => {
  expect(waitFor({ cause: new CircuitOpenError(START + 1_000, busy(60)) })).toBe(0);
});

describe('rateLimitReset', () => {
  const inSeconds = (seconds: number) => String(START / 1_000 + seconds);

  test.each<[number, Record<string, string>, number | undefined]>([
    [503, { 'retry-after-ms': '1500' }, 1_500],
    [429, { 'retry-after-ms': '1500', 'retry-after': '2', 'ratelimit-reset': '60' }, 1_500],
    [429, { 'retry-after-ms': 'soon', 'ratelimit-reset': '60' }, 60_000],
    [429, { 'ratelimit-reset': '1.1' }, 1_100],
    [429, { 'ratelimit-reset': '30, 60' }, 60_000],
    [429, { 'ratelimit-reset': inSeconds(90) }, 90_000],
    [429, { 'x-ratelimit-reset': '45' }, 45_000],
    [429, { 'x-ratelimit-reset': inSeconds(90) }, 90_000],
    [429, { 'x-ratelimit-reset': String(START + 90_000) }, 90_000],
    [429, { 'x-ratelimit-reset': inSeconds(90), date: 'Tue, 01 Jan 2030 00:01:00 GMT' }, 30_000],
    [429, { 'x-ratelimit-reset': '45', 'ratelimit-reset': '10' }, 45_000],
    [429, { 'x-ratelimit-reset': inSeconds(86_400) }, 3_600_000],
    [403, { 'x-ratelimit-reset': inSeconds(90), 'x-ratelimit-remaining': '0' }, 90_000],
    [403, { 'ratelimit-reset': '60', 'ratelimit-remaining': '0.0' }, 60_000],
    [403, { 'x-ratelimit-reset': inSeconds(90), 'x-ratelimit-remaining': '12' }, undefined],
    [403, { 'x-ratelimit-reset': inSeconds(90), 'ratelimit-remaining': '0' }, undefined],
    [500, { 'ratelimit-reset': '60', 'ratelimit-remaining': '' }, undefined],
    [500, { 'ratelimit-reset': '60' }, undefined],
    [429, { 'x-ratelimit-reset': inSeconds(3_000), 'retry-after': '60' }, undefined],
    [429, { 'x-ratelimit-reset': inSeconds(-5) }, undefined],
    [429, { 'x-ratelimit-reset': 'soon', 'ratelimit-reset': '-1' }, undefined],
    [429, {}, undefined],
  ])('a %i with %j gives %s', (status, headers, wait) => {
    expect(rateLimitReset(new HttpError(new Response(null, { status, headers })))).toBe(wait);
  });

  test('it looks wherever Retry-After is looked for', () => {
    const headers = { 'RateLimit-Reset': '60' };
    const errors = [
      { status: 429, headers },
      { cause: { meta: { response: { status: 429, headers } } } },
      { $response: { statusCode: 429, headers } },
    ];
    expect(errors.map(rateLimitReset)).toEqual([60_000, 60_000, 60_000]);
  });

  test('odd errors ask for nothing', () => {
    const trap = Object.defineProperty({}, 'headers', { get: fail });
    for (const error of [undefined, 'text', trap]) expect(rateLimitReset(error)).toBeUndefined();
  });
});
