// @vitest-environment node
import { expect, test } from 'vitest';
import { formatAge, formatCountdown, formatDuration, formatShare } from './format.js';

test('durations', () => {
  const times = [0.2, 999.7, 1_250, 59_990, 125_000, 3_600_000, 30 * 86_400_000, Infinity];
  expect(times.map(formatDuration).join()).toBe('0ms,1s,1.25s,60s,2m 5s,1h,30d,∞');
});

test('a countdown never goes below zero', () => {
  expect([-50, 4_240, 9_990, 59_900].map(formatCountdown).join()).toBe('0.0s,4.2s,10s,1m');
});

test('an age is in its largest unit', () => {
  expect([-5, 1_900, 119_000, 7_300_000].map(formatAge).join()).toBe('<1s,1s,1m,2h');
});

test('a rare failure does not round away', () => {
  expect([0, 0.001, 0.5, 0.999, 1].map(formatShare).join()).toBe('0%,1%,50%,99%,100%');
});
