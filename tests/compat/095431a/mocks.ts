import { useState } from 'react';
import {
  EMPTY_STATE,
  useRoutine,
  useSuspenseRoutine,
  type RoutineActions,
  type RoutineEvent,
  type RoutineInfo,
  type RoutineSnapshot,
  type RoutineState,
  type RoutineStore,
  type UseRoutineResult,
  type UseSuspenseRoutineResult,
} from 'use-routine';
import { vi } from 'vitest';

const state: RoutineState<number> = {
  data: 1,
  error: undefined,
  status: 'success',
  phase: 'waiting',
  pausedBy: undefined,
  circuit: 'closed',
  failures: 0,
  updatedAt: 0,
  nextRunAt: 1_000,
};

const actions: RoutineActions<number> = {
  trigger: async () => state,
  reset() {},
  pause() {},
  resume() {},
  setData() {},
};

const result: UseRoutineResult<number> = { ...state, ...actions };
const loaded: UseSuspenseRoutineResult<number> = { ...result, data: 1 };

vi.mocked(useRoutine<number>).mockReturnValue(result);
vi.mocked(useSuspenseRoutine<number>).mockReturnValue(loaded);
vi.mocked(useRoutine).mockImplementation(() => ({
  ...EMPTY_STATE,
  trigger: vi.fn(),
  reset: vi.fn(),
  pause: vi.fn(),
  resume: vi.fn(),
  setData: vi.fn(),
}));

export const returned: ReturnType<typeof useRoutine<number>> = result;

export function useCount(isDemo: boolean): UseRoutineResult<number> {
  const real = useRoutine('count', { operation: () => 1, interval: 1_000 });
  const [first] = useState<UseRoutineResult<number>>(result);
  return isDemo ? first : real;
}

export const store: RoutineStore<number> = { subscribe: () => () => {}, getSnapshot: () => state };
export const event: RoutineEvent = { type: 'state', key: 'k', at: 0, state, previous: state };
export const info: RoutineInfo = { config: undefined, holders: 0, interval: 1, role: undefined };
export const snapshot: RoutineSnapshot = { state: 'closed', failures: 0, retryAt: undefined };
