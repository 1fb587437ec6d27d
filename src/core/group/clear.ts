import { callAll } from '../support/callbacks.js';
import { now } from '../support/clock.js';
import type { Entry } from './entry.js';
import { NO_RESULT } from './result.js';

/** Forgets the key's result. With `isAll`, so do all the keys on its named breaker. */
export function clear(entry: Entry, isAll: boolean): void {
  const { loop, lifetime, config } = entry;
  const { errors, status } = entry.result;
  // An `onError` that clears, as for a 401, would start the key for ever.
  if (errors || status === 'success') entry.restarts.count(errors > 0 && lifetime.hasJustStarted());
  entry.result = NO_RESULT;
  entry.writes = undefined;
  entry.isPrefetched = loop.isBlocked = false;
  lifetime.start();
  lifetime.keepUntil = -Infinity;
  entry.plugins?.hear({ type: 'clear' });

  // Not before the next task: the event that cleared the key may be about to render new closures.
  const startLater = (): void => void (entry.isLive && entry.startLater(errors > 0));
  const isRunning = !!loop.run;
  if (!entry.restarts.isWaiting) startLater();
  const waiters = loop.halt();
  // Cancelling the run may have made this start one too many.
  if (isRunning && entry.restarts.excessive) startLater();

  // The failures were the old result's, but a `Retry-After` is the server's word.
  const { breaker } = loop.seat;
  const isOwn = !config?.breaker || (isAll && typeof config.breaker === 'string');
  loop.seat.reset();
  if (isOwn && breaker.circuit.heldUntil <= now()) breaker.forceClose();
  loop.plan();
  callAll(waiters);
}
