import type { Listener } from '../support/callbacks.js';
import { after } from '../support/clock.js';
import type { Entry } from './entry.js';
import { hasGivenUp } from './result.js';

// The ways to tell a key that what it has is not good enough.

/** A held key runs now, or once more after the run under way. Any other runs when it next starts. */
export function invalidate(
  entry: Entry,
  onEnd?: Listener,
  request: 'trigger' | 'retry' = 'trigger',
): void {
  entry.store.markStale();
  if (entry.hasHolders()) {
    if (hasGivenUp(entry.result)) entry.pollAgain();
    return entry.request(request, onEnd);
  }
  entry.plugins?.hear({ type: 'stale' });
  // The last holder has just left. If one comes straight back, no new start will make the run.
  if (entry.lifetime.isStarted)
    after(0, () => entry.hasHolders() && invalidate(entry, undefined, request));
  onEnd?.();
}

/** Closes the shared circuit, and the key's own. */
export function reset({ loop }: Entry): void {
  loop.breaker.reset();
  loop.breaker.shared.forceClose();
  loop.plan();
}
