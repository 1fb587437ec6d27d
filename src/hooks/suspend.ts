import { version } from 'react';
import { prefetchRoutine, type Config, type Group } from '../core/index.js';

// A suspended component has no state, and React does not say whether a render is one more pass at
// showing an error, which must throw it again, or follows a reset of the error boundary, which must
// try again. What tells them apart is that React renders a failed tree twice, and then commits:
//
//   run fails ── render: throw ── render: throw, commit ── (microtask) ── reset, render: new run
//
// Where that guess keeps being wrong, failures would chase each other without end. So from the
// third in a row, an error is also kept while another render is suspended.

const RENDERS_PER_ERROR = version.startsWith('17.') ? 1 : 2;
/** An error that no render has asked for in this long is old news. */
const MEMORY = 1_000;
const SUSPICIOUS_STREAK = 3;

interface Suspension {
  /** Set while the run is under way. */
  promise?: Promise<void> | undefined;
  /** Set from the run's failure until its error boundary has shown it. */
  failure?: { error: unknown; renders: number } | undefined;
  streak: number;
  timer?: ReturnType<typeof setTimeout>;
}

type Suspensions = Map<string, Suspension>;

const byGroup = /* @__PURE__ */ new WeakMap<Group, Suspensions>();

function isAnyPending(suspensions: Suspensions): boolean {
  return [...suspensions.values()].some(({ promise }) => promise !== undefined);
}

function forgetLater(suspensions: Suspensions, key: string, suspension: Suspension): void {
  clearTimeout(suspension.timer);
  suspension.timer = setTimeout(() => {
    if (!isAnyPending(suspensions)) return void suspensions.delete(key);
    if (suspension.streak < SUSPICIOUS_STREAK) suspension.failure = undefined;
    forgetLater(suspensions, key, suspension);
  }, MEMORY);
}

/** Resolves when the run has ended, or when data has come some other way. */
function fetchFirst<T>(group: Group, key: string, config: Config<T>): Promise<void> {
  const store = group.store(key);
  return new Promise((resolve, reject) => {
    const finish = (): void => resolve(unsubscribe());
    const unsubscribe = store.subscribe(() => {
      if (store.getSnapshot().data !== undefined) finish();
    });
    // Not while rendering: starting a run updates the components that watch the key.
    Promise.resolve()
      .then(() => prefetchRoutine(group, key, config))
      .then(finish, (badConfig: Error) => {
        unsubscribe();
        reject(badConfig);
      });
  });
}

/** Throws what a render without data must: a promise to wait for, or the error of its run. */
export function suspend<T>(group: Group, key: string, config: Config<T>): never {
  const suspensions = byGroup.get(group) ?? new Map<string, Suspension>();
  const suspension = suspensions.get(key) ?? { streak: 0 };
  const { failure } = suspension;
  byGroup.set(group, suspensions.set(key, suspension));

  if (failure) {
    const mayBeReplayed = suspension.streak >= SUSPICIOUS_STREAK && isAnyPending(suspensions);
    if (++failure.renders >= RENDERS_PER_ERROR && !mayBeReplayed) {
      void Promise.resolve().then(() => (suspension.failure = undefined));
    }
    forgetLater(suspensions, key, suspension);
    throw failure.error;
  }

  const fail = (error: unknown): void => {
    suspension.promise = undefined;
    suspension.failure = { error, renders: 0 };
    suspension.streak++;
    forgetLater(suspensions, key, suspension);
  };
  clearTimeout(suspension.timer);
  suspension.promise ??= fetchFirst(group, key, config).then(() => {
    const { data, status, error } = group.store(key).getSnapshot();
    if (status === 'error' && data === undefined) fail(error);
    else suspensions.delete(key);
  }, fail);
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- how React 17 to 19 all suspend
  throw suspension.promise;
}
