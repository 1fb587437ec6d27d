import { Timer } from '../support/clock.js';
import { timeFrozen, watchFreezing } from '../support/freezing.js';
import type { Operation } from './types.js';

type Context = Parameters<Operation<unknown>>[0];

/** One call of an operation. An `AbortController` is costly, so it is made on first use. */
export class Attempt implements ProxyHandler<Context> {
  #controller: AbortController | undefined;
  #timer: Timer | undefined;

  call<T>(operation: Operation<T>): Promise<T> {
    try {
      // A class getter would not survive `{ ...context }`, and an own getter is slow to define.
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

  /** Calls back once the page has been running for `timeout` ms: time spent frozen is given back. */
  limit(timeout: number, onTimeout: () => void): void {
    watchFreezing(true);
    let givenBack = timeFrozen();
    this.#timer = new Timer(() => {
      const owed = timeFrozen() - givenBack;
      givenBack += owed;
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
