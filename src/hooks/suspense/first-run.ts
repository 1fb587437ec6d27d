import { prefetchRoutine, report, type Config, type Group } from '../../core/index.js';
import { publish } from '../publish.js';

/** Makes the run that a suspended render waits for. Data that comes some other way ends the wait. */
export async function runFirst(group: Group, key: string, config: Config): Promise<void> {
  const store = group.store(key);
  // Not while rendering: starting a run updates the components that watch the key.
  await Promise.resolve();
  const run = prefetchRoutine(group, key, config);
  await new Promise<void>((resolve) => {
    const finish = (): void => resolve(unsubscribe());
    const unsubscribe = store.subscribe(() => {
      if (store.getSnapshot().data !== undefined) finish();
    });
    void run.then(finish);
  });
  // The render that React now tries again must see the result.
  publish();
}

/** Calls an `onError` as the loop would: what it throws, or rejects with, is only reported. */
export async function tellOfError(onError: Config['onError'], error: unknown): Promise<void> {
  try {
    await onError?.(error);
  } catch (thrown) {
    report(thrown);
  }
}
