import type { Change, KeyPort, TabRole } from '../key/plugin.js';
import { LONG_AGO } from '../support/times.js';
import type { Connection } from './connection.js';
import { LeaderWatch } from './leader-watch.js';
import { Leadership } from './leadership.js';
import type { KeyMessage } from './messages.js';
import type { Peers } from './peers.js';
import { Turn } from './turn.js';

export interface ElectionEvents {
  /** The last leader went in the middle of a run, which may have been the circuit's probe. */
  onProbeLost(): void;
  /** Another tab has taken over. */
  onDeposed(): void;
  /** The browser refuses locks. */
  onRefused(): void;
}

/**
 * Decides when this tab leads a key. Tabs with work to do queue for the key's lock. A leader goes to
 * the back after a failed run, or when it is hidden; a follower takes the lock from an overdue one.
 */
export class Election {
  readonly #port: KeyPort;
  readonly #peers: Peers;
  readonly #leadership: Leadership;
  readonly #leader = new LeaderWatch();
  readonly #turn = new Turn();
  #breakerFailedAt = LONG_AGO;

  constructor(port: KeyPort, connection: Connection, peers: Peers, events: ElectionEvents) {
    this.#port = port;
    this.#peers = peers;
    this.#leadership = new Leadership(connection, port.key, {
      ...events,
      onPromoted: () => {
        if (this.#leader.isRunning) events.onProbeLost();
        this.#leader.forget();
        peers.prune((tab) => connection.isPresent(tab));
        port.replan();
      },
    });
  }

  get role(): TabRole {
    return this.#leadership.role;
  }

  get leads(): boolean {
    return this.role === 'leader';
  }

  get isInLine(): boolean {
    return this.#leadership.isInLine;
  }

  /** This tab's own last run failed. */
  get hasFailed(): boolean {
    return this.#turn.hasFailed;
  }

  /** Another tab leads, and has a run under way. */
  get isLeaderRunning(): boolean {
    return this.#leader.isRunning;
  }

  isIdleLeader(): boolean {
    return this.leads && !this.#port.isBusy();
  }

  /** Whether the next run is this tab's. */
  mayRun(): boolean {
    return this.leads && !this.#turn.isOwed(this.#peers);
  }

  hear(change: Change): void {
    if (change.type !== 'run-end') return;
    const { outcome, attempts } = change.report;
    if (outcome === 'cancelled' || !attempts) return;
    this.#turn.onOwnRun(outcome !== 'success');
    this.#peers.age();
  }

  receive(message: KeyMessage, from: string, isNewRun: boolean): void {
    const { result, isInLine, isHidden, hasFailed, interval } = message;
    if (isNewRun && result?.attempts) this.#turn.onOthersRun();
    if (isInLine === false) this.#turn.onLeftLine(from);
    this.#leader.hear(message, from);
    // Browsers slow a hidden tab's timers down, so it makes way for a visible one that works.
    const isFitter = !isHidden && !hasFailed && interval !== undefined;
    if (isFitter && this.#port.isHidden() && this.isIdleLeader()) this.resign();
  }

  /**
   * A failure of this tab has left a shared circuit open. All its keys then pass the turn: one by
   * one, with a wait for each, they would take too long to reach a tab that works.
   */
  noteBreakerFailure(failedAt: number): void {
    if (failedAt > this.#breakerFailedAt && this.leads) this.#turn.onBreakerFailure();
    this.#breakerFailedAt = failedAt;
  }

  /** Joins or leaves the line for the lock, and goes to its back if the turn is another tab's. */
  stand(wantsLead: boolean): void {
    const owesTurn = this.isIdleLeader() && !this.mayRun();
    if (wantsLead === this.isInLine && !owesTurn) return;
    if (owesTurn) this.#turn.offer(this.#peers);
    this.resign();
    this.#leader.giveGrace();
    if (wantsLead) this.#leadership.contend();
    this.#port.replan();
  }

  /** Takes the lead from whichever tab has it. */
  seize(): void {
    this.#leadership.steal();
  }

  resign(): void {
    this.#leadership.resign();
  }

  /** Takes the lead if the leader is more than `patience` ms late for a run that is due at `dueAt`. */
  setAlarm(dueAt: number, patience: number): void {
    if (this.isInLine) this.#leader.setAlarm(dueAt, patience, () => this.seize());
  }

  clearAlarm(): void {
    this.#leader.clearAlarm();
  }
}
