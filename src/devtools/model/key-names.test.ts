// @vitest-environment node
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyId, type AnyKey } from '../../core/index.js';
import { nameKeys } from './key-names.js';
import { shortName } from './rows.js';

function namesOf(...keys: AnyKey[]) {
  const ids = keys.map((key) => keyId(key));
  const names = nameKeys(ids);
  return ids.map((id) => shortName(names.get(id)!));
}

const runs = (state: string[], offset = 0, more = {}) => [
  'flow-runs',
  'filter',
  { flow_runs: { state: { type: { any_: state } }, ...more }, offset, sort: 'START_TIME_DESC' },
];

test('a long key keeps its leading segments, and then what tells it from its siblings', () => {
  expect(namesOf(runs(['RUNNING']), runs(['FAILED', 'CRASHED']), runs(['RUNNING'], 50))).toEqual([
    'flow-runs › filter › offset: 0, RUNNING, …',
    'flow-runs › filter › offset: 0, [FAILED, CRASHED], …',
    'flow-runs › filter › offset: 50, …',
  ]);
});

test('a key that fits is left whole', () => {
  expect(namesOf(['orders', { page: 1, size: 20 }], ['orders', { page: 2, size: 20 }])).toEqual([
    'orders › {page: 1, size: 20}',
    'orders › {page: 2, size: 20}',
  ]);
});

test('a key that only lacks something shows all that it has', () => {
  expect(namesOf(runs(['RUNNING']), runs(['RUNNING'], 0, { tag: 'nightly' }))).toEqual([
    'flow-runs › filter › type.any_: RUNNING, offset: 0, sort: START_TIME_DESC',
    'flow-runs › filter › nightly, …',
  ]);
});

test('a value that appears in two places keeps its name', () => {
  const trip = (from: string, to: string) => ['trips', { from, to, currency: 'NOK', seats: 1 }];
  expect(namesOf(trip('Oslo', 'Rome'), trip('Rome', 'Oslo'))).toEqual([
    'trips › to: Rome, …',
    'trips › to: Oslo, …',
  ]);
});

test('a time loses only its zeros', () => {
  const times = ['00:00:00.000', '14:05:00.000', '14:05:00.250'];
  const keys = times.map((time) => ['history', { since: new Date(`2026-03-09T${time}Z`) }]);
  expect(namesOf(...keys)).toEqual([
    'history › 2026-03-09',
    'history › 2026-03-09T14:05Z',
    'history › 2026-03-09T14:05:00.250Z',
  ]);
});

test('an id is cut to its start, or to its end if ids begin alike', () => {
  const ids = [
    '5f0c1a9e-7b3d-4c21-9a55-0d6e8f1b2c3d',
    '0195a3f0-1111-7000-8000-aaaaaaaa0001',
    '0195a3f0-2222-7000-8000-aaaaaaaa0002',
  ];
  expect(namesOf(...ids.map((id) => ['runs', id, 'logs']))).toEqual([
    'runs › 5f0c1a9e… › logs',
    'runs › …aaaa0001 › logs',
    'runs › …aaaa0002 › logs',
  ]);
});

test("tRPC's path counts as the leading segments", () => {
  const key = (page: number) => [['post', 'list'], { input: { page, limit: 20 }, type: 'query' }];
  expect(namesOf(key(1), key(2))[1]).toBe('post › list › input.page: 2, …');
});

test('keys that differ never get the same name', () => {
  const leaf = fc.constantFrom('open', 'done', 0, 50, true, null, new Date(0), ['a', 'b'], [], {});
  const name = fc.constantFrom('state', 'filter', 'any_', 'expected_start_time');
  const filter = fc.dictionary(name, fc.oneof(leaf, fc.dictionary(name, leaf)));
  const key = fc.tuple(fc.constantFrom('runs', 'logs'), filter);
  const keys = fc.uniqueArray(key, { selector: (one) => keyId(one), maxLength: 30, size: 'max' });
  const property = fc.property(keys, (keys) => {
    const names = namesOf(...keys);
    expect(names).toEqual([...new Set(names)]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
