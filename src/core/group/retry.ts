import type { Breaker } from '../breaker/breaker.js';
import { breakerOf, NAME_OR_ROUTINE } from '../breaker/link.js';
import { firstTrusted, inTurn } from '../breaker/turns.js';
import type { CircuitState } from '../breaker/types.js';
import type { Routine } from '../routine.js';
import { addTo, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { toEpoch } from '../support/clock.js';
import type { RoutineError } from '../support/register.js';
import { check } from '../support/checks.js';
import type { Group } from './group.js';
import { idOf, type Key } from './key-id.js';
import type { Registry } from './registry.js';
import type { RoutineState } from '../key/types.js';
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
  registry: Registry | undefined,
  given: string | Routine,
): BreakerStore {
  check('useRoutineBreaker', 'breaker', given, NAME_OR_ROUTINE);
  const ofRoutine = breakerOf(given);
  const find = (): Breaker | undefined => ofRoutine ?? registry?.breakers.find(given);
  let last = CLOSED_BREAKER;
  return {
    subscribe(listener) {
      if (ofRoutine) return ofRoutine.subscribe(listener);
      return addTo(registry?.breakers.listeners ?? new Set(), listener);
    },
    getSnapshot() {
      const breaker = find();
      if (!breaker || breaker.circuit.state === 'closed') return (last = CLOSED_BREAKER);
      // With no key to probe it, a named breaker would show its outage for ever.
      if (!ofRoutine && !isInUse(registry!, breaker)) return (last = CLOSED_BREAKER);
      const { state, admitsAt, lastFailure: error } = breaker.circuit;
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

function isInUse({ entries }: Registry, breaker: Breaker): boolean {
  for (const entry of entries.values()) {
    if (entry.loop.breaker.shared === breaker && entry.hasHolders()) return true;
  }
  return false;
}

/** A key that worked until the outage, if there is one, and one that is polling before one at rest. */
function keyToProbe({ entries }: Registry, breaker: Breaker | undefined): string | undefined {
  if (!breaker || breaker.circuit.state === 'closed') return undefined;
  const held = [...entries.values()]
    .filter(
      (entry) => entry.loop.breaker.shared === breaker && entry.hasHolders() && !entry.isPinned(),
    )
    .map((entry) => ({ entry, health: entry.loop.health }));
  const others = held[0]?.entry.loop.breaker;
  if (!others) return undefined;
  const polling = held.filter(({ entry }) => entry.isPolling());
  const chosen =
    firstTrusted(polling, others) ??
    firstTrusted(held, others) ??
    inTurn(polling.length ? polling : held, others)[0];
  return chosen?.entry.key;
}
