import { after, now } from '../support/clock.js';
import { NEVER } from '../support/times.js';
import { nameOf, resolveConfig } from '../key/config.js';
import type { Group } from './group.js';
import { keyId, type Key } from './key-id.js';
import { isFresh, PREFETCH_GRACE } from '../key/first-run.js';
import type { Config } from '../key/options.js';
import type { RoutineState } from '../key/types.js';

/**
 * Makes one run for a key without holding it, or joins the run under way. If a loop starts before
 * the key is freed, this run counts as its first. Within `staleTime` it makes none. Gives the state
 * after the run; never rejects.
 */
export function prefetchRoutine<T>(
  group: Group,
  key: Key<T>,
  config: Config<T>,
): Promise<RoutineState<T>> {
  const { registry } = group;
  const { gcTime } = registry;
  const id = keyId(key);
  const resolved = resolveConfig(nameOf(id), config as Config, registry.defaults);
  return new Promise((resolve) => {
    registry.withEntry(id, (entry) => {
      const { loop, lifetime } = entry;
      // The last holder has just left, and the loop is about to cancel whatever runs.
      if (entry.lifetime.isStarted && !entry.hasHolders()) {
        return void after(0, () => resolve(prefetchRoutine(group, id, config)));
      }
      const finish = (): void => {
        lifetime.keepUntil(now() + Math.max(gcTime, PREFETCH_GRACE));
        loop.plan();
        resolve(registry.stateOf(id));
        registry.catchUp();
      };
      const isCurrent = entry.result.isCurrent && !entry.isPinned();
      if (isFresh({ isCurrent, age: now() - loop.lastEnd, staleTime: resolved.staleTime! })) {
        return finish();
      }
      if (!entry.hasHolders()) {
        entry.configure(resolved);
        lifetime.enter('prefetched');
        entry.store.doubt();
      }
      lifetime.keepUntil(NEVER);
      entry.request(loop.run && entry.store.isRunStale ? 'trigger' : 'prefetch', finish);
    });
  });
}
