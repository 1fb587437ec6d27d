import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useRoutineGroup } from 'use-routine';
import { guardQueries } from 'use-routine/tanstack';

/** A TanStack Query component, which knows nothing of this library. */
function OrderRate() {
  const { data, failureCount } = useQuery({
    queryKey: ['orders'],
    async queryFn({ signal }) {
      const response = await fetch('/api/orders', { signal });
      // The guard reads the status and Retry-After from the error's response.
      if (!response.ok) throw Object.assign(new Error(`HTTP ${response.status}`), { response });
      return (await response.json()) as { perMinute: number };
    },
    refetchInterval: 500,
    // TanStack's own delays start at a second, which is long to stand and watch.
    retryDelay: 250,
  });

  return (
    <div className="widgets">
      <figure>
        <figcaption>Orders a minute</figcaption>
        <p>{data?.perMinute ?? '…'}</p>
      </figure>
      <figure>
        <figcaption>TanStack’s failureCount</figcaption>
        <p>{failureCount}</p>
      </figure>
    </div>
  );
}

export function QueryApp({ isGuarded }: { isGuarded: boolean }) {
  const [client] = useState(() => new QueryClient());
  const group = useRoutineGroup();
  // In an app it is one line, beside `new QueryClient()`: guardQueries(client).
  useEffect(() => {
    if (isGuarded) return guardQueries(client, { group, resetTimeout: 3_000 });
  }, [client, group, isGuarded]);

  return (
    <QueryClientProvider client={client}>
      <OrderRate />
    </QueryClientProvider>
  );
}
