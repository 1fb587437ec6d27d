import type { Change, KeyPort, Plugin, Request, RoutineState, TabRole } from '../key/plugin.js';
import type { Listener } from '../support/callbacks.js';
import { after, now, toEpoch, type Timer } from '../support/clock.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import type { Connection, Member } from './connection.js';
import { Demand } from './demand.js';
import { Election } from './election.js';
import { Inbox } from './inbox.js';
import { leaderDueAt } from './leader-watch.js';
import type { KeyMessage } from './messages.js';
import { OthersWrites } from './others-writes.js';
import { Outbox } from './outbox.js';
import { Peers } from './peers.js';
import { Replica } from './replica.js';
import { isBetterPlaced, isOnSchedule, wantedInterval } from './standing.js';

/** How long a tab that has yet to start waits for a leader that gives no sign of life. */
const SHORT_PATIENCE = 1_500;

/**
 * The plug-in of one shared key. The leader is an ordinary loop that tells what happens. A follower
 * starts no run: it passes requests on, and takes over if the leader is overdue. This class only
 * joins the parts, which are best read in this order:
 *
 *   Election  which tab runs         Replica  this tab's copy of the state
 *   Demand    which runs are wanted  Outbox, Inbox  what is told, and what is taken in
 */
export class SharedKey implements Plugin, Member {
  role: TabRole | undefined;
  readonly #port: KeyPort;
  readonly #connection: Connection;
  readonly #peers = new Peers();
  readonly #replica: Replica;
  readonly #election: Election;
  readonly #demand: Demand;
  readonly #outbox: Outbox;
  readonly #inbox: Inbox;
  readonly #othersWrites: OthersWrites;
  /** Sharing has failed, so this is an ordinary loop until it next starts. */
  #isAlone = false;
  #isFreed = false;
  /** For a follower: when the leader's next attempt is expected. */
  #expectedAt = NEVER;
  #nextSync: Timer | undefined;

