import { HttpError, type Interceptor } from '../../core/index.js';
import type { ActiveFault, Fault, FaultKind, FaultTarget } from './fault-types.js';
import { loadFaults, saveFaults } from './kept-faults.js';

export function injectedError(status: number, headers: HeadersInit = {}): HttpError {
  const response = new Response(null, { status, headers });
  return new HttpError(response, `HTTP ${status} (injected by the devtools)`);
}

/** The faults in force, and the interceptor that applies them. */
export class Faults {
  /** The same array until a fault changes. */
  active: readonly ActiveFault[] = [];

  readonly #faults = new Map<FaultTarget, Fault>();
  /** Attempts that are being held back: how to let each go, and its key. */
  readonly #held = new Map<() => void, string>();
  readonly #applied = new Map<string, FaultKind>();
  readonly #kept = new Set<FaultTarget>();
  readonly #onChange: () => void;
  readonly #storageKey: string | undefined;

  constructor(onChange: () => void, storageKey?: string) {
    this.#onChange = onChange;
    this.#storageKey = storageKey;
  }

  /** Puts in force the faults that were kept before the page was reloaded. */
  restore(): void {
    for (const { target, fault } of this.#storageKey ? loadFaults(this.#storageKey) : []) {
      this.#faults.set(target, fault);
      this.#kept.add(target);
    }
    this.#list();
  }

  /** Whether the target's fault outlasts a reload. Where storage is blocked, it stays off. */
  keep(target: FaultTarget, isKept: boolean): void {
    if (isKept) this.#kept.add(target);
    else this.#kept.delete(target);
    if (!this.#save()) this.#kept.delete(target);
    this.#list();
  }

  /** The fault that the key's next attempt will meet. */
  of(key: string): Fault | undefined {
    return this.#faults.get(key) ?? this.#faults.get(null);
  }

  /** Replaces the target's fault, or with `undefined` clears it. */
  set(target: FaultTarget, fault: Fault | undefined): void {
    if (!fault && !this.#faults.has(target)) return;
    const held = [...this.#held].map(([release, key]) => ({ release, key, by: this.of(key) }));
    if (fault) this.#faults.set(target, fault);
    else this.#faults.delete(target);
    if (this.#kept.has(target)) this.keep(target, !!fault);
    else this.#list();
    for (const { release, key, by } of held) if (this.of(key) !== by) release();
  }

  clear(): void {
    for (const { target } of this.active) this.set(target, undefined);
  }

  /** The kind of fault that acted on the key since this was last asked. */
  takeApplied(key: string): FaultKind | undefined {
    const kind = this.#applied.get(key);
    this.#applied.delete(key);
    return kind;
  }

  readonly intercept: Interceptor = (key, operation) => {
    const fault = this.of(key);
    if (!fault) return operation;
    return async (context) => {
      this.#applied.set(key, fault.kind);
      if (fault.kind === 'fail') {
        this.#countDown(key, fault.remaining);
        throw injectedError(500);
      }
      if (fault.kind === 'status') throw injectedError(fault.status);
      if (fault.kind === 'rate-limit') {
        throw injectedError(429, { 'Retry-After': String(fault.seconds) });
      }
      await this.#hold(key, context.signal, fault.kind === 'latency' ? fault.ms : undefined);
      if (context.signal.aborted) throw context.signal.reason;
      // An attempt that was let go early meets the fault that took this one's place.
      return (this.of(key) === fault ? operation : this.intercept(key, operation))(context);
    };
  };

  #read(): ActiveFault[] {
    return [...this.#faults].map(([target, fault]) => ({
      target,
      fault,
      isKept: this.#kept.has(target),
    }));
  }

  #list(): void {
    this.active = this.#read();
    this.#onChange();
  }

  #save(): boolean {
    const kept = this.#read().filter(({ isKept }) => isKept);
    return !!this.#storageKey && saveFaults(this.#storageKey, kept);
  }

  #countDown(key: string, remaining: number): void {
    if (remaining === Infinity) return;
    const next: Fault = { kind: 'fail', remaining: remaining - 1 };
    this.set(this.#faults.has(key) ? key : null, remaining > 1 ? next : undefined);
  }

  /** Waits until the time is up, the attempt is aborted, or the key's fault changes. */
  #hold(key: string, signal: AbortSignal, ms: number | undefined): Promise<void> {
    return new Promise((resolve) => {
      if (signal.aborted) return resolve();
      const release = (): void => {
        clearTimeout(timer);
        signal.removeEventListener('abort', release);
        this.#held.delete(release);
        resolve();
      };
      const timer = ms === undefined ? undefined : setTimeout(release, ms);
      signal.addEventListener('abort', release);
      this.#held.set(release, key);
    });
  }
}
