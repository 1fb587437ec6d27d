import { callAll, type Listener } from '../support/callbacks.js';
import { check, type Rule } from '../support/checks.js';
import { isPlain } from '../support/share-structure.js';
import { attachPlugin } from './attach.js';
import { nameOf } from '../key/config.js';
import type { Group } from './group.js';
import { keyId, type Key } from './key-id.js';
import { PAUSE_REASONS } from '../key/page.js';
import type { Change, KeyPort, Plugin, Request } from '../key/plugin.js';
import { EMPTY_STATE } from '../key/state.js';
import type { RoutineState } from '../key/types.js';
import { checkRelease } from './version.js';

/** A state to show. The fields that are left out follow from the others. */
export type PinnedState<T = unknown> = Partial<RoutineState<T>>;

const oneOf = (...values: string[]): Rule => [
  (value) => values.includes(value as string),
  values.map((value) => `"${value}"`).join(' or '),
];

const TIME: Rule = [(value) => Number.isFinite(value), 'a time in epoch ms'];
const GROUP: Rule = [(value) => !!(value as Group | undefined)?.registry, 'a group'];
// A list or an error in place of the state has none of its fields, and would pass for loading.
const STATE: Rule = [
  (value) => isPlain(value) && !Array.isArray(value),
  'a plain object, such as {}, { data } or { error }',
];

function checkState(owner: string, state: PinnedState): void {
  const rules: Record<string, Rule> = {
    status: oneOf('pending', 'success', 'error'),
    phase: oneOf('stopped', 'running', 'waiting', 'paused', 'done'),
    pausedBy: oneOf(...PAUSE_REASONS),
    circuit: oneOf('closed', 'open', 'half-open'),
    failures: [(value) => Number.isInteger(value) && (value as number) >= 0, 'a whole number'],
    updatedAt: TIME,
    nextRunAt: TIME,
  };
  check(owner, 'the pinned state', state, STATE);
  for (const [field, value] of Object.entries(state)) {
    check(owner, 'a pinned field', field, oneOf(...Object.keys(EMPTY_STATE)));
    if (value !== undefined && rules[field]) check(owner, field, value, rules[field]);
  }
}

function statusFor({ data, error }: PinnedState): RoutineState['status'] {
  if (error !== undefined) return 'error';
  return data === undefined ? 'pending' : 'success';
}

function phaseFor(given: PinnedState, status: RoutineState['status']): RoutineState['phase'] {
  if (given.pausedBy) return 'paused';
  if (given.circuit === 'open' || given.nextRunAt !== undefined) return 'waiting';
  return status === 'pending' || given.circuit === 'half-open' ? 'running' : 'waiting';
}

/** `{}` is loading, `{ data }` a success and `{ error }` an error. */
function complete(given: PinnedState, threshold: number): RoutineState {
  const { data, nextRunAt, circuit = 'closed', status = statusFor(given) } = given;
  const { error = status === 'error' ? new Error('Pinned error') : undefined } = given;
  const hasResult = status === 'success' || (status === 'error' && data !== undefined);
  return {
    data,
    error,
    status,
    phase: given.phase ?? phaseFor(given, status),
    pausedBy: given.pausedBy ?? (given.phase === 'paused' ? 'user' : undefined),
    circuit,
    failures: given.failures ?? (circuit === 'closed' ? Number(status === 'error') : threshold),
    updatedAt: given.updatedAt ?? (hasResult ? Date.now() : undefined),
    nextRunAt,
  };
}

/**
 * Prefetches of a key that is pinned as loading, so that a suspended render stays suspended. All
 * the pins of a key share them, since any pin that comes or goes may end the wait.
 */
const waitersByKey = /* @__PURE__ */ new WeakMap<KeyPort, Listener[]>();

/** Shows one state, and keeps the runs that are asked for until it is taken out. */
class Pin implements Plugin {
  readonly pins = true;
  readonly #port: KeyPort;
  readonly #state: RoutineState;
  readonly #waiters: Listener[];
  #owed: Request | undefined;

  constructor(port: KeyPort, state: PinnedState) {
    this.#port = port;
    this.#state = complete(state, port.threshold);
    this.#waiters = waitersByKey.get(port) ?? [];
    waitersByKey.set(port, this.#waiters);
  }

  takeRequest(request: Request, onEnd?: Listener): boolean {
    const isTrigger = request === 'trigger' || request === 'retry' || this.#owed === 'trigger';
    this.#owed = isTrigger ? 'trigger' : 'start';
    const mustWait = request === 'prefetch' && this.#state.status === 'pending';
    if (onEnd && mustWait) this.#waiters.push(onEnd);
    else onEnd?.();
    return true;
  }

  present(): RoutineState {
    return this.#state;
  }

  hear({ type }: Change): void {
    if (type === 'free') callAll(this.#waiters.splice(0));
  }

  /** Stops the runs that were under way, which are then owed like any other. */
  takeOver(): void {
    const port = this.#port;
    const { isStarted } = port;
    if (port.isBusy()) {
      this.#owed = 'start';
      for (const onEnd of port.halt()) this.takeRequest(isStarted ? 'trigger' : 'prefetch', onEnd);
    }
    this.#askAgain();
  }

  handBack(): void {
    const owed = this.#owed;
    this.#owed = undefined;
    if (owed && this.#port.isStarted) this.#port.request(owed);
    this.#askAgain();
  }

  /** Puts the waiting prefetches to the pin that now shows, or else to the loop. */
  #askAgain(): void {
    const waiters = this.#waiters.splice(0);
    if (waiters.length) this.#port.request('prefetch', () => callAll(waiters));
  }
}

/**
 * Makes every hook and store show `state` for the key, which makes no attempt meanwhile. Of several
 * pins the newest shows. Returns a function that unpins.
 */
export function pinState<T>(group: Group, key: Key<T>, state: PinnedState<NoInfer<T>>): () => void {
  checkRelease('pinState', group);
  check('pinState', 'its first argument', group, GROUP);
  const id: string = keyId(key);
  checkState(nameOf(id), state);
  let pin!: Pin;
  const detach = attachPlugin(group, id, (port) => (pin = new Pin(port, state)));
  pin.takeOver();
  return () => {
    detach();
    pin.handBack();
  };
}
