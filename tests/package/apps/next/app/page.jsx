import { Routine } from 'use-routine/core';
import { RoutineDevtools } from 'use-routine/devtools';
import { Counts } from './counts.jsx';

export default async function Page({ searchParams }) {
  const { api } = await searchParams;
  // A server component could not call this if core were marked 'use client'.
  const greeting = await new Routine().execute(() => 'Core ran on the server');
  return (
    <main>
      <h1>{greeting}</h1>
      <Counts api={api} />
      <RoutineDevtools />
    </main>
  );
}
