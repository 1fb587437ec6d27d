import {
  checkConfig,
  inspectRoutine,
  type Config,
  type Group,
  type RoutineEvent,
} from '../../core/index.js';
import { Failure, type Surroundings } from './failure.js';
import { runFirst, tellOfError } from './first-run.js';

/** Stands in for an interval that is off, or that only a function knows. */
const DEFAULT_INTERVAL = 30_000;

/** The run that the suspended renders of one key wait for. */
interface Wait {
  readonly promise: Promise<void>;
  /** From the newest render that gave one. */
  onError: Config['onError'];
  /** The operation failed: the run was neither blocked nor cancelled. */
  hasFailed?: boolean;
}

/** What resets a boundary by hand: a click, a key, a form field, or going back or forward. */
const USER_ACTIONS = ['click', 'keydown', 'change', 'popstate'];

function onUserAction(listener: () => void): () => void {
  // React Native has a `window` with no events.
  const types = typeof addEventListener === 'function' ? USER_ACTIONS : [];
  for (const type of types) window.addEventListener(type, listener, true);
  return () => types.forEach((type) => window.removeEventListener(type, listener, true));
}

/** The suspended keys of one group. Each has a run under way, or the failure of that run. */
class Suspensions implements Surroundings {
  busyAt = 0;
  readonly #group: Group;
  readonly #waits = new Map<string, Wait>();
  readonly #failures = new Map<string, Failure>();
  /** Failures that no boundary got to show before it was reset. */
  readonly #overtaken = new WeakSet<Failure>();
  #stopListening: (() => void) | undefined;

  constructor(group: Group) {
    this.#group = group;
  }

  get running(): number {
    return this.#waits.size;
  }

  /** The promise of the key's run, or its error. */
  toThrow<T>(key: string, config: Config<T>): unknown {
    const wait = this.#waits.get(key);
    if (wait) {
      wait.onError = config.onError ?? wait.onError;
      return wait.promise;
    }
    const failure = this.#failures.get(key);
    if (!failure) return this.#start(key, config as Config, 0);
    if (this.#overtaken.has(failure) || failure.isOver(this)) {
      for (const other of this.#failures.values()) {
        if (other.mayBeShown) continue;
        if (failure.hasUserActed || other.mayGuess()) this.#overtaken.add(other);
      }
      return this.#start(key, config as Config, failure.hasUserActed ? 0 : failure.guesses + 1);
    }
    this.busyAt = performance.now();
    failure.onThrow();
    return failure.error;
  }

  reset(): void {
    this.#failures.clear();
    this.#listen();
  }

  #start(key: string, config: Config, guesses: number): Promise<void> {
    const group = this.#group;
    checkConfig(group.registry.defaults, key, config);
    const startedAt = performance.now();
    const wait: Wait = {
      promise: runFirst(group, key, config).then(() => this.#end(key, wait, startedAt, guesses)),
      onError: config.onError,
    };
    this.#failures.delete(key);
    this.#waits.set(key, wait);
    this.#listen();
    return wait.promise;
  }

  #end(key: string, wait: Wait, startedAt: number, guesses: number): void {
    const { status, data, error } = this.#group.store(key).getSnapshot();
    const { config, holders } = inspectRoutine(this.#group, key) ?? {};
    this.busyAt = performance.now();
    this.#waits.delete(key);
    if (status === 'error' && data === undefined) {
      const given = config?.interval;
      const interval = typeof given === 'number' && given < Infinity ? given : DEFAULT_INTERVAL;
      this.#failures.set(key, new Failure(error, startedAt, guesses, interval));
    }
    this.#listen();
    // A suspended component is no holder yet, so the loop has told neither it nor, with no other
    // holder, the group's default.
    const byDefault = holders ? undefined : config?.onError;
    if (wait.hasFailed) void tellOfError(wait.onError ?? byDefault, error);
  }

  /** Listens only while a key is suspended, because a group builds no events for nobody. */
  #listen(): void {
    if (!this.#waits.size && !this.#failures.size) {
      this.#stopListening?.();
      this.#stopListening = undefined;
    } else if (!this.#stopListening) {
      const stops = [
        this.#group.on((event) => this.#onEvent(event)),
        onUserAction(() => this.#failures.forEach((failure) => failure.onUserAction())),
      ];
      this.#stopListening = () => stops.forEach((stop) => stop());
    }
  }

  #onEvent(event: RoutineEvent): void {
    const { key } = event;
    if (event.type === 'run-end') {
      const wait = this.#waits.get(key);
      if (wait) wait.hasFailed = ['failure', 'timeout', 'neutral'].includes(event.outcome);
    } else if (
      event.type === 'freed' ||
      (event.type === 'state' && event.state.status !== 'error')
    ) {
      // A failure lasts no longer than the key's own error.
      if (this.#failures.delete(key)) this.#listen();
    }
  }
}

const byGroup = /* @__PURE__ */ new WeakMap<Group, Suspensions>();

export function suspensionsOf(group: Group): Suspensions {
  let suspensions = byGroup.get(group);
  if (!suspensions) byGroup.set(group, (suspensions = new Suspensions(group)));
  return suspensions;
}
