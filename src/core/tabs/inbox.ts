import type { KeyPort } from '../key/plugin.js';
import { callAll, callSafely } from '../support/callbacks.js';
import { now } from '../support/clock.js';
import { LONG_AGO } from '../support/times.js';
import type { Demand } from './demand.js';
import { merge, savesFirstRun, type Merge } from './merge.js';
import type { KeyMessage } from './messages.js';
import type { Replica } from './replica.js';

/** How long a tab that was asked for a copy has, before the next to name the value is asked. */
const COPY_LIMIT = 1_000;

/** Takes other tabs' news into a key, and answers the requests that it settles. */
export class Inbox {
  readonly #port: KeyPort;
  readonly #replica: Replica;
  readonly #demand: Demand;
  readonly #askForCopy: (tab: string) => void;
  /** Each tab's last message that names a value which this tab does not have. */
  readonly #waiting = new Map<string, KeyMessage>();
  #askedAt = LONG_AGO;

  constructor(port: KeyPort, replica: Replica, demand: Demand, askForCopy: (tab: string) => void) {
    this.#port = port;
    this.#replica = replica;
    this.#demand = demand;
    this.#askForCopy = askForCopy;
  }

  get isWaitingForCopy(): boolean {
    return this.#waiting.size > 0;
  }

  receive(message: KeyMessage, from: string): void {
    this.#replica.adoptBreaker(message);
    if (this.#hasGivenUpOn(message)) return this.#port.replan();
    if (!this.#takeIn(message)) return this.#waitForCopy(message, from);
    if (!message.data) return;
    const waiting = [...this.#waiting.values()];
    this.#waiting.clear();
    for (const earlier of waiting) this.#takeIn(earlier);
  }

  /** Of several messages that name a value, only the first leads to a copy. */
  #waitForCopy(message: KeyMessage, from: string): void {
    if (!this.isWaitingForCopy || now() - this.#askedAt > COPY_LIMIT) {
      this.#askForCopy(from);
      this.#askedAt = now();
    }
    this.#waiting.set(from, message);
    this.#port.replan();
  }

  /** A deadline is final. An error is not, if another tab shows that it was this tab's alone. */
  #hasGivenUpOn({ result }: KeyMessage): boolean {
    const { isStarted, result: own } = this.#port;
    if (!isStarted || !this.#demand.requests.isEmpty) return false;
    return own.endedBy === 'giveUpOn'
      ? result?.outcome !== 'success'
      : own.endedBy === 'giveUpAfter';
  }

  /** Returns false, having taken nothing, if the message names a value that this tab lacks. */
  #takeIn(message: KeyMessage): boolean {
    const [port, replica, { requests }] = [this.#port, this.#replica, this.#demand];
    const merged = merge(replica, message);
    if (merged.isValueMissing) return false;

    const runStamp = message.result?.stamp ?? 0;
    const isFirstResult = requests.isOpening && this.#endsOpening(message);
    const isPreview = requests.isOpening && !isFirstResult;
    const news = isPreview ? preview(port, merged) : merged;
    const result = port.config && news.result;
    const answer = isPreview ? undefined : requests.take(runStamp, isFirstResult);
    const overtaken = result && replica.overtakesRun(result) ? port.halt() : undefined;

    // Another tab's write still counts during one of this tab's, but a run's data does not.
    const isFetched = news.data?.stamp === runStamp;
    replica.adopt({ data: port.isWriting() && isFetched ? undefined : news.data, result });
    // The result may be one that this tab had before its loop restarted, or one under a `setData`.
    if (isFirstResult && port.result.status === 'success' && !port.result.endedBy) {
      port.checkUntil();
      port.replan();
    }
    answer?.();
    callAll(overtaken);
    return true;
  }

  /** Whether a message gives a starting loop its first result. If it cannot, the loop may insist. */
  #endsOpening(message: KeyMessage): boolean {
    const { config, circuit } = this.#port;
    const { requests } = this.#demand;
    const { result } = message;
    if (!result || !requests.isAnsweredBy(result.stamp)) {
      const { floor } = this.#replica;
      const opening = { since: requests.openedAt, staleTime: config?.staleTime ?? 0, floor };
      return savesFirstRun(opening, message, Date.now());
    }
    // The failure may be that tab's alone, so this one tries for itself if the circuit lets it.
    const isWorthTrying = result.outcome !== 'success' && circuit.state === 'closed';
    if (!isWorthTrying || requests.hasTrigger) return true;
    this.#demand.insist(result.stamp);
    return false;
  }
}

/**
 * What a starting loop shows of an old state while it waits for a run: the data, as after a remount,
 * and the error behind an open circuit. A finished job is neither, since this may be the next one.
 */
function preview(port: KeyPort, { data, result }: Merge): Merge {
  const until = port.config?.until;
  if (data && until && callSafely(until, 'value' in data ? data.value : port.result.data))
    return {};
  const isHeldBack = result?.outcome !== 'success' && port.circuit.state !== 'closed';
  return { data, result: isHeldBack ? result : undefined };
}
