import { callAll } from '../support/callbacks.js';
import { after, now } from '../support/clock.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import { needsReplan, type ResolvedConfig } from './config.js';
import type { Entry } from './entry.js';
import { isFresh, startAction, type Start } from './first-run.js';
import type { Holder } from './holders.js';
import { JUST_NOW } from './lifetime.js';

// Holders come and go, and the loop starts and stops with them.

/** The longest wait of a key that restarts again and again, if it has no interval or keeps failing. */
const SLOW_RESTART = 30_000;

/** With `isBack`, the holder left a moment ago and nothing has changed, as in StrictMode. */
export function join(entry: Entry, holder: Holder, isBack = false): void {
  const { holders } = entry;
  const isFirst = !holders.size;
  holders.add(holder);
  if (isFirst) entry.configure(holder.config);
  if (!entry.lifetime.isStarted) start(entry);
  else if (!entry.result.endedBy) runIfWanted(entry, holder);
  else if (!isFirst) holder.joinedFinishedAt = now();
  else if (!isBack) startAgain(entry);
  onHoldersChange(entry);
}

export function update(entry: Entry, holder: Holder, config: ResolvedConfig): void {
  const { holders, result } = entry;
  const last = holder.config;
  const isNewInterval = holders.update(holder, config);
  if (holder === holders.oldest) entry.configure(config);
  if (last.immediate === false && holders.has(holder)) runIfWanted(entry, holder);
  if (isNewInterval || entry.result !== result || needsReplan(last, config)) entry.loop.plan();
}

export function leave(entry: Entry, holder: Holder): void {
  entry.holders.remove(holder);
  const { oldest } = entry.holders;
  if (oldest) {
    entry.configure(oldest.config);
    // When React replaces a component, the new one joins just before the old one leaves.
    if (now() - (oldest.joinedFinishedAt ?? LONG_AGO) < JUST_NOW) startAgain(entry);
  } else {
    // StrictMode, or a swap of components, brings a holder back within the same tick.
    after(0, () => !entry.hasHolders() && entry.lifetime.isStarted && stop(entry));
  }
  onHoldersChange(entry);
}

export function setPaused(entry: Entry, isPaused: boolean): void {
  if (!entry.lifetime.isStarted) return;
  entry.lifetime.enter(isPaused ? 'paused' : 'started');
  entry.loop.plan();
}

/** Stops for good. The group has already forgotten the key. */
export function dispose(entry: Entry): void {
  for (const holder of entry.holders.list()) entry.holders.remove(holder);
  // First, so that a loop which starts as this one's run is aborted gets a new breaker.
  entry.leaveBreaker();
  stop(entry, 'freed');
  entry.plugins?.hear({ type: 'free' });
}

/** Makes the first run in a later task, or later still if the key keeps restarting. */
export function runLater(entry: Entry, hasFailed: boolean): void {
  const interval = entry.restarts.excessive ? entry.shortestInterval() : NEVER;
  const usual = interval < NEVER ? interval : SLOW_RESTART;
  entry.restarts.putOff(hasFailed ? Math.max(usual, SLOW_RESTART) : usual, (waiters) => {
    entry.lifetime.beginPolling();
    entry.request('trigger', () => callAll(waiters));
  });
}

/** The first holder has come. */
function start(entry: Entry): void {
  const { loop, result, store, lifetime } = entry;
  const { staleTime, immediate } = entry.config!;
  const isPrefetched = lifetime.stage === 'prefetched';
  lifetime.enter('started');
  lifetime.beginPolling();
  entry.pollAgain();
  entry.context.page.retain();
  entry.plugins?.hear({ type: 'begin' });

  const facts: Start = {
    isCurrent: result.isCurrent,
    age: now() - loop.lastEnd,
    staleTime: staleTime!,
    isPrefetched,
    underWay: loop.run && (store.isRunStale ? 'stale' : 'current'),
    isWriting: entry.isWriting(),
    immediate,
  };
  const action = startAction(facts);
  if (action === 'wait') return;
  if (action === 'run-again') return entry.request('trigger');
  if (action === 'run') {
    const isSlowed = entry.restarts.excessive && !loop.run;
    return isSlowed ? runLater(entry, result.errors > 0) : entry.request('start');
  }

  // Not for data that was written since the last run: `setData` never ends polling.
  const isFetched = result.endedBy || !store.isRunDiscarded;
  if (isFetched && (action !== 'delay' || isFresh(facts))) entry.checkUntil();
  if (action === 'delay' && !entry.result.endedBy) entry.delayFirstRun();
  else if (action === 'adopt') {
    lifetime.countRun();
    // After this tick's other holders have joined.
    after(0, () => entry.result.isCurrent && entry.tellHolders(true, entry.result.data));
  }
}

/** New holders have replaced those of a key that has finished. It starts as if it had stopped in between. */
function startAgain(entry: Entry): void {
  for (const holder of entry.holders.list()) holder.joinedFinishedAt = undefined;
  if (!entry.result.endedBy || entry.loop.isBusy()) return;
  // A component that each result remounts would start the key for ever.
  entry.restarts.count(entry.lifetime.hasJustBegun());
  stop(entry);
  if (entry.hasHolders() && !entry.lifetime.isStarted) start(entry);
}

/** Ends the wait of `immediate: false` for a holder that does not want it. */
function runIfWanted(entry: Entry, { config }: Holder): void {
  if (entry.lifetime.isDelayed && config.immediate) entry.request('start');
}

/** The last holder has gone, and none came back. */
function stop(entry: Entry, stage: 'stopped' | 'freed' = 'stopped'): void {
  const { context, lifetime, loop } = entry;
  if (lifetime.isStarted) context.page.release();
  lifetime.enter(stage);
  lifetime.keepUntil(now() + context.gcTime);
  loop.unblock();
  entry.plugins?.hear({ type: 'end' });
  const waiters = entry.halt();
  loop.plan();
  callAll(waiters);
}

function onHoldersChange(entry: Entry): void {
  entry.loop.plan();
  entry.context.emit?.(entry.key, { type: 'holders', count: entry.holders.size });
}
