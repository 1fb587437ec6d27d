import { notify, type Listener } from './callbacks.js';
import { now } from './clock.js';

// A frozen page, or one in the back/forward cache, cannot take in an answer that has arrived.

/** A timer that is later than this has stood still, as in a suspended app or a sleeping machine. */
export const STOOD_STILL = 1_000;

/** Told when the page runs again. */
export const wakeListeners = new Set<Listener>();
let users = 0;
let frozenSince: number | undefined;
let frozenBefore = 0;

/** How long the page has been frozen in all while it was watched, in ms. */
export function timeFrozen(): number {
  return frozenSince === undefined ? frozenBefore : frozenBefore + now() - frozenSince;
}

function setFrozen(isFrozen: boolean): void {
  frozenBefore = timeFrozen();
  frozenSince = isFrozen ? now() : undefined;
}

function onEvent({ type }: Event): void {
  const isFrozen = type === 'freeze' || type === 'pagehide';
  setFrozen(isFrozen);
  if (!isFrozen) notify(wakeListeners, undefined);
}

/** Adds or removes listeners, where there is a page. React Native has a `window` but no `document`. */
export function listenToPage(
  isOn: boolean,
  documentEvents: readonly string[],
  windowEvents: readonly string[],
  listener: (event: Event) => void,
): void {
  if (typeof document === 'undefined') return;
  const method = isOn ? 'addEventListener' : 'removeEventListener';
  for (const type of documentEvents) document[method](type, listener);
  for (const type of windowEvents) {
    (globalThis as Partial<typeof globalThis>).window?.[method](type, listener);
  }
}

/** Counts one user more or less. The page is watched while there is one. */
export function watchFreezing(isOn: boolean): void {
  users += isOn ? 1 : -1;
  if (users !== (isOn ? 1 : 0)) return;
  setFrozen(false);
  listenToPage(isOn, ['freeze', 'resume'], ['pagehide', 'pageshow'], onEvent);
}
