import { fetchJson, useRoutine } from 'use-routine';

interface ExportJob {
  progress: number;
}

export function ExportProgress({ id, interval }: { id: number | undefined; interval: number }) {
  // A key of `false` holds nothing, so no request goes out before there is a job.
  const { data, phase } = useRoutine(id !== undefined && ['export', id], {
    operation: ({ signal }) => fetchJson<ExportJob>(`/api/export?id=${id}`, { signal }),
    interval,
    until: (job) => job.progress === 100,
  });
  const progress = data?.progress ?? 0;

  return (
    <figure>
      <figcaption>{id === undefined ? 'No export yet' : `Export ${id}`}</figcaption>
      <p>{phase === 'done' ? 'Ready' : `${progress}%`}</p>
      <progress aria-label="Progress" max={100} value={progress} />
    </figure>
  );
}
