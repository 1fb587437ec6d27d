import { fetchJson, useRoutine, useRoutineBreaker } from 'use-routine';

/** It can stand anywhere in the app, and makes no request of its own. */
function OutageBanner() {
  const { state, retryAt, retryNow } = useRoutineBreaker('api');
  // While a probe is out the state is 'half-open', and the banner should stay.
  if (state === 'closed') return null;
  const time = retryAt && new Date(retryAt).toLocaleTimeString();

  return (
    <div className="banner">
      <p>
        <b role="alert">The server is not answering.</b> {time ? `Next try at ${time}` : 'Trying…'}
      </p>
      <button onClick={retryNow}>Try now</button>
    </div>
  );
}

function Stock({ id }: { id: number }) {
  const { data } = useRoutine(['product', id], {
    operation: ({ signal }) =>
      fetchJson<{ name: string; stock: number }>(`/api/products/${id}`, { signal }),
    interval: 1_000,
    breaker: 'api',
  });

  return (
    <figure>
      <figcaption>{data?.name ?? `Product ${id}`}</figcaption>
      <p>{data?.stock ?? '…'}</p>
    </figure>
  );
}

export function Shop() {
  return (
    <>
      <div className="widgets">
        <Stock id={1} />
        <Stock id={2} />
        <Stock id={3} />
      </div>
      <OutageBanner />
    </>
  );
}
