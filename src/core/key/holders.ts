import { askForWait, FALLBACK_WAIT } from '../support/checks.js';
import { SmallSet } from '../support/small-set.js';
import { NEVER } from '../support/times.js';
import { nameOf, type ResolvedConfig } from './config.js';
import { PERIOD_OR_OFF } from './options.js';

/** One component, or one caller of `startLoop`, that wants a key polled. */
export class Holder {
  config: ResolvedConfig;
  /** The last good answer of this holder's `interval`. */
  interval = FALLBACK_WAIT;
  /** The answer is kept until the next run ends: the function may be random, or read the clock. */
  hasAnswered = false;
  /** When it joined, if polling had ended by then. */
  joinedFinishedAt: number | undefined;
  /** Who it is, for tools. */
  readonly label: string | undefined;

  constructor(config: ResolvedConfig, label?: string) {
    this.config = config;
    this.label = label;
  }

  ask(key: string, data: unknown, runs: number): void {
    if (this.hasAnswered) return;
    this.hasAnswered = true;
    const { interval } = this.config;
    const source = typeof interval === 'number' ? interval : () => interval(data, runs);
    const answer = askForWait(nameOf(key), 'interval', source, data, PERIOD_OR_OFF);
    this.interval = (answer ?? this.interval) || NEVER;
  }
}

/**
 * A key's holders, oldest first, and their shortest interval. That is kept up as they come and go,
 * so that mounting a thousand rows on one key does not ask each of them a thousand times.
 */
export class Holders {
  readonly #all = new SmallSet<Holder>();
  #oldest: Holder | undefined;
  /** The shortest interval, and how many holders want it. With none, it has to be looked for. */
  #shortest = NEVER;
  #wantedBy = 0;
  /** The one holder that has joined since the shortest interval was found. */
  #newcomer: Holder | undefined;

  get size(): number {
    return this.#all.size;
  }

  get oldest(): Holder | undefined {
    return this.#oldest;
  }

  has(holder: Holder): boolean {
    return this.#all.has(holder);
  }

  /** A copy, so it can be walked while holders come and go. */
  list(): Holder[] {
    return this.#all.list();
  }

  add(holder: Holder): void {
    this.#all.add(holder);
    this.#oldest ??= holder;
    if (this.#newcomer) this.#wantedBy = 0;
    this.#newcomer = holder;
  }

  remove(holder: Holder): void {
    this.#all.delete(holder);
    if (holder === this.#oldest) this.#oldest = this.#all.first;
    if (holder === this.#newcomer) this.#newcomer = undefined;
    else if (this.#wantedBy && holder.interval === this.#shortest) this.#wantedBy--;
  }

  /** Gives a holder a new config, and says whether its interval has to be asked for again. */
  update(holder: Holder, config: ResolvedConfig): boolean {
    const last = holder.config.interval;
    const next = config.interval;
    holder.config = config;
    // A new closure is not a new interval, unless the last said "off": no run would come to ask it.
    const isNew =
      next !== last &&
      (typeof next === 'number' || typeof last === 'number' || holder.interval === NEVER);
    if (isNew) this.#forgetAnswer(holder);
    return isNew;
  }

  /** There is new data, so each interval function is asked again; with `isOffOnly`, each that said "off". */
  forgetAnswers(isOffOnly = false): void {
    for (const holder of this.list()) {
      // A plain number has nothing new to say.
      if (holder.interval === holder.config.interval) continue;
      if (!isOffOnly || holder.interval === NEVER) this.#forgetAnswer(holder);
    }
  }

  shortestInterval(key: string, data: unknown, runs: number): number {
    const newcomer = this.#newcomer;
    // Users' function may add or remove a holder, so all are asked before any is counted.
    newcomer?.ask(key, data, runs);
    if (this.#wantedBy && newcomer === this.#newcomer) {
      if (newcomer) this.#count(newcomer);
    } else {
      for (const holder of this.list()) holder.ask(key, data, runs);
      this.#shortest = NEVER;
      this.#wantedBy = 0;
      for (const holder of this.list()) this.#count(holder);
    }
    this.#newcomer = undefined;
    return this.#shortest;
  }

  #count({ interval }: Holder): void {
    if (interval < this.#shortest) this.#wantedBy = 0;
    if (interval <= this.#shortest) this.#wantedBy++;
    this.#shortest = Math.min(this.#shortest, interval);
  }

  #forgetAnswer(holder: Holder): void {
    holder.hasAnswered = false;
    this.#wantedBy = 0;
  }
}
