import type { KeyPort } from '../key/plugin.js';
import { now } from '../support/clock.js';
import { NEVER } from '../support/times.js';
import type { Stamps } from './merge.js';
import type { Standing } from './messages.js';

/** With no interval there is no schedule, and a result serves only tabs that open along with it. */
const TOGETHER = 1_000;

/** The interval that this tab asks the leader to keep. Its function is not asked before a result. */
export function wantedInterval(port: KeyPort, stamps: Stamps): number | undefined {
  return port.isPolling() && stamps.result ? port.ownInterval() : undefined;
}

/** Whether a leader must be reminded of this tab, which wants a shorter interval or is visible. */
export function isBetterPlaced(port: KeyPort, stamps: Stamps, other: Standing): boolean {
  const mine = other.isLeader ? wantedInterval(port, stamps) : undefined;
  if (mine === undefined) return false;
  return mine < (other.interval ?? NEVER) || (other.isHidden && !port.isHidden());
}

/**
 * Whether this tab's result is as new as polling would have it. A hidden tab's counts too until its
 * next run is due, since opening a tab hides the last one.
 */
export function isOnSchedule(port: KeyPort): boolean {
  const { isCurrent, endedBy } = port.result;
  const isHeld = port.isStarted || port.isPrefetched;
  if (!isHeld || !isCurrent || endedBy || port.pausedBy() === 'user') return false;
  const interval = port.interval();
  return now() - port.lastEnd < (interval < NEVER ? interval : TOGETHER);
}
