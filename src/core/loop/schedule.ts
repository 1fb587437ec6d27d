import { NEVER } from '../support/times.js';

// When is the next run? All times are those of `now()`.

/** The limit for each attempt of a loop that gives none. */
export const DEFAULT_TIMEOUT = 30_000;

/** All that the answer depends on, for a loop that has no run under way or asked for. */
export interface Schedule {
  readonly lastEnd: number;
  /** The breaker turned the last attempt down, so a run is owed whatever the interval. */
  readonly isBlocked: boolean;
  readonly interval: number;
  /** `NEVER` while the loop rests. */
  readonly notBefore: number;
}

/** When the loop would run if the breaker let it. */
export function dueAt({ lastEnd, isBlocked, interval, notBefore }: Schedule): number {
  if (isBlocked) return notBefore;
  return interval < NEVER ? Math.max(lastEnd + interval, notBefore) : NEVER;
}

export interface NextRun {
  /** When an attempt is expected. */
  readonly at: number;
  /** When the loop must act. It meets an open circuit once, to show that it is blocked, then sleeps. */
  readonly wakeAt: number;
}

export function nextRun(due: number, admitsAt: number, isBlocked: boolean, time: number): NextRun {
  const at = Math.max(due, admitsAt, time);
  return { at, wakeAt: isBlocked ? at : due };
}
