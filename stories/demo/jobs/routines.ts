import { useContext } from 'react';
import { fetchJson, HttpError, useRoutine, type Config, type RoutineState } from 'use-routine';
import type { Job, JobFilter, JobSummary } from '../api/types.ts';
import { SettingsContext, type Settings } from '../app/settings.ts';

// The keys of this screen. All begin with 'jobs', so one `invalidate` refreshes them.

const breaker = 'jobs';
// As on the dashboard, this keeps hanging requests off the connections that the switches need.
const credentials = 'omit';

export function useJobList(status: JobFilter) {
  const { interval, timeout } = useContext(SettingsContext);
  return useRoutine(['jobs', 'list', { status }], {
    breaker,
    operation: ({ signal }) =>
      fetchJson<JobSummary[]>(`/api/jobs?status=${status}`, { signal, credentials }),
    interval: 3 * interval,
    timeout,
    keepPreviousData: true,
  });
}

const hasEnded = (job: Job | undefined) => job?.state === 'finished' || job?.state === 'cancelled';

export const hasGivenUp = ({ phase, data }: RoutineState<Job>) =>
  phase === 'done' && !hasEnded(data);

export const jobKey = (id: number) => ['jobs', 'job', id];

export const jobConfig = (id: number, { interval, timeout }: Settings) =>
  ({
    breaker,
    operation: ({ signal }) => fetchJson<Job>(`/api/jobs/${id}`, { signal, credentials }),
    interval,
    timeout,
    until: hasEnded,
    giveUpOn: (error) => error instanceof HttpError && error.status === 404,
    giveUpAfter: 20_000,
    // A visitor who comes back to this screen does not ask again for the jobs that have ended.
    staleTime: Infinity,
  }) satisfies Config<Job>;

export function send<T>(method: 'POST' | 'DELETE', path: string, body?: unknown): Promise<T> {
  const signal = AbortSignal.timeout(15_000);
  return fetchJson(`/api/jobs${path}`, { method, body: JSON.stringify(body), signal, credentials });
}
