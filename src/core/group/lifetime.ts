import type { Listener } from '../support/callbacks.js';
import { after, now, type Timer } from '../support/clock.js';

/** Long enough for a request and the render that follows it. */
export const JUST_NOW = 1_000;

/** How long a key has been polling, and when it is freed once it is idle. */
export class Lifetime {
  /** When polling last began. `giveUpAfter` counts from here. */
  since = 0;
  /** The runs that have given a result since then. */
  runs = 0;
  /** An idle key is not freed before this time. */
  keepUntil: number;
  #isDelayed = false;
  #freeAt: number | undefined;
  #timer: Timer | undefined;

  constructor(keepUntil: number) {
    this.keepUntil = keepUntil;
  }

  /** With `isDelayed`, the first run waits for one interval. */
  start(isDelayed = false): void {
    this.since = now();
    this.runs = 0;
    this.#isDelayed = isDelayed;
  }

  get isDelayed(): boolean {
    return this.#isDelayed && !this.runs;
  }

  /** Whether a restart now may be the app's answer to the first run. */
  hasJustStarted(): boolean {
    return now() - this.since < JUST_NOW;
  }

  countRun(): void {
    this.runs++;
  }

  /** The timer does not keep Node alive. */
  freeAt(time: number, free: Listener): void {
    this.#timer?.clear();
    this.#freeAt = time < Infinity ? time : undefined;
    this.#timer = time < Infinity ? after(time - now(), free, true) : undefined;
  }

  isFreedAt(time: number): boolean {
    return time === (this.#freeAt ?? Infinity);
  }
}
