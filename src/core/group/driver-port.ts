import type { Circuit } from '../breaker/circuit.js';
import { callAll, type Listener, type Unsubscribe } from '../support/callbacks.js';
import { attachPlugin } from './attach.js';
import type { Entry } from './entry.js';
import type { Group } from './group.js';
import type { KeyPort, Plugin, PluginActions, Request } from './plugin.js';

/** All that a plug-in may see of its key, and do to it, when another library starts the runs. */
export interface DriverPort
  extends
    Pick<KeyPort, 'key' | 'config' | 'result' | 'isPinned' | 'isPolling' | 'ownInterval'>,
    Pick<PluginActions, 'call' | 'restartTimeout'> {
  /** The circuit that holds the key back, if any does. Keys that share it get the same object. */
  readonly circuit: Circuit;
  /** The last run, in any tab, was turned down. */
  readonly isBlocked: boolean;
  /** Paused by `pause` or `setPage`. What the browser says of the page is left to the library. */
  readonly isPaused: boolean;
  readonly isSharedWithTabs: boolean;
  readonly isWaitingForSlot: boolean;
  readonly hasResetTimeout: boolean;
  /** Asks for a run as the group would, so the plug-in itself is the first to be offered it. */
  request(request: Request, onEnd?: Listener): void;
  /** Cancels the runs of this tab, and answers those who waited for them. */
  cancelRuns(): void;
  /** Call it when one of the plug-in's answers has changed. */
  replan(): void;
}

/** `attachPlugin`, for a plug-in that needs no more than a `DriverPort`. */
export function attachDriver(
  group: Group,
  key: string,
  create: (port: DriverPort) => Plugin,
): Unsubscribe {
  return attachPlugin(group, key, (entry, actions) => create(portOf(entry as Entry, actions)));
}

function portOf(entry: Entry, actions: PluginActions): DriverPort {
  const { key, loop } = entry;
  return {
    key,
    get config() {
      return entry.config;
    },
    get result() {
      return entry.result;
    },
    get circuit() {
      return loop.seat.circuit;
    },
    get isBlocked() {
      return loop.isBlocked;
    },
    get isPaused() {
      const cause = entry.pausedBy();
      return cause === 'user' || !!(cause && entry.context.page.told[cause]);
    },
    get isSharedWithTabs() {
      return !!entry.plugins?.list.some(({ role }) => role);
    },
    get isWaitingForSlot() {
      return !!loop.run?.isWaitingForSlot();
    },
    get hasResetTimeout() {
      return (entry.config?.resetTimeout ?? loop.seat.breaker.options.resetTimeout) !== undefined;
    },
    isPinned: () => entry.isPinned(),
    isPolling: () => entry.isPolling(),
    ownInterval: () => entry.ownInterval(),
    call: actions.call,
    restartTimeout: actions.restartTimeout,
    request: (request, onEnd) => entry.request(request, onEnd),
    cancelRuns: () => callAll(loop.halt()),
    replan: () => loop.plan(),
  };
}
