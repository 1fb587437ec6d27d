import { useState } from 'react';
import {
  fetchJson,
  routineKey,
  useRoutine,
  useRoutineState,
  useSuspenseRoutine,
  type Config,
  type RoutineKey,
  type UseRoutineConfig,
  type UseRoutineResult,
  type UseSuspenseRoutineResult,
} from 'use-routine';

export function usePolled<T>(key: RoutineKey<T> | null, config: UseRoutineConfig<T>) {
  const result: UseRoutineResult<T> = useRoutine<T>(key, { breaker: 'api', ...config });
  return { ...result, isLoading: result.status === 'pending' };
}

export function useUrl<T>(url: string, options?: Partial<Config<T>>): UseSuspenseRoutineResult<T> {
  const operation: Config<T>['operation'] = ({ signal }) => fetchJson<T>(url, { signal });
  return useSuspenseRoutine<T>(url, { interval: 1_000, ...options, operation });
}

export function useForwarded<T>(...args: Parameters<typeof useRoutine<T>>) {
  const result: ReturnType<typeof useRoutine<T>> = useRoutine(...args);
  return result;
}

const NAMES = routineKey<string[]>('names');

export function Names() {
  const { data, trigger, setData } = usePolled(NAMES, { operation: () => ['Ada'] });
  const count: number = useRoutineState(NAMES, (state) => state.data?.length ?? 0);
  const seeded = useRoutine(NAMES, { operation: () => ['Ada'], initialData: [] });
  const [draft, setDraft] = useState(seeded.data);
  [['Grace']].forEach(setData);
  return (
    <button onClick={trigger} onBlur={() => setDraft(['Edith'])}>
      {data?.join()} {count} {draft?.length}
    </button>
  );
}
