import type { PluginFactory } from '../key/plugin.js';
import { plug } from '../key/port.js';
import type { Unsubscribe } from '../support/callbacks.js';
import type { Group } from './group.js';
import { keyId, type AnyKey } from './key-id.js';

/** Adds a plug-in to one key, which is kept until the result is called or the group is disposed. */
export function attachPlugin(group: Group, key: AnyKey, create: PluginFactory): Unsubscribe {
  const { registry } = group;
  const id = keyId(key);
  return registry.withEntry(id, (entry) => {
    const unplug = plug(entry, create);
    const unwatch = registry.watch(id, () => entry.lifetime.stage === 'freed' && unwatch());
    entry.loop.plan();
    return () => {
      unplug();
      unwatch();
      entry.loop.plan();
    };
  });
}
