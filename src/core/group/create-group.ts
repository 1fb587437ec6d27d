import { routineOf } from '../routine.js';
import { addTo, onAbort } from '../support/callbacks.js';
import { check, COUNT, either, WAIT } from '../support/checks.js';
import { Claim } from './claim.js';
import { resolveDefaults } from './config.js';
import type { Entry } from './entry.js';
import type { Group, GroupOptions, HolderHandle, HolderOptions } from './group.js';
import { idOf, keyId, type AnyKey } from './key.js';
import { matcher } from './prefix.js';
import { clear, invalidate, reset } from './refresh.js';
import { Registry } from './registry.js';
import type { Config } from './types.js';
import { setData } from './writes.js';

/** Makes a group of its own, with its own keys and defaults. */
export function createGroup(options: GroupOptions = {}): Group {
  const { gcTime = 300_000, concurrency = Infinity, tabs } = options;
  const owner = 'createGroup';
  check(owner, 'gcTime', gcTime, WAIT);
  check(
    owner,
    'concurrency',
    concurrency,
    either(COUNT, [(value) => value === Infinity, 'Infinity']),
  );
  if (tabs !== undefined) {
    check(owner, 'tabs', tabs, [() => !!tabs?.connect, 'the result of shareAcrossTabs(name)']);
  }
  const defaults = resolveDefaults('defaults', options.defaults);
  const registry = new Registry(defaults, { gcTime, concurrency }, tabs?.connect());
  const { entries, context } = registry;
  const find = (key: AnyKey): Entry | undefined => entries.get(idOf(key));
  const findAll = (matches: (id: string) => boolean): Entry[] =>
    [...entries.values()].filter(({ key }) => matches(key));
  const setPaused = (entry: Entry | undefined, isPaused: boolean): void => {
    if (!entry?.isLive) return;
    entry.isPaused = isPaused;
    entry.loop.plan();
  };

  return {
    registry,
    hold: (id, config, label) => new Claim(registry, id, config, label).start(),
    startLoop: (config) => startLoop(registry, config),
    isLoopActive: (key) => !!find(key)?.isHeld(),
    getRoutine(key) {
      const entry = find(key);
      return entry && routineOf(entry.loop.seat.breaker);
    },
    forceUpdate(key) {
      const id = idOf(key);
      return new Promise((resolve) => {
        const entry = entries.get(id);
        const onEnd = (): void => {
          resolve(registry.stateOf(id));
          context.catchUp();
        };
        if (entry) invalidate(entry, onEnd);
        else onEnd();
      });
    },
    invalidate(prefix, how) {
      const runs = findAll(matcher('invalidate', prefix, how)).map(
        (entry) => new Promise<void>((resolve) => invalidate(entry, resolve)),
      );
      return Promise.all(runs).then(() => context.catchUp());
    },
    clear(prefix, how) {
      for (const entry of findAll(matcher('clear', prefix, how)))
        clear(entry, prefix === undefined);
    },
    setPage: (page) => context.page.set(page),
    resetRoutine(key) {
      const entry = find(key);
      if (entry) reset(entry);
    },
    pause: (key) => setPaused(find(key), true),
    resume: (key) => setPaused(find(key), false),
    setData: (key, next, how) =>
      registry.withEntry(keyId(key), (entry) => setData(entry, next, how?.during)),
    store(key) {
      const id = keyId(key);
      return {
        subscribe: (listener) => registry.watch(id, listener),
        getSnapshot: () => registry.stateOf(id),
      };
    },
    subscribe: (listener) => addTo(registry.keyListeners, listener),
    getSnapshot: () => registry.keys(),
    on: (listener) => context.on(listener),
    intercept: (wrap) => addTo(context.interceptors, wrap),
    dispose: () => [...entries.values()].forEach((entry) => registry.free(entry)),
  };
}

function startLoop<T>(registry: Registry, config: Config<T> & HolderOptions<T>): HolderHandle<T> {
  const { key, signal, label } = config;
  const claim = new Claim(registry, keyId(key), config, label);
  if (!signal?.aborted) claim.start();

  let stopListening: (() => void) | undefined;
  const stop = (): void => {
    stopListening?.();
    claim.stop();
  };
  if (signal) stopListening = onAbort(signal, stop);
  return { stop, update: (next) => claim.update(next) };
}

/**
 * On the global object, so that the ESM and CommonJS builds share it. The number changes when one
 * version of the package can no longer work with the group of another.
 */
const DEFAULT_GROUP = /* @__PURE__ */ Symbol.for('use-routine.group.2');

/** The group that the hooks use when there is no provider. It is made on first use. */
export function getGroup(): Group {
  return ((globalThis as { [DEFAULT_GROUP]?: Group })[DEFAULT_GROUP] ??= createGroup());
}
