import type { Config, Group } from '../core/index.js';
import { runFirst } from './first-run.js';
import { REACT } from './react-version.js';

// A suspended component has no state, and React does not say whether a render is one more pass at
// showing an error, which must throw it again, or follows a reset of the error boundary, which must
// try again. So it is inferred. React renders a failed tree twice, and then commits:
//
//   run fails ── render: throw ── render: throw, commit ── (a pause) ── reset, render: new run
//
// React makes further passes when it yields, when a sibling's run ends, and when an update comes
// while it holds the commit back. `isReset` tells those by their timing. A wrong guess costs a run
// or a click, and the guesses grow more careful with each failure in a row, so they come to an end.

const RENDERS_PER_ERROR = REACT < 18 ? 1 : 2;
/** React 19 shows a fallback for at least this long. */
const SHORTEST_FALLBACK = REACT < 19 ? 0 : 300;
/** A render this soon after a run's end, or after another pass, follows from it. */
const PAUSE = 50;
/** An error that no render has asked for in this long is old news. */
const MEMORY = 1_000;
const SUSPICIOUS_STREAK = 3;

/** In `act`, React neither yields nor holds a commit back, and a test clicks with no pause. */
function isInAct(): boolean {
  return !!(globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }).IS_REACT_ACT_ENVIRONMENT;
}

/** One key's run for a suspended render: first with `promise`, then perhaps with `failure`. */
interface Suspension {
  promise?: Promise<void>;
  failure?: { error: unknown; renders: number; mayBeShown?: boolean } | undefined;
  startedAt: number;
  /** Runs in a row, this one included. */
  streak: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** The suspended renders of one group. */
class Suspensions {
  readonly #byKey = new Map<string, Suspension>();
  #running = 0;
  /** When a run last ended, or an error was last thrown. */
  #busyAt = 0;

  /** The key's promise, or the error of its run. */
  toThrow(key: string, run: () => Promise<void>): unknown {
    const suspension = this.#byKey.get(key);
    if (suspension?.promise) return suspension.promise;
    if (!suspension?.failure) return this.#start(key, run);
    const { failure } = suspension;
    if (failure.mayBeShown && this.#isReset(suspension)) {
      // Siblings that failed behind the boundary were never asked for their errors.
      for (const other of this.#byKey.values()) {
        if (!other.failure?.mayBeShown && other.streak < SUSPICIOUS_STREAK)
          other.failure = undefined;
      }
      return this.#start(key, run);
    }
    if (++failure.renders >= RENDERS_PER_ERROR) {
      void Promise.resolve().then(() => {
        // With no timing to go by, siblings could take each other's renders for resets for ever.
        failure.mayBeShown = !(
          isInAct() &&
          this.#running &&
          suspension.streak >= SUSPICIOUS_STREAK
        );
      });
    }
    this.#remember(key, suspension);
    return failure.error;
  }

  #isReset({ startedAt, streak }: Suspension): boolean {
    if (isInAct()) return true;
    const now = performance.now();
    // A commit that was held back is followed by one more pass if a sibling is still suspended.
    const pause = PAUSE * streak + (this.#running ? SHORTEST_FALLBACK : 0);
    return now - startedAt >= SHORTEST_FALLBACK && now - this.#busyAt >= pause;
  }

  #start(key: string, run: () => Promise<void>): Promise<void> {
    const last = this.#byKey.get(key);
    clearTimeout(last?.timer);
    const suspension: Suspension = {
      startedAt: performance.now(),
      streak: (last?.streak ?? 0) + 1,
    };
    this.#byKey.set(key, suspension);
    this.#running++;
    return (suspension.promise = run().then(
      () => {
        this.#running--;
        this.#busyAt = performance.now();
        this.#byKey.delete(key);
      },
      (error: unknown) => {
        this.#running--;
        delete suspension.promise;
        suspension.failure = { error, renders: 0 };
        this.#remember(key, suspension);
      },
    ));
  }

  /** Keeps a failure while React may come back for it, as it does when a sibling's run ends. */
  #remember(key: string, suspension: Suspension): void {
    const forgetLater = (): void => {
      suspension.timer = setTimeout(() => {
        if (this.#running || performance.now() - this.#busyAt < PAUSE) forgetLater();
        else this.#byKey.delete(key);
      }, MEMORY);
    };
    this.#busyAt = performance.now();
    clearTimeout(suspension.timer);
    forgetLater();
  }
}

const byGroup = /* @__PURE__ */ new WeakMap<Group, Suspensions>();

/** Throws what a render without data must: a promise to wait for, or the error of its run. */
export function suspend<T>(group: Group, key: string, config: Config<T>): never {
  const suspensions = byGroup.get(group) ?? new Suspensions();
  byGroup.set(group, suspensions);
  throw suspensions.toThrow(key, () => runFirst(group, key, config));
}
