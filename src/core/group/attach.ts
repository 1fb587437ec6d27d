import { KeyBreaker } from '../breaker/key-breaker.js';
import { call } from '../loop/call.js';
import type { Unsubscribe } from '../support/callbacks.js';
import { nameOf } from './config.js';
import type { Entry } from './entry.js';
import type { Group } from './group.js';
import { keyId, type AnyKey } from './key.js';
import { PluginStack } from './plugin-stack.js';
import type { Arrival, PluginFactory } from './plugin.js';
import { failed } from './result.js';

/** Lets a call through while a probe is out, as a late one. */
class BesideProbe extends KeyBreaker {
  override admits(): boolean {
    return this.circuit.state === 'half-open' || super.admits();
  }

  override admit(): number {
    return this.breaker.generation - 1;
  }
}

/** Adds a plug-in to a key. Returns a function that takes it out again. */
export function plug(entry: Entry, create: PluginFactory): Unsubscribe {
  const plugin = create(entry, {
    adopt: (arrival) => adopt(entry, arrival),
    call: (operation, options) => {
      const Kind = options.isBesideProbe ? BesideProbe : KeyBreaker;
      return call(new Kind(entry.loop.seat.breaker, entry), nameOf(entry.key), operation, options);
    },
    restartTimeout: () => entry.loop.run?.restartTimeout(),
    tellRole: (role) => entry.context.emit?.(entry.key, { type: 'role', role }),
  });
  if (plugin) entry.plugins = new PluginStack([plugin, ...(entry.plugins?.list ?? [])]);
  return () => {
    const others = entry.plugins?.list.filter((other) => other !== plugin);
    entry.plugins = others?.length ? new PluginStack(others) : undefined;
  };
}

/** Adds a plug-in to one key, which is kept until the result is called or the group is disposed. */
export function attachPlugin(group: Group, key: AnyKey, create: PluginFactory): Unsubscribe {
  const { registry } = group;
  const id = keyId(key);
  return registry.withEntry(id, (entry) => {
    const unplug = plug(entry, create);
    const unwatch = registry.watch(id, () => entry.isFreed && unwatch());
    entry.loop.plan();
    return () => {
      unplug();
      unwatch();
      entry.loop.plan();
    };
  });
}

function adopt(entry: Entry, { data, run, ownError }: Arrival): void {
  if (data?.beatsRun) entry.isRunDiscarded = true;
  if (data) entry.write(data.value, data.updatedAt);
  if (ownError && !entry.result.errors) entry.result = failed(entry.result, ownError.error);
  if (!run) return entry.loop.plan();

  entry.loop.lastEnd = run.endedAt;
  entry.loop.isBlocked = run.outcome === 'blocked';
  entry.jitterFactor = run.jitterFactor;
  const value = run.outcome === 'success' ? entry.result.data : run.value;
  entry.announce(run, entry.record({ ...run, value }, run.isDiscarded, true));
}
