import { fetchJson, useRoutine } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

export function CategoryView({ category, staleTime }: { category: string; staleTime: number }) {
  const { data } = useRoutine(['products', { category }], {
    operation: ({ signal }) =>
      fetchJson<Product[]>(`/api/products?category=${category}`, { signal }),
    interval: 60_000,
    staleTime, // default: 0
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
