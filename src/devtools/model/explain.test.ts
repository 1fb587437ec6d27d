// @vitest-environment node
import { expect, test, vi } from 'vitest';
import { pollUntil, type Group } from '../../core/index.js';
import { advance, fail, watch } from '../testing/watch.js';
import { configInForce } from './config-in-force.js';
import { explain, failuresLabel, phaseLabel } from './explain.js';
import { injectedError } from './faults.js';

/** An operation that fails every third time. */
function flaky() {
  let count = 0;
  return () => (++count % 3 ? count : fail());
}

test('the threshold in force shows, with the reason while it is raised', async () => {
  const { group, hold, row } = watch();
  const operation = vi.fn(flaky());
  hold('adapts', { operation });
  hold('fixed', { operation: flaky(), threshold: 3 });
  await advance(39_500);
  const { threshold } = row('adapts');
  const reason = new RegExp(`About \\d+% of requests .* threshold is raised to ${threshold}\\.$`);
  expect(threshold).toBeGreaterThan(3);
  expect(explain(row('adapts'))).toMatch(reason);
  expect(failuresLabel(row('adapts'))).toMatchObject({
    text: `0/${threshold}`,
    hint: expect.stringMatching(reason),
  });
  expect(configInForce(group, 'adapts')?.threshold).toContain(`${threshold} (raised: about`);
  expect(failuresLabel(row('fixed'))).toEqual({ text: '0/3', unit: 'fails' });

  operation.mockImplementation(fail);
  await advance((threshold - 1) * 1_000);
  expect(row('adapts').state.circuit).toBe('closed');
  await advance(1_000);
  expect(explain(row('adapts'))).toBe(`The circuit is open after ${threshold} failures in a row.`);

  operation.mockImplementation(() => 1);
  await advance(90_000);
  expect(explain(row('adapts'))).toBe('Polling for 1 holder.');
  expect(configInForce(group, 'adapts')?.threshold).toBe('3, or more if flaky');
});

test('a key that the server refuses is not said to be in an outage', async () => {
  const { hold, row } = watch();
  hold('gone', { operation: () => Promise.reject(injectedError(404)), breaker: 'api' });
  await advance(500);
  expect(explain(row('gone'))).toMatch(/with a 404\. .* counts for this key alone/);
  await advance(2_000);
  expect(explain(row('gone'))).toMatch(/^Backing off alone after 3 failures in a row: a 404 is/);
});

test("a key's own isFailure shows on a breaker that has none", () => {
  const { group, hold } = watch();
  hold('first', { breaker: 'api' });
  hold('second', { breaker: 'api', isFailure: () => true });
  expect(configInForce(group, 'second')?.isFailure).toBe('function');
});

test('a pause that setPage has caused says so', () => {
  const { group, hold, row } = watch();
  hold('a');
  group.setPage({ hidden: true });
  expect(explain(row('a'))).toBe('Paused because the page is hidden, as setPage says.');
});

test('a key that restarts again and again says why it is slowed', async () => {
  const { group, hold, row } = watch();
  hold('a', { interval: 3_000, operation: fail, onError: () => group.clear('a') });
  await advance(2_000);
  expect(phaseLabel(row('a'))).toBe('slowed');
  expect(explain(row('a'))).toMatch(/^Slowed down: it was restarted at once \d+ times in a row/);
});

function awaitJob(group: Group, key?: string) {
  let count = 0;
  const operation = () => ++count;
  return pollUntil({ group, key, operation, interval: 1_000, until: (n) => n === 3 });
}

test('a call of pollUntil has a row while it lasts', async () => {
  const { group, row } = watch();
  const job = awaitJob(group);
  await advance(500);
  const [key] = group.getSnapshot();
  expect(row(key!).label).toMatch(/^pollUntil #\d+$/);
  expect(explain(row(key!))).toContain('A call of pollUntil awaits this key');
  // The key's config has stand-ins for the limits that the call keeps by itself.
  expect(configInForce(group, key!)).not.toHaveProperty('giveUpAfter');
  await advance(2_000);
  await job;
  expect(row(key!)).toBeUndefined();
});

test.for(['before', 'after'])('a hook that starts %s pollUntil is no dispute', async (order) => {
  const { group, monitor, hold } = watch();
  if (order === 'before') hold('job');
  awaitJob(group, 'job').catch(() => {});
  if (order === 'after') hold('job');
  await advance(1_500);
  expect(monitor.warnings.active).toEqual([]);
});
