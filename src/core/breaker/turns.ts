import { LONG_AGO } from '../support/times.js';
import type { Circuit } from './circuit.js';
import { isTrusted, type Health, type Others } from './health.js';

// Keys take turns to probe a shared circuit. Each wait ends with a probe by a trusted key, so that
// a broken one never delays the recovery. But it may be the trusted keys that are broken now, so a
// key whose turn was passed over gives a second opinion, straight after that probe has failed.

/** From this wait on, and up to this many failures, so do keys that have not been heard at all. */
const LONG_OUTAGE = 3;
const ENOUGH_FAILURES = 25;

interface Key {
  readonly health: Health;
}

/** The oldest probe first; then trusted keys, those that failed least, and those that came last. */
export function inTurn<K extends Key>(keys: readonly K[], others: Others): K[] {
  return [...keys]
    .reverse()
    .sort(
      ({ health: a }, { health: b }) =>
        a.probedAt - b.probedAt ||
        Number(isTrusted(b, others)) - Number(isTrusted(a, others)) ||
        a.failures - b.failures,
    );
}

export function firstTrusted<K extends Key>(keys: readonly K[], others: Others): K | undefined {
  return inTurn(keys, others).find(({ health }) => isTrusted(health, others));
}

/** Whether `next` gives a second opinion, now that `prober` has failed this circuit's probe. */
export function isSecondOpinionDue(
  { extra, trips, failures }: Circuit,
  prober: Health,
  next: Health,
  others: Others,
): boolean {
  if (extra?.isEarly) return false;
  const isUnheard = !next.failures && next.probedAt === LONG_AGO;
  if (isUnheard && trips >= LONG_OUTAGE && failures < ENOUGH_FAILURES) return true;
  return !extra && isTrusted(prober, others) && !isTrusted(next, others);
}
