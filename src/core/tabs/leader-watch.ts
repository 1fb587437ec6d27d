import type { KeyPort } from '../key/plugin.js';
import { dueAt } from '../loop/schedule.js';
import { after, now, type Timer } from '../support/clock.js';
import { NEVER } from '../support/times.js';
import { receiveTime } from './cloning.js';
import { HEARTBEAT, type KeyMessage } from './messages.js';

/** When an idle leader should next make an attempt, as far as this tab's own needs go. */
export function leaderDueAt(port: KeyPort, isWrittenElsewhere: boolean): number {
  if (!port.isPolling() || port.isWriting() || isWrittenElsewhere) return NEVER;
  const { lastEnd, isBlocked, circuit } = port;
  return dueAt({ lastEnd, isBlocked, interval: port.interval(), notBefore: circuit.admitsAt });
}

/** What a follower knows of its leader, and the alarm for one that has silently stopped. */
export class LeaderWatch {
  /** Whether the leader's last word was that it has a run under way. */
  isRunning = false;
  #tab: string | undefined;
  /** The leader is not late before this time, whatever the schedule says. */
  #graceUntil = 0;
  #expectedAt = NEVER;
  #alarm: Timer | undefined;

  /** The leader cannot have known of its work until now. */
  giveGrace(): void {
    this.#graceUntil = Math.max(this.#graceUntil, now());
  }

  /** An answer alone earns no grace: a page whose timers stand still may answer messages. */
  hear({ isLeader, runningAt }: KeyMessage, from: string): void {
    const wasLeader = this.#tab === from;
    if (!isLeader && !wasLeader) return;
    if (isLeader !== wasLeader) this.giveGrace();
    if (runningAt !== undefined) {
      this.#graceUntil = Math.min(receiveTime(runningAt), now()) + HEARTBEAT;
    }
    this.#tab = isLeader ? from : undefined;
    this.isRunning = isLeader && runningAt !== undefined;
  }

  forget(): void {
    this.#tab = undefined;
    this.isRunning = false;
  }

  setAlarm(due: number, patience: number, onOverdue: () => void): void {
    // A shorter interval or a closed circuit can move the run into the past.
    if (due < this.#expectedAt) this.giveGrace();
    this.#expectedAt = due;
    const overdueAt = Math.max(due, this.#graceUntil) + patience;
    // Never a microtask: the leader's next message may already be waiting.
    this.#alarm = after(Math.max(overdueAt - now(), 1), onOverdue);
  }

  clearAlarm(): void {
    this.#alarm?.clear();
  }
}
