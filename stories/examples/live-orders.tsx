import { fetchJson, useRoutine } from 'use-routine';

export function LiveOrders({ interval }: { interval: number }) {
  const { data } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval,
  });

  return (
    <figure>
      <figcaption>Orders a minute</figcaption>
      <p>{data?.perMinute ?? '…'}</p>
    </figure>
  );
}
