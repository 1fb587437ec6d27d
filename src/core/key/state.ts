import type { RoutineState } from './types.js';

/** The state of a key that nothing is known of. */
export const EMPTY_STATE: RoutineState<never> = /* @__PURE__ */ Object.freeze({
  data: undefined,
  error: undefined,
  status: 'pending',
  phase: 'stopped',
  pausedBy: undefined,
  circuit: 'closed',
  failures: 0,
  updatedAt: undefined,
  nextRunAt: undefined,
});

/** Field by field: this runs twice in each poll, and a loop over the names costs several times as much. */
export function isSameState(a: RoutineState, b: RoutineState): boolean {
  return (
    a.phase === b.phase &&
    a.nextRunAt === b.nextRunAt &&
    a.updatedAt === b.updatedAt &&
    a.status === b.status &&
    a.pausedBy === b.pausedBy &&
    a.circuit === b.circuit &&
    a.failures === b.failures &&
    Object.is(a.data, b.data) &&
    Object.is(a.error, b.error)
  );
}

export function phaseOf(
  isHeld: boolean,
  isRunning: boolean,
  isDone: boolean,
  isPaused: boolean,
): RoutineState['phase'] {
  if (!isHeld) return 'stopped';
  if (isRunning) return 'running';
  if (isDone) return 'done';
  return isPaused ? 'paused' : 'waiting';
}
