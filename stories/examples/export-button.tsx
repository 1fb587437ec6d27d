import { useState } from 'react';
import { fetchJson, pollUntil, useRoutineGroup } from 'use-routine';

interface ExportJob {
  id: number;
  /** There once the file is ready. */
  url?: string;
}

export function ExportButton({ giveUpAfter }: { giveUpAfter: number }) {
  const group = useRoutineGroup();
  const [result, setResult] = useState<{ isBusy?: true; url?: string; problem?: string }>({});

  async function start() {
    setResult({ isBusy: true });
    try {
      const { id } = await fetchJson<ExportJob>('/api/export', { method: 'POST' });
      const { url } = await pollUntil({
        operation: ({ signal }) => fetchJson<ExportJob>(`/api/export?id=${id}`, { signal }),
        until: (job) => job.url !== undefined,
        interval: 500,
        giveUpAfter,
        // Needed only under a RoutineProvider, so that its defaults and its panel apply.
        group,
      });
      setResult({ url });
    } catch (error) {
      setResult({ problem: `Failed: ${(error as Error).name}` });
    }
  }

  return (
    <>
      <figure>
        <figcaption>Your export</figcaption>
        <p>
          {result.url ? (
            <a href={result.url} download="orders.csv">
              Download
            </a>
          ) : (
            (result.problem ?? (result.isBusy ? 'Waiting…' : 'None yet'))
          )}
        </p>
      </figure>
      <button onClick={start} disabled={result.isBusy}>
        Export the orders
      </button>
    </>
  );
}
