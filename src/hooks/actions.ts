import { EMPTY_STATE, type BasicGroup, type RoutineState } from '../core/index.js';

/** Gives the key that a component has last committed. */
interface Target {
  readonly current: { readonly group: BasicGroup; readonly key: string | null } | undefined;
}

function act({ current }: Target, method: 'resetRoutine' | 'pause' | 'resume'): void {
  if (current?.key) current.group[method](current.key);
}

const METHODS = {
  trigger(this: Target): Promise<RoutineState> {
    const { current } = this;
    return current?.key ? current.group.forceUpdate(current.key) : Promise.resolve(EMPTY_STATE);
  },
  reset(this: Target): void {
    act(this, 'resetRoutine');
  },
  pause(this: Target): void {
    act(this, 'pause');
  },
  resume(this: Target): void {
    act(this, 'resume');
  },
};

type Name = keyof typeof METHODS;

export const ACTION_NAMES = /* @__PURE__ */ Object.keys(METHODS) as Name[];

/** The four actions that never change. Most components use one or none, so each is made on first use. */
export class Actions {
  trigger: unknown;
  reset: unknown;
  pause: unknown;
  resume: unknown;
  readonly #target: Target;

  constructor(target: Target) {
    this.#target = target;
  }

  of(name: Name): unknown {
    return (this[name] ??= METHODS[name].bind(this.#target));
  }
}
