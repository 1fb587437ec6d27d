import type { Circuit } from './circuit.js';
import type { Health } from './health.js';

// The error rate is a moving average over the attempts that come straight after a success of the
// same key. So a key that stays broken adds one failure at most. An outage adds none: failures are
// taken in only when a success follows them while the circuit is still closed.

/** The weight of the newest attempt. */
const WEIGHT = 0.1;
/** A run of failures that has a smaller chance than this is no bad luck. */
const BAD_LUCK = 1e-5;
/** Below this rate the usual threshold is enough. Above that one the server is as good as down. */
const CLEAN = 0.02;
const DOWN = 0.85;
/** Bounds what an outage costs after a very flaky spell. */
const HIGHEST_THRESHOLD = 30;

export const USUAL_THRESHOLD = 3;

/** A key that was in this health has had a success on a closed circuit. */
export function sampled(circuit: Circuit, { hasWorked, failures }: Health): Circuit {
  const { errorRate = 0, strays = 0 } = circuit;
  if (!errorRate && !strays) return circuit;
  const withStrays = 1 - (1 - errorRate) * (1 - WEIGHT) ** strays;
  const rate = hasWorked && !failures ? withStrays * (1 - WEIGHT) : withStrays;
  if (rate < CLEAN) return { ...circuit, errorRate: 0, strays: 0, isFlaky: false };
  return { ...circuit, errorRate: rate, strays: 0, isFlaky: circuit.isFlaky || failures > 0 };
}

/** How many failures in a row, beyond the usual threshold, may be bad luck at this error rate. */
export function allowanceOf({ errorRate }: Circuit): number {
  if (!errorRate || errorRate > DOWN) return 0;
  const threshold = Math.ceil(Math.log(BAD_LUCK) / Math.log(errorRate));
  return Math.max(Math.min(threshold, HIGHEST_THRESHOLD) - USUAL_THRESHOLD, 0);
}
