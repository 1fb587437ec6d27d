export { backoff, type BackoffOptions } from './breaker/backoff.js';
export { rateLimitReset } from './breaker/rate-limit-reset.js';
/** @internal */
export { isAnswer, statusOf } from './breaker/status.js';
export type {
  CircuitCause,
  CircuitState,
  Delay,
  RoutineOptions,
  RoutineSnapshot,
} from './breaker/types.js';
/** @internal For the package's own adapters. */
export { attachPlugin } from './group/attach.js';
/** @internal */
export type { KeyPort } from './key/plugin.js';
/** @internal */
export { getRegistry, type Registry } from './group/registry.js';
/** @internal */
export { checkConfig } from './key/config.js';
export type { ResolvedConfig } from './key/config.js';
/** @internal */
export { groupOf } from './group/create-group.js';
export { createGroup, getGroup } from './group/create-group.js';
/** @internal */
export { disabledHolders, noteDisabled } from './group/disabled.js';
export type { Group, GroupOptions } from './group/group.js';
export type { HolderHandle, HolderOptions } from './group/holder-types.js';
/** @internal */
export type { KeyMethods } from './group/holder-types.js';
export type { Config } from './key/options.js';
/** @internal */
export { OPTIONS, type Option } from './key/options.js';
export { inspectRoutine, type HolderInfo, type RoutineInfo } from './group/inspect.js';
export {
  keyId,
  routineKey,
  type AnyKey,
  type ArrayKey,
  type Key,
  type RoutineKey,
} from './group/key-id.js';
export type { PageState } from './key/page.js';
export { pinState, type PinnedState } from './group/pin.js';
/** @internal */
export type { Change, Plugin, Request } from './key/plugin.js';
export type { TabSharing } from './key/plugin.js';
export { pollUntil, type PollUntilConfig } from './group/poll-until.js';
export { prefetchRoutine } from './group/prefetch.js';
export type { KeyPrefix, PrefixOptions } from './group/prefix.js';
export { retryRoutine, type BreakerState } from './group/retry.js';
/** @internal */
export { breakerStore, CLOSED_BREAKER } from './group/retry.js';
export { EMPTY_STATE } from './key/state.js';
export type {
  DataUpdate,
  Interceptor,
  RoutineEvent,
  RoutineState,
  RoutineStore,
  SetDataOptions,
  TabRole,
} from './key/types.js';
/** @internal */
export { checkGroup, checkRelease } from './group/version.js';
export { fetchJson } from './http/fetch-json.js';
export type { LoopHandle, LoopOptions } from './loop/plain-loop.js';
export type { ExecuteOptions } from './loop/call.js';
export type { Operation, Retry, RunOutcome } from './loop/types.js';
export { Routine } from './routine.js';
/** @internal For the package's other entry points. */
export { onAbort, report } from './support/callbacks.js';
/** @internal */
export { check, FUNCTION, type Rule } from './support/checks.js';
/** @internal */
export { now, Timer, toEpoch } from './support/clock.js';
/** @internal */
export { DEFAULT_TIMEOUT } from './loop/schedule.js';
export { CircuitOpenError, HttpError, TimeoutError } from './support/errors.js';
export type { Register, RoutineError } from './support/register.js';
/** @internal */
export { SmallSet } from './support/small-set.js';
export { shareStructure } from './support/share-structure.js';
export { shareAcrossTabs } from './tabs/share-across-tabs.js';
