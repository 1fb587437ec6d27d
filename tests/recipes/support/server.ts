export interface Received {
  at: number;
  method: string;
  /** With its query. */
  path: string;
  query: URLSearchParams;
  headers: Headers;
  body: string;
  signal: AbortSignal;
}

type Route = (request: Received) => unknown;

export const LATENCY = 100;

export const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => {});
export const status = (code: number, headers?: HeadersInit) =>
  new Response(null, { status: code, headers });

/** Stands in for `fetch`. A route gives a `Response`, or a value to send as JSON. */
export class Server {
  requests: Received[] = [];
  route: Route = () => status(404);
  /** While set, it answers in place of `route`. */
  fault: Route | undefined;

  goDown() {
    this.fault = () => status(503);
  }

  comeBack() {
    this.fault = undefined;
  }

  hangOnce() {
    this.fault = () => {
      this.comeBack();
      return never();
    };
  }

  /** The requests since the last call. */
  take() {
    return this.requests.splice(0);
  }

  fetch = async (input: string | Request, init?: RequestInit) => {
    const options = typeof input === 'string' ? (init ?? {}) : input;
    const url = new URL(typeof input === 'string' ? input : input.url, location.href);
    const signal = options.signal ?? new AbortController().signal;
    signal.throwIfAborted();
    const request = {
      at: Date.now(),
      method: options.method ?? 'GET',
      path: url.pathname + url.search,
      query: url.searchParams,
      headers: new Headers(options.headers),
      body: typeof options.body === 'string' ? options.body : '',
      signal,
    };
    this.requests.push(request);
    const answer = (this.fault ?? this.route)(request);
    const body = await new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      void delay(LATENCY)
        .then(() => answer)
        .then(resolve);
    });
    return body instanceof Response ? body : Response.json(body);
  };
}
