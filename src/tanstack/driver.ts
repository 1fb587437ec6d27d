import {
  toEpoch,
  type Change,
  type KeyPort,
  type Plugin,
  type Request,
  type RoutineState,
} from '../core/index.js';
import { Calls } from './calls.js';
import type { Asker, Source } from './source.js';

export const DRIVER = 'TanStack Query';

/** A poll that is due within the circuit's longest wait may go early, as the probe. */
const NEARLY_DUE = 30_000;

/** The plug-in that leaves a key's clock and cache to TanStack. */
export class Driver implements Plugin {
  readonly driver = DRIVER;
  readonly ignoresAnswers = true;
  readonly calls: Calls;
  readonly port: KeyPort;
  isOver = false;
  readonly #source: Source;
  /** The drivers of all the client's queries. */
  readonly #peers: Set<Driver>;
  /** Callers of `forceUpdate` and the like, until the fetch that they caused has an outcome. */
  readonly #waiters = new Set<() => void>();
  /** The `updatedAt` of the last result that was seen. */
  #seenAt: number | undefined;
  /** TanStack starts its interval anew at each update of the query. */
  #timerSetAt = Date.now();
  #wasClosed = true;
  /** A pause has cost the query a fetch. */
  #isFetchOwed = false;
  /** The query function has cleared its own key, so the refetch that follows is left out. */
  #hasClearedItself = false;

  constructor(port: KeyPort, source: Source, peers: Set<Driver>) {
    this.#peers = peers.add(this);
    this.port = port;
    this.#source = source;
    this.#seenAt = port.result.updatedAt;
    this.calls = new Calls(port, source);
  }

  get observers(): number {
    return this.#source.query.getObserversCount();
  }

