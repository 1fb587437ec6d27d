import { check, type Rule } from '../support/checks.js';
import { now } from '../support/clock.js';
import { nameOf } from './config.js';
import type { Entry } from './entry.js';
import { invalidate } from './refresh.js';

const PROMISE: Rule = [
  (value) => typeof (value as PromiseLike<unknown> | null)?.then === 'function',
  'a promise',
];

/** Replaces the data, and discards the result of a run under way. */
export function setData(entry: Entry, next: unknown, during?: PromiseLike<unknown>): void {
  if (during !== undefined) check(nameOf(entry.key), 'during', during, PROMISE);
  const isUpdater = typeof next === 'function';
  const data = isUpdater ? (next as (data: unknown) => unknown)(entry.result.data) : next;
  if (during) holdUntilSettled(entry, during);
  entry.isRunDiscarded = true;
  entry.write(data);
  // A key that has just been cleared is about to be freed.
  if (entry.lifetime.keepUntil === -Infinity) {
    entry.lifetime.keepUntil = now() + entry.context.gcTime;
  }
  entry.plugins?.hear({ type: 'write', isUpdater });
  entry.loop.plan();
}

function holdUntilSettled(entry: Entry, during: PromiseLike<unknown>): void {
  const writes = (entry.writes ??= new Set());
  if (writes.has(during)) return;
  writes.add(during);
  const onSettled = (): void => {
    writes.delete(during);
    // `clear` drops the set, and with it the writes that were under way.
    if (writes.size || entry.writes !== writes || entry.isFreed) return;
    // A run that began during the write may have read the server before it.
    entry.isRunDiscarded = true;
    // A finished key polls until it has the truth, in case this one run fails.
    if (entry.isHeld()) entry.setEndedBy(undefined);
    entry.plugins?.hear({ type: 'stale' });
    invalidate(entry);
    entry.loop.plan();
  };
  Promise.resolve(during).then(onSettled, onSettled);
}
