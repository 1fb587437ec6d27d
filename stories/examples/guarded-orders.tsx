import { fetchJson, useRoutine } from 'use-routine';

export interface Props {
  interval: number;
  threshold: number;
  resetTimeout: number;
  timeout: number;
}

export function GuardedOrders({ interval, threshold, resetTimeout, timeout }: Props) {
  const { data, failures } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval,
    threshold, // default: 3
    resetTimeout, // default: backoff(), 5 s doubling to 30 s
    timeout, // default: 30 s
  });

  return (
    <div className="widgets">
      <figure>
        <figcaption>Orders a minute</figcaption>
        <p>{data?.perMinute ?? '…'}</p>
      </figure>
      <figure>
        <figcaption>Failures in a row</figcaption>
        <p>{failures}</p>
      </figure>
    </div>
  );
}
