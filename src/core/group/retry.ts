import type { Breaker } from '../breaker/breaker.js';
import { breakerOf } from '../breaker/link.js';
import { firstTrusted, inTurn } from '../breaker/turns.js';
import type { CircuitState } from '../breaker/types.js';
import type { Routine } from '../routine.js';
import { addTo, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { toEpoch } from '../support/clock.js';
import type { RoutineError } from '../support/register.js';
import { checkBreaker } from './config.js';
import type { Group } from './group.js';
import { idOf, type Key } from './key.js';
import type { Registry } from './registry.js';
import type { RoutineState } from './types.js';
import { checkRelease } from './version.js';

/**
 * `group.forceUpdate` for someone who is waiting: if an open circuit is in the way, a probe goes out
 * without waiting for the backoff. Gives the state after it; never rejects.
 */
export function retryRoutine<T = unknown>(group: Group, key: Key<T>): Promise<RoutineState<T>> {
  checkRelease('retryRoutine', group);
  // A group that an app has written has no breaker of ours.
  return group.registry ? group.registry.refresh(idOf(key), 'retry') : group.forceUpdate(key);
}

/** A shared circuit at one moment. */
export interface BreakerState {
  /** `closed` while requests go out, `open` while they are held back, `half-open` during a probe. */
  readonly state: CircuitState;
  /** While open: when a probe may go out, in epoch ms. */
  readonly retryAt: number | undefined;
  /** The failure that keeps the circuit from closing. */
  // eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents -- once it is registered
  readonly error: RoutineError | undefined;
}

/** @internal */
export interface BreakerStore {
  readonly subscribe: (listener: Listener) => Unsubscribe;
  readonly getSnapshot: () => BreakerState;
  /** Resolves after the verdict; never rejects. */
  readonly retryNow: () => Promise<void>;
}

/** @internal */
export const CLOSED_BREAKER: BreakerState = {
  state: 'closed',
  retryAt: undefined,
  error: undefined,
};

/** @internal Watches a shared breaker, which need not exist yet. It starts and keeps nothing. */
export function breakerStore(
  { registry }: { readonly registry?: Registry | undefined },
  given: string | Routine,
): BreakerStore {
  checkBreaker('useRoutineBreaker', given);
  const ofRoutine = breakerOf(given);
  const find = (): Breaker | undefined => ofRoutine ?? registry?.context.findBreaker(given);
  let last = CLOSED_BREAKER;
  return {
    subscribe(listener) {
      const listeners = ofRoutine
        ? (ofRoutine.listeners ??= new Set())
        : registry?.context.breakerListeners;
      return addTo(listeners ?? new Set(), listener);
    },
    getSnapshot() {
      const circuit = find()?.circuit;
      if (!circuit || circuit.state === 'closed') return (last = CLOSED_BREAKER);
      const { state, admitsAt, lastFailure: error } = circuit;
      const retryAt = state === 'open' ? toEpoch(admitsAt) : undefined;
      const isSame = last.state === state && last.retryAt === retryAt && last.error === error;
      return isSame ? last : (last = { state, retryAt, error });
    },
    async retryNow() {
      const key = registry && keyToProbe(registry, find());
      if (key) await registry.refresh(key, 'retry');
    },
  };
}

/** A key that worked until the outage, if there is one, and one that is polling before one at rest. */
function keyToProbe({ entries }: Registry, breaker: Breaker | undefined): string | undefined {
  if (!breaker || breaker.circuit.state === 'closed') return undefined;
  const held = [...entries.values()]
    .filter((entry) => entry.loop.seat.breaker === breaker && entry.isHeld() && !entry.isPinned())
    .map((entry) => ({ entry, health: entry.loop.health }));
  const others = held[0]?.entry.loop.seat;
  if (!others) return undefined;
  const polling = held.filter(({ entry }) => entry.isPolling());
  const chosen =
    firstTrusted(polling, others) ??
    firstTrusted(held, others) ??
    inTurn(polling.length ? polling : held, others)[0];
  return chosen?.entry.key;
}
