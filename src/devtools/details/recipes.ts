import type { Fault } from '../model/fault-types.js';
import { injectedError } from '../model/faults.js';
import { emptyLike } from '../model/made-up-data.js';
import type { Monitor } from '../model/monitor.js';
import type { Row } from '../model/rows.js';

/** What the form under the details acts on. */
export interface Subject {
  monitor: Monitor;
  row: Row;
  onEdit: () => void;
}

/** One choice of that form: a fault to inject, or something to do at once. */
export type Recipe = { label: string; group: string } & (
  | {
      amount?: { label: string; unit: string; initial: number; min?: number; max: number };
      make: (amount: number) => Fault;
    }
  | { apply: (subject: Subject) => void }
);

const FAULTS = 'Break its attempts';
export const STATES = 'Show a state';
const PAGE = 'Pretend that the page is';

export const RECIPES = {
  failNext: {
    group: FAULTS,
    label: 'Fail the next',
    amount: { label: 'Attempts to fail', unit: 'times', initial: 3, max: 9_999 },
    make: (remaining) => ({ kind: 'fail', remaining }),
  },
  fail: {
    group: FAULTS,
    label: 'Fail until cleared',
    make: () => ({ kind: 'fail', remaining: Infinity }),
  },
  status: {
    group: FAULTS,
    label: 'HTTP status',
    amount: { label: 'Status code', unit: '', initial: 401, min: 300, max: 599 },
    make: (status) => ({ kind: 'status', status }),
  },
  latency: {
    group: FAULTS,
    label: 'Add latency',
    amount: { label: 'Latency in ms', unit: 'ms', initial: 2_000, max: 600_000 },
    make: (ms) => ({ kind: 'latency', ms }),
  },
  hang: { group: FAULTS, label: 'Hang', make: () => ({ kind: 'hang' }) },
  rateLimit: {
    group: FAULTS,
    label: '429 with Retry-After',
    amount: { label: 'Retry-After in seconds', unit: 's', initial: 10, max: 3_600 },
    make: (seconds) => ({ kind: 'rate-limit', seconds }),
  },
  loading: {
    group: STATES,
    label: 'Loading',
    apply: ({ monitor, row }) => monitor.forced.pin(row.key, 'shows loading', {}),
  },
  empty: {
    group: STATES,
    label: 'Empty data',
    apply({ monitor: { forced }, row: { key } }) {
      forced.pin(key, 'shows empty data', { data: emptyLike(forced.readRealData(key)) });
    },
  },
  error: {
    group: STATES,
    label: 'Error',
    // As after a poll that failed: the last good data stays.
    apply({ monitor: { forced }, row: { key } }) {
      const state = { data: forced.readRealData(key), error: injectedError(500) };
      forced.pin(key, 'shows an error', state);
    },
  },
  firstError: {
    group: STATES,
    label: 'Error, with no data',
    apply({ monitor: { forced }, row: { key } }) {
      forced.pin(key, 'shows an error with no data', { error: injectedError(500) });
    },
  },
  edit: { group: STATES, label: 'Edited JSON', apply: ({ onEdit }) => onEdit() },
  clear: {
    group: STATES,
    label: 'Clear the key',
    apply({ monitor, row }) {
      monitor.group.clear(row.key, { exact: true });
      monitor.forced.endFor(row.key);
    },
  },
  offline: {
    group: PAGE,
    label: 'Offline',
    apply: ({ monitor }) => monitor.forced.setPage('offline'),
  },
  hidden: {
    group: PAGE,
    label: 'Hidden',
    apply: ({ monitor }) => monitor.forced.setPage('hidden'),
  },
} satisfies Record<string, Recipe>;
