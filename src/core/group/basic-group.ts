import { Claim } from './claim.js';
import type { Group } from './group.js';
import { idOf, keyId, type AnyKey } from './key.js';
import { reset } from './refresh.js';
import { Registry } from './registry.js';
import { setData } from './writes.js';

/**
 * The part of a group that `useRoutine` calls. The rest is added to the same object by
 * `createGroup` or `getGroup`, so an app that imports neither does not ship it.
 */
export type BasicGroup = Pick<
  Group,
  'registry' | 'hold' | 'forceUpdate' | 'resetRoutine' | 'pause' | 'resume' | 'setData'
>;

/**
 * Whether an app has put a `startLoop` or `store` of its own in the group, or written the whole
 * group. If not, the hooks go straight to the registry, which spares each key six closures.
 */
export function isWrapped(group: BasicGroup): group is Group {
  const { registry, startLoop, store } = group as Partial<Group>;
  return startLoop !== registry?.startLoop || store !== registry?.store;
}

export function createBasicGroup(): BasicGroup {
  const registry = new Registry();
  const { entries } = registry;

  function setPaused(key: AnyKey, isPaused: boolean): void {
    const entry = entries.get(idOf(key));
    if (!entry?.isLive) return;
    entry.isPaused = isPaused;
    entry.loop.plan();
  }

  return {
    registry,
    hold: (id, config, label) => new Claim(registry, id, config, label).start(config),
    forceUpdate: (key) => registry.refresh(idOf(key), 'trigger'),
    resetRoutine(key) {
      const entry = entries.get(idOf(key));
      if (entry) reset(entry);
    },
    pause: (key) => setPaused(key, true),
    resume: (key) => setPaused(key, false),
    setData: (key, next, how) =>
      registry.withEntry(keyId(key), (entry) => setData(entry, next, how?.during)),
  };
}

/**
 * On the global object, so that the ESM and CommonJS builds share it. The number changes when one
 * version of the package can no longer work with the group of another.
 */
const DEFAULT_GROUP = /* @__PURE__ */ Symbol.for('use-routine.group.4');

/** The default group, which is made on first use. */
export function getBasicGroup(): BasicGroup {
  return ((globalThis as { [DEFAULT_GROUP]?: BasicGroup })[DEFAULT_GROUP] ??= createBasicGroup());
}
