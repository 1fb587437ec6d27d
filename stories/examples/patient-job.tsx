import { backoff, fetchJson, useRoutine } from 'use-routine';

interface Job {
  state: 'running' | 'finished';
  progress: number;
}

// 0.5 s, 1 s, 2 s and then 4 s each time.
const grow = backoff({ initial: 500, max: 4_000, jitter: 0 });

export function PatientJob({ id, immediate }: { id: number | undefined; immediate: boolean }) {
  const { data, phase } = useRoutine(id !== undefined && ['job', id], {
    operation: ({ signal }) => fetchJson<Job>(`/api/jobs/${id}`, { signal }),
    until: (job) => job.state === 'finished',
    // The job has only just begun, so a request at once would tell nothing new.
    immediate,
    // `runs` counts from the start of the loop, so each job starts fast.
    interval: (_job, runs) => grow(runs),
  });

  return (
    <figure>
      <figcaption>Job</figcaption>
      <p>{phase === 'done' ? 'Finished' : `${data?.progress ?? 0}%`}</p>
    </figure>
  );
}
