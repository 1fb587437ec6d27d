import type { CircuitCause, RoutineOptions } from '../breaker/types.js';
import { toEpoch } from '../support/clock.js';
import { LONG_AGO } from '../support/times.js';
import type { ResolvedConfig } from '../key/config.js';
import type { Group } from './group.js';
import type { Holder } from '../key/holders.js';
import type { AnyKey } from './key-id.js';
import { checkGroup } from './version.js';
import type { PageState } from '../key/page.js';
import type { TabRole } from '../key/types.js';

/** One holder of a key. */
export interface HolderInfo {
  /** The `label` that it was started with. The hooks give the component's name, in development. */
  label: string | undefined;
  /** With defaults. */
  config: Readonly<ResolvedConfig>;
  /** In ms. Unset while its interval function has not been asked. */
  interval: number | undefined;
}

/** How a key is set up, and why it does what it does. A member that does not apply is unset. */
export interface RoutineInfo {
  holders: number;
  /** The shortest interval among the holders, in ms. Unset while no holder has given one. */
  interval: number | undefined;
  /** The oldest holder's config, with defaults. Unset for a key that only `setData` has touched. */
  config: Readonly<ResolvedConfig> | undefined;
  /** Unset unless the key is being shared across tabs. */
  role: TabRole | undefined;
  /** The holders, oldest first. */
  holderList?: readonly HolderInfo[] | undefined;
  /** The options of the key's breaker, as they were given. On a shared one, by its first key. */
  breakerOptions?: Readonly<RoutineOptions> | undefined;
  /** The failures in a row that would open the circuit now. */
  threshold?: number | undefined;
  /** The share of requests that have lately failed, 0 to 1, while that raises `threshold`. */
  errorRate?: number | undefined;
  /** Why the circuit that holds the key back is not closed. */
  cause?: CircuitCause | undefined;
  /** The end of a `Retry-After` that was given since the circuit last closed, in epoch ms. */
  heldUntil?: number | undefined;
  /** The server refuses the key, or it keeps failing while others succeed, so it has a circuit of its own. */
  isBackingOffAlone?: true | undefined;
  /** The key's own runs in a row that ended in an error, neutral ones included. */
  errorsInARow?: number | undefined;
  /** The option that ended polling. */
  endedBy?: 'until' | 'giveUpOn' | 'giveUpAfter' | undefined;
  /** A run is waiting for its turn under `concurrency`. */
  isWaitingForSlot?: true | undefined;
  /** How many `during` promises of `setData` have not settled. */
  writes?: number | undefined;
  /**
   * Set while the key is slowed down for restarting again and again: how many starts in a row were
   * cancelled at once, or were cleared or replaced straight after their run.
   */
  futileStarts?: number | undefined;
  /** `pinState` is in force. */
  isPinned?: true | undefined;
  /** The library that starts the key's runs, if that is not this one. */
  driver?: string | undefined;
  /** How many components watch the key through that library. */
  observers?: number | undefined;
  /** What `setPage` has told the group. */
  page?: Readonly<PageState> | undefined;
}

/** It gives the last answer: asking an interval function again could change the schedule. */
function inspectHolder({ label, config, hasAnswered, interval: answer }: Holder): HolderInfo {
  const known = hasAnswered ? answer : undefined;
  return { label, config, interval: typeof config.interval === 'number' ? config.interval : known };
}

/** Looks at a key for tools such as the panel. It holds nothing and keeps nothing alive. */
export function inspectRoutine(group: Group, key: AnyKey): RoutineInfo | undefined {
  checkGroup('inspectRoutine', group);
  const entry = group.registry.find(key);
  if (!entry) return undefined;
  const { config, result, loop } = entry;
  const plugins = entry.plugins?.list ?? [];
  const { circuit, health, shared: breaker, sharedAllowance: allowance } = loop.breaker;
  const { told } = entry.context.page;
  const holders = entry.holders.list().map(inspectHolder);
  const intervals = holders.flatMap(({ interval }) => interval ?? []);
  const { heldUntil } = breaker.circuit;
  const { threshold, resetTimeout, isFailure, retryAfter } = breaker.options;
  return {
    holders: holders.length,
    interval: intervals.length ? intervals.reduce((a, b) => Math.min(a, b)) : undefined,
    config,
    role: plugins.find(({ role }) => role)?.role,
    holderList: holders.length ? holders : undefined,
    breakerOptions: config && { threshold, resetTimeout, isFailure, retryAfter },
    threshold: config && breaker.threshold + allowance,
    errorRate: allowance ? breaker.circuit.errorRate : undefined,
    cause: circuit.cause,
    heldUntil: heldUntil > LONG_AGO ? toEpoch(heldUntil) : undefined,
    isBackingOffAlone: !!health.own || undefined,
    errorsInARow: result.errors || undefined,
    endedBy: result.endedBy,
    isWaitingForSlot: loop.run?.isWaitingForSlot() || undefined,
    writes: entry.store.writes?.size || undefined,
    futileStarts: entry.restarts.slowedUntil && entry.restarts.excessive,
    isPinned: entry.isPinned() || undefined,
    driver: plugins.find(({ driver }) => driver)?.driver,
    observers: plugins.find(({ driver }) => driver)?.observers,
    page: Object.values(told).some((value) => value !== undefined) ? { ...told } : undefined,
  };
}
