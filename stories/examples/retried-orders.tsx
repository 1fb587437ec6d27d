import { useState } from 'react';
import { fetchJson, useRoutine } from 'use-routine';

export function RetriedOrders({ interval, attempts }: { interval: number; attempts: number }) {
  const [errors, setErrors] = useState(0);
  const { data } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval,
    retry: { attempts, interval: 200 },
    // Each attempt counts towards the circuit, so leave room for more than one run's worth.
    threshold: 2 * attempts,
    onError: () => setErrors((count) => count + 1),
  });

  return (
    <div className="widgets">
      <figure>
        <figcaption>Orders a minute</figcaption>
        <p>{data?.perMinute ?? '…'}</p>
      </figure>
      <figure>
        <figcaption>Errors that the app saw</figcaption>
        <p>{errors}</p>
      </figure>
    </div>
  );
}
