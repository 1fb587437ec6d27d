import { inspectRoutine } from '../../core/index.js';
import type { CircuitCause, Routine, RoutineInfo, TabRole } from '../../core/index.js';
import type { ErrorBody } from './error-body.js';
import type { Fault } from './fault-types.js';
import type { KeyHistory } from './history.js';
import { textsOf } from './key-text.js';
import type { Monitor } from './monitor.js';
import type { ReadPrevious } from './results.js';
import { seal, type SealedState } from './seal.js';

/** One key at one moment. Two rows with identical fields look the same. */
export interface Row {
  key: string;
  /** The key as people read it, and where to cut it if it does not fit. */
  label: string;
  cut: number;
  state: SealedState;
  holders: number;
  /** The shortest among the holders, in ms. */
  interval: number | undefined;
  perMinute: number;
  /** When this tab's run under way began, in epoch ms. */
  runStart: number | undefined;
  threshold: number;
  role: TabRole | undefined;
  /** Set for a breaker that has a name, or that several keys share. */
  breakerNumber: number | undefined;
  breakerName: string | undefined;
  cause: CircuitCause | undefined;
  /** The HTTP status of the last error of the key that opened the circuit. */
  causeStatus: number | undefined;
  isBackingOffAlone: boolean;
  errorsInARow: number;
  endedBy: RoutineInfo['endedBy'];
  isWaitingForSlot: boolean;
  writes: number;
  isPinned: boolean;
  isPausedBySetPage: boolean;
  driver: string | undefined;
  history: KeyHistory;
  fault: Fault | undefined;
  readPrevious: ReadPrevious | undefined;
  errorBody: ErrorBody | undefined;
}

/** Every key, oldest first, except that the keys of one breaker follow the oldest of them. */
export function readRows(monitor: Monitor): Row[] {
  const { group } = monitor;
  const keysByBreaker = new Map<Routine, string[]>();
  const texts = textsOf(group.getSnapshot());
  for (const key of group.getSnapshot()) {
    const breaker = group.getRoutine(key);
    if (!breaker) continue;
    const keys = keysByBreaker.get(breaker);
    if (keys) keys.push(key);
    else keysByBreaker.set(breaker, [key]);
  }

  return [...keysByBreaker].flatMap(([breaker, keys]) =>
    keys.map((key): Row => {
      const info = inspectRoutine(group, key);
      const given = info?.config?.breaker;
      const name = typeof given === 'string' ? given : undefined;
      const number = name || keys.length > 1 ? monitor.numberOf(breaker) : undefined;
      const state = seal(group.store(key).getSnapshot());
      const { pausedBy } = state;
      const culprit = info?.cause?.key;
      return {
        key,
        ...texts.get(key)!,
        state,
        holders: info?.holders ?? 0,
        interval: info?.interval,
        perMinute: monitor.traffic.perMinute(key),
        runStart: monitor.runStartOf(key),
        threshold: breaker.threshold,
        role: info?.role,
        breakerNumber: number,
        breakerName: name ?? (number === undefined ? undefined : `breaker ${number}`),
        cause: info?.cause,
        causeStatus: culprit ? monitor.history.of(culprit).lastError?.report.status : undefined,
        isBackingOffAlone: !!info?.isBackingOffAlone,
        errorsInARow: info?.errorsInARow ?? 0,
        endedBy: info?.endedBy,
        isWaitingForSlot: !!info?.isWaitingForSlot,
        writes: info?.writes ?? 0,
        isPinned: !!info?.isPinned,
        isPausedBySetPage: !!pausedBy && pausedBy !== 'user' && !!info?.page?.[pausedBy],
        driver: info?.driver,
        history: monitor.history.of(key),
        fault: monitor.faults.of(key),
        readPrevious: monitor.results.previousOf(key),
        errorBody: monitor.results.bodyOf(key, state.readError()),
      };
    }),
  );
}

/** Reuses each row that has not changed, and the array if none has, so that React can skip them. */
export function reuseRows(next: readonly Row[], last: readonly Row[] = []): readonly Row[] {
  const known = new Map(last.map((row) => [row.key, row]));
  const rows = next.map((row) => {
    const old = known.get(row.key);
    const fields = Object.keys(row) as (keyof Row)[];
    return old && fields.every((field) => old[field] === row[field]) ? old : row;
  });
  return rows.length === last.length && rows.every((row, i) => row === last[i]) ? last : rows;
}

/** Whether `pause` or `resume` would do anything. */
export function canPause({ state, isPinned }: Row): boolean {
  return !isPinned && state.phase !== 'stopped' && state.phase !== 'done';
}