  takeRequest(request: Request, onEnd?: () => void): boolean {
    const { calls } = this;
    const isOurs = calls.isRequesting;
    calls.isRequesting = false;
    if (isOurs || request === 'schedule') return false;
    const isLeftOut = this.#hasClearedItself && request === 'trigger';
    this.#hasClearedItself = false;
    // TanStack decides whether a mount fetches.
    if (request === 'start' || isLeftOut) onEnd?.();
    // TanStack does not restart a first load, so the run has to be made for the call that is open.
    else if (calls.isOpen && this.#source.query.state.data === undefined) return false;
    else this.#refetch(request === 'retry' ? 'retryNow' : 'timer', onEnd);
    return true;
  }

  /** A fetch that is paused, or asleep before a retry, would keep everyone waiting for its call. */
  offersProbe(): boolean {
    if (this.calls.isOpen) return this.port.isPolling();
    const { query, isStalled } = this.#source;
    if ((query.state.fetchStatus !== 'idle' && !isStalled) || !this.#mayBeProbed()) return false;
    // A failed probe costs a healthy query an error, and a stream its data, so those come last.
    return this.#needsData() || !this.#hasNeedyPeer();
  }

  /** A probe is the only run that the key starts by itself. */
  notBefore(): number {
    return this.port.circuit.state !== 'closed' && this.offersProbe() ? -Infinity : Infinity;
  }

  present(state: RoutineState): RoutineState {
    const { query, error } = this.#source;
    const { data, dataUpdatedAt, fetchStatus } = query.state;
    const interval = this.port.config?.interval as number;
    let nextRunAt: number | undefined;
    if (state.phase === 'waiting' && interval < Infinity) {
      const { circuit } = this.port;
      if (circuit.state === 'open') nextRunAt = toEpoch(circuit.admitsAt);
      else if (fetchStatus === 'idle') nextRunAt = this.#timerSetAt + interval;
    }
    const cached = data === undefined ? 'pending' : 'success';
    const status = error === undefined ? cached : 'error';
    return { ...state, data, error, status, updatedAt: dataUpdatedAt || undefined, nextRunAt };
  }

  hear(change: Change): void {
    if (this.isOver) return;
    if (change.type === 'run-end') this.calls.onRunEnd(change.report);
    else if (change.type === 'plan') this.#onPlan();
    else if (change.type === 'clear') this.calls.onClear(() => (this.#hasClearedItself = true));
    else if (change.type === 'write') this.#onWrite();
    else if (change.type === 'end' || change.type === 'free') this.end();
  }

  /** Whether a poll that is due must be left out. It is then made up for when the pause ends. */
  skipsPoll(): boolean {
    return (this.#isFetchOwed = !this.isOver && this.port.isPaused);
  }

  onQueryUpdate(action: string): void {
    this.#timerSetAt = Date.now();
    if (action === 'fetch') this.#isFetchOwed = false;
    if (action === 'pause') this.calls.onPause();
    // The circuit may have closed while TanStack slept.
    if (this.#source.isStalled && this.#wasClosed) this.#later(() => this.#recover());
    this.port.replan();
    // The fetch goes on, but only after a retry's wait or when the network is back.
    if (action === 'failed' || action === 'pause') this.#answer([...this.#waiters]);
  }

  end(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.#peers.delete(this);
    this.calls.handBack();
    // The probes may now fall to a healthy query.
    if (this.port.circuit.state === 'closed') return;
    const { breaker } = this.port;
    void Promise.resolve().then(() => breaker.replan());
  }

  #mayBeProbed(): boolean {
    const { isCancelled, isStranded, breaksHalfway } = this.#source;
    const wantsData = this.port.ownInterval() < Infinity || isStranded;
    return wantsData && !isCancelled && !breaksHalfway && this.port.isPolling();
  }

  #needsData(): boolean {
    const dueAt = this.#timerSetAt + this.port.ownInterval();
    return this.#source.isFailing || dueAt - Date.now() <= NEARLY_DUE;
  }

  /** Whether a query on the same breaker needs data, and worked until the outage. */
  #hasNeedyPeer(): boolean {
    for (const peer of this.#peers) {
      if (peer.port.breaker !== this.port.breaker) continue;
      if (peer.#needsData() && peer.#mayBeProbed() && peer.port.isTrusted()) return true;
    }
    return false;
  }

  #refetch(asker: Asker, onEnd?: () => void): void {
    const waiter = (): void => onEnd?.();
    const answer = (): void => this.#answer([waiter]);
    this.#waiters.add(waiter);
    this.#source.fetch(asker, true).then(answer, answer);
  }

  #answer(waiters: (() => void)[]): void {
    for (const waiter of waiters) if (this.#waiters.delete(waiter)) waiter();
  }

  /** The key is in the middle of a change here, so each reaction waits for a microtask. */
  #onPlan(): void {
    const { calls, port } = this;
    const { data, updatedAt } = port.result;
    if (updatedAt !== this.#seenAt && updatedAt !== undefined && !calls.isAwaitingRun) {
      this.#later(() => this.#source.offer(data, updatedAt));
    }
    this.#seenAt = updatedAt;
    const isClosed = port.circuit.state === 'closed';
    if (isClosed && !this.#wasClosed) this.#later(() => this.#recover());
    this.#wasClosed = isClosed;
    if (this.#isFetchOwed && !this.port.isPaused) {
      this.#isFetchOwed = false;
      this.#later(() => this.#refetch('timer'));
    }
    if (calls.isOpen) this.#later(() => calls.advance());
  }

  /** The circuit has closed, so a query that failed in the outage is fetched again. */
  #recover(): void {
    const { isFailing, isStalled, breaksHalfway, query } = this.#source;
    if (!isFailing) return;
    if (query.state.fetchStatus !== 'idle' && !isStalled) this.calls.advance(true);
    else if (!breaksHalfway && !this.skipsPoll()) this.#refetch('timer');
  }

  #onWrite(): void {
    const { data } = this.port.result;
    if (data !== undefined) this.#source.query.setData(data, { manual: true });
  }

  #later(action: () => void): void {
    void Promise.resolve().then(() => this.isOver || action());
  }
}
