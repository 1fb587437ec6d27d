import { fetchJson, prefetchRoutine, useRoutine, useRoutineGroup, type Config } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

const productConfig = (id: number): Config<Product> => ({
  operation: ({ signal }) => fetchJson(`/api/products/${id}`, { signal }),
  interval: 30_000,
  // So that pointing at the button again and again makes one request.
  staleTime: 30_000,
});

export function ProductPage({ id, onOpen }: { id: number; onOpen: (id: number) => void }) {
  const group = useRoutineGroup();
  const { data } = useRoutine(['product', id], productConfig(id));
  const next = (id % 12) + 1;
  const prefetch = () => prefetchRoutine(group, ['product', next], productConfig(next));

  return (
    <>
      <figure>
        <figcaption>Product</figcaption>
        <p>{data?.name ?? '…'}</p>
      </figure>
      <button onPointerEnter={prefetch} onFocus={prefetch} onClick={() => onOpen(next)}>
        Next product
      </button>
    </>
  );
}
