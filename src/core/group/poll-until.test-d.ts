import { expectTypeOf, test } from 'vitest';
import { fetchJson, pollUntil, routineKey } from '../index.js';

type Finished = { state: 'finished'; url: string };
type Job = { state: 'running' } | Finished;

declare const operation: () => Promise<Job>;
declare const isFinished: (job: Job) => job is Finished;

test('pollUntil gives the type of the operation', () => {
  const job = pollUntil({
    operation: ({ signal }) => fetchJson<{ progress: number }>('/job', { signal }),
    until: ({ progress }) => progress === 1,
  });
  expectTypeOf(job).toEqualTypeOf<Promise<{ progress: number }>>();
});

test('a type guard narrows it, written out or inferred', () => {
  expectTypeOf(pollUntil({ operation, until: isFinished })).toEqualTypeOf<Promise<Finished>>();
  const inferred = pollUntil({
    key: routineKey<Job>('job'),
    operation: ({ signal }) => fetchJson<Job>('/job', { signal }),
    until: (job) => job.state === 'finished',
  });
  expectTypeOf(inferred).toEqualTypeOf<Promise<Finished>>();
});

test('until is required, and a typed key must fit', () => {
  // @ts-expect-error -- there is no `until`
  void pollUntil({ operation });
  // @ts-expect-error -- the key is for other data
  void pollUntil({ key: routineKey<number>('count'), operation, until: () => true });
});
