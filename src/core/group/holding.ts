import { callAll } from '../support/callbacks.js';
import { after, now } from '../support/clock.js';
import type { ResolvedConfig } from './config.js';
import type { Entry } from './entry.js';
import type { Holder } from './holders.js';
import { startAction } from './start.js';

// Holders come and go, and the loop starts and stops with them.

export function join(entry: Entry, holder: Holder): void {
  entry.holders.add(holder);
  if (!holder.older) configure(entry, holder.config);
  if (!entry.isLive) begin(entry);
  onHoldersChange(entry);
}

export function update(entry: Entry, holder: Holder, config: ResolvedConfig): void {
  const { result } = entry;
  const last = holder.config;
  const isNewInterval = entry.holders.update(holder, config);
  if (!holder.older) configure(entry, config);
  // Most updates bring nothing but new closures.
  if (
    isNewInterval ||
    entry.result !== result ||
    config.whenHidden !== last.whenHidden ||
    config.whenOffline !== last.whenOffline ||
    config.breaker !== last.breaker ||
    config.giveUpAfter !== last.giveUpAfter
  ) {
    entry.loop.plan();
  }
}

export function leave(entry: Entry, holder: Holder): void {
  const { holders } = entry;
  holders.remove(holder);
  if (holders.oldest) configure(entry, holders.oldest.config);
  // StrictMode, or a swap of components, brings a holder back within the same tick.
  else after(0, () => entry.isHeld() || !entry.isLive || end(entry));
  onHoldersChange(entry);
}

export function configure(entry: Entry, config: ResolvedConfig): void {
  const { loop, result } = entry;
  if (config.breaker !== entry.config?.breaker) {
    leaveBreaker(entry);
    loop.sitOn(entry.context.breakerFor(config), entry.key);
  }
  if (!config.breaker) loop.seat.breaker.configure(config);
  entry.config = config;
  if (
    config.initialData !== undefined &&
    result.data === undefined &&
    result.updatedAt === undefined
  ) {
    entry.result = { ...result, data: config.initialData };
  }
}

/** Stops for good. The group has already forgotten the key. */
export function dispose(entry: Entry): void {
  entry.isFreed = true;
  for (const holder of entry.holders.list()) entry.holders.remove(holder);
  // First, so that a loop which starts as this one's run is aborted gets a new breaker.
  leaveBreaker(entry);
  end(entry);
  entry.lifetime.setDeadline(Infinity, false, () => {});
  entry.plugins?.hear({ type: 'free' });
}

/** The first holder has come. */
function begin(entry: Entry): void {
  const { loop, result, isPrefetched } = entry;
  const time = (entry.lifetime.since = now());
  entry.isLive = true;
  entry.isPrefetched = false;
  entry.setEndedBy(undefined);
  entry.context.page.retain();
  entry.plugins?.hear({ type: 'begin' });

  const action = startAction({
    isCurrent: result.isCurrent,
    age: time - loop.lastEnd,
    staleTime: entry.config!.staleTime ?? 0,
    isPrefetched,
    underWay: loop.run && (entry.isRunStale ? 'stale' : 'current'),
    isWriting: entry.isWriting(),
  });
  if (action === 'run' || action === 'run-again') {
    entry.request(action === 'run' ? 'start' : 'trigger');
  } else if (action !== 'wait' && (result.endedBy || !entry.isRunDiscarded)) {
    // Not for data that was written since the last run: `setData` never ends polling.
    entry.checkUntil();
  }
  // After this tick's other holders have joined.
  if (action === 'adopt')
    after(0, () => entry.result.isCurrent && entry.tellHolders(true, entry.result.data));
}

/** The last holder has gone, and none came back. */
function end(entry: Entry): void {
  if (entry.isLive) entry.context.page.release();
  entry.isLive = entry.isPaused = entry.loop.isBlocked = false;
  entry.lifetime.keepUntil = now() + entry.context.gcTime;
  entry.plugins?.hear({ type: 'end' });
  const waiters = entry.halt();
  entry.loop.plan();
  callAll(waiters);
}

function leaveBreaker({ loop, context, config }: Entry): void {
  loop.leaveBreaker();
  context.leaveBreaker(config?.breaker, loop.seat.breaker);
}

function onHoldersChange(entry: Entry): void {
  entry.loop.plan();
  entry.context.emit?.(entry.key, { type: 'holders', count: entry.holders.size });
}
