import type { ExtraProbe, Ration } from '../breaker/circuit.js';
import type { CircuitCause, CircuitState } from '../breaker/types.js';
import type { RunOutcome } from '../loop/types.js';

// What tabs say to each other. Tabs of different releases meet, so a later release may add
// optional fields and types of message, and must change VERSION for anything else. Times are epoch
// ms. A stamp orders changes across tabs: see `Connection.stamp`.

export const VERSION = 1;

/** How often a tab shows, during a run, that its timers still work. */
export const HEARTBEAT = 1_000;

/** The longest chain of causes that is sent. */
export const MAX_CAUSES = 4;

/** Anything thrown, as an error's parts or as the plain value that it was. */
export type SentError =
  | { value: unknown }
  | {
      name: string;
      message: string;
      stack?: string | undefined;
      status?: number | undefined;
      retryAt?: number | undefined;
      cause?: SentError | undefined;
      /** What HTTP clients' errors are told apart by, where it can be cloned. */
      code?: unknown;
      data?: unknown;
      response?: unknown;
    };

/** Names a key's data without carrying it. */
export interface DataLabel {
  /** The start of the run that fetched it, or the `setData` call: so `setData` beats a run under way. */
  stamp: number;
  /** The stamp at which the value last changed. Unset, it is `stamp`. */
  since?: number | undefined;
  updatedAt?: number | undefined;
}

export interface SentData extends DataLabel {
  value: unknown;
}

/** How the last run ended. */
export interface SentResult {
  /** The start of the run. */
  stamp: number;
  outcome: Exclude<RunOutcome, 'cancelled'>;
  endedAt: number;
  duration: number;
  attempts: number;
  jitterFactor: number;
  /** The key's error after the run, and whether the operation threw it. */
  error?: SentError | undefined;
  hasOwnError: boolean;
}

export interface CircuitFields {
  state: CircuitState;
  failures: number;
  trips: number;
  admitsAt: number;
  heldUntil: number;
  wait?: number | undefined;
  lastFailure?: SentError | undefined;
  cause?: CircuitCause | undefined;
  // Release 0.1 leaves the rest out.
  openedAt?: number | undefined;
  onlyKey?: string | undefined;
  extra?: ExtraProbe | undefined;
  ration?: Ration | undefined;
  errorRate?: number | undefined;
  isFlaky?: boolean | undefined;
  strays?: number | undefined;
}

export interface SentCircuit extends CircuitFields {
  /** The last change of state. It outranks `stamp`, so a count cannot undo an opening. */
  stateStamp: number;
  stamp: number;
  /** The start of the latest attempt on this breaker to succeed. */
  workedAt?: number | undefined;
}

/** How a key fares by itself on a shared breaker. */
export interface SentHealth {
  stamp: number;
  hasWorked: boolean;
  failures: number;
  failingSince: number;
  probedAt: number;
  own?: CircuitFields | undefined;
}

/** Where a tab stands with a key. */
export interface Standing {
  /** The key is held, or prefetched for a holder that is on its way. */
  isHeld: boolean;
  isLeader: boolean;
  isHidden: boolean;
  /** The interval that the tab wants; unset while it is paused, done or not holding the key. */
  interval?: number | undefined;
  /** Asks for a run that starts after this stamp. */
  force?: number | undefined;
  /** The same, for someone who is waiting, so with an early probe. */
  retry?: number | undefined;
  /**
   * The tab has the key's lock, or waits for it. Release 0.1 leaves this out, and such a tab needs
   * each message to carry its data and its circuit in full.
   */
  isInLine?: boolean | undefined;
  /** The tab's own last attempt failed. */
  hasFailed?: boolean | undefined;
  /** An optimistic write is under way there. */
  isWriting?: boolean | undefined;
  /** The tab has forgotten the key, or its page is about to stop. */
  isGone?: boolean | undefined;
}

/** The parts of a key's state that the other tabs may not have. */
export interface News {
  data?: SentData | undefined;
  /** In place of `data`, when the others should have the value already. */
  sameData?: (DataLabel & Pick<News, 'result'>) | undefined;
  result?: SentResult | undefined;
  /** Unless the breaker has a name: see `CircuitMessage`. */
  circuit?: SentCircuit | undefined;
  health?: SentHealth | undefined;
}

/**
 * A result travels inside `sameData`, if there is one. A tab of release 0.1 that has not been heard
 * of yet would otherwise show a success with no data.
 */
export function pack({ sameData, result, ...rest }: News): News {
  return sameData ? { ...rest, sameData: { ...sameData, result } } : { ...rest, result };
}

export function unpack(message: KeyMessage): KeyMessage {
  const result = message.sameData?.result;
  return result ? { ...message, result } : message;
}

export interface KeyMessage extends Standing, News {
  type: 'key';
  key: string;
  /** The tab is new to the key, and asks for all that the others know. */
  isNew?: boolean | undefined;
  /** While the tab has a run under way: its last heartbeat. */
  runningAt?: number | undefined;
  /** Asks the tab with this id for the value that its `sameData` stood for. */
  wants?: string | undefined;
  /** `result` is a success, and the tab's next run is not due yet. */
  isOnSchedule?: boolean | undefined;
}

/** The circuit of a named breaker, which tabs share whether or not they have a key in common. */
export interface CircuitMessage {
  type: 'circuit';
  name: string;
  /** The tab is new to the breaker, and asks for the others' circuits. */
  isNew: boolean;
  circuit: SentCircuit;
}

export type Body =
  | KeyMessage
  | CircuitMessage
  /** The key's data cannot be sent, so each tab must poll for itself. */
  | { type: 'unshare'; key: string }
  | { type: 'roll-call'; id: number }
  | { type: 'present'; id: number };

export type Message = Body & { version: number; from: string; clock: number };
