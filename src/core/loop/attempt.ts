import { now, Timer } from '../support/clock.js';
import { STOOD_STILL, timeFrozen, watchFreezing } from '../support/freezing.js';
import { NEVER } from '../support/times.js';
import type { Operation } from './types.js';

type Context = Parameters<Operation<unknown>>[0];

/** One call of an operation. An `AbortController` is costly, so it is made on first use. */
export class Attempt implements ProxyHandler<Context> {
  #controller: AbortController | undefined;
  #timer: Timer | undefined;

  call<T>(operation: Operation<T>): Promise<T> {
    try {
      // A class getter would not survive `{ ...context }`. An own getter makes a call through a
      // closed breaker several times slower, far over the benchmarks' limit.
      return Promise.resolve(operation(new Proxy<Context>({ signal: undefined! }, this)));
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as thrown
      return Promise.reject(error);
    }
  }

  /** The proxy's trap. */
  get(context: Context, name: string | symbol): unknown {
    if (name === 'signal') context.signal ??= (this.#controller ??= new AbortController()).signal;
    return context[name as 'signal'];
  }

  /**
   * Calls back once the app has been running for `timeout` ms. Time spent frozen is given back, and
   * so is `timeAway`, a total of the time in which the app may have been suspended.
   */
  limit(timeout: number, onTimeout: () => void, timeAway?: () => number): void {
    watchFreezing(true);
    const timeLost = (): number => timeFrozen() + (timeAway?.() ?? 0);
    let givenBack = timeLost();
    let deadline = now() + timeout;
    this.#timer = new Timer(() => {
      const lost = timeLost() - givenBack;
      const late = now() - deadline;
      const owed = Math.max(lost, late > STOOD_STILL ? late : 0);
      givenBack += lost;
      // Lateness is made up for only once, since a throttled tab's timers are always late.
      deadline = NEVER;
      if (owed > 0) this.#timer!.set(Math.min(owed, timeout));
      else onTimeout();
    }).set(timeout);
  }

  end(): void {
    this.#timer?.clear();
    if (this.#timer) watchFreezing(false);
  }

  abort(reason: unknown): void {
    (this.#controller ??= new AbortController()).abort(reason);
  }
}
