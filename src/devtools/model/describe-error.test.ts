// @vitest-environment node
import { expect, test } from 'vitest';
import { describeError, summarizeError } from './describe-error.js';

test('anything that can be thrown gets a line', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const thrown = [undefined, 'No', Symbol('s'), Object.create(null), proxy];
  expect([...thrown, new Response(null, { status: 503 })].map(summarizeError)).toEqual([
    'Thrown value: undefined',
    'Thrown value: No',
    'Thrown value: Symbol(s)',
    'Object',
    'Object',
    'Response: status 503',
  ]);
});

test('a chain of causes that loops is followed once', () => {
  const inner = new TypeError('Inner');
  const outer = new Error('Outer', { cause: inner });
  inner.cause = outer;
  expect(describeError(outer)).toMatchObject({
    stack: expect.stringContaining('describe-error.test'),
    cause: { name: 'TypeError', cause: undefined },
  });
});

test('a huge message is cut', () => {
  expect(JSON.stringify(describeError(new Error('x'.repeat(1e6)))).length).toBeLessThan(6_000);
});
