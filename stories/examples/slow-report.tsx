import { fetchJson, useRoutine } from 'use-routine';

export function SlowReport({ errorInterval }: { errorInterval: number }) {
  const { data } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ revenue: number }>('/api/orders', { signal }),
    interval: 5 * 60_000,
    errorInterval, // a number, or a function such as backoff()
  });

  return (
    <figure>
      <figcaption>Revenue today</figcaption>
      <p>{data ? `$${data.revenue.toLocaleString('en-US')}` : '…'}</p>
    </figure>
  );
}
