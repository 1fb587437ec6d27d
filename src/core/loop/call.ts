import type { AnyBreaker } from '../breaker/breaker.js';
import { onAbort } from '../support/callbacks.js';
import { check, FUNCTION, PERIOD } from '../support/checks.js';
import { NEVER } from '../support/times.js';
import { Attempt } from './attempt.js';
import { Run } from './run.js';
import type { Operation, Retry, RunOutcome } from './types.js';

/** Limits for a call through a breaker. */
export interface ExecuteOptions {
  /** Cancels the call, as neutral. It then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** The limit for each attempt, in ms. Default: none. */
  timeout?: number | undefined;
}

/** One run outside any loop, as a promise. `owner` is the method that was called. */
export function call<T>(
  breaker: AnyBreaker,
  owner: string,
  operation: Operation<T>,
  options?: ExecuteOptions,
  retry?: Retry,
): Promise<T> {
  const { signal, timeout = NEVER } = options ?? {};
  check(owner, 'operation', operation, FUNCTION);
  check(owner, 'timeout', timeout, PERIOD);
  if (!signal && !retry && timeout === NEVER && breaker.admits())
    return callOnce(breaker, operation);
  return new Promise((resolve, reject) => {
    let stopListening: (() => void) | undefined;
    const onRunEnd = (outcome: RunOutcome, value: unknown): void => {
      stopListening?.();
      (outcome === 'success' ? resolve : reject)(value as T);
    };
    const run = new Run(breaker, { owner, operation, timeout, retry }, { onRunEnd });
    if (signal) {
      // React Native's signals carry no reason.
      stopListening = onAbort(signal, () => run.cancel(signal.reason ?? new Error('Aborted')));
    }
    run.start();
  });
}

/** A call that the breaker admits and that nothing can cut short: it needs no `Run`, at half the cost. */
function callOnce<T>(breaker: AnyBreaker, operation: Operation<T>): Promise<T> {
  const generation = breaker.admit();
  return new Attempt().call(operation).then(
    (data) => {
      breaker.succeed(generation);
      return data;
    },
    (error: unknown) => {
      if (breaker.counts(error)) breaker.fail(generation, error);
      else breaker.release(generation);
      throw error;
    },
  );
}
