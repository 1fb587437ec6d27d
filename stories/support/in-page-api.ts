import { createApi } from '../demo/api/create-api.ts';
import { repeatableLuck } from '../demo/api/luck.ts';

const networkFetch = fetch;

/** Answers `fetch('/api/…')` from a new copy of the demo's API, so that no server is needed. */
export function startApi(): void {
  const api = createApi(repeatableLuck());
  globalThis.fetch = (input, init) =>
    typeof input === 'string' && input.startsWith('/api/')
      ? api(new Request(input, init))
      : networkFetch(input, init);
}
