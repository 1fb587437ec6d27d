import { SHARE } from '../support/checks.js';
import { NEVER } from '../support/times.js';
import { MAX_CAUSES, VERSION, type Message } from './messages.js';

// Any script on the origin can post to the channel, so each message is checked before it is used.

type Test = (value: unknown) => boolean;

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
  for (const name in required) if (!required[name]!(fields[name])) return false;
  for (const name in others) if (!optional(others[name]!, fields[name])) return false;
  return true;
}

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

const dataLabel: Test = (value) =>
  has(value, { stamp: count }, { since: count, updatedAt: finite });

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

const circuitFields: Test = (value) =>
  has(
    value,
    {
      state: (state) => ['closed', 'open', 'half-open'].includes(state as string),
      failures: count,
      trips: count,
      admitsAt: time,
      heldUntil: (until) => time(until) && until !== NEVER,
    },
    {
      wait: time,
      lastFailure: error,
      cause: (cause) => has(cause, { reason: text }, { key: text }),
      openedAt: finite,
      onlyKey: text,
      extra: (extra) => has(extra, { waitEndsAt: time, isEarly: flag, isWeak: flag }),
      ration: (ration) => has(ration, { nextAt: finite, spentUntil: finite }),
      errorRate: SHARE[0],
      isFlaky: flag,
      strays: count,
    },
  );

const circuit: Test = (value) =>
  circuitFields(value) && has(value, { stateStamp: count, stamp: count }, { workedAt: time });

const health: Test = (value) =>
  has(
    value,
    { stamp: count, hasWorked: flag, failures: count, failingSince: time, probedAt: time },
    { own: circuitFields },
  );

const KEY_OPTIONS: Record<string, Test> = {
  interval: positive,
  force: count,
  retry: count,
  isInLine: flag,
  hasFailed: flag,
  isWriting: flag,
  isGone: flag,
  data: dataLabel,
  sameData: (value) => dataLabel(value) && has(value, {}, { result }),
  result,
  circuit,
  health,
  isNew: flag,
  runningAt: finite,
  wants: text,
  isOnSchedule: flag,
};

/** Whether another release of this package sent it, in a form that this one cannot read. */
export function isOtherVersion(value: unknown): value is { key?: unknown } {
  return has(value, { version: (version) => finite(version) && version !== VERSION });
}

export function isMessage(value: unknown): value is Message {
  if (!has(value, { version: (version) => version === VERSION, from: text, clock: count }))
    return false;
  switch ((value as Message).type) {
    case 'key':
      return has(value, { key: text, isHeld: flag, isLeader: flag, isHidden: flag }, KEY_OPTIONS);
    case 'circuit':
      return has(value, { name: text, isNew: flag, circuit });
    case 'unshare':
      return has(value, { key: text });
    case 'roll-call':
    case 'present':
      return has(value, { id: count });
    default:
      return false;
  }
}
