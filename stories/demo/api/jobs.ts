import { problem } from './modes.ts';
import { ordersCsv } from './sample-data.ts';
import { JOB_FILTERS, JOB_KINDS, type Job, type JobKind, type Routes } from './types.ts';

const KINDS: Record<JobKind, { name: string; duration: number }> = {
  export: { name: 'Order export', duration: 6_000 },
  migration: { name: 'Price migration', duration: 15_000 },
  lost: { name: 'Lost upload', duration: 8_000 },
  stuck: { name: 'Stuck reindex', duration: 8_000 },
};
/** The progress at which a job is lost, or gets stuck. */
const TROUBLE_AT = 40;

interface StoredJob {
  id: number;
  kind: JobKind;
  startedAt: number;
  cancelledAt?: number;
}

/** The job as it stands, or nothing once it is lost. */
function statusOf({ id, kind, startedAt, cancelledAt }: StoredJob): Job | undefined {
  const { name, duration } = KINDS[kind];
  const due = Math.floor((100 * ((cancelledAt ?? Date.now()) - startedAt)) / duration);
  if (kind === 'lost' && due >= TROUBLE_AT) return undefined;
  const progress = Math.min(due, kind === 'stuck' ? TROUBLE_AT : 100);
  if (cancelledAt !== undefined) return { id, name, state: 'cancelled', progress };
  return { id, name, state: progress === 100 ? 'finished' : 'running', progress };
}

const isRunning = (job: StoredJob): boolean => statusOf(job)?.state === 'running';

/** A queue of jobs, whose progress depends on the time alone. */
export function createJobs(): Routes {
  let jobs: StoredJob[] = [];
  let lastId = 0;
  const find = (id: number) => jobs.find((job) => job.id === id);
  const answer = (job: StoredJob | undefined) =>
    (job && statusOf(job)) ?? problem(404, 'No such job');

  return {
    'GET /api/jobs'({ query }) {
      const status = JOB_FILTERS.find((filter) => filter === (query.get('status') ?? 'all'));
      if (!status) return problem(400, `"status" must be one of ${JOB_FILTERS.join(', ')}`);
      return jobs
        .filter((job) => status === 'all' || isRunning(job) === (status === 'running'))
        .map(({ id, kind }) => ({ id, name: KINDS[kind].name }));
    },
    'POST /api/jobs'({ body }) {
      const kind = JOB_KINDS.find((kind) => kind === (body as { kind?: unknown } | null)?.kind);
      if (!kind) return problem(400, `Send a "kind" (${JOB_KINDS.join(', ')})`);
      jobs.push({ id: ++lastId, kind, startedAt: Date.now() });
      return answer(jobs.at(-1));
    },
    'DELETE /api/jobs'() {
      jobs = jobs.filter(isRunning);
      return new Response(null, { status: 204 });
    },
    'GET /api/jobs/:id': ({ id }) => answer(find(id)),
    'GET /api/jobs/:id/file'({ id }) {
      const job = find(id);
      if (job?.kind !== 'export' || statusOf(job)?.state !== 'finished') {
        return problem(404, 'No such file');
      }
      return new Response(ordersCsv(job.startedAt), { headers: { 'content-type': 'text/csv' } });
    },
    'POST /api/jobs/:id/cancel'({ id }) {
      const job = find(id);
      if (job && isRunning(job)) {
        if (job.kind === 'migration') return problem(409, 'A migration cannot be cancelled');
        job.cancelledAt = Date.now();
      }
      return answer(job);
    },
  };
}
