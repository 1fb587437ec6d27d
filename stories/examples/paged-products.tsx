import { fetchJson, useRoutine } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

export interface Props {
  page: number;
  keepPreviousData: boolean;
}

export function PagedProducts({ page, keepPreviousData }: Props) {
  const { data, status } = useRoutine(['products', { page }], {
    operation: ({ signal }) => fetchJson<Product[]>(`/api/products?page=${page}`, { signal }),
    interval: 2_000,
    keepPreviousData,
  });

  // `status` is the new key's, so it tells old rows from new ones.
  const title = status === 'pending' ? `Page ${page} is on its way` : `Page ${page}`;
  return (
    <figure>
      <figcaption>{title}</figcaption>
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
