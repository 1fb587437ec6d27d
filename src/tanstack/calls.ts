import type { InfiniteData, QueryFunctionContext } from '@tanstack/query-core';
import {
  CircuitOpenError,
  DEFAULT_TIMEOUT,
  isAnswer,
  now,
  Timer,
  type Change,
  type KeyPort,
  type Operation,
  type Request,
} from '../core/index.js';
import { Call } from './call.js';
import type { Asker, Source } from './source.js';
import type { QueryFn } from './tap.js';

type RunReport = Extract<Change, { type: 'run-end' }>['report'];

/** TanStack's own retries would hide a blip this short. */
const BLIP = 10_000;

/**
 * How long a fetch waits for the verdict of another query's probe, before it goes out beside it.
 * A poll outwaits a probe that hangs until the default timeout. A new `fetchQuery` does not wait:
 * the probe's own query function may be awaiting it, and TanStack does not say so.
 */
const PATIENCE = { fetchQuery: 0, person: 5_000, poll: DEFAULT_TIMEOUT + 5_000 };

/** Turns TanStack's calls of a query function into runs of the key, and their ends into answers. */
export class Calls {
  /** Set while the key's plug-ins are asked about a request from here. */
  isRequesting = false;
  readonly #port: KeyPort;
  readonly #source: Source;
  readonly #timer = new Timer(() => this.advance());
  /** The call that TanStack is waiting on. */
  #open: Call | undefined;
  /** The open call, once a run has been requested for it. */
  #requested: Call | undefined;
  /** The call whose query function the run under way has called. */
  #running: Call | undefined;
  /** The last run made here, and the result that it left. Any other result is another tab's. */
  #ended: { report: RunReport; result: KeyPort['result'] } | undefined;
  /** Calls that go through the breaker beside the loop. */
  readonly #aside = new Map<Call, AbortController>();
  /** Set while a run waits for TanStack to make a call. */
  #onCall: ((call: Call) => void) | undefined;
  /** The end of the wait before a retry, if that wait is spent here. */
  #retryAt = -Infinity;
  /** The latest to ask for the fetch, until `#patienceOf` has taken it into account. */
  #newAsker: Asker | undefined;
  /** When the open call stops waiting for another query's probe. */
  #patientUntil = Infinity;

  constructor(port: KeyPort, source: Source) {
    this.#port = port;
    this.#source = source;
    this.#newAsker = [...source.askers].pop();
  }

  get isOpen(): boolean {
    return !!this.#open;
  }

  get isAwaitingRun(): boolean {
    return !!this.#requested;
  }

  /** Whether the query function is running. */
  get isCalling(): boolean {
    return !!this.#running || this.#aside.size > 0;
  }

