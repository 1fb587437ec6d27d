import { EMPTY_STATE, type RoutineState } from '../core/index.js';
import type { Source } from './source.js';
import type { RoutineActions } from './types.js';

/** Has the key that a component has last committed. */
interface Target {
  readonly current: { readonly source: Source; readonly key: string | null } | undefined;
}

type Action = () => unknown;
type Name = Exclude<keyof RoutineActions<unknown>, 'setData'>;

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

const ACTIONS: Record<Name, (target: Target) => unknown> = {
  trigger: run,
  retryNow: retry,
  reset: (target) => call(target, 'resetRoutine'),
  pause: (target) => call(target, 'pause'),
  resume: (target) => call(target, 'resume'),
};

export function isAction(name: string | symbol): name is Name {
  return Object.hasOwn(ACTIONS, name);
}

/**
 * A component's actions that never change. Each is made when it is first read: most components use
 * one or none, and the benchmarks' limit on heap per key has no room for all five.
 */
export class Actions {
  trigger: Action | undefined;
  retryNow: Action | undefined;
  reset: Action | undefined;
  pause: Action | undefined;
  resume: Action | undefined;
  readonly #target: Target;

  constructor(target: Target) {
    this.#target = target;
  }

  of(name: Name): Action {
    return (this[name] ??= ACTIONS[name].bind(undefined, this.#target));
  }
}
