import type { Arrival, Change, KeyPort } from '../key/plugin.js';
import { DEFAULT_TIMEOUT } from '../loop/schedule.js';
import { now } from '../support/clock.js';
import { NEVER } from '../support/times.js';
import { receiveError, receiveTime, sendError, sendTime } from './cloning.js';
import type { Connection } from './connection.js';
import type { Merge, Stamps } from './merge.js';
import type { News, SentResult } from './messages.js';
import { SharedCircuit } from './shared-circuit.js';
import { SharedHealth } from './shared-health.js';

const NOTHING_TOLD = { data: 0, since: 0, result: 0, circuit: 0 };

/** Who a message is for, which decides what it must carry. */
export interface Audience {
  /** All that is known, not only what has not been sent yet. */
  readonly wantsAll: boolean;
  /** The data's value: `always`, only `if-changed`, or `never`, when no other tab has the key. */
  readonly wantsValue: 'always' | 'if-changed' | 'never';
  readonly wantsNamedCircuit: boolean;
}

/** This tab's copy of a key's state: it stamps what happens here, and takes in what happens elsewhere. */
export class Replica implements Stamps {
  data = 0;
  since = 0;
  floor = 0;
  /** The start of the latest run known to have ended in any tab, taken in or not. */
  heard = 0;
  /** A run of this tab has made an attempt, and has not ended. */
  isRunning = false;
  readonly #port: KeyPort;
  readonly #connection: Connection;
  readonly #health: SharedHealth;
  #runStamp = 0;
  #lastRun: Omit<SentResult, 'error' | 'hasOwnError'> | undefined;
  #circuit: SharedCircuit | undefined;
  #isWriteUntold = false;
  /** The stamps that the other tabs are known to have. */
  #told = { ...NOTHING_TOLD };

  constructor(port: KeyPort, connection: Connection) {
    this.#port = port;
    this.#connection = connection;
    this.#health = new SharedHealth(port, connection);
  }

  get result(): number {
    return this.#lastRun?.stamp ?? 0;
  }

  /** How long another tab may be overdue. */
  get patience(): number {
    const timeout = this.#port.config?.timeout ?? NEVER;
    return timeout < NEVER ? timeout : DEFAULT_TIMEOUT;
  }

  get circuit(): SharedCircuit {
    const { breaker } = this.#port;
    if (this.#circuit?.breaker !== breaker) {
      const given = this.#port.config?.breaker;
      const name = typeof given === 'string' ? given : undefined;
      this.#circuit?.release();
      this.#circuit = SharedCircuit.retain(breaker, name, this.#connection);
      this.#told.circuit = 0;
    }
    this.#circuit.patience = this.patience;
    return this.#circuit;
  }

