/** The URL that `fetch` would ask for. */
export function urlOf(input: RequestInfo | URL): string {
  return typeof input === 'object' && 'url' in input ? input.url : String(input);
}

/** The method that `fetch` would use, in capitals. */
export function methodOf(input: RequestInfo | URL, init: RequestInit | undefined): string {
  return (init?.method ?? (input as Partial<Request>).method ?? 'GET').toUpperCase();
}
