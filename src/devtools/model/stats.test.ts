// @vitest-environment node
import { expect, test } from 'vitest';
import { run } from '../testing/runs.js';
import { statsOf } from './stats.js';

test('percentiles are by nearest rank', () => {
  const runs = Array.from({ length: 20 }, (_, i) => run(i, 200 - i * 10));
  expect(statsOf(runs)).toMatchObject({ p50: 100, p95: 190 });
});

test('blocked and cancelled runs count towards nothing', () => {
  const runs = [run(1, 10), run(2, 0, 'blocked'), run(3, 999, 'cancelled'), run(4, 30, 'timeout')];
  expect(statsOf(runs)).toEqual({ finished: 2, successRate: 0.5, p50: 10, p95: 30 });
  expect(statsOf([run(1, 0, 'blocked')])).toEqual({ finished: 0 });
});
