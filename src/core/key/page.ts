import type { Listener } from '../support/callbacks.js';
import { check, FLAG, type Rule } from '../support/checks.js';
import { now, Timer } from '../support/clock.js';
import { listenToPage, wakeListeners, watchFreezing } from '../support/freezing.js';
import { NEVER } from '../support/times.js';
import type { ResolvedConfig } from './config.js';

/** What `setPage` is told. A member that is left out stays; `undefined` hands it back to the browser. */
export interface PageState {
  hidden?: boolean | undefined;
  offline?: boolean | undefined;
}

const PAGE_RULES: Record<keyof PageState, Rule> = { hidden: FLAG, offline: FLAG };

/** Why a key may be paused: by `pause`, or by the member of `PageState` that has this name. */
export const PAUSE_REASONS = ['user', 'hidden', 'offline'] as const;
export type PauseReason = (typeof PAUSE_REASONS)[number];

/** How often an offline page looks whether it has missed the `online` event. */
const OFFLINE_CHECK = 10_000;

/**
 * Whether the page is hidden or offline, and how that slows a key down or pauses it. A group has one.
 * It listens only while some loop is started, and each change makes all keys plan afresh.
 */
export class Page {
  /** What the app has said, which counts for more than the browser. */
  readonly told: PageState = {};
  #isHidden = false;
  #isOffline = false;
  /** Only an event sets it, because on some systems `navigator.onLine` is wrongly false all along. */
  #hasGoneOffline = false;
  /** `navigator.onLine` has agreed with that event, so it can be believed when it turns true. */
  #isOnLineSound = false;
  #users = 0;
  #awaySince: number | undefined;
  #awayBefore = 0;
  readonly #onChange: Listener;
  readonly #offlineCheck = new Timer(() => this.refresh(), true);

  constructor(onChange: Listener) {
    this.#onChange = onChange;
  }

  get isHidden(): boolean {
    return this.#isHidden;
  }

  /** Why the page pauses a key with this config, if it does. */
  pauses(config: ResolvedConfig): PauseReason | undefined {
    if (config.whenHidden === 'pause' && this.#isHidden) return 'hidden';
    if (config.whenOffline === 'pause' && this.#isOffline) return 'offline';
    return undefined;
  }

  /** Whether it is the app, and not the browser, that gives this reason for a pause. */
  isToldBySetPage(reason: PauseReason): boolean {
    return !!this.told[reason as keyof PageState];
  }

  /** The interval of a key with this config, as the page is now. */
  slows(interval: number, { whenHidden }: ResolvedConfig): number {
    const isSlowed = typeof whenHidden === 'number' && this.#isHidden;
    return isSlowed ? Math.max(interval, whenHidden) : interval;
  }

  retain(): void {
    if (this.#users++ === 0) this.#listen(true);
  }

  release(): void {
    if (--this.#users === 0) this.#listen(false);
  }

  /**
   * The total ms for which `setPage` has reported the app hidden, since a hidden mobile app is usually
   * suspended. A spell is added when it ends, so that timeouts still fire in an app that runs on while hidden.
   */
  readonly timeAway = (): number => this.#awayBefore;

  /** Looks at the page again, and tells the group. */
  readonly refresh = (event?: Event): void => {
    if (event?.type === 'online') this.#hasGoneOffline = false;
    if (event?.type === 'offline') this.#hasGoneOffline = true;
    this.#read();
    this.#onChange();
  };

  #read(): void {
    const isOnLine = (globalThis as Partial<typeof globalThis>).navigator?.onLine;
    if (isOnLine && this.#isOnLineSound) this.#hasGoneOffline = false;
    this.#isOnLineSound = this.#hasGoneOffline && isOnLine === false;
    this.#offlineCheck.set(this.#hasGoneOffline ? OFFLINE_CHECK : NEVER);

    const isHidden = typeof document !== 'undefined' && document.visibilityState === 'hidden';
    if (this.told.hidden) this.#awaySince ??= now();
    else if (this.#awaySince !== undefined) {
      this.#awayBefore += now() - this.#awaySince;
      this.#awaySince = undefined;
    }
    this.#isHidden = this.told.hidden ?? isHidden;
    this.#isOffline = this.told.offline ?? this.#hasGoneOffline;
  }

  #listen(isOn: boolean): void {
    this.#hasGoneOffline = false;
    this.#read();
    // `focus`, like waking, is often the first sign that the machine has slept.
    listenToPage(isOn, ['visibilitychange'], ['online', 'offline', 'focus'], this.refresh);
    wakeListeners[isOn ? 'add' : 'delete'](this.refresh);
    watchFreezing(isOn);
  }
}

export function setPage(page: Page, state: PageState): void {
  const names = Object.keys(PAGE_RULES) as (keyof PageState)[];
  const shape: Rule = [() => Object(state) === state, `{ ${names.join(', ')} }`];
  check('setPage', 'its argument', state, shape);
  for (const name of names) {
    if (state[name] !== undefined) check('setPage', name, state[name], PAGE_RULES[name]);
  }
  Object.assign(page.told, state);
  page.refresh();
}
