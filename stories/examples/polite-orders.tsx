import { fetchJson, HttpError, useRoutine } from 'use-routine';
import type { Orders } from '../demo/api/types.ts';
import { Figure } from '../demo/parts/tile.tsx';

export function PoliteOrders({ interval }: { interval: number }) {
  // Retry-After needs no option: it is read from the error that the operation throws.
  const { data, error, trigger } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<Orders>('/api/orders', { signal }),
    interval,
    // The longer of this and Retry-After holds.
    resetTimeout: 1_000,
  });
  const isLimited = error instanceof HttpError && error.status === 429;

  return (
    <>
      <Figure title="Orders a minute" value={data?.perMinute} />
      <button onClick={trigger}>Ask again now</button>
      {isLimited && <p className="problem">The server has asked us to wait.</p>}
    </>
  );
}
