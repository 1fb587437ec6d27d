/** A long wait looks at the clock this often: timers stand still in sleep, and overflow at 2^31. */
const LONGEST_TIMER = 30_000;
/** Browsers coarsen both clocks, so a smaller gap between them means nothing. */
const CLOCK_NOISE = 50;

let lastWall = 0;
let lastUptime = Infinity;
let setBack = 0;

/**
 * The time that deadlines are kept in. It follows the wall clock forwards, because
 * `performance.now()` may not count a sleep, but never backwards.
 */
export function now(): number {
  const wall = Date.now();
  const uptime = performance.now();
  const lost = Math.max(uptime - lastUptime, 0) - (wall - lastWall);
  if (lost > CLOCK_NOISE || wall < lastWall) setBack += Math.round(lost);
  lastWall = wall;
  lastUptime = uptime;
  return wall + setBack;
}

/** What the wall clock will show at a deadline, if the deadline ever comes. */
export function toEpoch(deadline: number): number | undefined {
  return deadline < Infinity ? deadline - setBack : undefined;
}

/** How far `now()` is ahead of the wall clock. */
export function clockOffset(): number {
  now();
  return setBack;
}

export type Cancel = () => void;

/**
 * Calls back after a wait of any length: in a microtask if it is already over, never if it is
 * `Infinity`. A `background` wait does not keep a Node process alive.
 */
export function after(wait: number, callback: () => void, background?: boolean): Cancel {
  if (wait <= 0) {
    let cancelled = false;
    void Promise.resolve().then(() => cancelled || callback());
    return () => void (cancelled = true);
  }
  let timer: ReturnType<typeof setTimeout> | undefined;
  const deadline = wait > LONGEST_TIMER ? now() + wait : 0;
  const step = (left: number): void => {
    timer =
      left > LONGEST_TIMER
        ? setTimeout(() => step(Math.min(left - LONGEST_TIMER, deadline - now())), LONGEST_TIMER)
        : setTimeout(callback, Math.max(left, 0));
    if (background) (timer as { unref?: () => void }).unref?.();
  };
  if (wait < Infinity) step(wait);
  return () => clearTimeout(timer);
}
