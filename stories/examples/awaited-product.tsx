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
    // A server that says 404 is up. By default every error is a failure.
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
