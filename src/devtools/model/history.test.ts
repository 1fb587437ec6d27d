// @vitest-environment node
import { expect, test } from 'vitest';
import { run } from '../testing/runs.js';
import { History, MAX_PER_KEY } from './history.js';

const total = (history: History, keys: string[]) =>
  keys.reduce((sum, key) => sum + history.of(key).runs.length + history.of(key).circuit.length, 0);
const names = (count: number) => Array.from({ length: count }, (_, i) => `key ${i}`);

test('a key keeps only its newest runs and changes', () => {
  const history = new History();
  for (let at = 1; at <= 500; at++) {
    history.addRun('a', run(at));
    history.addChange('a', { at, from: 'closed', to: 'open' });
  }
  const { runs, circuit } = history.of('a');
  expect([runs.length, circuit.length]).toEqual([MAX_PER_KEY, MAX_PER_KEY]);
  expect([runs[0]!.at, runs.at(-1)!.at]).toEqual([301, 500]);
});

test('busy keys stay within the total, and do not push out a quiet one', () => {
  const history = new History(300);
  const busy = names(10);
  for (const at of [1, 2, 3]) history.addRun('quiet', run(at));
  for (let at = 0; at < 200; at++) {
    for (const key of busy) history.addRun(key, run(at));
    expect(total(history, [...busy, 'quiet'])).toBeLessThanOrEqual(300);
  }
  expect(history.of('quiet').runs).toHaveLength(3);
  expect(history.of('key 0').runs.length).toBeGreaterThan(20);
  expect(history.of('key 0').runs.at(-1)!.at).toBe(199);
});

test('the total holds with more keys than it has room for', () => {
  const history = new History(50);
  for (const key of names(500)) history.addRun(key, run(1));
  expect(total(history, names(500))).toBeLessThanOrEqual(50);
  expect(history.of('key 499').runs).toHaveLength(1);
});

test('a forgotten key gives its room back', () => {
  const history = new History(10);
  for (let at = 0; at < 10; at++) history.addRun('old', run(at));
  history.keepOnly([]);
  for (let at = 0; at < 10; at++) history.addRun('new', run(at));
  expect([total(history, ['old']), total(history, ['new'])]).toEqual([0, 10]);
});
