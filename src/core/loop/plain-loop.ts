import type { Breaker } from '../breaker/breaker.js';
import { callSafely, onAbort } from '../support/callbacks.js';
import { check, FUNCTION, PERIOD, withDefaults, type Rules } from '../support/checks.js';
import { after } from '../support/clock.js';
import { LONG_AGO, NEVER } from '../support/times.js';
import { Loop } from './loop.js';
import { DEFAULT_TIMEOUT } from './schedule.js';
import type { Operation } from './types.js';

/** How `Routine.loop` polls. */
export interface LoopOptions {
  /** The wait from the end of one run to the next, in ms; `Infinity` runs only on trigger. */
  interval: number;
  /** Stops the loop. */
  signal?: AbortSignal | undefined;
  /** The limit for each run, in ms. Default: 30 000. */
  timeout?: number | undefined;
  /** Gets every error, and a `CircuitOpenError` for an attempt that was blocked. */
  onError?: ((error: unknown) => unknown) | undefined;
}

/** The controls of a loop from `Routine.loop`. */
export interface LoopHandle {
  /** Runs now, or once more after the run under way. */
  trigger: () => void;
  /** Ends the loop and aborts the run under way. */
  stop: () => void;
  /** Resolves when the loop has ended. */
  done: Promise<void>;
}

const RULES: Rules = { timeout: PERIOD, onError: FUNCTION };

/** A loop with no key, no result and no holders. */
export function startPlainLoop(
  breaker: Breaker,
  operation: Operation<unknown>,
  options: LoopOptions,
): LoopHandle {
  const owner = 'loop';
  const task = withDefaults(owner, RULES, { owner, operation, timeout: DEFAULT_TIMEOUT }, options);
  check(owner, 'operation', operation, FUNCTION);
  check(owner, 'interval', task.interval, PERIOD);

  let isStopped = false;
  const loop: Loop = new Loop(
    {
      task: () => task,
      interval: () => task.interval,
      notBefore: () => (isStopped ? NEVER : LONG_AGO),
      onRunEnd({ outcome, value }) {
        const isError = outcome !== 'success' && outcome !== 'cancelled';
        if (isError && task.onError) callSafely(task.onError, value);
        loop.plan();
      },
    },
    breaker,
  );
  const trigger = (): void => void (isStopped || loop.trigger());
  let stop!: () => void;
  const done = new Promise<void>((resolve) => {
    stop = () => {
      isStopped = true;
      loop.leaveBreaker();
      loop.halt();
      resolve(loop.plan());
    };
  });
  void done.then(onAbort(task.signal, stop));
  // A first run that is blocked waits, so that `onError` can use the handle.
  if (breaker.admits()) trigger();
  else after(0, () => loop.lastEnd === LONG_AGO && !loop.run && trigger());
  return { trigger, stop, done };
}
