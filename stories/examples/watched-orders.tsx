import { useRoutineState } from 'use-routine';

// Neither of these has an operation, and neither keeps the loop alive.

export function RevenueWatcher() {
  const { data } = useRoutineState<{ revenue: number }>('orders');
  return (
    <figure>
      <figcaption>Revenue, watched</figcaption>
      <p>{data?.revenue ?? '…'}</p>
    </figure>
  );
}

export function HealthWatcher() {
  // It renders only when the selection changes.
  const isDown = useRoutineState('orders', ({ status }) => status === 'error');
  return (
    <figure>
      <figcaption>Health, watched</figcaption>
      <p>{isDown ? 'Down' : 'Fine'}</p>
    </figure>
  );
}
