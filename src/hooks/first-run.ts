import { prefetchRoutine, type Config, type Group } from '../core/index.js';

/**
 * Makes the run that a suspended render waits for. Resolves when it has ended, or when data has
 * come some other way. Rejects with a bad option, or with the run's error if there is no data.
 */
export async function runFirst<T>(group: Group, key: string, config: Config<T>): Promise<void> {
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
  const { data, status, error } = store.getSnapshot();
  if (status === 'error' && data === undefined) throw error;
}
