import type { CircuitOpenError } from '../support/errors.js';
import type { RoutineState } from './types.js';

// What a key has to show for its runs. It is a value, and each change is a pure function.

export interface Result {
  readonly data: unknown;
  readonly error: unknown;
  readonly status: RoutineState['status'];
  readonly updatedAt: number | undefined;
  /** Runs in a row that ended in an error. With none, an `error` is that of a blocked run. */
  readonly errors: number;
  /** The last run gave this data, and nothing has put it in doubt since. */
  readonly isCurrent: boolean;
  /** What ended polling. */
  readonly endedBy: 'until' | 'giveUpOn' | 'giveUpAfter' | undefined;
}

export const NO_RESULT: Result = {
  data: undefined,
  error: undefined,
  status: 'pending',
  updatedAt: undefined,
  errors: 0,
  isCurrent: false,
  endedBy: undefined,
};

export function hasGivenUp({ endedBy }: Result): boolean {
  return !!endedBy && endedBy !== 'until';
}

export function succeeded(
  data: unknown,
  updatedAt: number | undefined,
  isCurrent: boolean,
  endedBy: Result['endedBy'],
): Result {
  return { data, error: undefined, status: 'success', updatedAt, errors: 0, isCurrent, endedBy };
}

export function failed(result: Result, error: unknown, endedBy = result.endedBy): Result {
  return {
    ...result,
    error,
    status: 'error',
    errors: result.errors + 1,
    isCurrent: false,
    endedBy,
  };
}

/** A key keeps an error of its own, and one `CircuitOpenError` for as long as it says the same. */
export function blocked(result: Result, error: CircuitOpenError): Result {
  const known = result.error as CircuitOpenError | undefined;
  const isKept = result.errors || (known && known.retryAt === error.retryAt);
  return { ...result, error: isKept ? known : error, status: 'error', isCurrent: false };
}

export function written(result: Result, data: unknown, updatedAt = result.updatedAt): Result {
  const status = result.status === 'pending' ? 'success' : result.status;
  return { ...result, data, status, updatedAt };
}
