import { fetchJson, useRoutine, useRoutineGroup } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

function Stock({ category, interval }: { category: string; interval: number | false }) {
  // The array may be new at each render, and the order of an object's members does not matter.
  const { data } = useRoutine(['products', { category, page: 1 }], {
    operation: ({ signal }) =>
      fetchJson<Product[]>(`/api/products?category=${category}`, { signal }),
    interval,
  });
  return (
    <figure>
      <figcaption>Stock of {category}</figcaption>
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
  );
}

export function StockLists({ isPolling }: { isPolling: boolean }) {
  const { invalidate } = useRoutineGroup();
  return (
    <>
      <Stock category="tea" interval={isPolling && 2_000} />
      <Stock category="coffee" interval={isPolling && 2_000} />
      <div className="buttons">
        <button onClick={() => invalidate(['products'])}>Refresh all products</button>
        <button onClick={() => invalidate(['products', { category: 'tea' }])}>Refresh tea</button>
      </div>
    </>
  );
}
