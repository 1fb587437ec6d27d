import { EMPTY_STATE, type RoutineState } from '../core/index.js';
import type { Source } from './source.js';
import type { RoutineActions } from './types.js';

/** Has the key that a component has last committed. */
interface Target {
  readonly current: { readonly source: Source; readonly key: string | null } | undefined;
}

/** The actions that never change. */
export type Actions = Required<Omit<RoutineActions<unknown>, 'setData'>>;

function run({ current }: Target): Promise<RoutineState> {
  return current?.key
    ? current.source.group.forceUpdate(current.key)
    : Promise.resolve(EMPTY_STATE);
}

function retry({ current }: Target): Promise<RoutineState> {
  return current?.key ? current.source.retry(current.key) : Promise.resolve(EMPTY_STATE);
}

function call({ current }: Target, method: 'resetRoutine' | 'pause' | 'resume'): void {
  if (current?.key) current.source.group[method](current.key);
}

export function createActions(target: Target): Actions {
  return {
    trigger: () => run(target),
    retryNow: () => retry(target),
    reset: () => call(target, 'resetRoutine'),
    pause: () => call(target, 'pause'),
    resume: () => call(target, 'resume'),
  };
}
