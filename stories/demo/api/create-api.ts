import type { Luck } from './luck.ts';
import { misbehave, problem } from './modes.ts';
import { createServices } from './services.ts';
import { forEachService, Traffic } from './traffic.ts';
import { MODES, SERVICES, type Mode, type ModeChange, type ServerReport } from './types.ts';

/** Like `fetch`, it rejects with the signal's reason when the request is aborted. */
export type Api = (request: Request) => Promise<Response>;

function isModeChange(body: unknown): body is ModeChange {
  const { services, mode, retryAfter = 1 } = (body ?? {}) as ModeChange;
  return (
    services instanceof Array &&
    services.every((service) => SERVICES.includes(service)) &&
    MODES.includes(mode) &&
    Number.isInteger(retryAfter) &&
    retryAfter > 0
  );
}

/**
 * The whole API, with a state of its own. `/api/server` reports the traffic and sets the modes; it
 * is not counted and never misbehaves.
 */
export function createApi(luck: Luck = () => Math.random()): Api {
  const routes = createServices();
  const traffic = new Traffic();
  const modes = forEachService<Mode>(() => 'healthy');
  const retryAfter = forEachService(() => 0);

  function report(): Response {
    const { counts, log } = traffic;
    return Response.json({ now: Date.now(), modes, counts, log } satisfies ServerReport);
  }

  function changeMode(change: unknown): Response {
    if (!isModeChange(change)) {
      return problem(
        400,
        `Send "services" (${SERVICES.join(', ')}), a "mode" (${MODES.join(', ')}) and, if you like, whole seconds as "retryAfter"`,
      );
    }
    for (const service of change.services) {
      modes[service] = change.mode;
      retryAfter[service] = change.retryAfter ?? 10;
    }
    return report();
  }

  return async (request) => {
    const { method, signal } = request;
    const { pathname, search, searchParams } = new URL(request.url);
    const name = `${method} ${pathname}`;
    const body: unknown = method === 'GET' ? undefined : await request.json().catch(() => {});
    if (name === 'GET /api/server') return report();
    if (name === 'PUT /api/server') return changeMode(body);

    const id = /\/(\d+)(?=\/|$)/.exec(pathname)?.[1];
    const route = routes[id ? name.replace(id, ':id') : name];
    const service = SERVICES.find((service) => service === pathname.split('/')[2]);
    if (!route || !service) return problem(404, `No route for ${name}`);
    return traffic.record(service, request, async () => {
      const failure = await misbehave(modes[service], retryAfter[service], signal, () =>
        luck(pathname + search),
      );
      const result = failure ?? route({ query: searchParams, body, id: Number(id) });
      return result instanceof Response ? result : Response.json(result);
    });
  };
}
