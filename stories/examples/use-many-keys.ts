import { useEffect } from 'react';
import { fetchJson, useRoutineGroup } from 'use-routine';

/** Holds many keys with no component for each, as a program outside React would. */
export function useManyKeys(count: number, interval: number): void {
  const group = useRoutineGroup();
  useEffect(() => {
    const controller = new AbortController();
    for (let shop = 1; shop <= count; shop++) {
      // There is no such route, so every 40th key fails.
      const url = shop % 40 === 0 ? '/api/closed-shop' : `/api/orders?shop=${shop}`;
      group.startLoop({
        key: `shop:${String(shop).padStart(4, '0')}`,
        operation: ({ signal }) => fetchJson(url, { signal }),
        interval,
        jitter: 0.5,
        threshold: 1,
        signal: controller.signal,
      });
    }
    return () => controller.abort();
  }, [group, count, interval]);
}
