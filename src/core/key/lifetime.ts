import type { Listener } from '../support/callbacks.js';
import { after, now, type Timer } from '../support/clock.js';
import { LONG_AGO, NEVER } from '../support/times.js';

/** Long enough for a request and the render that follows it. */
export const JUST_NOW = 1_000;

/** `started` and `paused` last from the first holder until a microtask after the last has left. */
export type Stage = 'stopped' | 'prefetched' | 'started' | 'paused' | 'freed';

/** Where a key is in its life: whether its loop is started and since when, and when it is freed. */
export class Lifetime {
  #stage: Stage = 'stopped';
  #since = 0;
  #runs = 0;
  #isDelayed = false;
  #keepUntil: number;
  #freeAt = NEVER;
  #timer: Timer | undefined;

  constructor(keepUntil: number) {
    this.#keepUntil = keepUntil;
  }

  get stage(): Stage {
    return this.#stage;
  }

  get isStarted(): boolean {
    return this.#stage === 'started' || this.#stage === 'paused';
  }

  /** When polling last began. `giveUpAfter` counts from here. */
  get since(): number {
    return this.#since;
  }

  /** The runs that have given a result since then. */
  get runs(): number {
    return this.#runs;
  }

  /** Whether the loop is waiting out the first interval of `immediate: false`. */
  get isDelayed(): boolean {
    return this.#isDelayed && !this.#runs;
  }

  /** Whether `clear` has left the key to be freed as soon as it is idle. */
  get isSpent(): boolean {
    return this.#keepUntil === LONG_AGO;
  }

  /** Nothing follows `freed`. */
  enter(stage: Stage): void {
    if (this.#stage !== 'freed') this.#stage = stage;
  }

  /** Polling begins, or begins anew. With `isDelayed`, the first run waits for one interval. */
  beginPolling(isDelayed = false): void {
    this.#since = now();
    this.#runs = 0;
    this.#isDelayed = isDelayed;
  }

  /** Whether a restart now may be the app's answer to the first run. */
  hasJustBegun(): boolean {
    return now() - this.#since < JUST_NOW;
  }

  countRun(): void {
    this.#runs++;
  }

  /** An idle key is not freed before this time. */
  keepUntil(time: number): void {
    this.#keepUntil = time;
  }

  /** Sets the timer that frees the key, which does not keep Node alive. */
  planEnd(notBefore: number, key: { readonly free: Listener }): void {
    const time = Math.max(this.#keepUntil, notBefore);
    if (time === this.#freeAt) return;
    this.#freeAt = time;
    this.#timer?.clear();
    this.#timer = time < NEVER ? after(time - now(), key.free.bind(key), true) : undefined;
  }
}
