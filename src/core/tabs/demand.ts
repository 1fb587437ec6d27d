import type { Change, KeyPort, Wish } from '../key/plugin.js';
import type { Listener } from '../support/callbacks.js';
import { after } from '../support/clock.js';
import type { Connection } from './connection.js';
import type { KeyMessage } from './messages.js';
import type { Replica } from './replica.js';
import { Requests } from './requests.js';

/**
 * The runs that are wanted of a key beside its schedule, in this tab or another. Each is a stamp,
 * called a force in messages: any run that starts after it will do, in whichever tab.
 */
export class Demand {
  /** Those that this tab waits for. */
  readonly requests = new Requests();
  readonly #port: KeyPort;
  readonly #connection: Connection;
  readonly #replica: Replica;
  /** The newest that this tab wants but has no request for, and that any other tab wants. */
  #ownForce = 0;
  #othersForce = 0;
  /** What the last run here was for, which is wanted again if that run is cancelled. */
  #servedForce = 0;
  /** The newest, in any tab, that someone is waiting for, and how the circuit stood then. */
  #retry: { stamp: number; wish: Wish } | undefined;
  /** Until it has a result as new as this, this tab wants to make its run itself. */
  #insistsBelow = 0;

  constructor(port: KeyPort, connection: Connection, replica: Replica) {
    this.#port = port;
    this.#connection = connection;
    this.#replica = replica;
  }

  /** What to ask of the other tabs, if anything. */
  force(): number | undefined {
    const force = Math.max(this.#ownForce, this.requests.force);
    return force > this.#replica.heard ? force : undefined;
  }

  /** The part of `force` that asks for an early probe, if any does. */
  retry(): number | undefined {
    const stamp = this.#retry?.stamp ?? 0;
    return stamp > this.#replica.heard && this.force() ? stamp : undefined;
  }

  /** Every tab notes it, since the lead may pass before the run is made. */
  noteRetry(stamp: number): void {
    if (stamp > (this.#retry?.stamp ?? 0)) this.#retry = { stamp, wish: this.#port.newWish() };
  }

  /** Whether this tab waits for a run that it can hardly do without. */
  isUrgent(): boolean {
    const { isOpening, isEmpty } = this.requests;
    return isOpening || (!isEmpty && this.#port.result.updatedAt === undefined);
  }

  /** Lets the others know of a run that is wanted, so that it is made even if this tab goes. */
  announce(stamp: number): void {
    this.#ownForce = stamp;
  }

  askForNewRun(onEnd: Listener | undefined, stamp = this.#connection.stamp()): void {
    this.requests.add(stamp, onEnd);
  }

  askForAnyRun(onEnd: Listener | undefined): void {
    this.requests.add(this.#anyRun(), onEnd);
  }

  /** Waits for the other tabs' answers to a greeting, and asks for a run if none will do. */
  open(onEnd: Listener | undefined, isWaitingForCopy: () => boolean): void {
    const { config, result } = this.#port;
    const hasFetched = this.#replica.data || result.updatedAt !== undefined;
    // What a server has just rendered may be newer than anything that the other tabs have.
    if (config?.initialData !== undefined && !hasFetched) this.#replica.raiseFloor();
    this.requests.addFirst(onEnd);
    const ask = (): void => {
      this.requests.askForFirst(this.#anyRun());
      this.#port.replan();
    };
    this.#connection.rollCall(() => (isWaitingForCopy() ? this.#connection.rollCall(ask) : ask()));
  }

  /** Another tab's optimistic write will never be checked by that tab. */
  checkWrite(): void {
    const { heard, data } = this.#replica;
    this.#othersForce = Math.max(this.#othersForce, heard + 1, data + 1);
    this.#port.replan();
  }

  /** Only this tab's own operation will do for the next run, unless a result as new as this comes. */
  insist(stamp: number): void {
    this.#insistsBelow = stamp;
  }

  /** True once for each `insist`, so that two tabs cannot take the lead from each other for ever. */
  takeInsistence(): boolean {
    if (this.#replica.result >= this.#insistsBelow || !this.requests.force) return false;
    this.#insistsBelow = 0;
    return true;
  }

  hear(change: Change): void {
    const { type } = change;
    if (type === 'run-end' && change.report.outcome === 'cancelled') {
      this.#othersForce = Math.max(this.#othersForce, this.#servedForce);
    } else if (type === 'stale') {
      const floor = this.#replica.raiseFloor();
      this.requests.postpone(floor);
      this.announce(floor);
      this.#port.replan();
    } else if (type === 'clear' || type === 'give-up' || type === 'end') {
      // Once the key has shown its new state, which is what the callers are given.
      after(0, this.requests.take());
      // The other tabs' operations may still be those of the old account or job.
      if (type === 'clear') this.insist(this.#replica.floor);
    }
  }

  receive({ force = 0, retry = 0 }: KeyMessage): void {
    this.noteRetry(retry);
    this.#othersForce = Math.max(this.#othersForce, force);
  }

  /** For the leader: makes the run that this tab, or another, is waiting for. */
  serve(): void {
    const isAskedFor = this.requests.force > 0 || this.#othersForce > this.#replica.heard;
    // A run that still waits for a slot serves it, and is hurried by it.
    if (isAskedFor && !this.#replica.isRunning) this.#run();
  }

  /** Sharing has failed. With `isResultLost`, another tab has a result that it could not send. */
  serveAlone(isResultLost: boolean): void {
    if (!this.requests.isEmpty) return this.#run();
    if (isResultLost && this.#port.isPolling()) this.#port.run('start');
    this.#port.replan();
  }

  #run(): void {
    const { requests } = this;
    const port = this.#port;
    // A first run is in no hurry for a slot, as a trigger is.
    const isTrigger = requests.hasTrigger || this.#othersForce > this.#replica.heard + 1;
    this.#servedForce = this.#othersForce;
    this.#othersForce = 0;
    // An old result that comes late must not pass for this run's.
    if (requests.isOpening) this.#replica.raiseFloor();
    const retry = this.#retry;
    if (retry && retry.stamp > this.#replica.heard) port.run('retry', requests.take(), retry.wish);
    else port.run(isTrigger ? 'trigger' : 'start', requests.take());
    port.replan();
  }

  /** The stamp that asks for any run which has not ended yet. */
  #anyRun(): number {
    return Math.max(this.#replica.heard + 1, this.#replica.floor);
  }
}
