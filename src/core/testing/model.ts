import {
  backoff,
  createGroup,
  inspectRoutine,
  prefetchRoutine,
  retryRoutine,
  Routine,
} from '../index.js';
import type { Config, Group, HolderHandle, PageState } from '../index.js';
import { boom, busy } from './operations.js';
import { goOffline, goOnline, hide, show } from './page.js';

export const KEYS = ['a', 'b', 'c'] as const;
export type Key = (typeof KEYS)[number];
export type Options = Omit<Config, 'operation'>;

export type Action =
  | { type: 'mount' | 'update'; key: Key; options: Options }
  | {
      type:
        | 'unmount'
        | 'trigger'
        | 'pause'
        | 'resume'
        | 'reset'
        | 'resolve'
        | 'reject'
        | 'throttle'
        | 'neutral'
        | 'invalidate'
        | 'clear'
        | 'write'
        | 'settle'
        | 'prefetch'
        | 'retry';
      key: Key;
    }
  | { type: 'hide' | 'show' | 'offline' | 'online' }
  | { type: 'setPage'; page: PageState };

interface Request {
  signal: AbortSignal;
  resolve: (data: number) => void;
  reject: (error: unknown) => void;
}

const isUnderWay = (request: Request | undefined) => !!request && !request.signal.aborted;

/** What an observer of one breaker knows. */
class CircuitModel {
  readonly routine: Routine;
  probe: Request | undefined;
  blockedUntil = 0;

  /** Without `mayAdapt` the options are given, so only `retryRoutine` could probe early. */
  constructor(mayAdapt: boolean) {
    const options = mayAdapt ? {} : { threshold: 2, resetTimeout: backoff() };
    this.routine = new Routine({ ...options, isFailure: (error) => error !== 'neutral' });
    this.routine.subscribe(() => {
      const { state, retryAt = 0 } = this.routine.getSnapshot();
      if (state === 'half-open') return;
      this.probe = undefined;
      this.blockedUntil = retryAt;
    });
  }
}

class KeyModel {
  holders: HolderHandle[] = [];
  request: Request | undefined;
  lastData: number | undefined;
  /** Ends each optimistic write that is under way. */
  writes: (() => void)[] = [];
  readonly circuit: CircuitModel;

  constructor(circuit: CircuitModel) {
    this.circuit = circuit;
  }
}

/** Drives a group, plays its server, and notes each request that should not have been made. */
export class Model {
  readonly group: Group;
  readonly faults: string[] = [];
  readonly keys: Record<Key, KeyModel>;
  /** A request hangs until an action settles it, unless the server is healthy. */
  isHealthy = false;
  /** These keys fail even on a healthy server. */
  broken: readonly Key[] = [];
  unansweredTriggers = 0;
  readonly #concurrency: number;
  readonly #mayAdapt: boolean;
  #answers = 0;

  constructor({ concurrency = Infinity, isAllShared = false, mayAdapt = false } = {}) {
    this.#mayAdapt = mayAdapt;
    this.group = createGroup({ concurrency });
    this.#concurrency = concurrency;
    const shared = new CircuitModel(mayAdapt);
    this.keys = {
      a: new KeyModel(shared),
      b: new KeyModel(shared),
      c: new KeyModel(isAllShared ? shared : new CircuitModel(mayAdapt)),
    };
  }

  act(action: Action) {
    if (action.type === 'setPage') return this.group.setPage(action.page);
    if (!('key' in action))
      return { hide, show, offline: goOffline, online: goOnline }[action.type]();
    const { group } = this;
    const { key } = action;
    const { holders, writes } = this.keys[key];
    switch (action.type) {
      case 'mount':
        return void holders.push(group.startLoop({ key, ...this.#config(key, action.options) }));
      case 'update':
        return holders[0]?.update(this.#config(key, action.options));
      case 'unmount':
        return holders.shift()?.stop();
      case 'trigger':
        return this.#await(() => group.forceUpdate(key));
      case 'retry':
        return this.#await(() => retryRoutine(group, key));
      case 'invalidate':
        return this.#await(() => group.invalidate(key));
      case 'prefetch':
        return this.#await(() =>
          prefetchRoutine(group, key, this.#config(key, { interval: 1_000 })),
        );
      case 'clear':
        return group.clear(key);
      case 'write':
        return group.setData(key, -1, { during: new Promise<void>((end) => writes.push(end)) });
      case 'settle':
        return writes.shift()?.();
      case 'pause':
      case 'resume':
        return group[action.type](key);
      case 'reset':
        // Listeners may act on the reset before the model's own subscriber hears of it.
        Object.assign(this.keys[key].circuit, { blockedUntil: 0, probe: undefined });
        return group.resetRoutine(key);
      case 'resolve':
        return this.#take(key)?.resolve((this.keys[key].lastData = ++this.#answers));
      default:
        return this.#take(key)?.reject(
          { reject: boom, throttle: busy(45), neutral: 'neutral' }[action.type],
        );
    }
  }

  isRunning(key: Key) {
    return isUnderWay(this.keys[key].request);
  }

  #await(ask: () => Promise<unknown>) {
    this.unansweredTriggers++;
    void ask().then(() => this.unansweredTriggers--);
  }

  #take(key: Key) {
    const model = this.keys[key];
    const { request, circuit } = model;
    model.request = undefined;
    if (circuit.probe === request) circuit.probe = undefined;
    return isUnderWay(request) ? request : undefined;
  }

  #config(key: Key, options: Options): Config {
    return {
      ...options,
      breaker: this.keys[key].circuit.routine,
      operation: ({ signal }) =>
        new Promise((resolve, reject) => this.#receive(key, { signal, resolve, reject })),
    };
  }

  #receive(key: Key, request: Request) {
    const model = this.keys[key];
    const { circuit } = model;
    const { state } = circuit.routine;
    if (this.isRunning(key)) this.faults.push(`runs of ${key} overlap`);
    const heldUntil = inspectRoutine(this.group, key)?.heldUntil ?? 0;
    if (Date.now() < heldUntil) this.faults.push(`${key} ran inside a Retry-After`);
    if (!this.#mayAdapt && (state === 'open' || Date.now() < circuit.blockedUntil))
      this.faults.push(`${key} ran while open`);
    if (!this.#mayAdapt && state === 'half-open') {
      if (isUnderWay(circuit.probe)) this.faults.push(`${key} is a second probe`);
      circuit.probe = request;
    }
    model.request = request;
    if (KEYS.filter((each) => this.isRunning(each)).length > this.#concurrency)
      this.faults.push(`${key} ran with no slot`);
    if (this.isHealthy) this.act({ type: this.broken.includes(key) ? 'reject' : 'resolve', key });
  }
}
