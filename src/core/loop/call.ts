import type { Gate } from '../breaker/seat.js';
import { onAbort } from '../support/callbacks.js';
import { check, FUNCTION, PERIOD } from '../support/checks.js';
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
  gate: Gate,
  owner: string,
  operation: Operation<T>,
  options?: ExecuteOptions,
  retry?: Retry,
): Promise<T> {
  const { signal, timeout = Infinity } = options ?? {};
  check(owner, 'operation', operation, FUNCTION);
  check(owner, 'timeout', timeout, PERIOD);
  if (!signal && !retry && timeout === Infinity && gate.admits()) return callOnce(gate, operation);
  return new Promise((resolve, reject) => {
    let stopListening: (() => void) | undefined;
    const onRunEnd = (outcome: RunOutcome, value: unknown): void => {
      stopListening?.();
      (outcome === 'success' ? resolve : reject)(value as T);
    };
    const run = new Run(gate, { owner, operation, timeout, retry }, { onRunEnd });
    if (signal) {
      // React Native's signals carry no reason.
      stopListening = onAbort(signal, () => run.cancel(signal.reason ?? new Error('Aborted')));
    }
    run.start();
  });
}

/** A call that the breaker admits and that nothing can cut short: it needs no `Run`, at half the cost. */
function callOnce<T>(gate: Gate, operation: Operation<T>): Promise<T> {
  const generation = gate.admit();
  return new Attempt().call(operation).then(
    (data) => {
      gate.succeed(generation);
      return data;
    },
    (error: unknown) => {
      if (gate.counts(error)) gate.fail(generation, error);
      else gate.release(generation);
      throw error;
    },
  );
}
