// @vitest-environment node
import { expect, test } from 'vitest';
import { run } from '../testing/runs.js';
import { NO_HISTORY } from './history.js';
import { layOutTimeline } from './timeline.js';

const near = (value: number) => expect.closeTo(value);

test('runs and circuit states share one axis that ends now', () => {
  const runs = [run(93_000, 1_000), run(95_000, 1_500, 'failure')];
  const circuit = [
    { at: 50_000, from: 'open', to: 'closed' },
    { at: 95_000, from: 'closed', to: 'open' },
  ] as const;
  expect(layOutTimeline({ ...NO_HISTORY, runs, circuit }, 'open', 100_000, 40)).toMatchObject({
    window: 10_000,
    ceiling: 2_000,
    bars: [
      { start: near(0.2), length: near(0.1), height: 0.5 },
      { start: near(0.35), length: near(0.15), height: 0.75 },
    ],
    bands: [
      { circuit: 'closed', start: 0, length: 0.5 },
      { circuit: 'open', start: 0.5, length: 0.5 },
    ],
  });
});

test('with no history the present state fills the axis', () => {
  const { bands } = layOutTimeline(NO_HISTORY, 'open', 0, 40);
  expect(bands).toEqual([{ circuit: 'open', start: 0, length: 1 }]);
});

test('a run that ended after the last tick is still on the axis', () => {
  const [bar] = layOutTimeline({ ...NO_HISTORY, runs: [run(900, 100)] }, 'closed', 0, 40).bars;
  expect(bar!.start + bar!.length).toBe(1);
});
