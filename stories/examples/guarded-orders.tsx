import { fetchJson, useRoutine } from 'use-routine';
import type { Orders } from '../demo/api/types.ts';
import { Figure } from '../demo/parts/tile.tsx';

export interface Props {
  interval: number;
  threshold: number;
  resetTimeout: number;
  timeout: number;
}

export function GuardedOrders({ interval, threshold, resetTimeout, timeout }: Props) {
  const { data, failures } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<Orders>('/api/orders', { signal }),
    interval,
    threshold, // default: 3
    resetTimeout, // default: backoff(), 5 s doubling to 30 s
    timeout, // default: 30 s
  });

  return (
    <div className="widgets">
      <Figure title="Orders a minute" value={data?.perMinute} />
      <Figure title="Failures in a row" value={failures} />
    </div>
  );
}