  /** Whether the fetch is waiting here, for the circuit or for its next retry. */
  get isHeldBack(): boolean {
    return !this.isCalling && (now() < this.#retryAt || (this.isOpen && !this.#isClosed()));
  }

  /** The key's operation. With no call open, the run is a probe or is for another tab. */
  readonly operation: Operation<unknown> = (attempt) =>
    new Promise((resolve, reject) => {
      const onCall = (call: Call): void => {
        this.#onCall = undefined;
        this.#running = call;
        if (this.#requested !== call) this.#request(call, 'prefetch');
        resolve(call.attempt(attempt));
      };
      if (this.#open) return onCall(this.#open);
      this.#onCall = onCall;
      this.#fetchFor(onCall).then(
        (data) => this.#onCall === onCall && resolve(data),
        (error: Error) => this.#onCall === onCall && reject(error),
      );
    });

  /** Stands in for one call of the query function. */
  make(queryFn: QueryFn, context: QueryFunctionContext): Promise<unknown> {
    const call: Call = new Call(queryFn, context, () => this.#onAbort(call));
    const isHeldBack = !this.#isClosed() || now() < this.#retryAt;
    // A shared key has one result for all tabs, and a later page is this tab's own.
    if (this.#open || (this.#source.isLaterPage(context) && this.#port.isSharedWithTabs))
      this.#callAside(call);
    else {
      this.#open = call;
      if (this.#onCall) this.#onCall(call);
      else this.advance();
      // The key can now offer this call as a probe.
      if (isHeldBack) this.#port.replan();
    }
    return call.answer;
  }

  /** Someone begins or joins a fetch. A person who joins hurries it, after any render under way. */
  onFetch(asker: Asker, isNew: boolean): void {
    if (isNew) [this.#retryAt, this.#patientUntil] = [-Infinity, Infinity];
    if (isNew || asker !== 'timer') this.#newAsker = asker;
    if (isNew || asker === 'timer' || asker === 'run') return;
    void Promise.resolve().then(() => this.advance(!this.#isClosed() && this.#wantsProbe()));
  }

  /**
   * TanStack's sleep before a retry cannot be cut short. So where a probe, a person or another tab
   * may want a run meanwhile, TanStack retries at once, and the call waits here.
   */
  beforeRetry(wait: number): number {
    const isWaitedHere = this.#port.isSharedWithTabs ? !this.#source.isInfinite : !this.#isClosed();
    this.#source.isRetryInOutage = !this.#isClosed();
    this.#retryAt = isWaitedHere ? now() + wait : -Infinity;
    return isWaitedHere ? 0 : wait;
  }

  /** Takes the open call's next step, if it has one. With `isEarly`, a retry does not wait its turn. */
  advance(isEarly = false): void {
    const call = this.#open;
    if (!call || this.#port.isPinned()) return;
    const patience = this.#patienceOf(call);
    const wait = isEarly || this.#requested ? 0 : this.#retryAt - now();
    this.#timer.set(wait > 0 ? wait : patience || Infinity);
    if (wait > 0) return;
    if (!this.#requested && patience && !this.#awaitsVerdict(call))
      this.#request(call, this.#need());
    if (call !== this.#open || call === this.#running) return;
    if (patience && !this.#mayBlockSlot()) return;
    this.#close(call);
    this.#callAside(call, !patience);
  }

  /** Asks for an early probe with no fetch to wait for it. */
  probeEarly(): void {
    if (!this.#port.hasResetTimeout && !this.#isProbeOut()) this.#ask('retry');
  }

  /** TanStack has dropped its fetch. */
  cancel(): void {
    for (const call of this.#all()) this.#onAbort(call);
  }

  /** TanStack has paused the fetch, so a run that waits for its call gives up the probe. */
  onPause(): void {
    if (this.#onCall) this.#port.cancelRuns();
  }

  /**
   * The group is clearing the key, and will have the query fetched anew. But a query function may
   * itself clear on a 401, and would do so for ever. So the answer that it then throws stands.
   */
  onClear(onRefused: () => void): void {
    const call = this.#running;
    call?.onThrow((error) => {
      if (call !== this.#open || !isAnswer(error)) return;
      this.#close(call);
      call.reject(error);
      onRefused();
    });
  }

  onRunEnd(report: RunReport): void {
    this.#onCall = this.#running = undefined;
    this.#ended = { report, result: this.#port.result };
  }

  handBack(): void {
    for (const call of this.#all()) {
      call.handBack();
      this.#drop(call);
    }
  }

  /**
   * Starts a fetch, so that TanStack makes the call that a run needs. The result matters only if the
   * fetch ends without a call, as when a `persister` restores the data.
   */
  async #fetchFor(onCall: unknown): Promise<unknown> {
    const source = this.#source;
    if (source.query.state.fetchStatus !== 'idle') await source.fetch('run').catch(() => {});
    if (this.#onCall !== onCall) return;
    const data = await source.fetch('run');
    return source.isInfinite ? (data as InfiniteData<unknown>).pages[0] : data;
  }

  /** How much longer the call may wait for the probe that is out, before it goes out beside it. */
  #patienceOf(call: Call): number {
    const asker = this.#newAsker;
    this.#newAsker = undefined;
    if (!this.#isProbeOut() || call === this.#running) this.#patientUntil = Infinity;
    else {
      const usual = this.#source.isAskedFor ? PATIENCE.person : PATIENCE.poll;
      const patience = asker === 'fetchQuery' ? PATIENCE.fetchQuery : usual;
      this.#patientUntil = Math.min(this.#patientUntil, now() + patience);
    }
    return Math.max(this.#patientUntil - now(), 0);
  }

  /** A call with no claim to an early probe waits here for one probe's verdict, and then asks. */
  #awaitsVerdict(call: Call): boolean {
    const { failures } = this.#port.circuit;
    if (!this.#isProbeOut() || this.#wantsProbe() || this.#source.askers.has('retryNow'))
      return false;
    return (call.failuresBeforeProbe ??= failures) === failures;
  }

  /** Which kind of run the open call needs. */
  #need(): Request {
    const { query, needsNewRun, isInfinite, askers } = this.#source;
    if (askers.delete('retryNow') || (this.#wantsProbe() && !this.#isClosed())) return 'retry';
    if (needsNewRun || (isInfinite && !this.#port.isSharedWithTabs)) return 'trigger';
    // A poll may share a run that is under way in any tab, and a first load another tab's result.
    const isFirst = query.state.data === undefined && this.#port.result.status === 'pending';
    return isFirst ? 'start' : 'prefetch';
  }

  /** Whether the fetch may ask for an early probe. */
  #wantsProbe(): boolean {
    const { isAskedFor, isProbeAfterError } = this.#source;
    const { openedAt = -Infinity } = this.#port.circuit;
    const isInBlip = now() < openedAt + BLIP && !isProbeAfterError;
    return (isAskedFor || isInBlip) && !this.#port.hasResetTimeout;
  }

  #request(call: Call, request: Request): void {
    const isEarly = now() < this.#retryAt;
    const ask = (): void => {
      if (call !== this.#open) return;
      const onEnd = (): unknown => call === this.#open && this.#answer(call, request, isEarly);
      this.#ask(call === this.#running ? 'prefetch' : request, onEnd);
    };
    this.#requested = call;
    // The probe starts a microtask later, so that fetches which are asked for together all wait for it.
    if (request === 'retry') void Promise.resolve().then(ask);
    else ask();
  }

  #ask(request: Request, onEnd?: () => void): void {
    this.isRequesting = true;
    this.#port.request(request, onEnd);
    this.isRequesting = false;
  }

  /** The requested run has ended. Its result answers the call, unless another run is needed. */
  #answer(call: Call, request: Request, wasEarly: boolean): void {
    const port = this.#port;
    const { result, isBlocked } = port;
    const own = this.#ended?.result === result ? this.#ended.report : undefined;
    this.#requested = this.#ended = undefined;
    this.#patientUntil = Infinity;
    // The group has cut the run short, as `clear` and `pinState` do. TanStack still waits.
    if (own?.outcome === 'cancelled' || result.status === 'pending' || port.isPinned())
      return this.advance();
    if (result.status === 'error') {
      // The circuit has opened since the run was requested.
      if (isBlocked && request !== 'retry' && this.#wantsProbe())
        return this.#request(call, 'retry');
      // An attempt ahead of its time does not use up one of TanStack's retries.
      if (wasEarly) return this.advance();
    }
    this.#open = undefined;
    this.#retryAt = -Infinity;
    this.#timer.clear();
    if (this.#source.wouldOverwrite) this.#source.dropFetch();
    // TanStack does its own structural sharing, so it gets the very value that the function gave.
    if (result.status === 'success') this.#resolve(call, own ? own.value : result.data);
    else if (isBlocked) this.#refuse(call);
    else call.reject(result.error);
  }

  #resolve(call: Call, data: unknown): void {
    this.#source.onPart();
    call.resolve(data);
  }

  #refuse(call: Call): void {
    const error = this.#blockedError();
    this.#source.brake.apply(() => call.reject(error));
  }

  #callAside(call: Call, isBesideProbe = false): void {
    const controller = new AbortController();
    const options = { signal: controller.signal, isBesideProbe };
    this.#aside.set(call, controller);
    const settle = (answer: () => void): unknown => this.#aside.delete(call) && answer();
    this.#port.call(call.attempt, options).then(
      (data) => settle(() => this.#resolve(call, data)),
      (error: unknown) =>
        settle(() => (error instanceof CircuitOpenError ? this.#refuse(call) : call.reject(error))),
    );
  }

  /** The key's own last error, or else the circuit's. Never an answer such as a 401, which apps act on. */
  #blockedError(): unknown {
    const { result, circuit, key } = this.#port;
    const errors = [result.errors ? result.error : undefined, circuit.lastFailure];
    const state = circuit.cause?.reason === 'forced' ? 'was forced open' : 'is open';
    return (
      errors.find((error) => error !== undefined && !isAnswer(error)) ??
      new Error(`use-routine: ${key} was not fetched, because its circuit ${state}`)
    );
  }

  #all(): Call[] {
    return [...(this.#open ? [this.#open] : []), ...this.#aside.keys()];
  }

  #onAbort(call: Call): void {
    if (this.#all().includes(call)) this.#source.onCancel();
    this.#drop(call);
  }

  /** Lets go of a call. Its run counts as neither a success nor a failure. */
  #drop(call: Call): void {
    call.abandon();
    this.#aside.get(call)?.abort();
    this.#aside.delete(call);
    if (call === this.#open) this.#close(call);
  }

  #close(call: Call): void {
    this.#open = this.#requested = undefined;
    this.#timer.clear();
    // Other tabs may be waiting for a run that is not this call's own.
    if (call === this.#running || !this.#port.isSharedWithTabs) this.#port.cancelRuns();
  }

  /** The query that has the `concurrency` slot may be awaiting this one. */
  #mayBlockSlot(): boolean {
    return this.#source.askers.has('fetchQuery') && this.#port.isWaitingForSlot;
  }

  #isClosed(): boolean {
    return this.#port.circuit.state === 'closed';
  }

  #isProbeOut(): boolean {
    return this.#port.circuit.admitsAt === Infinity;
  }
}
