import { useEffect, useRef } from 'react';
import { fetchJson, useRoutine, type Config } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

const products: Config<Product[]> = {
  operation: ({ signal }) => fetchJson('/api/products', { signal }),
  interval: 1_000,
};

export function WholeProducts() {
  const { data } = useRoutine('products', products);
  return (
    <>
      <figure>
        <figcaption>All the data</figcaption>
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
      <RenderCount of="WholeProducts" />
    </>
  );
}

export function ProductNames() {
  const { data: names } = useRoutine('products', {
    ...products,
    // A new array at each poll, but an equal one.
    select: (list) => list.map(({ name }) => name),
  });
  return (
    <>
      <p>Just the names: {names?.join(', ')}</p>
      <RenderCount of="ProductNames" />
    </>
  );
}

/** Counts the commits of the component that renders it. It writes to the DOM, so it causes none. */
function RenderCount({ of }: { of: string }) {
  const count = useRef<HTMLElement>(null);
  useEffect(() => {
    count.current!.textContent = `${Number(count.current!.textContent) + 1}`;
  });
  return (
    <p className="muted">
      Renders of <code>{of}</code>: <b ref={count} data-testid={of} />
    </p>
  );
}
