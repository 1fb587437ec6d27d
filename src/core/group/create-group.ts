import { clear } from '../key/clear.js';
import { resolveDefaults } from '../key/config.js';
import type { Entry } from '../key/entry.js';
import { setPage } from '../key/page.js';
import { plug } from '../key/port.js';
import { invalidate } from '../key/refresh.js';
import type { RoutineStore } from '../key/types.js';
import { Slots } from '../loop/slots.js';
import { routineOf } from '../routine.js';
import { addTo } from '../support/callbacks.js';
import { check, COUNT, either, WAIT, type Rule } from '../support/checks.js';
import { connectEvents } from './events.js';
import type { Group, GroupOptions } from './group.js';
import { connectInterceptors } from './interceptors.js';
import type { Key } from './key-id.js';
import { matcher } from './prefix.js';
import { getRegistry, Registry } from './registry.js';

const NO_LIMIT: Rule = [(value) => value === Infinity, 'Infinity'];

/** Makes a group of its own, with its own keys and defaults. */
export function createGroup(options: GroupOptions = {}): Group {
  const { gcTime, concurrency = Infinity, tabs } = options;
  const owner = 'createGroup';
  if (gcTime !== undefined) check(owner, 'gcTime', gcTime, WAIT);
  check(owner, 'concurrency', concurrency, either(COUNT, NO_LIMIT));
  if (tabs !== undefined) {
    check(owner, 'tabs', tabs, [() => !!tabs?.connect, 'the result of shareAcrossTabs(name)']);
  }
  const defaults = resolveDefaults('defaults', options.defaults);
  const slots = concurrency < Infinity ? new Slots(concurrency) : undefined;
  const share = tabs?.connect();
  const onEntry = share && ((entry: Entry): void => void plug(entry, share));
  return groupOf(new Registry({ defaults, gcTime, slots, onEntry }));
}

/** The group that the hooks use when there is no provider. It is made on first use. */
export function getGroup(): Group {
  return groupOf(getRegistry());
}

/** @internal The one public face of a registry. */
export function groupOf(registry: Registry): Group {
  return (registry.face ??= createFace(registry)) as Group;
}

/** Its methods, and those of the handles and stores that it gives, may be called unbound. */
function createFace(registry: Registry): Group {
  const findAll = (matches: (id: string) => boolean): Entry[] =>
    [...registry.entries.values()].filter(({ key }) => matches(key));

  return {
    registry,
    startLoop(config) {
      const handle = registry.startLoop(config);
      return { update: (next) => handle.update(next), stop: () => handle.stop() };
    },
    store<T>(key: Key<T>): RoutineStore<T> {
      const store = registry.store(key);
      return {
        subscribe: (listener) => store.subscribe(listener),
        getSnapshot: () => store.getSnapshot(),
      };
    },
    forceUpdate: (key) => registry.forceUpdate(key),
    resetRoutine: (key) => registry.resetRoutine(key),
    pause: (key) => registry.pause(key),
    resume: (key) => registry.resume(key),
    setData: (key, next, options) => registry.setData(key, next, options),
    isLoopActive: (key) => !!registry.find(key)?.hasHolders(),
    getRoutine(key) {
      const entry = registry.find(key);
      return entry && routineOf(entry.loop.breaker.shared);
    },
    invalidate(prefix, options) {
      const runs = findAll(matcher('invalidate', prefix, options)).map(
        (entry) => new Promise<void>((resolve) => invalidate(entry, resolve)),
      );
      return Promise.all(runs).then(() => registry.catchUp());
    },
    clear(prefix, options) {
      const isAll = prefix === undefined;
      const clearKeys = (): void =>
        findAll(matcher('clear', prefix, options)).forEach((entry) => clear(entry, isAll));
      if (isAll) registry.eras.begin(clearKeys);
      else clearKeys();
    },
    setPage: (page) => setPage(registry.page, page),
    subscribe: (listener) => addTo(registry.keyListeners, listener),
    getSnapshot: () => registry.keys(),
    on: connectEvents(registry),
    intercept: connectInterceptors(registry),
    dispose: () => findAll(() => true).forEach((entry) => entry.free()),
  };
}
