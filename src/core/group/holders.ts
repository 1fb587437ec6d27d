import { askForWait, FALLBACK_WAIT } from '../support/checks.js';
import { nameOf, PERIOD_OR_OFF, type ResolvedConfig } from './config.js';

/** One caller's claim on a key. */
export class Holder {
  config: ResolvedConfig;
  /** The last good answer of this holder's `interval`. */
  interval = FALLBACK_WAIT;
  /** The answer is kept until the next run ends: the function may be random, or read the clock. */
  hasAnswered = false;
  isHolding = false;
  /** When it joined, if polling had ended by then. */
  joinedFinishedAt: number | undefined;
  /** For a hook: the config object as it was given, which StrictMode gives a second time. */
  given: object | undefined;
  older: Holder | undefined;
  newer: Holder | undefined;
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
    this.interval = (answer ?? this.interval) || Infinity;
  }
}

/** A key's holders, oldest first. They are linked, so that one of many joins or leaves at no cost. */
export class Holders {
  size = 0;
  oldest: Holder | undefined;
  /** The `given` of the holder that left last, until the loop has stopped. */
  lastGiven: object | undefined;
  #newest: Holder | undefined;
  /** The shortest interval, and how many holders want it. With none, it has to be looked for. */
  #shortest = Infinity;
  #wantedBy = 0;
  /** The one holder that has joined since the shortest interval was found. */
  #newcomer: Holder | undefined;

  /** A copy, so it can be walked while holders come and go. */
  list(): Holder[] {
    if (this.size === 1) return [this.oldest!];
    const holders: Holder[] = [];
    for (let holder = this.oldest; holder; holder = holder.newer) holders.push(holder);
    return holders;
  }

  add(holder: Holder): void {
    holder.isHolding = true;
    holder.older = this.#newest;
    if (this.#newest) this.#newest.newer = holder;
    else this.oldest = holder;
    if (this.#newcomer) this.#wantedBy = 0;
    this.#newest = this.#newcomer = holder;
    this.size++;
  }

  remove(holder: Holder): void {
    const { older, newer } = holder;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    holder.isHolding = false;
    holder.older = holder.newer = undefined;
    this.size--;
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
      (typeof next === 'number' || typeof last === 'number' || holder.interval === Infinity);
    if (isNew) this.#forgetAnswer(holder);
    return isNew;
  }

  /** There is new data, so each interval function is asked again; with `isOffOnly`, each that said "off". */
  forgetAnswers(isOffOnly = false): void {
    for (let holder = this.oldest; holder; holder = holder.newer) {
      // A plain number has nothing new to say.
      if (holder.interval === holder.config.interval) continue;
      if (!isOffOnly || holder.interval === Infinity) this.#forgetAnswer(holder);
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
      this.#shortest = Infinity;
      this.#wantedBy = 0;
      for (let holder = this.oldest; holder; holder = holder.newer) this.#count(holder);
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
