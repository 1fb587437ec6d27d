import { HttpError } from '../support/errors.js';
import { decode } from './decode.js';
import { detachFromConnection } from './error-body.js';
import { methodOf, urlOf } from './request.js';
import { fetchFresh } from './revalidate.js';

/** Queries and credentials hold secrets, and error messages end up in logs. */
function publicUrl(input: RequestInfo | URL): string {
  return urlOf(input)
    .replace(/[?#].*/s, '')
    .replace(/\/\/[^/]*@/, '//');
}

/** The bytes where we can decode them. React Native, with no streams or decoder, gives text. */
async function readBody(response: Response): Promise<Uint8Array | string> {
  // Tests' mocks of `fetch` often give no more than `text`.
  const canDecode = response.body && 'arrayBuffer' in response && typeof TextDecoder === 'function';
  return canDecode ? new Uint8Array(await response.arrayBuffer()) : response.text();
}

/**
 * `fetch` for JSON. Throws `HttpError` on a status outside 2xx, gives `undefined` for an empty
 * body, and says what came instead when the body is not JSON. In a browser, each call asks the
 * server and not the cache, unless you give a `cache` mode.
 */
export async function fetchJson<T = unknown>(
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<T> {
  const response = await fetchFresh(input, init);
  const { ok, status, headers } = response;
  const url = publicUrl(response.url || input);
  if (!ok) throw new HttpError(detachFromConnection(response), `HTTP ${status} from ${url}`);

  const body = await readBody(response);
  // Tests' mocks of `fetch` may have no headers.
  const type = headers?.get?.('content-type') ?? 'none';
  try {
    const text = typeof body === 'string' ? body : decode(body, type);
    if (text.trim()) return JSON.parse(text.replace(/^\uFEFF/, '')) as T;
    // Frameworks label an empty 201 or 204 as HTML too, but a blank 200 is a script that crashed.
    if (status === 200 && /^[^;]*html/i.test(type) && methodOf(input, init) !== 'HEAD') {
      throw new Error('it is a blank HTML page');
    }
    return undefined as T;
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new SyntaxError(
      `The body from ${url} is not JSON (status ${status}, content type ${type}): ${reason}`,
      { cause },
    );
  }
}
