export { backoff, type BackoffOptions } from './backoff.js';
export type { ResolvedConfig } from './config.js';
export { CircuitOpenError, HttpError, TimeoutError } from './errors.js';
export { fetchJson } from './fetch-json.js';
export {
  createGroup,
  getGroup,
  type Group,
  type GroupOptions,
  type HolderHandle,
  type TabSharing,
} from './group.js';
export { inspectRoutine, type RoutineInfo } from './inspect.js';
export { routineKey, type RoutineKey } from './key.js';
export { prefetchRoutine } from './prefetch.js';
export { Routine, type ExecuteOptions, type LoopHandle, type LoopOptions } from './routine.js';
export { EMPTY_STATE } from './state.js';
export { shareAcrossTabs } from './tabs/share-across-tabs.js';
export type {
  CircuitState,
  Config,
  DataUpdate,
  Delay,
  Interceptor,
  Operation,
  Retry,
  RoutineEvent,
  RoutineOptions,
  RoutineSnapshot,
  RoutineState,
  RoutineStore,
  RunOutcome,
  TabRole,
} from './types.js';
