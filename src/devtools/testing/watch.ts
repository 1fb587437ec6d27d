import { onTestFinished, vi } from 'vitest';
import { createGroup, type Config, type GroupOptions } from '../../core/index.js';
import { Monitor } from '../model/monitor.js';
import { readRows } from '../model/rows.js';

/** A new group under a running monitor, on a fake clock. */
export function watch(options?: GroupOptions) {
  vi.useFakeTimers();
  const group = createGroup(options);
  const monitor = new Monitor(group);
  const stop = monitor.start();
  onTestFinished(() => {
    stop();
    group.dispose();
    vi.useRealTimers();
  });
  return {
    group,
    monitor,
    stop,
    hold: (key: string, config?: Partial<Config>) =>
      group.startLoop({ key, operation: () => key, interval: 1_000, ...config }),
    row: (key: string) => readRows(monitor).find((row) => row.key === key)!,
    outcomes: (key: string) => monitor.history.of(key).runs.map(({ outcome }) => outcome),
  };
}

export const advance = (ms: number) => vi.advanceTimersByTimeAsync(ms);
export const fail = () => Promise.reject(new Error('Down'));
