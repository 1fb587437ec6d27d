import { useContext } from 'react';
import { useRoutine } from 'use-routine';
import type { JobSummary } from '../api/types.ts';
import { SettingsContext } from '../app/settings.ts';
import { Bar } from '../parts/bars.tsx';
import { nameOf } from '../parts/describe-loop.ts';
import { hasGivenUp, jobConfig, jobKey, send } from './routines.ts';

const STATES = { cancelling: 'Cancelling…', cancelled: 'Cancelled', finished: 'Finished' };

interface JobRowProps extends JobSummary {
  onWrite: (action: string, request: Promise<unknown>) => void;
}

export function JobRow({ id, name, onWrite }: JobRowProps) {
  const settings = useContext(SettingsContext);
  const routine = useRoutine(jobKey(id), jobConfig(id, settings));
  const { data: job, error, retryNow, setData } = routine;
  const problem = error instanceof Error && nameOf(error);

  function cancel() {
    const request = send('POST', `/${id}/cancel`);
    // No poll can undo this meanwhile. If the request fails, it is taken back.
    setData({ ...job!, state: 'cancelling' }, { during: request });
    onWrite(`cancel #${id}`, request);
  }

  let text = job ? (job.state === 'running' ? `${job.progress}%` : STATES[job.state]) : '…';
  if (problem) text = hasGivenUp(routine) ? `Gave up: ${problem}` : problem;

  return (
    <li data-state={problem ? 'problem' : job?.state} aria-label={`#${id} ${name}`}>
      <span>
        <span className="muted">#{id}</span> {name}
      </span>
      <Bar share={(job?.progress ?? 0) / 100} />
      <b>{text}</b>
      {hasGivenUp(routine) ? (
        <button onClick={retryNow}>Retry</button>
      ) : (
        <button onClick={cancel} disabled={job?.state !== 'running'}>
          Cancel
        </button>
      )}
    </li>
  );
}
