import { Breaker } from '../breaker/breaker.js';
import { breakerOf } from '../breaker/link.js';
import type { ResolvedConfig } from '../key/config.js';
import { notify, type Listener } from '../support/callbacks.js';

/** The breakers that a group's keys share by name. Each lives as long as some key uses it. */
export class Breakers {
  /** Told when the circuit of any of them changes, and when a key starts or stops. */
  readonly listeners = new Set<Listener>();
  readonly #byName = new Map<unknown, Breaker>();

  readonly tell = (): void => notify(this.listeners, undefined);

  /** The breaker of a `Routine`, or the one of that name. */
  find(given: unknown): Breaker | undefined {
    return breakerOf(given) ?? this.#byName.get(given);
  }

  take(config: ResolvedConfig): Breaker {
    const { breaker: given, threshold, resetTimeout, isFailure, retryAfter } = config;
    const known = this.find(given);
    if (known) return known;
    // Not the whole config, which would keep the first key's closures for as long as any key lives.
    const breaker = new Breaker({ threshold, resetTimeout, isFailure, retryAfter });
    if (given) {
      this.#byName.set(given, breaker);
      breaker.subscribe(this.tell);
    }
    return breaker;
  }

  release(name: unknown, breaker: Breaker): void {
    if (!breaker.loops.size && this.#byName.delete(name)) this.tell();
  }
}
