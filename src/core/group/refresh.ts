import type { Listener } from '../support/callbacks.js';
import { after } from '../support/clock.js';
import type { Entry } from './entry.js';
import { hasGivenUp } from './result.js';

// The ways to tell a key that what it has is not good enough.

/** Neither the data nor that of the run under way may pass for fresh at the next start. */
export function markStale(entry: Entry): void {
  entry.isRunStale = true;
  entry.result = { ...entry.result, isCurrent: false };
}

/** A held key runs now, or once more after the run under way. Any other runs when it next starts. */
export function invalidate(
  entry: Entry,
  onEnd?: Listener,
  request: 'trigger' | 'retry' = 'trigger',
): void {
  markStale(entry);
  if (entry.isHeld()) {
    if (hasGivenUp(entry.result)) entry.setEndedBy(undefined);
    return entry.request(request, onEnd);
  }
  entry.plugins?.hear({ type: 'stale' });
  // The last holder has just left. If one comes straight back, no new start will make the run.
  if (entry.isLive) after(0, () => entry.isHeld() && invalidate(entry, undefined, request));
  onEnd?.();
}

/** Closes the shared circuit, and the key's own. */
export function reset({ loop }: Entry): void {
  loop.seat.reset();
  loop.seat.breaker.forceClose();
  loop.plan();
}
