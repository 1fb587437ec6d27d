import {
  CircuitOpenError,
  disabledHolders,
  inspectRoutine,
  isAnswer,
  statusOf,
} from '../../core/index.js';
import type { CircuitCause, RoutineInfo, TabRole } from '../../core/index.js';
import type { ErrorBody } from './error-body.js';
import type { Fault } from './fault-types.js';
import { groupBy } from './group-by.js';
import type { KeyHistory } from './history.js';
import { isJob } from './holders.js';
import type { KeyName } from './key-names.js';
import { labelOf } from './key-text.js';
import type { Monitor } from './monitor.js';
import type { ReadPrevious } from './results.js';
import { seal, type SealedState } from './seal.js';

/** One key at one moment. Two rows with identical fields look the same. */
export interface Row extends KeyName {
  key: string;
  state: SealedState;
  isHeld: boolean;
  /** For a key that another library runs, the observers of its query. */
  holders: number;
  /** How many of its holders are calls of `pollUntil`. */
  jobs: number;
  /** How many components have `enabled: false` for it. */
  disabled: number;
  /** False for a key that only disabled components know. */
  hasBreaker: boolean;
  /** The shortest among the holders, in ms. */
  interval: number | undefined;
  perMinute: number;
  /** When this tab's run under way began, in epoch ms. */
  runStart: number | undefined;
  /** The failures in a row that would open the circuit now. */
  threshold: number;
  /** The share of requests that have lately failed, while that raises the threshold. */
  errorRate: number | undefined;
  role: TabRole | undefined;
  /** Set for a breaker that has a name, or that several keys share. */
  breakerNumber: number | undefined;
  breakerName: string | undefined;
  cause: CircuitCause | undefined;
  /** The short name of the key that opened the circuit, if that is another. */
  causeName: string | undefined;
  /** The HTTP status of the last error of the key that opened the circuit. */
  causeStatus: number | undefined;
  isBackingOffAlone: boolean;
  errorsInARow: number;
  /** The status of its error, if that is an answer such as a 404 and no `isFailure` judges it. */
  refusal: number | undefined;
  /** Set while it is slowed down for restarting again and again. */
  futileStarts: number | undefined;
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

export const shortName = ({ start, end }: KeyName): string => start + end;

/** Whether it needs more room than the list has for a key by default. */
export const hasLongName = (name: KeyName): boolean => shortName(name).length > 26;

function refusalOf(error: unknown, info: RoutineInfo | undefined): number | undefined {
  const isJudgedByApp = info?.config?.isFailure ?? info?.breakerOptions?.isFailure;
  return !isJudgedByApp && isAnswer(error) ? statusOf(error) : undefined;
}

/** Every key, oldest first, except that the keys of one breaker follow the oldest of them. */
export function readRows(monitor: Monitor): Row[] {
  const { group } = monitor;
  const disabled = groupBy(disabledHolders(group), ({ key }) => key);
  const allKeys = [...new Set([...group.getSnapshot(), ...disabled.keys()])];
  const names = monitor.namesOf(allKeys);
  const nameOf = (key: string): string => {
    const name = names.get(key);
    return name ? shortName(name) : labelOf(key);
  };

  return [...groupBy(allKeys, (key) => group.getRoutine(key))].flatMap(([breaker, keys]) =>
    keys.map((key): Row => {
      const info = inspectRoutine(group, key);
      const given = info?.config?.breaker;
      const name = typeof given === 'string' ? given : undefined;
      const number = breaker && (name || keys.length > 1) ? monitor.numberOf(breaker) : undefined;
      const state = seal(group.store(key).getSnapshot());
      const { pausedBy } = state;
      const told: Record<string, boolean | undefined> = { ...info?.page };
      const culprit = info?.cause?.key;
      return {
        key,
        ...names.get(key)!,
        state,
        isHeld: !!info?.holders,
        holders: info?.observers ?? info?.holders ?? 0,
        jobs: info?.holderList?.filter(isJob).length ?? 0,
        disabled: disabled.get(key)?.length ?? 0,
        hasBreaker: !!breaker,
        interval: info?.interval,
        perMinute: monitor.traffic.perMinute(key),
        runStart: monitor.runStartOf(key),
        threshold: info?.threshold ?? breaker?.threshold ?? 0,
        errorRate: info?.errorRate,
        role: info?.role,
        breakerNumber: number,
        breakerName: name ?? (number === undefined ? undefined : `breaker ${number}`),
        cause: info?.cause,
        causeName: culprit === undefined || culprit === key ? undefined : nameOf(culprit),
        causeStatus: culprit ? monitor.history.of(culprit).lastError?.report.status : undefined,
        isBackingOffAlone: !!info?.isBackingOffAlone,
        errorsInARow: info?.errorsInARow ?? 0,
        refusal: refusalOf(state.readError(), info),
        futileStarts: info?.futileStarts,
        endedBy: info?.endedBy,
        isWaitingForSlot: !!info?.isWaitingForSlot,
        writes: info?.writes ?? 0,
        isPinned: !!info?.isPinned,
        isPausedBySetPage: !!pausedBy && !!told[pausedBy],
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

/** Whether the key has an error that someone is being shown. */
export function hasCurrentError({ state, isHeld, isPinned }: Row): boolean {
  return state.status === 'error' && (isHeld || isPinned);
}

/**
 * The key's error. Once nothing holds the key, that it was held back is no longer true, and a
 * guarded query was never told so: the failure behind that stands in.
 */
export function errorOf(row: Row): unknown {
  const error = row.state.readError();
  return !hasCurrentError(row) && error instanceof CircuitOpenError ? error.cause : error;
}

/** Whether `pause` or `resume` would do anything. */
export function canPause({ state, isPinned }: Row): boolean {
  return !isPinned && state.phase !== 'stopped' && state.phase !== 'done';
}
