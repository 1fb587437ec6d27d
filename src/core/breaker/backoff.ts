import { SHARE, WAIT, withDefaults, type Rule } from '../support/checks.js';

/** The shape of a growing wait. */
export interface BackoffOptions {
  /** The first wait, in ms. Default: 5 000. */
  initial?: number | undefined;
  /** The longest wait, in ms. Default: 30 000, or `initial` if that is longer. */
  max?: number | undefined;
  /** What each wait is multiplied by. Default: 2. */
  factor?: number | undefined;
  /** The largest share, 0 to 1, that a wait is shortened by at random. Default: 0.2. */
  jitter?: number | undefined;
}

const FACTOR: Rule = [(value) => typeof value === 'number' && value >= 1, 'a number, 1 or more'];

/** The wait before an attempt, counted from 1. The 0 runs of `immediate: false` get the first wait too. */
export function backoffWait(
  attempt: number,
  {
    initial = 5_000,
    max = Math.max(initial, 30_000),
    factor = 2,
    jitter = 0.2,
  }: BackoffOptions = {},
): number {
  const wait = initial && Math.min(initial * factor ** Math.max(attempt - 1, 0), max);
  return Math.round(wait * (1 - jitter * Math.random()));
}

/** A `Delay` that grows with each attempt. By default 5 s doubling to 30 s, less up to 20%. */
export function backoff(options?: BackoffOptions): (attempt: number) => number {
  const rules = { initial: WAIT, max: WAIT, factor: FACTOR, jitter: SHARE };
  const checked = withDefaults('backoff', rules, {}, options);
  return (attempt) => backoffWait(attempt, checked);
}
