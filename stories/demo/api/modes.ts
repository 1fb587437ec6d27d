import type { Mode } from './types.ts';

function wait(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = ms === Infinity ? undefined : setTimeout(resolve, ms);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      reject(signal.reason as Error);
    });
  });
}

export function problem(status: number, error: string, headers?: HeadersInit): Response {
  return Response.json({ error }, { status, headers });
}

/** Takes as long as the mode says, then gives its error, or nothing if the service should answer. */
export async function misbehave(
  mode: Mode,
  retryAfter: number,
  signal: AbortSignal,
  luck: () => number,
): Promise<Response | undefined> {
  await wait(
    mode === 'hang' ? Infinity : mode === 'slow' ? 1_500 : 60 + Math.random() * 80,
    signal,
  );

  if (mode === '429') return problem(429, 'Too many requests', { 'retry-after': `${retryAfter}` });
  if (mode === '500' || (mode === 'flaky' && luck() < 0.5)) {
    return problem(500, 'The service is down');
  }
  return undefined;
}
