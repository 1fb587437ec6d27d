import { after, Timer } from '../support/clock.js';
import { listenToPage } from '../support/freezing.js';
import { NEVER } from '../support/times.js';
import { requestLock, type Release } from './lock.js';
import { unpack, VERSION, type Body, type CircuitMessage, type KeyMessage } from './messages.js';
import { isMessage, isOtherVersion } from './read-message.js';

/** How long a roll call waits for a tab that is there but does not answer. */
const ROLL_CALL_LIMIT = 500;
/** How long a page that was about to unload stays out, if it turns out not to. */
const UNLOAD_LIMIT = 3_000;

/** A key's end of the connection. */
export interface Member {
  receive(message: KeyMessage, from: string): void;
  /** Sharing cannot work. With `isResultLost`, another tab has a result that it could not send. */
  unshare(isResultLost?: boolean): void;
  /** The page is about to stop running: the last chance to send. */
  suspend(): void;
  resume(): void;
}

/** One group's line to the other tabs. It is open while the group has keys and the page runs. */
export class Connection {
  readonly id = Math.random().toString(36).slice(2);
  /** Who hears of each named breaker. */
  readonly circuits = new Map<string, { hear(message: CircuitMessage): void }>();
  readonly #name: string;
  readonly #members = new Map<string, Member>();
  /** Each open roll call, and what to do with an answer. */
  readonly #rollCalls = new Map<number, (from: string) => void>();
  #nextRollCall: (() => void)[] | undefined;
  #channel: BroadcastChannel | undefined;
  #releasePresence: Release | undefined;
  /** The tabs that had a lock at the last roll call or have come since, by their locks' names. */
  #present: Set<string> | undefined;
  readonly #unloadLimit = new Timer(() => this.stay());
  /** The page has said that it is about to unload, and nothing since. */
  #isLeaving = false;
  #isSuspended = false;
  #clock = 0;

  constructor(name: string) {
    this.#name = name;
  }

  get isOpen(): boolean {
    return !!this.#channel;
  }

  /** Set before the members hear of it, while the channel is still open for their last word. */
  get isSuspended(): boolean {
    return this.#isSuspended;
  }

  /** A number above every stamp that this tab has made or heard of, and close to the wall clock. */
  stamp(): number {
    // The random part keeps two tabs' stamps of one millisecond apart.
    this.#clock = Math.max(this.#clock + 1, Date.now() * 1000 + Math.floor(Math.random() * 500));
    return this.#clock;
  }

  lockName(...parts: (string | number)[]): string {
    return `use-routine:${JSON.stringify([this.#name, ...parts])}`;
  }

  isPresent(tab: string): boolean {
    return this.#present?.has(this.lockName('tab', tab)) ?? true;
  }

