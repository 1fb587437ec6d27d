import { useMemo } from 'react';
import { createGroup, fetchJson, RoutineProvider, useRoutine } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

function Stock({ id }: { id: number }) {
  const { data } = useRoutine(['product', id], {
    operation: ({ signal }) => fetchJson<Product>(`/api/products/${id}`, { signal }),
    interval: 2_000,
  });
  return (
    <figure>
      <figcaption>{data?.name ?? `Product ${id}`}</figcaption>
      <p>{data?.stock ?? '…'}</p>
    </figure>
  );
}

export function ProductWall({ concurrency }: { concurrency: number }) {
  // An app would make its group once, outside of any component.
  const group = useMemo(() => createGroup({ concurrency }), [concurrency]);
  return (
    <RoutineProvider group={group}>
      <div className="widgets">
        {Array.from({ length: 12 }, (_, index) => (
          <Stock key={index} id={index + 1} />
        ))}
      </div>
    </RoutineProvider>
  );
}
