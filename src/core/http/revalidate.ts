import { methodOf, urlOf } from './request.js';

/** A URL with a cursor in it is new at each poll, so the set below needs a limit. */
const MAX_URLS = 1_000;

/**
 * The requests to other origins that the cache cannot answer, judging by their last response, with
 * the most recent last. They go without a cache mode, since under one Chromium sends a preflight
 * each time.
 */
const uncached = new Set<string>();

/**
 * Whether `fetch` has a browser's cache behind it. Elsewhere a cache mode does harm: React Native
 * adds a query parameter, which breaks signed URLs, and some edge runtimes throw.
 */
function isBrowser(): boolean {
  const scope = globalThis as {
    document?: unknown;
    importScripts?: unknown;
    location?: unknown;
    navigator?: { product?: string };
  };
  // Edge runtimes imitate a worker, some down to `importScripts`, but have no `location`.
  const isWorker = scope.importScripts && scope.location;
  if (!scope.document && !isWorker) return false;
  // These runtimes, or apps on them, may have stand-ins for those globals.
  return !('Deno' in scope || 'Bun' in scope || scope.navigator?.product === 'ReactNative');
}

/** Whether a browser may answer the next request with this response, without asking the server. */
function mayBeReused({ headers, status, redirected }: Response): boolean {
  // A redirect's own headers are hidden from us.
  if (redirected) return true;
  const control = headers.get('cache-control') ?? '';
  if (/(^|,)\s*no-(cache|store)\s*(,|$)/i.test(control)) return false;
  if (/max-age="?0*[1-9]|stale-while-revalidate/i.test(control)) return true;
  if (/max-age=0/i.test(control)) return false;
  // Browsers keep a 410 for ever, and guess a lifetime from `Last-Modified`.
  return status === 410 || !!(headers.get('expires') ?? headers.get('last-modified'));
}

function learn(request: string, response: Response): void {
  const wasUncached = uncached.delete(request);
  // The page's own origin needs no preflight, so the mode costs nothing there.
  if (response.type !== 'cors' || mayBeReused(response)) return;
  // Any other error may have left an older response in the cache.
  if (wasUncached || response.ok || response.status === 404) uncached.add(request);
  if (uncached.size > MAX_URLS) uncached.delete(uncached.values().next().value!);
}

function withNoCache(input: RequestInfo | URL, init: RequestInit | undefined): RequestInit {
  const { referrer, referrerPolicy } = input as Partial<Request>;
  const options: Record<string, unknown> = {};
  // `fetch` reads inherited options too, which a spread would drop.
  for (const name in init) options[name] = init[name as keyof RequestInit];
  // Any option makes `fetch` forget the referrer of a `Request`, and ours must not.
  const keepsReferrer = referrer !== undefined && !Object.keys(options).length;
  return { ...(keepsReferrer ? { referrer, referrerPolicy } : options), cache: 'no-cache' };
}

/** `fetch` that makes a browser ask the server, unless the caller chose a cache mode. */
export async function fetchFresh(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const { cache = 'default' } = input as Partial<Request>;
  const method = methodOf(input, init);
  const isCacheable = method === 'GET' || method === 'HEAD';
  if (init?.cache || cache !== 'default' || !isCacheable || !isBrowser()) return fetch(input, init);

  const request = `${method} ${urlOf(input)}`;
  const response = await fetch(input, uncached.has(request) ? init : withNoCache(input, init));
  learn(request, response);
  return response;
}
