import type { Listener } from '../callbacks.js';
import { after, now, type Cancel } from '../clock.js';
import { DEFAULT_TIMEOUT } from '../loop.js';
import type { Registry } from '../registry.js';
import type { RunOutcome } from '../types.js';
import { hasClassInstance, receiveTime, sendTime } from './cloning.js';
import type { Connection, Member } from './connection.js';
import { Leadership } from './leadership.js';
import type { KeyMessage } from './messages.js';
import { ReplicatedLoop } from './replicated-loop.js';
import { WantedIntervals } from './wanted-intervals.js';

/** How often a leader shows, during a run, that its timers still work. */
const HEARTBEAT = 1_000;

/**
 * A key that one tab polls for all. The leader is an ordinary loop that tells what happens. A
 * follower starts no run: it passes triggers on, and takes over if the leader is overdue.
 */
export class SharedLoop extends ReplicatedLoop implements Member {
  readonly #leadership: Leadership;
  readonly #wanted = new WantedIntervals();
  /** Sharing has failed, so this is an ordinary loop until it next starts. */
  #isAlone = false;
  #isSuspended = false;
  /** Neither this tab nor another holder has had a result since the loop started. */
  #needsResult = false;
  /** This tab's triggers that wait for the leader, and the newest trigger of any tab. */
  #triggers: { stamp: number; onEnd: Listener | undefined }[] = [];
  #forceStamp = 0;
  #leader: { tab: string; isRunning: boolean } | undefined;
  /** The leader is not overdue before this time, whatever the schedule says. */
  #graceUntil = 0;
  #heartbeatAt = 0;
  #cancelWatchdog: Cancel | undefined;
  #cancelHeartbeat: Cancel | undefined;
  #cancelSend: Cancel | undefined;
  /** What the other tabs last heard of this tab's standing; unset to say it again. */
  #lastStanding: string | undefined;
  #isNew = false;

