import { fetchJson, useRoutine, type Operation } from 'use-routine';

function get(url: string): Operation<unknown> {
  return ({ signal }) => fetchJson(url, { signal });
}

/** A key in each state that is worth a look. */
export function useSampleKeys(interval: number): void {
  useRoutine('orders', { operation: get('/api/orders'), interval });
  useRoutine('regions', { operation: get('/api/regions'), interval: 2 * interval, breaker: 'ops' });
  useRoutine('deploys', { operation: get('/api/deploys'), interval: 3 * interval, breaker: 'ops' });
  useRoutine('flags', { operation: get('/api/flags'), interval, until: () => true });
  // There is no such route, so its circuit opens.
  useRoutine('invoices', { operation: get('/api/invoices'), interval });
}
