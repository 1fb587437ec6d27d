import type { CircuitState, RunOutcome } from '../types.js';

// What tabs say to each other. Tabs of different releases meet, so a later release may add
// optional fields, and must change VERSION for anything else. Times are epoch ms. A stamp orders
// changes across tabs: see `Connection.stamp`.

export const VERSION = 1;

/** How often a tab shows, during a run, that its timers still work. */
export const HEARTBEAT = 1_000;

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
    };

export interface SentData {
  /** The start of the run that fetched it, or the `setData` call: so `setData` beats a run under way. */
  stamp: number;
  value: unknown;
  updatedAt?: number | undefined;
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

export interface SentCircuit {
  /** The last change of state. It outranks `stamp`, so a count cannot undo an opening. */
  stateStamp: number;
  stamp: number;
  state: CircuitState;
  failures: number;
  trips: number;
  admitsAt: number;
  heldUntil: number;
  wait?: number | undefined;
  lastFailure?: SentError | undefined;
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
}

/** The parts of a key's state that the other tabs may not have. */
export interface News {
  data?: SentData | undefined;
  result?: SentResult | undefined;
  circuit?: SentCircuit | undefined;
}

export interface KeyMessage extends Standing, News {
  type: 'key';
  key: string;
  /** The tab is new to the key, and asks for all that the others know. */
  isNew?: boolean | undefined;
  /** While the tab has a run under way: its last heartbeat. */
  runningAt?: number | undefined;
}

export type Body =
  | KeyMessage
  /** The key's data cannot be sent, so each tab must poll for itself. */
  | { type: 'unshare'; key: string }
  | { type: 'roll-call'; id: number }
  | { type: 'present'; id: number };

export type Message = Body & { version: number; from: string; clock: number };

type Test = (value: unknown) => boolean;

const anything: Test = () => true;
const text: Test = (value) => typeof value === 'string';
const flag: Test = (value) => typeof value === 'boolean';
const finite: Test = (value) => Number.isFinite(value);
const time: Test = (value) => typeof value === 'number' && !Number.isNaN(value);
const positive: Test = (value) => typeof value === 'number' && value > 0;
const count: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const optional = (test: Test, value: unknown): boolean => value === undefined || test(value);

function has(
  value: unknown,
  required: Record<string, Test>,
  others: Record<string, Test> = {},
): boolean {
  if (!value || typeof value !== 'object') return false;
  const fields = value as Record<string, unknown>;
  return (
    Object.entries(required).every(([name, test]) => test(fields[name])) &&
    Object.entries(others).every(([name, test]) => optional(test, fields[name]))
  );
}

/** The longest chain of causes that is sent. */
export const MAX_CAUSES = 4;

function error(value: unknown, depth = 0): boolean {
  if (has(value, {}) && 'value' in (value as object)) return true;
  return has(
    value,
    { name: text, message: text },
    {
      stack: text,
      status: finite,
      retryAt: finite,
      cause: (cause) => depth < MAX_CAUSES && error(cause, depth + 1),
    },
  );
}

const data: Test = (value) => has(value, { stamp: count, value: anything }, { updatedAt: finite });

const result: Test = (value) =>
  has(
    value,
    {
      stamp: count,
      outcome: (outcome) =>
        ['success', 'failure', 'timeout', 'neutral', 'blocked'].includes(outcome as string),
      endedAt: finite,
      duration: finite,
      attempts: count,
      jitterFactor: (factor) => positive(factor) && finite(factor),
      hasOwnError: flag,
    },
    { error },
  );

const circuit: Test = (value) =>
  has(
    value,
    {
      stateStamp: count,
      stamp: count,
      state: (state) => ['closed', 'open', 'half-open'].includes(state as string),
      failures: count,
      trips: count,
      admitsAt: time,
      heldUntil: (until) => time(until) && until !== Infinity,
    },
    { wait: time, lastFailure: error },
  );

/** Whether another release of this package sent it, in a form that this one cannot read. */
export function isOtherVersion(value: unknown): value is { key?: unknown } {
  return has(value, { version: (version) => finite(version) && version !== VERSION });
}

export function isMessage(value: unknown): value is Message {
  if (!has(value, { version: (version) => version === VERSION, from: text, clock: count }))
    return false;
  switch ((value as Message).type) {
    case 'key':
      return has(
        value,
        { key: text, isHeld: flag, isLeader: flag, isHidden: flag },
        { interval: positive, runningAt: finite, isNew: flag, force: count, data, result, circuit },
      );
    case 'unshare':
      return has(value, { key: text });
    case 'roll-call':
    case 'present':
      return has(value, { id: count });
    default:
      return false;
  }
}
