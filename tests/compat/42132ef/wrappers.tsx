import { useState } from 'react';
import {
  useRoutine,
  useRoutines,
  useSuspenseRoutine,
  type Config,
  type Key,
  type NoKey,
  type UseRoutineConfig,
  type UseRoutineResult,
  type UseRoutinesItem,
  type UseRoutinesResults,
} from 'use-routine';

export function usePolled<T, S = T>(key: Key<T> | NoKey, config: UseRoutineConfig<T, S>) {
  const result: UseRoutineResult<T, S> = useRoutine(key, { staleTime: 1_000, ...config });
  return result;
}

export const useAlias: typeof useRoutine = useRoutine;

export function useAll(items: UseRoutinesItem<number>[]): (number | undefined)[] {
  const combine = (results: UseRoutinesResults<typeof items>) => results.map(({ data }) => data);
  return useRoutines(items, combine);
}

/** Calls an app's interval function with the one argument that it has. */
export function halved({ interval }: Config<number>, data: number): number {
  return ((typeof interval === 'function' ? interval(data) : interval) || 0) / 2;
}

const operation = () => ['Ada'];

export function Names({ user }: { user?: { id: number } }) {
  const seeded = useRoutine(user && ['names', user.id], { operation, initialData: [] });
  const [draft] = useState(seeded.data);
  const plain: string[] | undefined = useRoutine<string[]>('names', { operation }).data;
  const count: number = useSuspenseRoutine('names', { operation, select: (n) => n.length }).data;
  const first: string | undefined = usePolled('names', { operation, select: (n) => n[0] }).data;
  const [names, total] = useRoutines([
    { key: 'names', operation },
    { key: 'total', operation: () => 1, initialData: 0 },
  ]);
  return (
    <button onClick={() => seeded.setData([], { during: Promise.resolve() })}>
      {draft.length} {plain} {count} {first} {names.data?.join()} {total.data.toFixed()}
    </button>
  );
}
