import { callSafely } from './callbacks.js';
import { after, now } from './clock.js';
import { checkKey, nameOf, resolveConfig } from './config.js';
import type { Group } from './group.js';
import type { RoutineKey } from './key.js';
import type { Holder, KeyedLoop } from './keyed-loop.js';
import type { Config, RoutineState } from './types.js';

/** However short `gcTime` is, the result waits this long for the holder that it was fetched for. */
const GRACE = 5_000;

/** No holder was there to hear of a success, so the first one is told when it comes. */
function adopt(loop: KeyedLoop, holder: Holder): void {
  const { data, status } = loop.state;
  if (loop.run) return;
  if (status !== 'success') return loop.trigger();
  after(0, () => {
    const { onSuccess } = holder.config;
    if (onSuccess && loop.holders.has(holder)) callSafely(onSuccess, data);
  });
}

/**
 * Makes one run for a key without holding it, or joins the run under way. If a loop starts before
 * the key is freed, this run counts as its first. Gives the state after the run; never rejects.
 */
export function prefetchRoutine<T>(
  group: Group,
  key: RoutineKey<T>,
  config: Config<T>,
): Promise<RoutineState<T>> {
  const { registry } = group;
  checkKey(key);
  const resolved = resolveConfig(nameOf(key), config as Config, registry.defaults);
  return new Promise((resolve) => {
    registry.withLoop(key, (loop) => {
      const finish = (): void => {
        loop.keepUntil = now() + Math.max(registry.gcTime, GRACE);
        loop.plan();
        resolve(group.store(key).getSnapshot());
      };
      if (!loop.isActive()) {
        loop.configure(resolved);
        loop.adoptRun = (holder) => adopt(loop, holder);
      }
      loop.keepUntil = Infinity;
      if (loop.run) (loop.waiting ??= []).push(finish);
      else loop.trigger(finish);
    });
  });
}
