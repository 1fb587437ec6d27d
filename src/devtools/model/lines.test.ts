// @vitest-environment node
import { expect, test } from 'vitest';
import { keyId, noteDisabled, type AnyKey } from '../../core/index.js';
import { advance, fail, watch } from '../testing/watch.js';
import { explain, phaseLabel } from './explain.js';
import { layOutLines, type Folding } from './lines.js';
import { FILTERS } from './query.js';
import { readRows } from './rows.js';

const family = (count: number, ...lead: string[]) =>
  Array.from({ length: count }, (_, id) => [...lead, id]);

function listOf(held: AnyKey[], stopped: AnyKey[] = []) {
  const watched = watch();
  for (const key of stopped) watched.group.setData(key, 1);
  for (const key of held) watched.hold(keyId(key));
  const lines = (folding?: Partial<Folding>) =>
    layOutLines(readRows(watched.monitor), {
      chosen: {},
      selected: undefined,
      hidesStopped: true,
      hasFamilies: true,
      ...folding,
    }).map(({ row, fold }) => row?.label ?? `${fold!.family ?? 'stopped'} (${fold!.rows.length})`);
  return { ...watched, lines };
}

test('keys that nothing holds come last, folded away, except the selected one', () => {
  const { lines } = listOf(['live'], ['a', 'b']);
  expect(lines()).toEqual(['live', 'stopped (2)']);
  expect(lines({ selected: 'b' })).toEqual(['live', 'stopped (2)', 'b']);
  expect(lines({ chosen: { stopped: true } })).toEqual(['live', 'stopped (2)', 'a', 'b']);
  expect(lines({ hidesStopped: false })).toEqual(['live', 'a', 'b']);
});

test('a fold that holds all there is starts open', () => {
  expect(listOf([], ['a', 'b']).lines()).toEqual(['stopped (2)', 'a', 'b']);
  expect(listOf(family(30, 'jobs')).lines()).toHaveLength(31);
});

test('a large family folds under its first segments, the narrower before the wider', () => {
  const mixed = [...family(4, 'runs', 'count'), ...family(4, 'runs', 'logs')];
  const { lines } = listOf([['me'], ...family(12, 'runs', 'details'), ...mixed, ['pools', 1]]);
  expect(lines()).toEqual(['me', 'runs › details (12)', 'runs (8)', 'pools › 1']);
  expect(lines({ chosen: { 'held runs': true } })).toHaveLength(12);
});

test('a short list has no families', () => {
  expect(listOf([['me'], ...family(19, 'jobs')]).lines()).toHaveLength(20);
});

test('a key that nothing holds counts only as idle, whatever it was left with', async () => {
  const { monitor, hold } = watch();
  const holders = [hold('a', { operation: fail }), hold('b', { operation: fail, threshold: 1 })];
  await advance(10);
  expect(monitor.countTripped()).toBe(1);
  for (const holder of holders) holder.stop();
  await advance(10);
  const matched = Object.entries(FILTERS).filter(([, { test }]) => readRows(monitor).some(test));
  expect(matched.map(([name]) => name)).toEqual(['all', 'idle']);
  expect(monitor.countTripped()).toBe(0);
});

test('a disabled key has a row with that reason, unless something else holds it', () => {
  const { group, lines, row } = listOf(['live'], ['a', 'b', 'cached']);
  for (const key of ['off', 'off', 'live', 'cached']) noteDisabled(group, {}, key);
  expect(lines()).toEqual(['live', 'cached', 'off', 'stopped (2)']);
  expect(['off', 'cached', 'live'].map((key) => phaseLabel(row(key)))).toEqual([
    'disabled',
    'disabled',
    'running',
  ]);
  expect(explain(row('off'))).toBe('Not polling: all 2 of its components have enabled: false.');
  expect(group.getSnapshot()).not.toContain('off');
});
