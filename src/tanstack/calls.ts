import type { QueryFunctionContext } from '@tanstack/query-core';
import {
  CircuitOpenError,
  inspectRoutine,
  Routine,
  routineOf,
  type Change,
  type Group,
  type KeyPort,
  type Operation,
  type Request,
  type TabRole,
} from '../core/index.js';
import { Call } from './call.js';
import type { Source } from './source.js';
import type { QueryFn } from './tap.js';

type RunReport = Extract<Change, { type: 'run-end' }>['report'];

/** The keys of each group whose run is inside a query function, which may await another query. */
const attempting = /* @__PURE__ */ new WeakMap<Group, Set<KeyPort>>();

/** Turns TanStack's calls of a query function into runs of the key, and their ends into answers. */
export class Calls {
  readonly #port: KeyPort;
  readonly #source: Source;
  readonly #group: Group;
  readonly #attempting: Set<KeyPort>;
  /** The call that waits for a run, and the one whose function the run under way has called. */
  #open: Call | undefined;
  #running: Call | undefined;
  #isRequesting = false;
  #isProbing = false;
  /** The open call waits for the key to be unpinned. */
  #isParked = false;
  /** Calls that go through the breaker beside the loop. */
  readonly #aside = new Map<Call, AbortController>();
  /** The last run made here, and the result that it left. Any other result is another tab's. */
  #ended: { report: RunReport; result: KeyPort['result'] } | undefined;