  /** Rejoins, if the page had only said that it was about to unload. */
  stay(): void {
    if (!this.#isLeaving) return;
    this.#isLeaving = false;
    this.#unloadLimit.clear();
    this.#setSuspended(false);
  }

  join(key: string, member: Member): void {
    if (!this.#members.size) this.#listen(true);
    this.#members.set(key, member);
    if (!this.#isSuspended) this.#open();
  }

  leave(key: string, member: Member): void {
    if (this.#members.get(key) === member) this.#members.delete(key);
    if (this.#members.size) return;
    this.#listen(false);
    this.#unloadLimit.clear();
    this.#isSuspended = this.#isLeaving = false;
    this.#close();
  }

  /** Throws if the message cannot be cloned. */
  post(body: Body): void {
    this.#channel?.postMessage({ ...body, version: VERSION, from: this.id, clock: this.#clock });
  }

  /**
   * Calls back once all that the other tabs have to say has arrived. A tab's messages keep their
   * order, so its answer comes after them. A tab that is alone does not wait at all.
   */
  rollCall(callback: () => void): void {
    if (this.#nextRollCall) return void this.#nextRollCall.push(callback);
    const callbacks = (this.#nextRollCall = [callback]);
    // Locks are granted one task after another; a moment's wait makes one roll call of them all.
    after(1, () => {
      this.#nextRollCall = undefined;
      this.#callRoll(() => callbacks.forEach((done) => done()));
    });
  }

  #callRoll(onEnd: () => void): void {
    const id = this.stamp();
    const answered = new Set([this.lockName('tab', this.id)]);
    let expected: string[] | undefined;
    const end = (): void => {
      limit.clear();
      if (this.#rollCalls.delete(id)) onEnd();
    };
    const endIfComplete = (): void => {
      if (expected?.every((tab) => answered.has(tab))) end();
    };
    const limit = after(ROLL_CALL_LIMIT, end);
    this.#rollCalls.set(id, (from) => {
      answered.add(this.lockName('tab', from));
      endIfComplete();
    });
    this.post({ type: 'roll-call', id });

    const prefix = this.lockName('tab').slice(0, -1);
    navigator.locks.query().then(({ held = [] }) => {
      expected = held.map(({ name = '' }) => name).filter((name) => name.startsWith(prefix));
      this.#present = new Set([...expected, ...answered]);
      endIfComplete();
    }, end);
  }

  #open(): void {
    if (this.#channel) return;
    try {
      this.#channel = new BroadcastChannel(`use-routine:${this.#name}`);
    } catch {
      return void after(0, () => this.#unshareAll());
    }
    this.#channel.onmessage = ({ data }) => this.#receive(data);
    this.#channel.onmessageerror = () => this.#unshareAll();
    // The browser frees a lock when its tab dies, so these locks list the tabs that are there.
    this.#releasePresence = requestLock(
      this.lockName('tab', this.id),
      {},
      { onRefused: () => this.#unshareAll() },
    );
  }

  #close(): void {
    this.#releasePresence?.();
    this.#channel?.close();
    this.#channel = undefined;
  }

  #receive(message: unknown): void {
    if (isOtherVersion(message)) {
      if (typeof message.key === 'string') this.#members.get(message.key)?.unshare();
      else this.#unshareAll();
    }
    if (!isMessage(message)) return;
    this.#clock = Math.max(this.#clock, message.clock);
    switch (message.type) {
      case 'key':
        if (message.isNew) this.#present?.add(this.lockName('tab', message.from));
        return this.#members.get(message.key)?.receive(unpack(message), message.from);
      case 'circuit':
        return this.circuits.get(message.name)?.hear(message);
      case 'unshare':
        return this.#members.get(message.key)?.unshare(true);
      case 'roll-call':
        // After the members' own replies, which go out in a microtask.
        return void after(0, () => this.post({ type: 'present', id: message.id }));
      case 'present':
        return this.#rollCalls.get(message.id)?.(message.from);
    }
  }

  #unshareAll(): void {
    for (const member of [...this.#members.values()]) member.unshare();
  }

  // A frozen page would keep its locks, and an open channel keeps a page out of the back/forward cache.
  readonly #onLifecycle = ({ type }: Event): void => {
    if (type === 'visibilitychange' && document.visibilityState === 'hidden') return;
    // A download link brings `beforeunload` too, and no event tells that the page has stayed.
    this.#isLeaving = type === 'beforeunload';
    this.#unloadLimit.set(this.#isLeaving ? UNLOAD_LIMIT : NEVER);
    this.#setSuspended(type === 'pagehide' || type === 'freeze' || this.#isLeaving);
  };

  #setSuspended(isSuspended: boolean): void {
    if (isSuspended === this.#isSuspended) return;
    this.#isSuspended = isSuspended;
    if (!isSuspended) this.#open();
    for (const member of [...this.#members.values()]) member[isSuspended ? 'suspend' : 'resume']();
    if (isSuspended) this.#close();
  }

  #listen(isOn: boolean): void {
    // Firefox caches no page that has a lock, and decides before `pagehide`.
    const isFirefox = 'mozInnerScreenX' in globalThis;
    const windowEvents = ['pagehide', 'pageshow', ...(isFirefox ? ['beforeunload'] : [])];
    listenToPage(isOn, ['freeze', 'resume', 'visibilitychange'], windowEvents, this.#onLifecycle);
  }
}
