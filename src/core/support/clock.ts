import { NEVER } from './times.js';

/** A long wait looks at the clock this often: timers stand still in sleep, and overflow at 2^31. */
const LONGEST_TIMER = 30_000;
/** Browsers coarsen both clocks, so a smaller gap between them means nothing. */
const CLOCK_NOISE = 50;

/** A wait that is over in the next task, where 0 would be over in a microtask. */
export const NEXT_TASK = 0.1;

interface Clock {
  lastWall: number;
  lastUptime: number;
  setBack: number;
}

const CLOCK = /* @__PURE__ */ Symbol.for('use-routine.clock');
let shared: Clock | undefined;

/** On the global object, because the ESM and CommonJS builds may set deadlines for the same key. */
function getClock(): Clock {
  return (shared ??= (globalThis as { [CLOCK]?: Clock })[CLOCK] ??=
    { lastWall: 0, lastUptime: Infinity, setBack: 0 });
}

/**
 * The time that deadlines are kept in. It follows the wall clock forwards, because
 * `performance.now()` may not count a sleep, but never backwards.
 */
export function now(): number {
  const clock = getClock();
  const { lastWall, lastUptime } = clock;
  const wall = Date.now();
  const uptime = performance.now();
  const lost = Math.max(uptime - lastUptime, 0) - (wall - lastWall);
  if (lost > CLOCK_NOISE || wall < lastWall) clock.setBack += Math.round(lost);
  clock.lastWall = wall;
  clock.lastUptime = uptime;
  return wall + clock.setBack;
}

/** What the wall clock will show at a deadline, if the deadline ever comes. */
export function toEpoch(deadline: number): number | undefined {
  return deadline < NEVER ? deadline - getClock().setBack : undefined;
}

/** How far `now()` is ahead of the wall clock. */
export function clockOffset(): number {
  now();
  return getClock().setBack;
}

/** A timer that can be set again and again. A `background` one does not keep Node alive. */
export class Timer {
  readonly #callback: () => void;
  readonly #isBackground: boolean | undefined;
  #timeout: ReturnType<typeof setTimeout> | undefined;
  #microtask: Promise<void> | undefined;

  constructor(callback: () => void, isBackground?: boolean) {
    this.#callback = callback;
    this.#isBackground = isBackground;
  }

  /** Calls back after a wait of any length: in a microtask if it is over, never if it is `Infinity`. */
  set(wait: number): this {
    this.clear();
    if (wait <= 0) this.#setMicrotask();
    else if (wait <= LONGEST_TIMER) this.#setTimeout(this.#callback, wait);
    else if (wait < NEVER)
      this.#setTimeout(this.#goOn.bind(this, wait, now() + wait), LONGEST_TIMER);
    return this;
  }

  clear(): void {
    if (this.#timeout !== undefined) clearTimeout(this.#timeout);
    this.#timeout = this.#microtask = undefined;
  }

  #setMicrotask(): void {
    const microtask: Promise<void> = (this.#microtask = Promise.resolve().then(() => {
      if (this.#microtask === microtask) this.#callback();
    }));
  }

  #goOn(wait: number, deadline: number): void {
    this.set(Math.min(wait - LONGEST_TIMER, deadline - now()));
  }

  #setTimeout(callback: () => void, wait: number): void {
    this.#timeout = setTimeout(callback, wait);
    if (this.#isBackground) (this.#timeout as { unref?: () => void }).unref?.();
  }
}

/** A timer that is set once. */
export function after(wait: number, callback: () => void, isBackground?: boolean): Timer {
  return new Timer(callback, isBackground).set(wait);
}