  constructor(port: KeyPort, source: Source, group: Group) {
    this.#port = port;
    this.#source = source;
    this.#group = group;
    this.#attempting = attempting.get(group) ?? new Set();
    attempting.set(group, this.#attempting);
  }

  get isOpen(): boolean {
    return !!this.#open;
  }

  get isIdle(): boolean {
    return !this.#open && !this.#isProbing;
  }

  /** The key's operation. With no call open, the run is for another tab, or is a probe. */
  readonly operation: Operation<unknown> = (attempt) => {
    const call = (this.#running = this.#open);
    this.#attempting.add(this.#port);
    return call ? call.attempt(attempt) : this.#source.call(attempt.signal);
  };

  make(queryFn: QueryFn, context: QueryFunctionContext): Promise<unknown> {
    const call: Call = new Call(queryFn, context, () => this.#drop(call));
    if (this.#mayServeProbe()) this.#callBesideProbe(call);
    // A shared key has one result for all tabs, and a later page is this tab's own.
    else if (this.#open || (this.#source.isLaterPage(context) && this.#role()))
      this.#callAside(call);
    else if (this.#isTurnedDown()) call.reject(this.#error());
    else this.#request((this.#open = call));
    this.skipLine();
    return call.answer;
  }

  /** A call must not wait for a slot if the query that has the slot may be waiting for the call. */
  skipLine(): void {
    const call = this.#open;
    if (!call || !this.#attempting.size || !this.#source.mayBeNested) return;
    if (!inspectRoutine(this.#group, this.#port.key)?.isWaitingForSlot) return;
    this.#close(call);
    this.#callAside(call);
  }

  /** It is the key's turn to probe a shared circuit, though TanStack is not fetching it. */
  probe(): void {
    this.#isProbing = true;
    this.#ask('prefetch', () => (this.#isProbing = false));
  }

  /** Whether the request that the key's plug-ins are being asked about comes from here. */
  claimRequest(): boolean {
    const isOurs = this.#isRequesting;
    this.#isRequesting = false;
    return isOurs;
  }

  /** TanStack has dropped its fetch. Says whether a call was open. */
  cancel(): boolean {
    const calls = this.#all();
    for (const call of calls) this.#drop(call);
    return calls.length > 0;
  }

  handBack(): void {
    this.#attempting.delete(this.#port);
    for (const call of this.#all()) {
      call.handBack();
      this.#drop(call);
    }
  }

  onRunEnd(report: RunReport): void {
    this.#running = undefined;
    this.#attempting.delete(this.#port);
    this.#ended = { report, result: this.#port.result };
  }

  onPlan(): void {
    const call = this.#open;
    if (!call || !this.#isParked || this.#port.isPinned()) return;
    this.#isParked = false;
    void Promise.resolve().then(() => call === this.#open && this.#request(call));
  }

  #role(): TabRole | undefined {
    return inspectRoutine(this.#group, this.#port.key)?.role;
  }

  #all(): Call[] {
    return [...(this.#open ? [this.#open] : []), ...this.#aside.keys()];
  }

  /** Ends the call's run, as neutral. */
  #drop(call: Call): void {
    call.abandon();
    this.#aside.get(call)?.abort();
    this.#aside.delete(call);
    if (call === this.#open) this.#close(call);
  }

  #close(call: Call): void {
    this.#open = undefined;
    // Other tabs may be waiting for a run that is not this call's own.
    if (call !== this.#running && this.#role()) return;
    for (const onEnd of this.#port.loop.halt()) onEnd();
  }

  #request(call: Call): void {
    this.#isParked = this.#port.isPinned();
    if (!this.#isParked) this.#ask(this.#need(), () => call === this.#open && this.#answer(call));
  }

  #ask(request: Request, onEnd: () => void): void {
    this.#isRequesting = true;
    this.#port.request(request, onEnd);
    this.#isRequesting = false;
  }

  /** Whether another query has the probe and may be waiting for this one. To block it would fail that. */
  #mayServeProbe(): boolean {
    const port = this.#port;
    const { breaker } = port.loop.seat;
    if (breaker.state !== 'half-open' || breaker.admits()) return false;
    if (port.isPinned() || !this.#source.mayBeNested) return false;
    return [...this.#attempting].some((one) => one !== port && one.loop.seat.breaker === breaker);
  }

  /** The probe alone decides on the circuit. This call ends as a late one does: its `Retry-After` counts. */
  #callBesideProbe(call: Call): void {
    const { breaker } = this.#port.loop.seat;
    const earlier = breaker.generation - 1;
    const isFailure = (error: unknown): boolean => {
      if (breaker.counts(error)) breaker.fail(earlier, error);
      return false;
    };
    this.#callAside(call, new Routine({ isFailure }));
  }

  /** Whether a call is blocked without a run to say so. */
  #isTurnedDown(): boolean {
    const { loop } = this.#port;
    const { seat } = loop;
    if (this.#port.isPinned()) return false;
    // A follower knows of an open circuit without asking its leader.
    if (!seat.admits()) return seat.circuit.state === 'open' && this.#role() === 'follower';
    // A query that is polled often is always first to ask. If it is broken, it must not keep the probe.
    const { hasWorked, own, probedAt } = seat.health;
    return (!hasWorked || !!own || probedAt > -Infinity) && loop.passProbe();
  }

  /** A poll may share a run that is under way in any tab, and a first load another tab's result. */
  #need(): Request {
    const { query, needsNewRun, isInfinite } = this.#source;
    if (needsNewRun || (isInfinite && !this.#role())) return 'trigger';
    const isFirst = query.state.data === undefined && this.#port.result.status === 'pending';
    return isFirst ? 'start' : 'prefetch';
  }

  #answer(call: Call): void {
    const { result } = this.#port;
    const own = this.#ended?.result === result ? this.#ended.report : undefined;
    this.#ended = undefined;
    // The group has cut the run short, as `clear` and `pinState` do. TanStack still waits.
    if (own?.outcome === 'cancelled' || result.status === 'pending' || this.#port.isPinned()) {
      return this.#request(call);
    }
    this.#open = undefined;
    // As the function returned it, where that is known: structural sharing is TanStack's business.
    if (result.status === 'success') call.resolve(own ? own.value : result.data);
    else call.reject(this.#error());
  }

  #callAside(call: Call, routine = routineOf(this.#port.loop.seat.breaker)): void {
    const { config } = this.#port;
    const controller = new AbortController();
    this.#aside.set(call, controller);
    const settle = (answer: () => void): unknown => this.#aside.delete(call) && answer();
    routine.execute(call.attempt, { timeout: config?.timeout, signal: controller.signal }).then(
      (data) => settle(() => call.resolve(data)),
      (error: unknown) =>
        settle(() => call.reject(error instanceof CircuitOpenError ? this.#error() : error)),
    );
  }

  /** The key's own last error, or else the failure that opened the circuit. */
  #error(): unknown {
    const { result, loop, key } = this.#port;
    if (result.errors) return result.error;
    return (
      loop.seat.circuit.lastFailure ??
      new Error(`use-routine: ${key} was not fetched, because its circuit was forced open`)
    );
  }
}
