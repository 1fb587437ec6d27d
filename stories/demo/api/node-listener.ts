import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';

type Handler = (request: Request) => Response | Promise<Response>;

async function toRequest(incoming: IncomingMessage): Promise<Request> {
  const { method = 'GET', url = '/', headers } = incoming;
  return new Request(`http://${headers.host}${url}`, {
    method,
    headers: Object.entries(headers).map(([name, value]): [string, string] => [
      name,
      String(value),
    ]),
    body: method === 'GET' || method === 'HEAD' ? null : await buffer(incoming),
  });
}

async function answer(handle: Handler, incoming: IncomingMessage, outgoing: ServerResponse) {
  const gone = new AbortController();
  outgoing.on('close', () => {
    if (!outgoing.writableEnded) gone.abort();
  });
  const request = await toRequest(incoming);
  // Node links a signal given to `new Request` only weakly, and can lose its abort to the collector.
  Object.defineProperty(request, 'signal', { value: gone.signal });

  const response = await handle(request);
  const body = Buffer.from(await response.arrayBuffer());
  outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(body);
}

/** Serves a `Request` -> `Response` function from Node. `request.signal` aborts if the client leaves. */
export function toNodeListener(handle: Handler): RequestListener {
  return (incoming, outgoing) => {
    answer(handle, incoming, outgoing).catch((error: unknown) => {
      if (outgoing.destroyed) return;
      console.error(error);
      outgoing.writeHead(500).end();
    });
  };
}
