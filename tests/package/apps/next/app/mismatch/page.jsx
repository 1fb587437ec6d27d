'use client';

// Hydrates wrongly on purpose, to prove that the tests would notice.
export default function Page() {
  return <p>{typeof window === 'undefined' ? 'server' : 'client'}</p>;
}
