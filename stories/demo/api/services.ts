import { createJobs } from './jobs.ts';
import { problem } from './modes.ts';
import { deploysAt, ordersAt, ordersCsv, regionsAt } from './sample-data.ts';
import { createShop } from './shop.ts';
import type { ExportJob, Flags, Routes } from './types.ts';

const EXPORT_DURATION = 3_000;

/** What the services do while they are healthy, by method and path. */
export function createServices(): Routes {
  const flags: Flags = { 'New checkout': false, 'Gift cards': true, 'Free shipping': false };
  const exportsStartedAt: number[] = [];

  function exportJob(id: number): ExportJob | Response {
    const startedAt = exportsStartedAt[id - 1];
    if (startedAt === undefined) return problem(404, 'No such export');
    const progress = Math.floor((100 * (Date.now() - startedAt)) / EXPORT_DURATION);
    if (progress < 100) return { id, progress };
    return { id, progress: 100, url: `data:text/csv,${encodeURIComponent(ordersCsv(startedAt))}` };
  }

  return {
    'GET /api/orders': () => ordersAt(Date.now()),
    'GET /api/regions': () => regionsAt(Date.now()),
    'GET /api/deploys': () => deploysAt(Date.now()),
    'GET /api/flags': () => flags,
    'PATCH /api/flags'({ body }) {
      const isKnown = ([name, value]: [string, unknown]) =>
        Object.hasOwn(flags, name) && typeof value === 'boolean';
      if (!body || !Object.entries(body).every(isKnown))
        return problem(400, 'Send known flags, each true or false');
      if ('Free shipping' in (body as Flags)) return problem(403, 'Free shipping is locked');
      return Object.assign(flags, body);
    },
    'POST /api/export': () => exportJob(exportsStartedAt.push(Date.now())),
    'GET /api/export': ({ query }) => exportJob(Number(query.get('id'))),
    ...createJobs(),
    ...createShop(),
  };
}
