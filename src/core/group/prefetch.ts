import { after, now } from '../support/clock.js';
import { nameOf, resolveConfig } from './config.js';
import type { Group } from './group.js';
import { configure } from './holding.js';
import { keyId, type Key } from './key.js';
import { isFresh, PREFETCH_GRACE } from './start.js';
import type { Config, RoutineState } from './types.js';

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
  const { gcTime } = registry.context;
  const id = keyId(key);
  const resolved = resolveConfig(nameOf(id), config as Config, registry.defaults);
  return new Promise((resolve) => {
    registry.withEntry(id, (entry) => {
      const { loop, lifetime } = entry;
      // The last holder has just left, and the loop is about to cancel whatever runs.
      if (entry.isLive && !entry.isHeld()) {
        return void after(0, () => resolve(prefetchRoutine(group, id, config)));
      }
      const finish = (): void => {
        lifetime.keepUntil = now() + Math.max(gcTime, PREFETCH_GRACE);
        loop.plan();
        resolve(registry.stateOf(id));
        registry.context.catchUp();
      };
      const isCurrent = entry.result.isCurrent && !entry.isPinned();
      if (isFresh(isCurrent, now() - loop.lastEnd, resolved.staleTime ?? 0)) {
        return finish();
      }
      if (!entry.isHeld()) {
        configure(entry, resolved);
        entry.isPrefetched = true;
        entry.result = { ...entry.result, isCurrent: false };
      }
      lifetime.keepUntil = Infinity;
      entry.request(loop.run && entry.isRunStale ? 'trigger' : 'prefetch', finish);
    });
  });
}
