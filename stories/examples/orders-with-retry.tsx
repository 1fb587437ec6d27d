import { fetchJson, useRoutine } from 'use-routine';

export function OrdersWithRetry({ resetTimeout }: { resetTimeout: number }) {
  const { data, status, retryNow } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval: 500,
    // Only so that the wait is plainly long. `retryNow` needs no option.
    resetTimeout,
  });

  return (
    <>
      <figure>
        <figcaption>Orders a minute</figcaption>
        <p>{data?.perMinute ?? '…'}</p>
      </figure>
      {status === 'error' && (
        <div className="banner">
          <p role="alert">The orders could not be refreshed.</p>
          <button onClick={retryNow}>Retry</button>
        </div>
      )}
    </>
  );
}
