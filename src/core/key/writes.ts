import { check, type Rule } from '../support/checks.js';
import { now } from '../support/clock.js';
import { nameOf } from './config.js';
import type { Entry } from './entry.js';
import type { PendingWrites } from './pending-writes.js';
import { invalidate } from './refresh.js';

const PROMISE: Rule = [
  (value) => typeof (value as PromiseLike<unknown> | null)?.then === 'function',
  'a promise',
];

/** Replaces the data, and discards the result of a run under way. */
export function setData(entry: Entry, next: unknown, during?: PromiseLike<unknown>): void {
  if (during !== undefined) check(nameOf(entry.key), 'during', during, PROMISE);
  const updater = typeof next === 'function' ? (next as (data: unknown) => unknown) : undefined;
  const { store, lifetime } = entry;
  const before = entry.result.data;
  const data = updater ? updater(before) : next;
  if (during) store.beginWrites();
  const { writes } = store;
  store.discardRun();
  entry.write(data);
  writes?.add({ before, after: entry.result.data, updater, during }, () => settle(entry, writes));
  // A key that has just been cleared is about to be freed.
  if (lifetime.isSpent) lifetime.keepUntil(now() + entry.context.gcTime);
  entry.plugins?.hear({ type: 'write', isUpdater: !!updater });
  entry.loop.plan();
}

/** The last `during` promise has settled. */
function settle(entry: Entry, writes: PendingWrites): void {
  // `clear` drops the writes that were under way.
  if (entry.store.writes !== writes || entry.lifetime.stage === 'freed') return;
  entry.store.endWrites();
  undoRejected(entry, writes);
  // A finished key polls until it has the truth, in case this one run fails.
  if (entry.hasHolders()) entry.pollAgain();
  entry.plugins?.hear({ type: 'stale' });
  invalidate(entry);
  entry.loop.plan();
}

function undoRejected(entry: Entry, writes: PendingWrites): void {
  const { result, config } = entry;
  const data = writes.withoutRejected(result.data);
  if (Object.is(data, result.data)) return;
  if (writes.wasEmpty && writes.areAllRejected()) {
    entry.store.unwrite(data === undefined ? config?.initialData : data);
    // With no result, this key knows nothing of the other tabs' data, and must not wipe it.
    if (entry.result.status === 'pending') return;
  } else entry.write(data);
  entry.plugins?.hear({ type: 'write', isUpdater: false });
}
