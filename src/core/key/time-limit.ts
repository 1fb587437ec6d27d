import { DEFAULT_TIMEOUT } from '../loop/schedule.js';
import type { Listener } from '../support/callbacks.js';
import { now, Timer } from '../support/clock.js';
import { TimeoutError } from '../support/errors.js';
import { STOOD_STILL } from '../support/freezing.js';
import { NEVER } from '../support/times.js';
import { nameOf } from './config.js';
import type { KeyPort } from './plugin.js';

export function gaveUp(key: string, giveUpAfter: number): TimeoutError {
  return new TimeoutError(`${nameOf(key)} gave up after ${giveUpAfter} ms`);
}

/**
 * The deadline of `giveUpAfter`. If it passes while the key is paused or the app is suspended, the
 * job may have finished unseen, so one last run comes first.
 */
export class TimeLimit {
  readonly #port: Pick<KeyPort, 'request'>;
  readonly #giveUp: Listener;
  #deadline = NEVER;
  #isPaused = false;
  #timer: Timer | undefined;

  constructor(port: Pick<KeyPort, 'request'>, giveUp: Listener) {
    this.#port = port;
    this.#giveUp = giveUp;
  }

  set(deadline: number, isPaused: boolean): void {
    if (deadline === this.#deadline && isPaused === this.#isPaused) return;
    const endsAt = Math.max(deadline, now());
    const wasMissed = this.#isPaused && endsAt > deadline;
    this.#deadline = deadline;
    this.#isPaused = isPaused;
    this.#setTimer(isPaused ? NEVER : endsAt - now(), () => {
      if (wasMissed || now() - endsAt > STOOD_STILL) this.#runOnceMore();
      else this.#giveUp();
    });
  }

  #runOnceMore(): void {
    // The run may have no timeout of its own.
    const timer = this.#setTimer(DEFAULT_TIMEOUT, this.#giveUp);
    this.#port.request('start', () => this.#timer === timer && this.#giveUp());
  }

  #setTimer(wait: number, callback: Listener): Timer {
    this.#timer?.clear();
    return (this.#timer = new Timer(callback).set(wait));
  }
}
