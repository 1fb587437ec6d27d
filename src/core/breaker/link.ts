import { NAME, type Rule } from '../support/checks.js';
import { RELEASE } from '../support/release.js';
import type { Breaker } from './breaker.js';

/**
 * Where a `Routine` keeps its breaker. It is a symbol because a subclass may have used any name,
 * and a registered one so that the ESM and CommonJS builds agree.
 */
export const BREAKER = /* @__PURE__ */ Symbol.for(`use-routine.breaker.${RELEASE}`);

/** The breaker behind a `Routine` of this release. */
export function breakerOf(routine: unknown): Breaker | undefined {
  return (routine as { [BREAKER]?: Breaker } | null | undefined)?.[BREAKER];
}

/** What the `breaker` option takes. */
export const NAME_OR_ROUTINE: Rule = [
  (value) => NAME[0](value) || !!breakerOf(value),
  'a non-empty string, or a Routine',
  (value) =>
    'markFailure' in Object(value)
      ? 'a Routine from another release of use-routine; install only one'
      : undefined,
];
