import { callAll } from '../support/callbacks.js';
import { after, now } from '../support/clock.js';
import type { ResolvedConfig } from './config.js';
import type { Entry } from './entry.js';
import type { Holder } from './holders.js';
import { JUST_NOW } from './lifetime.js';
import { markStale } from './refresh.js';
import { isFresh, startAction } from './start.js';

// Holders come and go, and the loop starts and stops with them.

export function join(entry: Entry, holder: Holder): void {
  const { holders } = entry;
  const isBack = !!holder.given && holder.given === holders.lastGiven;
  holders.add(holder);
  if (!holder.older) configure(entry, holder.config);
  if (!entry.isLive) begin(entry);
  else if (!entry.result.endedBy) runIfWanted(entry, holder);
  else if (holder.older) holder.joinedFinishedAt = now();
  else if (!isBack) beginAgain(entry);
  onHoldersChange(entry);
}

export function update(entry: Entry, holder: Holder, config: ResolvedConfig): void {
  const { result } = entry;
  const last = holder.config;
  const isNewInterval = entry.holders.update(holder, config);
  if (!holder.older) configure(entry, config);
  if (last.immediate === false && holder.isHolding) runIfWanted(entry, holder);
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
  const { oldest } = holders;
  if (oldest) {
    configure(entry, oldest.config);
    // When React replaces a component, the new one joins just before the old one leaves.
    if (now() - (oldest.joinedFinishedAt ?? -Infinity) < JUST_NOW) beginAgain(entry);
  } else {
    holders.lastGiven = holder.given;
    // StrictMode, or a swap of components, brings a holder back within the same tick.
    after(0, () => {
      holders.lastGiven = undefined;
      if (!entry.isHeld() && entry.isLive) end(entry);
    });
  }
  onHoldersChange(entry);
}

export function configure(entry: Entry, config: ResolvedConfig): void {
  const { loop, result } = entry;
  if (config.breaker !== entry.config?.breaker) {
    leaveBreaker(entry);
    loop.sitOn(entry.context.breakerFor(config), entry);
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
  entry.dropDeadlines();
  entry.plugins?.hear({ type: 'free' });
}

/** The first holder has come. */
function begin(entry: Entry): void {
  const { loop, result, isPrefetched, lifetime } = entry;
  const { staleTime = 0, immediate } = entry.config!;
  lifetime.start();
  entry.isLive = true;
  entry.isPrefetched = false;
  entry.setEndedBy(undefined);
  entry.context.page.retain();
  entry.plugins?.hear({ type: 'begin' });

  const age = now() - loop.lastEnd;
  const action = startAction({
    isCurrent: result.isCurrent,
    age,
    staleTime,
    isPrefetched,
    underWay: loop.run && (entry.isRunStale ? 'stale' : 'current'),
    isWriting: entry.isWriting(),
    immediate,
  });
  if (action === 'wait') return;
  if (action === 'run-again') return entry.request('trigger');
  if (action === 'run') {
    const isSlowed = entry.restarts.excessive && !loop.run;
    return isSlowed ? entry.startLater(result.errors > 0) : entry.request('start');
  }

  // Not for data that was written since the last run: `setData` never ends polling.
  const isFetched = result.endedBy || !entry.isRunDiscarded;
  if (isFetched && (action !== 'delay' || isFresh(result.isCurrent, age, staleTime))) {
    entry.checkUntil();
  }
  if (action === 'delay' && !entry.result.endedBy) {
    lifetime.start(true);
    // The schedule counts from now, which must not make the old data look fresh.
    loop.lastEnd = lifetime.since;
    markStale(entry);
  } else if (action === 'adopt') {
    lifetime.countRun();
    // After this tick's other holders have joined.
    after(0, () => entry.result.isCurrent && entry.tellHolders(true, entry.result.data));
  }
}

/** New holders have replaced those of a key that has finished. It starts as if it had stopped in between. */
function beginAgain(entry: Entry): void {
  for (const holder of entry.holders.list()) holder.joinedFinishedAt = undefined;
  if (!entry.result.endedBy || entry.loop.isBusy()) return;
  // A component that each result remounts would start the key for ever.
  entry.restarts.count(entry.lifetime.hasJustStarted());
  end(entry);
  if (entry.isHeld() && !entry.isLive) begin(entry);
}

/** Ends the wait of `immediate: false` for a holder that does not want it. */
function runIfWanted(entry: Entry, { config }: Holder): void {
  if (entry.lifetime.isDelayed && config.immediate !== false) entry.request('start');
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