  /** Nothing that has begun by now, in any tab, is wanted. */
  raiseFloor(): number {
    return (this.floor = this.#connection.stamp());
  }

  /** Whether a result from elsewhere began after the run under way here. */
  overtakesRun({ stamp }: SentResult): boolean {
    return this.isRunning && stamp > this.#runStamp;
  }

  /** Says whether a run that has ended elsewhere is the newest that this tab has heard of. */
  noteResult(result: SentResult | undefined): boolean {
    if (!result || result.stamp <= this.heard) return false;
    this.heard = result.stamp;
    return true;
  }

  /** Keeps the run under way from replacing the data, which is as if the data had just arrived. */
  discardRun(): void {
    const { data: value, updatedAt } = this.#port.result;
    if (this.data) this.#port.adopt({ data: { value, updatedAt, beatsRun: true } });
  }

  hear(change: Change): void {
    if (change.type === 'run-start') {
      this.isRunning = true;
      this.#runStamp = this.#connection.stamp();
    } else if (change.type === 'run-end') {
      this.isRunning = false;
      this.#stampRun(change);
    } else if (change.type === 'write') this.#stampWrite(change.isUpdater);
    else if (change.type === 'clear') {
      this.raiseFloor();
      this.data = this.since = 0;
      this.#lastRun = undefined;
    }
  }

  dispose(): void {
    this.#circuit?.release();
  }

  takeNews({ wantsAll, wantsValue, wantsNamedCircuit }: Audience): News {
    const told = wantsAll ? NOTHING_TOLD : this.#told;
    const { data: value, updatedAt, error, errors } = this.#port.result;
    const { circuit, since } = this;
    const health = this.#health.takeNews(wantsAll);
    const news: News = {};
    if (this.data && this.data !== told.data) {
      const hasValue =
        wantsValue === 'always' ||
        this.#isWriteUntold ||
        (wantsValue === 'if-changed' && since !== this.#told.since);
      const label = { stamp: this.data, since, updatedAt };
      if (hasValue) news.data = { ...label, value };
      else news.sameData = label;
    }
    if (this.#lastRun && this.result !== told.result) {
      news.result = {
        ...this.#lastRun,
        endedAt: sendTime(this.#lastRun.endedAt),
        error: this.#lastRun.outcome === 'success' ? undefined : sendError(error),
        hasOwnError: errors > 0,
      };
    }
    const stamp = circuit.noteChange();
    if (stamp !== told.circuit && (!circuit.name || wantsNamedCircuit)) {
      news.circuit = circuit.toMessage();
    }
    if (health) news.health = health;
    this.#told = { data: this.data, since, result: this.result, circuit: stamp };
    this.#isWriteUntold = false;
    return news;
  }

  /** Takes in the circuit and the key's health on it, if they are newer. The caller plans afterwards. */
  adoptBreaker({ circuit, health }: News): void {
    if (health) this.#health.receive(health);
    if (!circuit) return;
    this.circuit.receive(circuit);
    if (this.circuit.noteChange() === circuit.stamp) this.#told.circuit = circuit.stamp;
  }

  /** Shows newer data and a newer result as one change. */
  adopt({ data, result }: Merge): void {
    if (data) {
      this.data = this.#told.data = data.stamp;
      this.since = this.#told.since = data.since ?? data.stamp;
    }
    const arrival: Arrival = {
      data: data && {
        value: 'value' in data ? data.value : this.#port.result.data,
        updatedAt: data.updatedAt,
        beatsRun: data.stamp > this.#runStamp,
      },
    };
    this.#port.adopt(result ? { ...arrival, ...this.#receiveRun(result) } : arrival);
  }

  #receiveRun({ error: sent, hasOwnError, ...result }: SentResult): Arrival {
    const { stamp, outcome, duration } = result;
    const value = receiveError(sent);
    const endedAt = Math.min(receiveTime(result.endedAt), now());
    this.#lastRun = { ...result, endedAt };
    this.#told.result = stamp;
    if (outcome === 'success') {
      this.circuit.noteSuccess(stamp, endedAt - duration);
      this.#health.noteSuccess(stamp);
    }
    return {
      run: { ...result, value, endedAt, isDiscarded: this.data !== stamp },
      ownError: outcome === 'blocked' && hasOwnError ? { error: value } : undefined,
    };
  }

  #stampRun({ report, isDiscarded, last }: Extract<Change, { type: 'run-end' }>): void {
    const { outcome, endedAt, duration, attempts } = report;
    if (outcome === 'cancelled') return;
    const stamp = (this.heard = attempts ? this.#runStamp : this.#connection.stamp());
    const { jitterFactor, result } = this.#port;
    this.#lastRun = { stamp, outcome, endedAt, duration, attempts, jitterFactor };
    if (outcome !== 'success') {
      if (attempts) this.circuit.failedAt = endedAt;
      return;
    }
    this.circuit.noteSuccess(stamp, endedAt - duration);
    if (isDiscarded) return;
    this.data = stamp;
    if (!this.since || !Object.is(result.data, last.data)) this.since = stamp;
  }

  #stampWrite(isUpdater: boolean): void {
    // Until the key's data is known here, an updater works on nothing, and must not replace the others'.
    const isKnown = this.data || this.result || this.#port.isBusy();
    if (isUpdater && !isKnown) return;
    this.data = this.since = this.#connection.stamp();
    this.#isWriteUntold = true;
  }
}
