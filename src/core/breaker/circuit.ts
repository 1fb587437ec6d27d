import { LONG_AGO, NEVER } from '../support/times.js';
import type { CircuitCause, CircuitState } from './types.js';

// A circuit is a value, and each change is a pure function from one value to the next.

/** Deadlines are in the time of `now()`. */
export interface Circuit {
  readonly state: CircuitState;
  readonly failures: number;
  /** Times opened since it was last closed: the attempt number for `resetTimeout`. */
  readonly trips: number;
  /** From when a call is admitted: `NEVER` while a probe is under way. */
  readonly admitsAt: number;
  /** The end of the server's `Retry-After`. */
  readonly heldUntil: number;
  readonly wait?: number | undefined;
  readonly lastFailure?: unknown;
  readonly cause?: CircuitCause | undefined;
  /** When it last stopped being closed. */
  readonly openedAt?: number | undefined;
  /** When its last probe began, if that was in this tab. */
  readonly probedAt?: number | undefined;
  /** Set while all the failures are those of this one key. */
  readonly onlyKey?: string | undefined;
  /** Set while the probe is one beside the schedule. */
  readonly extra?: ExtraProbe | undefined;
  /** What early probes have used of their ration. */
  readonly ration?: Ration | undefined;
  /** See `error-rate.ts`. */
  readonly errorRate?: number | undefined;
  /** A key that failed has worked again with no outage in between, since the rate was last 0. */
  readonly isFlaky?: boolean | undefined;
  /** The failures that the error rate takes in if a success follows before the circuit opens. */
  readonly strays?: number | undefined;
}

/** A probe whose failure leaves the schedule of waits as it was. */
export interface ExtraProbe {
  /** When the wait that it interrupts is over. */
  readonly waitEndsAt: number;
  /** Someone is waiting for it. Otherwise it is a second opinion, after a probe that failed. */
  readonly isEarly: boolean;
  /** Its key backs off alone, so its failure says nothing of the server. */
  readonly isWeak: boolean;
}

export interface Ration {
  /** When the next early probe may begin. */
  readonly nextAt: number;
  /** When those so far would have been over, at the steady pace. */
  readonly spentUntil: number;
}

/** When a circuit opens, and for how long. */
export interface Policy {
  readonly threshold: number;
  waitFor(trips: number): number;
}

export interface Failure {
  readonly error: unknown;
  readonly time: number;
  /** The wait that the server asked for, or 0. */
  readonly asked: number;
  readonly key?: string | undefined;
  /** The key's attempt before this one succeeded. */
  readonly isStray?: boolean | undefined;
}

/** Early probes: the shortest gap, the gap that a stream settles at, and how far it may be ahead. */
const EARLY_GAP = 1_000;
const STEADY_GAP = 5_000;
const HEAD_START = 15_000;

const SLOW_PROBE = 2_000;

export const CLOSED: Circuit = {
  state: 'closed',
  failures: 0,
  trips: 0,
  admitsAt: LONG_AGO,
  heldUntil: LONG_AGO,
};

/** Everything is forgotten but the error rate. */
export function closed({ errorRate, isFlaky }: Circuit): Circuit {
  return errorRate ? { ...CLOSED, errorRate, isFlaky } : CLOSED;
}

/** Whether the server or the app has said to stay away, so that nobody may go early. */
export function isLocked({ state, heldUntil, cause, admitsAt }: Circuit, time: number): boolean {
  return heldUntil > time || (state === 'open' && cause?.reason === 'forced' && admitsAt > time);
}

/** The one key that the circuit concerns, if it does. A `Retry-After` and its probe concern all. */
export function soleKey({ onlyKey, cause, heldUntil }: Circuit, time: number): string | undefined {
  return cause?.reason === 'retry-after' || heldUntil > time ? undefined : onlyKey;
}

/** From when an early probe is admitted, unless the circuit is locked. A weak probe makes way. */
export function admitsEarlyAt({ state, admitsAt, extra, ration }: Circuit): number {
  const isInterruptible = state === 'open' || extra?.isWeak;
  return isInterruptible ? Math.min(admitsAt, ration?.nextAt ?? LONG_AGO) : admitsAt;
}

