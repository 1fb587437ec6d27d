import { callAll } from '../support/callbacks.js';
import { now } from '../support/clock.js';
import { LONG_AGO } from '../support/times.js';
import type { Entry } from './entry.js';
import { runLater } from './start-stop.js';

/** Forgets the key's result. With `isAll`, so do all the keys on its named breaker. */
export function clear(entry: Entry, isAll: boolean): void {
  const { loop, lifetime, restarts, config } = entry;
  const { errors, status } = entry.result;
  // An `onError` that clears, as for a 401, would start the key for ever.
  if (errors || status === 'success') restarts.count(errors > 0 && lifetime.hasJustBegun());
  entry.store.clear();
  loop.unblock();
  if (lifetime.stage === 'prefetched') lifetime.enter('stopped');
  lifetime.beginPolling();
  lifetime.keepUntil(LONG_AGO);
  entry.plugins?.hear({ type: 'clear' });

  // Not before the next task: the event that cleared the key may be about to render new closures.
  const runAgain = (): void => void (lifetime.isStarted && runLater(entry, errors > 0));
  const wasRunning = !!loop.run;
  if (!restarts.isWaiting) runAgain();
  const waiters = loop.halt();
  // Cancelling the run may have made this start one too many.
  if (wasRunning && restarts.excessive) runAgain();

  // The failures were the old result's, but a `Retry-After` is the server's word.
  const { shared } = loop.breaker;
  const isOwn = !config?.breaker || (isAll && typeof config.breaker === 'string');
  loop.breaker.reset();
  if (isOwn && shared.circuit.heldUntil <= now()) shared.forceClose();
  loop.plan();
  callAll(waiters);
}
