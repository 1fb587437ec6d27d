import { LONG_AGO, NEVER } from '../support/times.js';
import { CLOSED, failed, type Circuit, type Failure, type Policy } from './circuit.js';

// A shared circuit says whether the server is down. A key's health says whether the key is broken
// by itself, and from that follows whose turn it is to probe.

export interface Health {
  /** The key's last attempt succeeded, or the last one before its present failures. */
  readonly hasWorked: boolean;
  /** The key's own failures in a row. */
  readonly failures: number;
  /** When the first of those ended, not counting those up to the last that the server answered. */
  readonly failingSince: number;
  /** When the key last had the shared circuit's probe. */
  readonly probedAt: number;
  /** The key's own circuit, while it backs off alone. */
  readonly own?: Circuit | undefined;
}

/** What a key's failures are compared with. */
export interface Others {
  /** The start of the latest attempt to succeed, of any key on the breaker. */
  readonly workedAt: number;
  /** How many failures in a row may be bad luck. */
  readonly allowance: number;
}

export const UNTRIED: Health = {
  hasWorked: false,
  failures: 0,
  failingSince: NEVER,
  probedAt: LONG_AGO,
};

export const WORKING: Health = { ...UNTRIED, hasWorked: true };

/** Whether the key has kept failing while another showed that the server is up. */
export function isBroken({ failures, failingSince }: Health, others: Others): boolean {
  return others.workedAt > failingSince && failures > others.allowance;
}

/** Whether the key worked until the server went down, so that its probe says most of the server. */
export function isTrusted(health: Health, others: Others): boolean {
  return health.hasWorked && !health.own && !isBroken(health, others);
}

/** Whose fault a failure is. `answer`: the server is up, and has refused this key. */
export type Blame = 'server' | 'key' | 'answer';

/** A failure that is not the server's gives the key a circuit of its own, until it succeeds. */
export function worsened(health: Health, failure: Failure, blame: Blame, policy: Policy): Health {
  const { failures, failingSince } = health;
  const own = health.own ?? (blame === 'server' ? undefined : { ...CLOSED, failures });
  return {
    ...health,
    failures: failures + 1,
    failingSince: blame === 'answer' ? NEVER : Math.min(failingSince, failure.time),
    // A `Retry-After` is the shared circuit's business.
    own: own && failed(own, { ...failure, asked: 0 }, false, policy),
  };
}