/** Whether the probe under way is so old that its failure would be no news to one who asks now. */
export function isProbeSlow({ admitsAt, probedAt = NEVER }: Circuit, time: number): boolean {
  return admitsAt === NEVER && time - probedAt > SLOW_PROBE;
}

function spent(ration: Ration | undefined, time: number): Ration {
  const spentUntil = Math.max(ration?.spentUntil ?? LONG_AGO, time) + STEADY_GAP;
  return { spentUntil, nextAt: Math.max(time + EARLY_GAP, spentUntil - HEAD_START) };
}

/** A call has been let through. Unless the circuit is closed, it takes the one probe slot. */
export function admitted(circuit: Circuit, time: number, isAlone = false): Circuit {
  if (circuit.state === 'closed') return circuit;
  const { admitsAt, extra, ration } = circuit;
  const isEarly = admitsAt > time;
  const waitEndsAt = extra?.waitEndsAt ?? admitsAt;
  return {
    ...circuit,
    state: 'half-open',
    admitsAt: NEVER,
    probedAt: time,
    extra: extra || isEarly ? { waitEndsAt, isEarly, isWeak: isAlone } : undefined,
    ration: isEarly ? spent(ration, time) : ration,
  };
}

/** A call has ended and proved nothing. */
export function released(circuit: Circuit): Circuit {
  const { state, extra } = circuit;
  if (extra) return { ...circuit, state: 'open', admitsAt: extra.waitEndsAt, extra: undefined };
  return state === 'half-open' ? { ...circuit, admitsAt: LONG_AGO } : circuit;
}

/** A probe has just failed, and one more may go out before the wait. */
export function withSecondOpinion(circuit: Circuit): Circuit {
  const extra = { waitEndsAt: circuit.admitsAt, isEarly: false, isWeak: false };
  return { ...circuit, state: 'half-open', admitsAt: LONG_AGO, extra };
}

function opened(circuit: Circuit, time: number, wait: number, cause: CircuitCause): Circuit {
  const { openedAt = time, heldUntil } = circuit;
  const admitsAt = Math.max(time + wait, heldUntil);
  return { ...circuit, state: 'open', wait, admitsAt, cause, openedAt, extra: undefined };
}

/** Opened by hand, for one normal wait. A `Retry-After` that lasts longer stays the cause. */
export function forcedOpen(circuit: Circuit, time: number, policy: Policy): Circuit {
  const trips = circuit.trips || 1;
  const wait = policy.waitFor(trips);
  const heldBy = circuit.heldUntil > time + wait ? circuit.cause : undefined;
  const next = { ...circuit, trips, onlyKey: undefined };
  return opened(next, time, wait, heldBy ?? { reason: 'forced' });
}

/** A call has failed. One that `isLate` began in an earlier state, so it is not counted. */
export function failed(
  circuit: Circuit,
  { error, time, asked, key, isStray }: Failure,
  isLate: boolean,
  policy: Policy,
): Circuit {
  const { state, trips, strays = 0 } = circuit;
  const isCounted = !isLate && state !== 'open';
  const isFirst = isCounted && circuit.failures === 0 && state === 'closed';
  const onlyKey = isFirst || key === circuit.onlyKey ? key : undefined;
  if (!isCounted && !asked) return onlyKey === circuit.onlyKey ? circuit : { ...circuit, onlyKey };

  const next: Circuit = {
    ...(isCounted && circuit.extra ? released(circuit) : circuit),
    failures: circuit.failures + (isCounted ? 1 : 0),
    heldUntil: asked ? Math.max(circuit.heldUntil, time + asked) : circuit.heldUntil,
    lastFailure: error,
    onlyKey,
    strays: strays + (isStray ? 1 : 0),
  };
  let reason: CircuitCause['reason'] = state === 'closed' ? 'failures' : 'probe';
  if (asked) reason = 'retry-after';

  if (next.state === 'open') {
    return next.heldUntil > next.admitsAt && asked
      ? opened(next, time, asked, { reason, key })
      : next;
  }
  if (reason === 'failures' && next.failures < policy.threshold) return next;
  const wait = Math.max(policy.waitFor(trips + 1), asked);
  return opened({ ...next, trips: trips + 1 }, time, wait, { reason, key });
}
