import type { Group, Interceptor, Routine, RoutineEvent } from '../../core/index.js';
import { describeError, summarizeError } from './describe-error.js';
import { Faults } from './faults.js';
import { Forced } from './forced.js';
import { History } from './history.js';
import { nameKeys, type KeyName } from './key-names.js';
import { Results } from './results.js';
import { Traffic } from './traffic.js';
import { Warnings } from './warnings.js';

/** The shortest time between two updates of the view, in ms. Each update reads every key. */
const gapFor = (keys: number): number => Math.min(150 + keys * 0.35, 1_000);

/**
 * What one mounted devtools knows of a group. It listens to events alone: a subscriber to a key's
 * store would keep that key from being freed.
 */
export class Monitor {
  readonly group: Group;
  readonly history = new History();
  readonly traffic = new Traffic();
  readonly results = new Results(() => this.#scheduleUpdate());
  readonly faults: Faults;
  readonly forced: Forced;
  readonly warnings: Warnings;

  /** Keys whose circuit is not closed. */
  readonly #tripped = new Set<string>();
  readonly #runStarts = new Map<string, number>();
  readonly #listeners = new Set<() => void>();
  readonly #breakerNumbers = new WeakMap<Routine, number>();
  #names = new Map<string, KeyName>();
  #breakerCount = 0;
  #isStarted = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #nextUpdate = 0;

  /** `faultsKey` is where faults are kept across a reload. */
  constructor(group: Group, faultsKey?: string) {
    this.group = group;
    this.faults = new Faults(() => this.#scheduleUpdate(), faultsKey);
    this.forced = new Forced(group, () => this.#scheduleUpdate());
    this.warnings = new Warnings(group, () => this.#scheduleUpdate());
  }

  /** Starts to record and to apply faults. Returns a function that ends both. */
  start(): () => void {
    const { group } = this;
    const keys = group.getSnapshot();
    this.#isStarted = true;
    this.history.keepOnly(keys);
    for (const key of keys) {
      if (group.store(key).getSnapshot().circuit !== 'closed') this.#tripped.add(key);
    }
    const stops = [
      group.on((event) => this.#record(event)),
      group.subscribe(() => this.#scheduleUpdate()),
      group.intercept(this.#intercept),
      this.warnings.start(),
    ];
    this.faults.restore();
    return () => {
      this.#isStarted = false;
      stops.forEach((stop) => stop());
      this.faults.clear();
      this.results.clear();
      this.#tripped.clear();
      this.#runStarts.clear();
      clearTimeout(this.#timer);
      this.#timer = undefined;
    };
  }

  /** Calls the listener soon after anything changes, and never from inside the app's own code. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Updates the view without the usual gap, in answer to the user. */
  hurry(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#nextUpdate = 0;
    this.#scheduleUpdate();
  }

  /** Circuits that are not closed, and that hold back a key in use. One that several keys share counts once. */
  countTripped(): number {
    const { group } = this;
    const circuits = [...this.#tripped].filter(group.isLoopActive).map((key) => {
      const breaker = group.getRoutine(key);
      // With its breaker closed, the key backs off alone or is pinned, and counts by itself.
      return breaker?.state === 'closed' ? key : breaker;
    });
    return new Set(circuits).size;
  }

  /** When the key's run under way began, in epoch ms. Unset for a run in another tab. */
  runStartOf(key: string): number | undefined {
    return this.#runStarts.get(key);
  }

  /** Naming compares each key with the others, so it is done again only when the keys change. */
  namesOf(keys: readonly string[]): ReadonlyMap<string, KeyName> {
    const isSame = keys.length === this.#names.size && keys.every((key) => this.#names.has(key));
    return isSame ? this.#names : (this.#names = nameKeys(keys));
  }

  /** A number, from 1, that stays with a shared breaker. */
  numberOf(breaker: Routine): number {
    const number = this.#breakerNumbers.get(breaker) ?? ++this.#breakerCount;
    this.#breakerNumbers.set(breaker, number);
    return number;
  }

  readonly #intercept: Interceptor = (key, operation) => {
    const faulty = this.faults.intercept(key, operation);
    return (context) => {
      this.traffic.count(key);
      return faulty(context);
    };
  };

  #record(event: RoutineEvent): void {
    const { key, at } = event;
    this.warnings.record(event);
    if (event.type === 'freed') {
      this.history.forget(key);
      this.results.forget(key);
      this.#tripped.delete(key);
      this.#runStarts.delete(key);
      this.faults.set(key, undefined);
      this.faults.takeApplied(key);
      this.forced.endFor(key);
    } else if (!this.group.getRoutine(key)) {
      // Freeing a key cancels its run, and that event must not start a new history.
      return;
    } else if (event.type === 'circuit') {
      this.history.addChange(key, { at, from: event.from, to: event.to });
      if (event.to === 'closed') this.#tripped.delete(key);
      else this.#tripped.add(key);
    } else if (event.type === 'state') {
      this.results.onState(key, event.state, event.previous);
    } else if (event.type === 'run-start') {
      this.#runStarts.set(key, at);
    } else if (event.type === 'run-end') {
      this.#runStarts.delete(key);
      const { outcome, duration, attempts } = event;
      const hasError = outcome === 'failure' || outcome === 'timeout' || outcome === 'neutral';
      const error = hasError ? summarizeError(event.error) : undefined;
      const run = { at, outcome, duration, attempts, error, fault: this.faults.takeApplied(key) };
      this.history.addRun(key, run, hasError ? describeError(event.error) : undefined);
      if (hasError) this.results.onError(key, event.error);
    }
    this.#scheduleUpdate();
  }

  #scheduleUpdate(): void {
    if (!this.#isStarted) return;
    this.#timer ??= setTimeout(
      () => {
        this.warnings.checkHolders();
        this.forced.endOverruled();
        this.#timer = undefined;
        this.#nextUpdate = performance.now() + gapFor(this.group.getSnapshot().length);
        [...this.#listeners].forEach((listener) => listener());
      },
      Math.max(0, this.#nextUpdate - performance.now()),
    );
  }
}
