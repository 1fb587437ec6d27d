export { RoutineProvider, useRoutineGroup, type RoutineProviderProps } from './context.js';
export type {
  AnyRoutinesItem,
  NoKey,
  RoutineActions,
  UseRoutineConfig,
  UseRoutineResult,
  UseRoutineResultWithData,
  UseRoutinesItem,
  UseRoutinesResults,
  UseSuspenseRoutineConfig,
  UseSuspenseRoutineResult,
} from './types.js';
export { useRoutine } from './use-routine.js';
export { useRoutineBreaker, type UseRoutineBreakerResult } from './use-routine-breaker.js';
export { useRoutineErrorReset } from './use-routine-error-reset.js';
export { useRoutineState } from './use-routine-state.js';
export { useRoutines } from './use-routines.js';
export { useSuspenseRoutine } from './use-suspense-routine.js';