  constructor(registry: Registry, key: string, connection: Connection) {
    super(registry, key, connection);
    this.#leadership = new Leadership(connection, key, {
      onPromoted: () => this.#takeOver(),
      onDeposed: () => this.#stepDown(),
      onRefused: () => this.unshare(),
    });
    connection.join(key, this);
  }

  override trigger(onEnd?: Listener): void {
    if (this.#runsHere()) return super.trigger(onEnd);
    if (!this.isLive) return this.#prefetch(onEnd);
    if (!this.#isRunOwed()) this.#graceUntil = Math.max(this.#graceUntil, now());
    this.#forceStamp = this.connection.stamp();
    this.#triggers.push({ stamp: this.#forceStamp, onEnd });
    this.plan();
  }

  override plan(): void {
    if (!this.run?.outcome) this.#contendOrResign();
    this.#cancelSend ??= after(0, () => this.#send());
    super.plan();
  }

  override dispose(): void {
    super.dispose();
    this.#send();
    this.connection.leave(this.key, this);
  }

  receive(message: KeyMessage, from: string): void {
    if (this.#isAlone) return;
    const { isLeader, isHidden, interval, result, force = 0 } = message;
    if (result && result.stamp > this.resultStamp) this.#wanted.age();
    if (result && message.isHeld) this.#needsResult = false;
    if (message.isNew) this.retell();
    this.#wanted.set(from, interval);
    this.#noteLeader(message, from);
    this.#forceStamp = Math.max(this.#forceStamp, force);

    const mine = this.#wantedInterval();
    const amHidden = this.registry.page.isHidden;
    const amBetterPlaced =
      mine !== undefined && (mine < (interval ?? Infinity) || (isHidden && !amHidden));
    if (message.isNew || (isLeader && amBetterPlaced)) this.#lastStanding = undefined;
    // Browsers slow a hidden tab's timers down, so it makes way for a visible one.
    if (amHidden && !isHidden && interval !== undefined && this.#isIdleLeader())
      this.#leadership.resign();

    const answered = this.#triggers.filter(({ stamp }) => result && stamp < result.stamp);
    this.#triggers = this.#triggers.slice(answered.length);
    this.adopt(message, this.#patience());
    for (const { onEnd } of answered) onEnd?.();
    if (this.#runsHere() && force > Math.max(this.runStamp, this.resultStamp)) super.trigger();
  }

  unshare(isResultLost = false): void {
    if (this.#isAlone) return;
    this.#isAlone = true;
    this.#runWhatIsOwed(isResultLost && this.isLive && !this.isResting());
  }

  suspend(): void {
    this.#isSuspended = true;
    if (this.#isAlone) return;
    this.#stepDown();
    this.#send();
  }

  resume(): void {
    this.#isSuspended = false;
    this.#isNew = true;
    this.plan();
  }

  protected override begin(): void {
    this.#isAlone = false;
    this.#isNew = true;
    this.connection.join(this.key, this);
    super.begin();
  }

  protected override runFirst(): void {
    this.#needsResult = true;
  }

  protected override end(): void {
    this.#needsResult = false;
    const triggers = this.#triggers.splice(0);
    super.end();
    for (const { onEnd } of triggers) onEnd?.();
  }

  protected override isRunning(): boolean {
    if (this.run) return true;
    return (
      !this.#runsHere() && (this.#isRunOwed() || (!!this.#leader?.isRunning && !this.isResting()))
    );
  }

  protected override interval(): number {
    const elsewhere = this.#isAlone ? Infinity : this.#wanted.shortest() * this.jitterFactor;
    return Math.min(super.interval(), elsewhere);
  }

  protected override dueAt(): number {
    if (this.queue) return super.dueAt();
    if (!this.#runsHere()) return Infinity;
    return Math.max(
      super.dueAt(),
      this.#mustClaimProbe() ? this.sharedCircuit.claimedUntil : -Infinity,
    );
  }

  protected override start(): void {
    if (this.queue || !this.#mustClaimProbe() || !this.breaker.admits()) return super.start();
    if (this.sharedCircuit.claimedUntil <= now()) {
      this.sharedCircuit.claimProbe(this.connection, () => {
        if (this.dueAt() <= now()) super.start();
      });
    }
    this.plan();
  }

  protected override onRunStart(): void {
    const beat = (): void => {
      this.#heartbeatAt = now();
      this.#cancelHeartbeat = after(
        HEARTBEAT,
        () => {
          beat();
          this.#send();
        },
        true,
      );
    };
    if (!this.#isAlone) beat();
    super.onRunStart();
  }

  protected override onRunEnd(outcome: RunOutcome, value: unknown, attempts: number): void {
    this.#cancelHeartbeat?.();
    if (outcome !== 'cancelled') {
      this.#needsResult = false;
      this.#wanted.age();
    }
    super.onRunEnd(outcome, value, attempts);
  }

  protected override onPlan(nextRunAt: number): void {
    this.#cancelWatchdog?.();
    const isFollowing = !this.#runsHere() && !this.run;
    super.onPlan(isFollowing ? this.#watchLeader() : nextRunAt);

    const role = this.isLive && !this.#isAlone ? this.#leadership.role : undefined;
    if (role === this.role) return;
    this.role = role;
    this.registry.emit?.(this.key, { type: 'role', role });
  }

  #runsHere(): boolean {
    return this.#isAlone || this.#leadership.role === 'leader';
  }

  #isIdleLeader(): boolean {
    return this.#leadership.role === 'leader' && !this.run && !this.queue;
  }

  #isRunOwed(): boolean {
    return this.#needsResult || this.#triggers.length > 0;
  }

  #mustClaimProbe(): boolean {
    return !this.#isAlone && !!this.config?.breaker && this.breaker.state !== 'closed';
  }

  /** How long a leader may be overdue. */
  #patience(): number {
    const timeout = this.config?.timeout ?? Infinity;
    return timeout < Infinity ? timeout : DEFAULT_TIMEOUT;
  }

  #wantedInterval(): number | undefined {
    const isPolling =
      this.isActive() && !this.#isSuspended && this.resultStamp && !this.isResting();
    return isPolling ? this.shortestInterval() : undefined;
  }

  #contendOrResign(): void {
    const canLead = this.isLive && !this.#isAlone && this.connection.isOpen && !this.#isSuspended;
    const hasWork = this.run || this.queue || this.#isRunOwed() || !this.isResting();
    if (!canLead || !hasWork) return this.#leadership.resign();
    if (this.#leadership.isInLine) return;
    this.#graceUntil = now();
    this.#leadership.contend();
  }

  #noteLeader({ isLeader, runningAt }: KeyMessage, from: string): void {
    const isKnown = this.#leader?.tab === from;
    if (!isLeader && !isKnown) return;
    // An answer alone proves nothing: a page whose timers stand still may answer messages.
    if (isLeader !== isKnown) this.#graceUntil = now();
    if (runningAt !== undefined)
      this.#graceUntil = Math.min(receiveTime(runningAt), now()) + HEARTBEAT;
    this.#leader = isLeader ? { tab: from, isRunning: runningAt !== undefined } : undefined;
  }

  /** Sets the watchdog, and gives the time of the leader's next attempt. */
  #watchLeader(): number {
    const isRunning = this.isRunning();
    const dueAt = isRunning ? -Infinity : Math.max(super.dueAt(), this.breaker.circuit.admitsAt);
    if (this.#leadership.isInLine && !this.#leadership.hasLock) {
      const overdueAt = Math.max(dueAt, this.#graceUntil) + this.#patience();
      // Never a microtask: the leader's next message may already be waiting.
      this.#cancelWatchdog = after(
        Math.max(overdueAt - now(), 1),
        () => this.#leadership.hasLock || this.#leadership.steal(),
      );
    }
    return isRunning ? Infinity : Math.max(dueAt, now());
  }

  #takeOver(): void {
    const wasRunning = this.#leader?.isRunning;
    this.#leader = undefined;
    if (wasRunning) this.sharedCircuit.freeProbe();
    this.#runWhatIsOwed(this.#forceStamp > this.resultStamp);
  }

  #runWhatIsOwed(isForced: boolean): void {
    const triggers = this.#triggers.splice(0);
    if (triggers.length || (!this.run && this.isLive && (isForced || this.#needsResult))) {
      super.trigger(() => triggers.forEach(({ onEnd }) => onEnd?.()));
    }
    this.plan();
  }

  /** Gives up the lead at once. Those who wait for a run now wait for the next leader's. */
  #stepDown(): void {
    const waiting = [...(this.waiting ?? []), ...(this.queue ?? [])];
    this.waiting = this.queue = undefined;
    this.#leadership.resign();
    this.run?.cancel();
    for (const onEnd of waiting) this.trigger(onEnd);
    this.plan();
  }

  /** A run for a key that this tab does not hold, unless a tab that does hold it has data. */
  #prefetch(onEnd: Listener | undefined): void {
    this.#isNew = this.#needsResult = true;
    this.#send();
    this.connection.rollCall(() => {
      const isDisposed = this.registry.loops.get(this.key) !== this;
      if (isDisposed || (!this.#needsResult && this.updatedAt !== undefined)) onEnd?.();
      else if (this.isLive) this.trigger(onEnd);
      else super.trigger(onEnd);
    });
  }

  /** Tells the other tabs whatever has changed. */
  #send(): void {
    this.#cancelSend?.();
    this.#cancelSend = undefined;
    if (this.#isAlone || !this.connection.isOpen) return;
    const { key } = this;
    const standing = {
      isHeld: this.isLive,
      isLeader: this.#leadership.role === 'leader',
      isHidden: this.registry.page.isHidden,
      interval: this.#wantedInterval(),
      runningAt: this.run && sendTime(this.#heartbeatAt),
      force: this.#triggers.at(-1)?.stamp,
    };
    const isNew = this.#isNew;
    if (isNew) this.retell();
    const news = this.takeNews();
    const summary = Object.values(standing).join();
    if (!isNew && summary === this.#lastStanding && !Object.keys(news).length) return;
    this.#lastStanding = summary;
    this.#isNew = false;
    try {
      if (hasClassInstance(news.data?.value)) throw new TypeError('A copy would lose its class');
      this.connection.post({ type: 'key', key, isNew, ...standing, ...news });
    } catch {
      this.connection.post({ type: 'unshare', key });
      this.unshare();
    }
  }
}
