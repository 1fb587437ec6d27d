import type { Circuit } from '../breaker/circuit.js';
import type { BreakerPort, KeyPort } from '../key/plugin.js';
import { after, now } from '../support/clock.js';
import { LONG_AGO } from '../support/times.js';
import { receiveCircuit, receiveTime, sendCircuit, sendTime } from './cloning.js';
import type { Connection } from './connection.js';
import { requestLock } from './lock.js';
import { mergeCircuit } from './merge.js';
import type { CircuitMessage, SentCircuit } from './messages.js';
import { CLAIM_TIME, claimDelay } from './probe-claim.js';

const circuits = /* @__PURE__ */ new WeakMap<BreakerPort, SharedCircuit>();

/**
 * Keeps one breaker in step with its twins in other tabs. One with a name has messages of its own;
 * any other travels with its keys.
 */
export class SharedCircuit {
  readonly breaker: BreakerPort;
  readonly name: string | undefined;
  /** No loop of this tab probes before this time: a tab is finding out whose turn it is. */
  claimedUntil = LONG_AGO;
  /** How long another tab's probe is waited for. */
  patience = 0;
  stateStamp = 0;
  stamp = 0;
  successStamp = 0;
  /** When the last of this tab's own runs on the breaker failed. */
  failedAt = LONG_AGO;
  readonly #connection: Connection;
  #known: Circuit;
  /** The stamp that the other tabs are known to have; unset until they have been greeted. */
  #told: number | undefined;
  #keys = 0;
  /** The change of the circuit for which this tab has won an early probe. */
  #wonStamp: number | undefined;
  /** The probe under way is another tab's. */
  #isProbedElsewhere = false;

  private constructor(breaker: BreakerPort, name: string | undefined, connection: Connection) {
    this.breaker = breaker;
    this.name = name;
    this.#connection = connection;
    this.#known = breaker.circuit;
    if (breaker.circuit.state !== 'closed') this.stateStamp = this.stamp = connection.stamp();
  }

  /** Each call is for one key, which later calls `release`. */
  static retain(
    breaker: BreakerPort,
    name: string | undefined,
    connection: Connection,
  ): SharedCircuit {
    const shared = circuits.get(breaker) ?? new SharedCircuit(breaker, name, connection);
    circuits.set(breaker, shared);
    shared.#keys++;
    if (name) connection.circuits.set(name, shared);
    return shared;
  }

  release(): void {
    const { circuits: byName } = this.#connection;
    if (!--this.#keys && this.name && byName.get(this.name) === this) byName.delete(this.name);
  }

  /** This tab has had a failure since the last success in any tab. */
  get hasTabFailed(): boolean {
    return this.failedAt > this.breaker.workedAt;
  }

  /** Stamps a change that this tab has made, and gives the stamp of the last change. */
  noteChange(): number {
    const { circuit } = this.breaker;
    if (circuit !== this.#known) {
      this.stamp = this.#connection.stamp();
      if (circuit.state !== this.#known.state) this.stateStamp = this.stamp;
      this.#known = circuit;
      this.#isProbedElsewhere = false;
    }
    return this.stamp;
  }

  noteSuccess(runStamp: number, startedAt: number): void {
    this.successStamp = Math.max(this.successStamp, runStamp);
    this.breaker.noteSuccess(startedAt);
  }

  toMessage(): SentCircuit {
    const { stateStamp, stamp } = this;
    const workedAt = sendTime(this.breaker.workedAt);
    return { ...sendCircuit(this.#known), stateStamp, stamp, workedAt };
  }

  /** The page was away, so it asks the others again. */
  greet(): void {
    this.#told = undefined;
  }

  /** Tells the other tabs of a named breaker, if there is news or `isAsked`. */
  tell(isAsked = false): void {
    const { name } = this;
    const stamp = this.noteChange();
    if (!name || !this.#connection.isOpen || (stamp === this.#told && !isAsked)) return;
    const isNew = this.#told === undefined;
    this.#told = stamp;
    this.#connection.post({ type: 'circuit', name, isNew, circuit: this.toMessage() });
  }

  hear({ circuit, isNew }: CircuitMessage): void {
    this.receive(circuit);
    if (this.#told !== undefined && this.stamp === circuit.stamp) this.#told = this.stamp;
    this.tell(isNew && this.stamp !== circuit.stamp);
  }

  /** Takes another tab's circuit if it is newer. */
  receive(sent: SentCircuit): void {
    const { breaker } = this;
    const time = now();
    const workedAt = Math.min(receiveTime(sent.workedAt ?? LONG_AGO), time);
    breaker.noteSuccess(workedAt);
    this.noteChange();
    const action = mergeCircuit(this, breaker.circuit.state === 'closed', sent);
    if (action === 'restamp') this.stateStamp = this.stamp = this.successStamp;
    if (action !== 'take') return;

    const { heldUntil, cause } = breaker.circuit;
    let next = receiveCircuit(sent);
    this.#isProbedElsewhere = next.state === 'half-open' && next.admitsAt > time;
    if (this.#isProbedElsewhere) next = { ...next, admitsAt: time + this.patience };
    this.stateStamp = sent.stateStamp;
    this.stamp = sent.stamp;
    this.#known = next;
    // Two tabs opened the circuit at once, and only this one was given a Retry-After.
    const isHeldLonger = next.state !== 'closed' && heldUntil > Math.max(time, next.admitsAt);
    breaker.move(
      isHeldLonger
        ? {
            ...next,
            state: 'open',
            admitsAt: heldUntil,
            heldUntil,
            cause,
            extra: undefined,
            onlyKey: undefined,
          }
        : next,
    );
  }

  /** The tab that was probing has gone. */
  freeProbe(): void {
    if (this.#isProbedElsewhere) this.breaker.freeProbe();
  }

  /** Calls `probe` if this tab wins the probe for a key with this health. See `probe-claim.ts`. */
  claimProbe(key: KeyPort, probe: () => void): void {
    const { health, lastEnd } = key;
    const time = now();
    const { circuit } = this.breaker;
    const trusted = key.isTrusted();
    const lastTurn = trusted ? health.probedAt : Math.max(health.probedAt, lastEnd);
    const claim = {
      isTrusted: trusted,
      isFailing: health.failures > 0,
      hasTabFailed: this.hasTabFailed,
      waits: (time - lastTurn) / (circuit.wait || 1),
    };
    this.#claim(circuit.extra ? 0 : claimDelay(claim), probe);
  }

  /** From when this tab may make an early probe. Its loops plan again if it wins sooner. */
  claimEarlyProbe(): number {
    if (this.#wonStamp === this.noteChange()) return LONG_AGO;
    this.#claim(0, () => {
      this.#wonStamp = this.stamp;
      this.breaker.replan();
    });
    return this.claimedUntil;
  }

  #claim(delay: number, probe: () => void): void {
    const stamp = this.noteChange();
    const time = now();
    if (this.claimedUntil > time) return;
    const onGranted = (): void => {
      if (stamp !== this.noteChange()) return;
      this.claimedUntil = LONG_AGO;
      probe();
    };
    this.claimedUntil = time + delay + CLAIM_TIME;
    after(delay, () => {
      const name = this.#connection.lockName('probe', stamp);
      const release = requestLock(name, { ifAvailable: true }, { onGranted, onRefused: onGranted });
      after(CLAIM_TIME, release);
    });
  }
}
