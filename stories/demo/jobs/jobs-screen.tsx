import { useState } from 'react';
import { useRoutineGroup } from 'use-routine';
import { JOB_FILTERS, JOB_KINDS, type JobFilter, type JobKind } from '../api/types.ts';
import { Choice } from '../parts/choice.tsx';
import { nameOf } from '../parts/describe-loop.ts';
import { LoopBadges } from '../parts/loop-status.tsx';
import { ServerPanel } from '../parts/server-panel.tsx';
import { ExportButton } from './export-button.tsx';
import { JobRow } from './job-row.tsx';
import { OverallProgress } from './overall-progress.tsx';
import { send, useJobList } from './routines.ts';

const KINDS: Record<JobKind, string> = {
  export: 'Export',
  migration: 'Migration',
  lost: 'Lost job',
  stuck: 'Stuck job',
};

function Jobs() {
  const { invalidate } = useRoutineGroup();
  const [status, setStatus] = useState<JobFilter>('all');
  const [problem, setProblem] = useState('');
  const { data: jobs, error } = useJobList(status);

  function onWrite(action: string, request: Promise<unknown>) {
    setProblem('');
    request.then(
      () => invalidate(['jobs', 'list']),
      (error: Error) => setProblem(`Could not ${action}: ${nameOf(error)}`),
    );
  }

  return (
    <div className="loop-view">
      <div className="loop-heading">
        <h2>Jobs</h2>
        <LoopBadges routineKey={['jobs', 'list', { status }]} />
      </div>
      <OverallProgress />
      <div className="buttons" role="group" aria-label="Start a job">
        {JOB_KINDS.map((kind) => (
          <button key={kind} onClick={() => onWrite('start the job', send('POST', '', { kind }))}>
            <span aria-hidden="true">+</span> {KINDS[kind]}
          </button>
        ))}
        <ExportButton onWrite={onWrite} />
      </div>
      <div className="job-bar">
        <Choice label="Show" values={JOB_FILTERS} value={status} onChange={setStatus} />
        <div className="buttons">
          <button onClick={() => onWrite('clear the list', send('DELETE', ''))}>Clear ended</button>
          <button onClick={() => invalidate(['jobs'])}>Refresh all</button>
        </div>
      </div>
      {jobs?.length ? (
        <ul className="jobs" aria-label="Jobs">
          {jobs.map((job) => (
            <JobRow key={job.id} {...job} onWrite={onWrite} />
          ))}
        </ul>
      ) : (
        <p className="empty jobs">{jobs ? 'No jobs here. Start one above.' : 'Loading…'}</p>
      )}
      <p className="problem" aria-live="polite">
        {problem || (error instanceof Error && `Could not refresh the list: ${nameOf(error)}`)}
      </p>
    </div>
  );
}

export function JobsScreen() {
  return (
    <main>
      <div className="intro">
        <h1>Follow each job. Stop when it ends.</h1>
        <ol>
          <li>
            Start a few jobs. Each is polled until it ends. <b>Export, then download</b> awaits one.
          </li>
          <li>
            The page gives up on a <b>lost</b> job at its first 404, and on a <b>stuck</b> one after
            20 s.
          </li>
          <li>
            Cancel one with the server on <b>Slow</b>. It shows at once; a migration comes back.
          </li>
        </ol>
      </div>
      <section className="card jobs-card" aria-label="Jobs">
        <Jobs />
        <ServerPanel services={['jobs']} />
      </section>
    </main>
  );
}
