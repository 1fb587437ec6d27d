import { fetchJson, HttpError, useRoutine } from 'use-routine';

interface Job {
  state: 'running' | 'finished';
  progress: number;
}

export function DoomedJob({ id, giveUpAfter }: { id: number | undefined; giveUpAfter: number }) {
  const { data, error, phase } = useRoutine(id !== undefined && ['job', id], {
    operation: ({ signal }) => fetchJson<Job>(`/api/jobs/${id}`, { signal }),
    interval: 250,
    until: (job) => job.state === 'finished',
    giveUpOn: (error) => error instanceof HttpError && error.status === 404,
    giveUpAfter,
  });

  const hasGivenUp = phase === 'done' && error instanceof Error;
  return (
    <figure>
      <figcaption>Job</figcaption>
      <p>{hasGivenUp ? `Gave up: ${error.name}` : `${data?.progress ?? 0}%`}</p>
    </figure>
  );
}
