import { Slots } from '../loop/slots.js';
import { routineOf } from '../routine.js';
import { addTo, onAbort } from '../support/callbacks.js';
import { check, COUNT, either, WAIT, type Rule } from '../support/checks.js';
import { plug } from './attach.js';
import { createBasicGroup, getBasicGroup, type BasicGroup } from './basic-group.js';
import { Claim } from './claim.js';
import { clear } from './clear.js';
import { resolveDefaults } from './config.js';
import type { Entry } from './entry.js';
import { connectEvents } from './events.js';
import type { Group, GroupOptions, HolderHandle, HolderOptions } from './group.js';
import { connectInterceptors } from './interceptors.js';
import { idOf, keyId, type AnyKey } from './key.js';
import { setPage } from './page.js';
import { matcher } from './prefix.js';
import { invalidate } from './refresh.js';
import type { Registry } from './registry.js';
import type { Config } from './types.js';

const NO_LIMIT: Rule = [(value) => value === Infinity, 'Infinity'];

/** Makes a group of its own, with its own keys and defaults. */
export function createGroup(options: GroupOptions = {}): Group {
  const group = createBasicGroup();
  const { registry } = group;
  const { context } = registry;
  const { gcTime = context.gcTime, concurrency = Infinity, tabs } = options;
  const owner = 'createGroup';
  check(owner, 'gcTime', gcTime, WAIT);
  check(owner, 'concurrency', concurrency, either(COUNT, NO_LIMIT));
  if (tabs !== undefined) {
    check(owner, 'tabs', tabs, [() => !!tabs?.connect, 'the result of shareAcrossTabs(name)']);
  }
  registry.defaults = resolveDefaults('defaults', options.defaults);
  context.gcTime = gcTime;
  if (concurrency < Infinity) context.slots = new Slots(concurrency);
  const share = tabs?.connect();
  if (share) registry.onEntry = (entry) => plug(entry, share);
  return completeGroup(group);
}

/** The group that the hooks use when there is no provider. It is made on first use. */
export function getGroup(): Group {
  return completeGroup(getBasicGroup());
}

/** @internal Gives a group the rest of its methods, unless it has them. It stays the same object. */
export function completeGroup(group: BasicGroup): Group {
  if ('store' in group) return group as Group;
  const { registry } = group;
  const rest = restOf(registry);
  registry.startLoop = rest.startLoop;
  registry.store = rest.store;
  return Object.assign(group, rest);
}

function restOf(registry: Registry): Omit<Group, keyof BasicGroup> {
  const { entries, context } = registry;
  const find = (key: AnyKey): Entry | undefined => entries.get(idOf(key));
  const findAll = (matches: (id: string) => boolean): Entry[] =>
    [...entries.values()].filter(({ key }) => matches(key));

  return {
    startLoop: (config) => startLoop(registry, config),
    isLoopActive: (key) => !!find(key)?.isHeld(),
    getRoutine(key) {
      const entry = find(key);
      return entry && routineOf(entry.loop.seat.breaker);
    },
    invalidate(prefix, how) {
      const runs = findAll(matcher('invalidate', prefix, how)).map(
        (entry) => new Promise<void>((resolve) => invalidate(entry, resolve)),
      );
      return Promise.all(runs).then(() => context.catchUp());
    },
    clear(prefix, how) {
      const isAll = prefix === undefined;
      const clearKeys = (): void =>
        findAll(matcher('clear', prefix, how)).forEach((entry) => clear(entry, isAll));
      if (isAll) registry.eras.begin(clearKeys);
      else clearKeys();
    },
    setPage: (page) => setPage(context.page, page),
    store(key) {
      const id = keyId(key);
      return {
        subscribe: (listener) => registry.watch(id, listener),
        getSnapshot: () => registry.stateOf(id),
      };
    },
    subscribe: (listener) => addTo(registry.keyListeners, listener),
    getSnapshot: () => registry.keys(),
    on: connectEvents(context),
    intercept: connectInterceptors(context),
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
