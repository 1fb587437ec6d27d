import { fetchJson, useRoutine } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

export function TeaStock() {
  const { data, error, circuit } = useRoutine(['products', { category: 'tea' }], {
    operation: ({ signal }) => fetchJson<Product[]>('/api/products?category=tea', { signal }),
    interval: 1_000,
  });

  if (!data && error) return <p className="empty">The stock is not available.</p>;
  if (data?.length === 0) return <p className="empty">We have no tea.</p>;
  return (
    <>
      <figure>
        <figcaption>Stock of tea</figcaption>
        {data ? (
          <ul>
            {data.map(({ name, stock }) => (
              <li key={name}>
                {name} <b>{stock} left</b>
              </li>
            ))}
          </ul>
        ) : (
          'Loading…'
        )}
      </figure>
      {circuit === 'open' && (
        <p className="problem">The server is down. These figures may be old.</p>
      )}
    </>
  );
}
