import { backoffWait } from '../breaker/backoff.js';
import { callAll } from '../support/callbacks.js';
import { after, NEXT_TASK, now } from '../support/clock.js';
import type { Entry } from './entry.js';
import { NO_RESULT } from './result.js';

/** A `clear` this soon after the key's start is in answer to it, and this many of those are a loop. */
const STRAIGHT_AFTER = 1_000;
const FUTILE_CLEARS = 2;

/**
 * Not before the next task: the event that cleared the key may be about to render new closures.
 * An `onError` that clears, as for a 401, would start the key for ever, so that backs off.
 */
function waitAfterClear(entry: Entry): number {
  const { status, errors } = entry.result;
  if (status === 'pending') return NEXT_TASK;
  const isFutile = errors > 0 && now() - entry.lifetime.since < STRAIGHT_AFTER;
  entry.futileClears = isFutile ? entry.futileClears + 1 : 0;
  const excess = entry.futileClears - FUTILE_CLEARS;
  return excess > 0 ? backoffWait(excess) : NEXT_TASK;
}

/** Forgets the key's result. With `isAll`, so do all the keys on its named breaker. */
export function clear(entry: Entry, isAll: boolean): void {
  const { loop, lifetime, config } = entry;
  const wait = waitAfterClear(entry);
  entry.result = NO_RESULT;
  entry.writes = undefined;
  entry.isPrefetched = loop.isBlocked = false;
  lifetime.since = now();
  lifetime.keepUntil = -Infinity;
  entry.plugins?.hear({ type: 'clear' });

  const restart = (): void => {
    const { waiters } = entry.restart!;
    entry.restart = undefined;
    lifetime.since = now();
    entry.request('trigger', () => callAll(waiters));
  };
  if (entry.isLive) entry.restart ??= { timer: after(wait, restart), waiters: [] };
  const waiters = loop.halt();

  // The failures were the old result's, but a `Retry-After` is the server's word.
  const { breaker } = loop.seat;
  const isOwn = !config?.breaker || (isAll && typeof config.breaker === 'string');
  loop.seat.reset();
  if (isOwn && breaker.circuit.heldUntil <= now()) breaker.forceClose();
  loop.plan();
  callAll(waiters);
}
