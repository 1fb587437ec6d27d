import { useEffect } from 'react';
import { fetchJson, useRoutine, useRoutineGroup, type AnyKey } from 'use-routine';

// The keys of a dashboard for workflows, after someone has browsed it for a few minutes.

const DAY = 86_400_000;
const TODAY = Date.UTC(2026, 2, 16);
const STATES = [['FAILED', 'CRASHED'], ['RUNNING'], ['COMPLETED'], ['SCHEDULED'], ['CANCELLED']];

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

function idOf(seed: number): string {
  const hex = (step: number) =>
    Math.abs(Math.sin(seed * 7 + step))
      .toString(16)
      .slice(2, 14);
  return `${hex(1).slice(0, 8)}-${hex(2).slice(0, 4)}-4${hex(3).slice(0, 3)}-a${hex(4).slice(0, 3)}-${hex(5)}`;
}

function runFilter(state: number, days: number) {
  return {
    flow_runs: {
      operator: 'and_',
      expected_start_time: { after_: new Date(TODAY - days * DAY), before_: new Date(TODAY) },
      parent_task_run_id: { is_null_: true },
      state: { type: { any_: STATES[state] } },
    },
    sort: 'EXPECTED_START_TIME_DESC',
  };
}

const runs = (state: number, days: number, offset: number) => [
  'flow-runs',
  'filter',
  { ...runFilter(state, days), limit: 50, offset },
];
const counts = (days: number) =>
  times(5, (state) => ['flow-runs', 'count', runFilter(state, days)]);
const logs = (run: number) => [
  'logs',
  { logs: { flow_run_id: { any_: [idOf(run)] }, level: { ge_: 20 } }, sort: 'TIMESTAMP_ASC' },
];
const BROKEN = ['work-pools', 'kubernetes-staging', 'workers'];

/** The screens that have been left. Some of them were left with an error. */
const LEFT: AnyKey[] = [
  ...times(30, (i) => runs(i % 5, i < 15 ? 7 : 30, (Math.floor(i / 5) % 3) * 50)),
  ...counts(7),
  ...counts(30),
  ...times(14, (i) => ['flow-runs', 'details', idOf(i)]),
  ...times(12, logs),
  ...times(8, (i) => ['deployments', 'list', { page: i + 1, limit: 10, sort: 'NAME_ASC' }]),
  ['block-types', { slug: { any_: ['s3-bucket', 'secret'] } }],
  ['variables', 'count'],
];

/** The screen that is open. */
const OPEN: AnyKey[] = [
  ['health'],
  runs(0, 1, 0),
  runs(1, 1, 0),
  ...counts(1),
  ...times(12, (i) => ['deployments', 'next-run', idOf(40 + i)]),
  ['work-pools', 'kubernetes-production', 'workers'],
  BROKEN,
  [
    'task-runs',
    'history',
    { history_start: new Date(TODAY - DAY), history_interval_seconds: 3_600 },
  ],
];

/** A hundred keys with nested filters and dates, of which 23 poll. */
export function useWorkflowKeys(): void {
  const group = useRoutineGroup();
  // The drawer with the log is closed.
  useRoutine(logs(99), {
    operation: () => fetchJson('/api/orders'),
    interval: 5_000,
    enabled: false,
  });

  useEffect(() => {
    for (const [index, key] of LEFT.entries()) {
      const operation = () => (index % 2 ? [] : Promise.reject(new Error('The run was deleted')));
      const { stop } = group.startLoop({
        key,
        operation,
        interval: 30_000,
        onSuccess: (): void => stop(),
        onError: (): void => stop(),
      });
    }
    const holders = OPEN.map((key, index) =>
      group.startLoop({
        key,
        // There is no such route, so that one key fails.
        operation: ({ signal }) =>
          fetchJson(key === BROKEN ? '/api/workers' : '/api/orders', { signal }),
        interval: index < 3 ? 5_000 : 30_000,
        breaker: 'api',
      }),
    );
    return () => holders.forEach(({ stop }) => stop());
  }, [group]);
}
