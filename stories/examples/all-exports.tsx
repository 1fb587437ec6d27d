import { fetchJson, useRoutines } from 'use-routine';

interface ExportJob {
  progress: number;
}

export function AllExports({ ids, interval }: { ids: number[]; interval: number }) {
  const progress = useRoutines(
    ids.map((id) => ({
      key: ['export', id],
      operation: ({ signal }) => fetchJson<ExportJob>(`/api/export?id=${id}`, { signal }),
      interval,
      until: (job: ExportJob) => job.progress === 100,
    })),
    // The component renders only when this changes.
    (results) => results.map(({ data }) => data?.progress ?? 0),
  );
  const sum = progress.reduce((sum, percent) => sum + percent, 0);

  return (
    <>
      <figure>
        <figcaption>Overall progress</figcaption>
        <p>{ids.length && Math.floor(sum / ids.length)}%</p>
      </figure>
      <ul>
        {progress.map((percent, index) => (
          <li key={ids[index]}>
            <label>
              Export {ids[index]} <progress max={100} value={percent} />
            </label>
          </li>
        ))}
      </ul>
    </>
  );
}
