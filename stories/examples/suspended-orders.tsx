import { Suspense } from 'react';
import { fetchJson, useSuspenseRoutine } from 'use-routine';
import type { Orders } from '../demo/api/types.ts';
import { Figure } from '../demo/parts/tile.tsx';
import { ErrorBoundary } from './error-boundary.tsx';

interface Props {
  shop: number;
  interval: number;
}

function OrderRate({ shop, interval }: Props) {
  const { data } = useSuspenseRoutine(`orders:${shop}`, {
    operation: ({ signal }) => fetchJson<Orders>(`/api/orders?shop=${shop}`, { signal }),
    interval,
  });

  // `data` is never undefined.
  return <Figure title={`Orders a minute in shop ${shop}`} value={data.perMinute} />;
}

export function SuspendedOrders({ shop, interval }: Props) {
  return (
    <ErrorBoundary key={shop}>
      <Suspense fallback={<p className="empty">Loading…</p>}>
        <OrderRate shop={shop} interval={interval} />
      </Suspense>
    </ErrorBoundary>
  );
}
