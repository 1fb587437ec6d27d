import type { Row } from './rows.js';

const isIdle = ({ isHeld, state }: Row): boolean => !isHeld || state.phase === 'done';
// A key that nothing holds keeps its last error and its breaker, but neither troubles anyone.
const isTripped = ({ isHeld, state }: Row): boolean => isHeld && state.circuit !== 'closed';
const isFailing = (row: Row): boolean =>
  row.isHeld && row.state.status === 'error' && !isTripped(row);

/** The states that the list can be narrowed to. A key may be in more than one. */
export const FILTERS = {
  all: { label: 'All', hint: 'Every key', test: () => true },
  healthy: {
    label: 'Healthy',
    hint: 'Polling, with no error',
    test: (row) => !isTripped(row) && !isFailing(row) && !isIdle(row) && !row.state.pausedBy,
  },
  failing: { label: 'Failing', hint: 'Has an error, but is not held back', test: isFailing },
  open: { label: 'Open', hint: 'Its requests are held back', test: isTripped },
  paused: {
    label: 'Paused',
    hint: 'By pause(), or because the page is hidden or offline',
    test: (row) => row.isHeld && !!row.state.pausedBy,
  },
  idle: { label: 'Idle', hint: 'Done, disabled, or held by nothing', test: isIdle },
} satisfies Record<string, { label: string; hint: string; test: (row: Row) => boolean }>;

export type FilterName = keyof typeof FILTERS;

type Compare = (a: Row, b: Row) => number;

function ascending(rank: (row: Row) => number): Compare {
  // Not a subtraction: ranks may be infinite.
  return (a, b) => Number(rank(a) > rank(b)) - Number(rank(a) < rank(b));
}

let collator: Intl.Collator | undefined;

/** The orders of the list. Keys that tie stay in the order in which they came. */
export const SORTS = {
  added: { label: 'First added', compare: () => 0 },
  key: {
    label: 'Key',
    compare: (a, b) =>
      (collator ??= new Intl.Collator(undefined, { numeric: true })).compare(a.label, b.label),
  },
  health: {
    label: 'Worst first',
    compare: ascending((row) => (isTripped(row) ? 0 : isFailing(row) ? 1 : 2)),
  },
  next: {
    label: 'Next run',
    compare: ascending(({ state }) =>
      state.phase === 'running' ? -Infinity : (state.nextRunAt ?? Infinity),
    ),
  },
  age: { label: 'Oldest data', compare: ascending(({ state }) => state.updatedAt ?? -Infinity) },
  traffic: { label: 'Most requests', compare: ascending(({ perMinute }) => -perMinute) },
  duration: {
    label: 'Slowest run',
    compare: ascending(({ history }) => -(history.runs.at(-1)?.duration ?? -1)),
  },
} satisfies Record<string, { label: string; compare: Compare }>;

export type SortName = keyof typeof SORTS;

/** The rows whose key or breaker has every word of the text, in any letter case. */
export function searchRows(rows: readonly Row[], text: string): readonly Row[] {
  const words = text.toLowerCase().match(/\S+/g);
  if (!words) return rows;
  return rows.filter(({ key, label, breakerName = '' }) => {
    const names = `${key} ${label} ${breakerName}`.toLowerCase();
    return words.every((word) => names.includes(word));
  });
}
