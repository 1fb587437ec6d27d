import { Suspense } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { fetchJson, useRoutineErrorReset, useSuspenseRoutine } from 'use-routine';

interface Props {
  shop: number;
  interval: number;
}

function OrderRate({ shop, interval }: Props) {
  const { data } = useSuspenseRoutine(['orders', shop], {
    operation: ({ signal }) =>
      fetchJson<{ perMinute: number }>(`/api/orders?shop=${shop}`, { signal }),
    interval,
  });

  // `data` is never undefined.
  return (
    <figure>
      <figcaption>Orders a minute in shop {shop}</figcaption>
      <p>{data.perMinute}</p>
    </figure>
  );
}

function Problem({ error, resetErrorBoundary }: FallbackProps) {
  return (
    <div className="empty" role="alert">
      <p className="problem">{(error as Error).message}</p>
      <button onClick={resetErrorBoundary}>Try again</button>
    </div>
  );
}

export function SuspendedOrders({ shop, interval }: Props) {
  const reset = useRoutineErrorReset();
  return (
    <ErrorBoundary key={shop} FallbackComponent={Problem} onReset={reset}>
      <Suspense fallback={<p className="empty">Loading…</p>}>
        <OrderRate shop={shop} interval={interval} />
      </Suspense>
    </ErrorBoundary>
  );
}
