import { useState } from 'react';
import { fetchJson, useRoutine, useRoutineGroup, type Config } from 'use-routine';

export type Props = Pick<Config, 'whenHidden' | 'whenOffline'> & { interval: number };

export function BackgroundOrders({ interval, whenHidden, whenOffline }: Props) {
  const { data } = useRoutine('orders', {
    operation: ({ signal }) => fetchJson<{ perMinute: number }>('/api/orders', { signal }),
    interval,
    whenHidden, // default: 'pause'
    whenOffline, // default: 'pause'
  });

  return (
    <figure>
      <figcaption>Orders a minute</figcaption>
      <p>{data?.perMinute ?? '…'}</p>
    </figure>
  );
}

/** A browser says these things by itself. React Native and tests say them with `setPage`. */
export function PageSwitch({ label, state }: { label: string; state: 'hidden' | 'offline' }) {
  const { setPage } = useRoutineGroup();
  const [isOn, setOn] = useState(false);

  function change(next: boolean) {
    setOn(next);
    // `undefined` hands it back to the browser.
    setPage({ [state]: next || undefined });
  }

  return (
    <label>
      <input
        type="checkbox"
        role="switch"
        checked={isOn}
        onChange={({ target }) => change(target.checked)}
      />
      {label}
    </label>
  );
}
