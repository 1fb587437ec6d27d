// Times and waits are plain numbers, so that `Math.min` and `Math.max` combine them.

/** A time that does not come, or a wait that does not end. */
export const NEVER = Infinity;

/** A time before any other: what is due then is due now, and what happened then has not happened. */
export const LONG_AGO = -Infinity;
