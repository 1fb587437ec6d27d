import { NEVER } from '../support/times.js';

// Must a loop that starts make a run?

/** However short `gcTime` and `staleTime` are, a prefetch waits this long for its holder. */
export const PREFETCH_GRACE = 5_000;

/** All that the answer depends on, for a loop that starts. */
export interface Start {
  /** The last run gave the data, and nothing has put it in doubt since. */
  readonly isCurrent: boolean;
  /** How long ago the last run ended. */
  readonly age: number;
  readonly staleTime: number;
  /** The last run was a prefetch that no holder has heard of. */
  readonly isPrefetched: boolean;
  /** A prefetch is under way, and `stale` if the key has been invalidated since it began. */
  readonly underWay: 'current' | 'stale' | undefined;
  /** A write is under way, and a run will follow it. */
  readonly isWriting: boolean;
  readonly immediate?: boolean | undefined;
}

export type StartAction =
  /** Make a run, or join the one under way. */
  | 'run'
  /** Make a run after the one under way. */
  | 'run-again'
  /** Count the prefetch as the first run, and tell the holders of it. */
  | 'adopt'
  /** Take up the old schedule. */
  | 'resume'
  /** Wait one interval from now. */
  | 'delay'
  /** Leave the run to the write under way. */
  | 'wait';

export function isFresh({
  isCurrent,
  age,
  staleTime,
}: Pick<Start, 'isCurrent' | 'age' | 'staleTime'>): boolean {
  return isCurrent && age < staleTime;
}

export function startAction(start: Start): StartAction {
  if (start.isWriting) return 'wait';
  if (start.underWay) return start.underWay === 'stale' ? 'run-again' : 'run';
  const prefetchLasts = start.staleTime ? Math.max(start.staleTime, PREFETCH_GRACE) : NEVER;
  if (start.isPrefetched && isFresh({ ...start, staleTime: prefetchLasts })) return 'adopt';
  if (start.immediate === false) return 'delay';
  return isFresh(start) ? 'resume' : 'run';
}
