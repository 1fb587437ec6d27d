import type { RunRecord } from './history.js';

export interface RunStats {
  /** Runs that reached the operation and were not cancelled. The rest are measured over these. */
  finished: number;
  /** From 0 to 1. */
  successRate: number | undefined;
  p50: number | undefined;
  p95: number | undefined;
}

export function isFinished({ outcome }: RunRecord): boolean {
  return outcome !== 'blocked' && outcome !== 'cancelled';
}

/** Percentiles are by nearest rank, so each is the duration of a real run. */
export function statsOf(runs: readonly RunRecord[]): RunStats {
  const finished = runs.filter(isFinished);
  const durations = finished.map(({ duration }) => duration).sort((a, b) => a - b);
  const percentile = (percent: number) =>
    durations[Math.ceil((percent * durations.length) / 100) - 1];
  const successes = finished.filter(({ outcome }) => outcome === 'success').length;
  return {
    finished: finished.length,
    successRate: finished.length ? successes / finished.length : undefined,
    p50: percentile(50),
    p95: percentile(95),
  };
}
