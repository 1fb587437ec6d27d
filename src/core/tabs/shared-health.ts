import { released } from '../breaker/circuit.js';
import { UNTRIED, WORKING, type Health } from '../breaker/health.js';
import type { KeyPort } from '../key/plugin.js';
import { receiveCircuit, receiveTime, sendCircuit, sendTime } from './cloning.js';
import type { Connection } from './connection.js';
import type { SentHealth } from './messages.js';

/** Keeps a key's own record on a shared breaker in step, so that a broken key is known in each tab. */
export class SharedHealth {
  readonly #port: KeyPort;
  readonly #connection: Connection;
  #known = UNTRIED;
  #stamp = 0;
  /** The stamp that the other tabs are known to have. */
  #told = 0;

  constructor(port: KeyPort, connection: Connection) {
    this.#port = port;
    this.#connection = connection;
  }

  /** The health, if the other tabs may not have it. */
  takeNews(wantsAll: boolean): SentHealth | undefined {
    const stamp = this.#noteChange();
    if (stamp === (wantsAll ? 0 : this.#told)) return undefined;
    this.#told = stamp;
    const { hasWorked, failures, failingSince, probedAt, own } = this.#known;
    return {
      stamp,
      hasWorked,
      failures,
      failingSince: sendTime(failingSince),
      probedAt: sendTime(probedAt),
      own: own && sendCircuit(own),
    };
  }

  receive({ stamp, hasWorked, failures, failingSince, probedAt, own }: SentHealth): void {
    this.#takeIfNewer(stamp, {
      hasWorked,
      failures,
      failingSince: receiveTime(failingSince),
      probedAt: receiveTime(probedAt),
      // The slot is free for whoever leads next, in case the tab that has it never says how it ended.
      own: own && released(receiveCircuit(own)),
    });
  }

  /** A run has succeeded in another tab. Release 0.1 sends no health, so this is all that it says. */
  noteSuccess(runStamp: number): void {
    this.#takeIfNewer(runStamp, WORKING);
  }

  /** Stamps a change that this tab has made, and gives the stamp of the last change. */
  #noteChange(): number {
    const { health } = this.#port;
    if (health !== this.#known && this.#port.config?.breaker) {
      this.#known = health;
      this.#stamp = this.#connection.stamp();
    }
    return this.#stamp;
  }

  #takeIfNewer(stamp: number, health: Health): void {
    if (stamp <= this.#noteChange()) return;
    this.#port.adoptHealth((this.#known = health));
    this.#stamp = this.#told = stamp;
  }
}
