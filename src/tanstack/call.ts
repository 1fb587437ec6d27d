import type { QueryFunctionContext } from '@tanstack/query-core';
import { onAbort, type Operation } from '../core/index.js';
import type { QueryFn } from './tap.js';

/** TanStack has called the query function, and waits for `answer`. */
export class Call {
  readonly answer: Promise<unknown>;
  resolve!: (data: unknown) => void;
  reject!: (error: unknown) => void;
  /** The circuit's failures when the call first met another query's probe. */
  failuresBeforeProbe: number | undefined;
  readonly #queryFn: QueryFn;
  readonly #context: QueryFunctionContext;
  readonly #onAbort: () => void;
  #underWay: Promise<unknown> | undefined;
  #isHandedBack = false;
  /** One signal of TanStack's lasts for all the retries of a fetch, so a failed attempt lets go of it. */
  readonly #links: (() => void)[] = [];

  /** `onAbort` hears that TanStack has aborted its signal, if that signal has been read. */
  constructor(queryFn: QueryFn, context: QueryFunctionContext, onAbort: () => void) {
    this.#queryFn = queryFn;
    this.#context = context;
    this.#onAbort = onAbort;
    this.answer = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = (error) => {
        this.#unlink();
        // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- passed on as thrown
        reject(error);
      };
    });
  }

  /** Calls the app's function, with a signal that both TanStack and the attempt can abort. */
  readonly attempt: Operation<unknown> = (attempt) => {
    this.#unlink();
    const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(this.#context);
    // `streamedQuery` watches a signal that is kept under a symbol, to know when to stop writing.
    for (const symbol of Object.getOwnPropertySymbols(descriptors)) {
      const value: unknown = descriptors[symbol]!.value;
      if (value instanceof AbortSignal) descriptors[symbol] = this.#linked(() => value, attempt);
    }
    descriptors.signal = this.#linked(() => this.#context.signal, attempt);
    const context = Object.defineProperties({} as QueryFunctionContext, descriptors);
    return (this.#underWay = this.#invoke(context));
  };

  /** Hears if the app's function, as it is running now, throws. */
  onThrow(listener: (error: unknown) => void): void {
    this.#underWay?.catch(listener);
  }

  /** TanStack wants no answer any more, but an app's `persister` may be waiting for one. */
  abandon(): void {
    if (this.#underWay) this.resolve(this.#underWay);
    else this.reject(Object.assign(new Error('The fetch was cancelled'), { name: 'AbortError' }));
  }

  /** The guard has gone. The call ends as it would have without one. */
  handBack(): void {
    this.#isHandedBack = true;
    this.resolve(this.#underWay ?? this.#invoke(this.#context));
  }

  #invoke(context: QueryFunctionContext): Promise<unknown> {
    return new Promise((resolve) => resolve(this.#queryFn(context)));
  }

  /** The signal is made on first use, since reading TanStack's changes what an unmount does. */
  #linked(theirs: () => AbortSignal, ours: { signal: AbortSignal }): PropertyDescriptor {
    let signal: AbortSignal | undefined;
    return { enumerable: true, get: () => (signal ??= this.#link(theirs(), ours.signal)) };
  }

  #link(theirs: AbortSignal, ours: AbortSignal): AbortSignal {
    const controller = new AbortController();
    const link = onAbort(theirs, () => {
      controller.abort(theirs.reason);
      this.#onAbort();
    });
    this.#links.push(link);
    onAbort(ours, () => {
      if (this.#isHandedBack) return;
      this.#underWay = undefined;
      controller.abort(ours.reason);
    });
    return controller.signal;
  }

  #unlink(): void {
    for (const unlink of this.#links.splice(0)) unlink();
  }
}
