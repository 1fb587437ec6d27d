import { fetchJson, useRoutine } from 'use-routine';

interface Props {
  name: string;
  interval: number;
  /** Left out, it is 3 after a clean record, and rises while the server is flaky. */
  threshold?: number;
}

export function FlakyOrders({ name, interval, threshold }: Props) {
  const { data, failures } = useRoutine(name, {
    operation: ({ signal }) =>
      fetchJson<{ perMinute: number }>(`/api/orders?for=${name}`, { signal }),
    interval,
    threshold,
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
