import type { Breaker } from './breaker.js';

/**
 * Where a `Routine` keeps its breaker. It is a symbol because a subclass may have used any name,
 * and a registered one so that the ESM and CommonJS builds agree. Its number tells releases apart.
 */
export const BREAKER = /* @__PURE__ */ Symbol.for('use-routine.breaker.0.2');

/** The breaker behind a `Routine` of this release. */
export function breakerOf(routine: unknown): Breaker | undefined {
  return (routine as { [BREAKER]?: Breaker } | null | undefined)?.[BREAKER];
}
