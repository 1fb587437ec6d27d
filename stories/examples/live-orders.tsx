import { fetchJson, useRoutine } from 'use-routine';
import type { Orders } from '../demo/api/types.ts';
import { Figure } from '../demo/parts/tile.tsx';

export function LiveOrders({ interval }: { interval: number }) {
  const { data } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<Orders>('/api/orders', { signal }),
    interval,
  });

  return <Figure title="Orders a minute" value={data?.perMinute} />;
}
