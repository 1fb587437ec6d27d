import { fetchJson, HttpError, useRoutine, useRoutineBreaker } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

function Wish({ id, interval }: { id: number; interval: number }) {
  // No option is needed. The status is read from the error that the operation throws.
  const { data, error, circuit } = useRoutine(['product', id], {
    operation: ({ signal }) => fetchJson<Product>(`/api/products/${id}`, { signal }),
    interval,
    breaker: 'api',
  });
  const text = error instanceof HttpError ? `HTTP ${error.status}` : data && `${data.stock} left`;

  return (
    <li>
      {data?.name ?? `Product ${id}`}
      <b>
        {text}
        {circuit !== 'closed' && ', backing off'}
      </b>
    </li>
  );
}

export function WishList({ ids, interval }: { ids: number[]; interval: number }) {
  const { state } = useRoutineBreaker('api');
  return (
    <>
      <figure>
        <figcaption>Wish list</figcaption>
        <ul>
          {ids.map((id) => (
            <Wish key={id} id={id} interval={interval} />
          ))}
        </ul>
      </figure>
      <figure>
        <figcaption>The server, as the shared breaker sees it</figcaption>
        <p>{state === 'closed' ? 'Up' : 'Down'}</p>
      </figure>
    </>
  );
}
