import { fetchJson, HttpError, useRoutine } from 'use-routine';

interface Product {
  name: string;
  stock: number;
}

const isMissing = (error: unknown) => error instanceof HttpError && error.status === 404;

export function AwaitedProduct({ interval }: { interval: number }) {
  const { data, error, failures } = useRoutine('product', {
    operation: ({ signal }) => fetchJson<Product>('/api/products/99', { signal }),
    interval,
    // By default, three 404s in a row would make this key back off.
    isFailure: (error) => !isMissing(error),
  });

  return (
    <div className="widgets">
      <figure>
        <figcaption>Product 99</figcaption>
        <p>{isMissing(error) ? 'Not on sale yet' : (data?.name ?? '…')}</p>
      </figure>
      <figure>
        <figcaption>Failures in a row</figcaption>
        <p>{failures}</p>
      </figure>
    </div>
  );
}
