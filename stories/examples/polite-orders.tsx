import { fetchJson, HttpError, useRoutine } from 'use-routine';

export function PoliteOrders({ interval }: { interval: number }) {
  // Retry-After needs no option: it is read from the error that the operation throws.
  const { data, error, retryNow } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval,
    // The longer of this and Retry-After holds.
    resetTimeout: 1_000,
  });
  const isLimited = error instanceof HttpError && error.status === 429;

  return (
    <>
      <figure>
        <figcaption>Orders a minute</figcaption>
        <p>{data?.perMinute ?? '…'}</p>
      </figure>
      <button onClick={retryNow}>Ask again now</button>
      {isLimited && <p className="problem">The server has asked us to wait.</p>}
    </>
  );
}
