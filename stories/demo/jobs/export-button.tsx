import { useContext, useState } from 'react';
import { HttpError, pollUntil, useRoutineGroup } from 'use-routine';
import type { Job } from '../api/types.ts';
import { SettingsContext } from '../app/settings.ts';
import { jobConfig, jobKey, send } from './routines.ts';

async function download(id: number): Promise<void> {
  const response = await fetch(`/api/jobs/${id}/file`, { signal: AbortSignal.timeout(15_000) });
  if (!response.ok) throw new HttpError(response);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = `orders-${id}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}

interface ExportButtonProps {
  onWrite: (action: string, request: Promise<unknown>) => void;
}

/** Starts an export, awaits it, and downloads its file, even if the visitor has left the screen. */
export function ExportButton({ onWrite }: ExportButtonProps) {
  const group = useRoutineGroup();
  const settings = useContext(SettingsContext);
  const [isBusy, setBusy] = useState(false);

  async function exportAndDownload() {
    setBusy(true);
    try {
      const { id } = await send<Job>('POST', '', { kind: 'export' });
      void group.invalidate(['jobs', 'list']);
      // On the key of the job's row, it costs no request of its own.
      const job = await pollUntil({ group, key: jobKey(id), ...jobConfig(id, settings) });
      if (job.state === 'finished') await download(id);
    } finally {
      setBusy(false);
    }
  }

  return (
    <button
      className="export"
      disabled={isBusy}
      onClick={() => onWrite('download the export', exportAndDownload())}
    >
      {isBusy ? 'Exporting…' : 'Export, then download'}
    </button>
  );
}
