import type { ReactNode } from 'react';

export function dollars(amount: number): string {
  return `$${amount.toLocaleString('en-US')}`;
}

interface TileProps {
  title: string;
  className?: string;
  children: ReactNode;
}

export function Tile({ title, className, children }: TileProps) {
  return (
    <figure className={className} aria-label={title}>
      <figcaption>{title}</figcaption>
      {children}
    </figure>
  );
}

export function Figure({ title, value }: { title: string; value: ReactNode }) {
  return (
    <Tile title={title}>
      <p className="figure">{value ?? '…'}</p>
    </Tile>
  );
}
