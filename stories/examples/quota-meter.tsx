import { fetchJson, rateLimitReset, useRoutine } from 'use-routine';

export function QuotaMeter({ interval }: { interval: number }) {
  const { data } = useRoutine('quota', {
    operation: ({ signal }) => fetchJson<{ remaining: number }>('/api/quota', { signal }),
    interval,
    // Or your own `(error) => ms`, for a wait that is in the body.
    retryAfter: rateLimitReset,
    // The longer of this and the server's wait holds.
    resetTimeout: 500,
  });

  return (
    <figure>
      <figcaption>Requests left in the quota</figcaption>
      <p>{data?.remaining ?? '…'}</p>
    </figure>
  );
}