  constructor(port: KeyPort, connection: Connection) {
    this.#port = port;
    this.#connection = connection;
    const replica = (this.#replica = new Replica(port, connection));
    this.#election = new Election(port, connection, this.#peers, {
      onProbeLost: () => replica.circuit.freeProbe(),
      onDeposed: () => this.#stepDown(),
      onRefused: () => this.unshare(),
    });
    this.#demand = new Demand(port, connection, replica);
    this.#outbox = new Outbox(connection, port.key, replica, this.#peers, () => this.#sync());
    this.#inbox = new Inbox(port, replica, this.#demand, (tab) => this.#outbox.askForCopy(tab));
    this.#othersWrites = new OthersWrites(() => this.#demand.checkWrite());
    connection.join(port.key, this);
  }

  takeRequest(request: Request, onEnd?: Listener): boolean {
    const port = this.#port;
    const demand = this.#demand;
    if (this.#isAlone) return false;
    if (request === 'schedule') return this.#claimProbe();
    this.#connection.stay();
    if (request === 'trigger' || request === 'retry') {
      const stamp = this.#connection.stamp();
      if (request === 'retry') demand.noteRetry(stamp);
      if (this.#election.mayRun()) {
        demand.announce(stamp);
        return false;
      }
      demand.askForNewRun(onEnd, stamp);
    } else if (port.isBusy()) return false;
    else if (request === 'prefetch' && port.isStarted && !demand.requests.isOpening) {
      demand.askForAnyRun(onEnd);
    } else {
      this.#outbox.greet();
      demand.open(onEnd, () => this.#inbox.isWaitingForCopy);
    }
    port.replan();
    return true;
  }

  notBefore(): number {
    if (this.#isAlone) return LONG_AGO;
    const isHeldUp = this.#demand.requests.isOpening || this.#othersWrites.isUnderWay;
    if (!this.#election.leads || isHeldUp) return NEVER;
    return this.#sharesProbe() ? this.#replica.circuit.claimedUntil : LONG_AGO;
  }

  claimProbe(): number {
    return !this.#isAlone && this.#sharesProbe()
      ? this.#replica.circuit.claimEarlyProbe()
      : LONG_AGO;
  }

  interval(): number {
    return this.#isAlone ? NEVER : this.#peers.shortestInterval();
  }

  present(state: RoutineState): RoutineState {
    if (this.#isAlone || state.phase === 'stopped' || state.phase === 'running') return state;
    if (this.#isRunningElsewhere()) return { ...state, phase: 'running', nextRunAt: undefined };
    return this.#election.leads ? state : { ...state, nextRunAt: toEpoch(this.#expectedAt) };
  }

  hear(change: Change): void {
    if (change.type === 'plan') return this.#onPlan();
    this.#replica.hear(change);
    this.#demand.hear(change);
    this.#election.hear(change);
    if (change.type === 'begin') {
      this.#isAlone = false;
      this.#outbox.greet();
      this.#connection.join(this.#port.key, this);
    } else if (change.type === 'run-start') {
      if (this.#othersWrites.isUnderWay && !this.#isAlone) this.#replica.discardRun();
    } else if (change.type === 'free') {
      this.#isFreed = true;
      this.#sync();
      this.#othersWrites.dispose();
      this.#replica.dispose();
      this.#connection.leave(this.#port.key, this);
    }
  }

  receive(message: KeyMessage, from: string): void {
    if (this.#isAlone) return;
    const isNewRun = this.#replica.noteResult(message.result);
    if (isNewRun) this.#peers.age();
    this.#outbox.answer(message, this.#peers.hear(from, message));
    if (isBetterPlaced(this.#port, this.#replica, message)) this.#outbox.repeatStanding();
    this.#election.receive(message, from, isNewRun);
    this.#demand.receive(message);
    this.#othersWrites.receive(message, from);
    this.#inbox.receive(message, from);
  }

  unshare(isResultLost = false): void {
    if (this.#isAlone) return;
    this.#isAlone = true;
    this.#demand.serveAlone(isResultLost);
  }

  suspend(): void {
    if (this.#isAlone) return;
    this.#stepDown();
    this.#sync();
  }

  resume(): void {
    this.#outbox.greet();
    this.#replica.circuit.greet();
    this.#port.replan();
  }

  #isRunningElsewhere(): boolean {
    const isWaiting = !this.#demand.requests.isEmpty;
    return isWaiting || (this.#election.isLeaderRunning && this.#port.isPolling());
  }

  #sharesProbe(): boolean {
    return !!this.#port.config?.breaker && this.#port.breaker.circuit.state !== 'closed';
  }

  #claimProbe(): boolean {
    const port = this.#port;
    if (!this.#sharesProbe() || !port.wouldProbe()) return false;
    this.#replica.circuit.claimProbe(port, () => {
      if (this.#election.isIdleLeader() && port.isPolling()) port.run('start');
    });
    port.replan();
    return true;
  }

  #onPlan(): void {
    this.#election.clearAlarm();
    if (this.#isFreed) return;
    this.#nextSync ??= after(0, () => this.#sync());
    if (!this.#isAlone && !this.#election.leads) this.#watchLeader();
    const role = this.#port.isStarted && !this.#isAlone ? this.#election.role : undefined;
    if (role !== this.role) this.#port.tellRole((this.role = role));
  }

  #watchLeader(): void {
    const due = this.#isRunningElsewhere()
      ? LONG_AGO
      : leaderDueAt(this.#port, this.#othersWrites.isUnderWay);
    this.#expectedAt = Math.max(due, now());
    const limit = this.#demand.isUrgent() ? SHORT_PATIENCE : NEVER;
    this.#election.setAlarm(due, Math.min(this.#replica.patience, limit));
  }

  /**
   * Brings the lock, the runs and the other tabs into line with the key. It comes a microtask after
   * any change, so a run's callbacks still find that this tab leads.
   */
  #sync(): void {
    const [port, election, demand] = [this.#port, this.#election, this.#demand];
    const { isOpen, isSuspended } = this.#connection;
    const canLead = !this.#isAlone && isOpen && !isSuspended && !port.isPinned();
    const hasWork = port.isPolling() || port.isBusy() || !demand.requests.isEmpty;
    const { breaker, hasTabFailed, failedAt } = this.#replica.circuit;
    if (hasTabFailed && breaker.circuit.state === 'open') election.noteBreakerFailure(failedAt);
    election.stand(canLead && hasWork);
    if (canLead && demand.takeInsistence()) election.seize();
    if (election.leads) demand.serve();

    this.#nextSync?.clear();
    this.#nextSync = undefined;
    this.#outbox.setRunning(!this.#isAlone && port.isBusy());
    if (!this.#isAlone && isOpen && !this.#send()) this.unshare();
  }

  #send(): boolean {
    const [port, election] = [this.#port, this.#election];
    const isGone = this.#isFreed || this.#connection.isSuspended;
    const retry = this.#demand.retry();
    const standing = {
      isHeld: port.isStarted || port.isPrefetched,
      isLeader: election.leads,
      isHidden: port.isHidden(),
      interval: isGone ? undefined : wantedInterval(port, this.#replica),
      force: this.#demand.force(),
      isInLine: election.isInLine,
      hasFailed: election.hasFailed,
      isWriting: port.isWriting(),
      isGone,
      ...(retry && { retry }),
    };
    return this.#outbox.send(standing, !this.#demand.requests.isOpening && isOnSchedule(port));
  }

  /** Gives up the lead at once. Those who wait for a run now wait for the next leader's. */
  #stepDown(): void {
    this.#election.resign();
    for (const onEnd of this.#port.halt()) this.#demand.askForNewRun(onEnd);
    this.#port.replan();
  }
}
