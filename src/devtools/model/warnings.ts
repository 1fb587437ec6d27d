import { inspectRoutine, type Group, type RoutineEvent } from '../../core/index.js';
import { isResponse } from './error-body.js';
import { findDisputes } from './holders.js';
import { KeyChurn } from './key-churn.js';
import { labelOf } from './key-text.js';
import { lacksStatus } from './lacks-status.js';
import { peek } from './values.js';

/** A likely mistake in the app's use of the library. */
export interface Warning {
  kind: 'churn' | 'options' | 'response' | 'status';
  /** The same for the same mistake, so that it is told of once. */
  id: string;
  /** The key to look at. */
  key: string;
  title: string;
  advice: string;
}

/** What the user does that may change a key. */
const INPUTS = ['pointerdown', 'pointermove', 'keydown', 'input', 'wheel', 'scroll', 'popstate'];
/** More would bury the list and the console. */
const MAX_WARNINGS = 50;

/** By group, so that neither a second panel nor a remount logs one again. */
const logged = /* @__PURE__ */ new WeakMap<Group, Set<string>>();

/** Keys that differ only in numbers, such as those of a list's rows, get one warning. */
const familyOf = (key: string): string => key.replace(/\d+/g, '');

/** The status of a failed `Response` that is the data, or its `response` as in openapi-fetch. */
function failedStatusOf(data: unknown): number | undefined {
  try {
    const response = isResponse(data) ? data : peek(Object(data) as object, 'response');
    return isResponse(response) && response.status >= 400 ? response.status : undefined;
  } catch {
    return undefined;
  }
}

/** Watches a group's events for mistakes. */
export class Warnings {
  /** The same array until a warning comes or goes. */
  active: readonly Warning[] = [];

  readonly #group: Group;
  readonly #onChange: () => void;
  readonly #dismissed = new Set<string>();
  readonly #churn: KeyChurn;
  /** Keys with several holders, and those of them whose holders are to be compared. */
  readonly #shared = new Set<string>();
  readonly #unchecked = new Set<string>();

  constructor(group: Group, onChange: () => void) {
    this.#group = group;
    this.#onChange = onChange;
    this.#churn = new KeyChurn(
      (key) => group.store(key).getSnapshot().data,
      (pattern, key) => this.#warnOfChurn(pattern, key),
    );
  }

  /** Starts to note the user's input. Returns a function that ends it. */
  start(): () => void {
    for (const key of this.#group.getSnapshot()) {
      this.#onHolders(key, inspectRoutine(this.#group, key)?.holders ?? 0);
    }
    const note = (event: Event): void => {
      const isHover = event.type === 'pointermove' && !(event as PointerEvent).buttons;
      if (!isHover) this.#churn.onInput();
    };
    const options = { capture: true, passive: true };
    for (const type of INPUTS) globalThis.addEventListener?.(type, note, options);
    return () => INPUTS.forEach((type) => globalThis.removeEventListener?.(type, note, options));
  }

  record(event: RoutineEvent): void {
    const { key, at } = event;
    if (event.type === 'holders') {
      this.#churn.onHolders(key, event.count, at);
      this.#onHolders(key, event.count);
    } else if (event.type === 'run-end' && event.outcome !== 'cancelled') {
      this.#churn.onResult(key, at);
      if (event.outcome === 'failure') this.#checkError(key, event.error);
      // No event tells of a new config.
      if (this.#shared.has(key)) this.#unchecked.add(key);
    } else if (event.type === 'state' && event.state.data !== event.previous.data) {
      this.#checkData(key, event.state.data);
    } else if (event.type === 'freed') {
      this.#churn.onFreed(key);
      this.#shared.delete(key);
      this.#withdraw((warning) => warning.key === key && warning.kind !== 'churn');
    }
  }

  dismiss(id: string): void {
    this.#dismissed.add(id);
    this.#withdraw((warning) => warning.id === id);
  }

  /** Call it between commits: within one, holders take their new options one by one. */
  checkHolders(): void {
    for (const key of this.#unchecked) {
      const warning = this.#findDispute(key);
      this.#withdraw(
        (old) => old.kind === 'options' && old.key === key && old.title !== warning?.title,
      );
      if (warning) this.#raise(warning);
    }
    this.#unchecked.clear();
  }

  #onHolders(key: string, count: number): void {
    if (count > 1) this.#shared.add(key);
    if (this.#shared.has(key)) this.#unchecked.add(key);
    if (count < 2) this.#shared.delete(key);
  }

  #findDispute(key: string): Warning | undefined {
    const disputes = findDisputes(inspectRoutine(this.#group, key)?.holderList ?? []);
    if (!disputes.length) return undefined;
    const options = disputes.map(({ option }) => option).join(', ');
    const sides = disputes.map(
      ({ option, winner, loser }) =>
        `${option} is ${winner.text} for ${winner.name} and ${loser.text} for ${loser.name}`,
    );
    return {
      kind: 'options',
      id: `options ${familyOf(key)} ${options}`,
      key,
      title: `The holders of ${labelOf(key)} disagree on ${options}`,
      advice: `${sides.join('; ')}. The oldest holder's options count, so the order of mounting decides. Give all holders one config.`,
    };
  }

  #warnOfChurn(pattern: string, key: string): void {
    this.#raise({
      kind: 'churn',
      id: `churn ${familyOf(pattern)}`,
      key,
      title: `A key changes at each render: ${labelOf(key)}`,
      advice:
        'Each new key is a new request, whatever the interval. Take values such as Date.now() out of the key, and compute them in the operation.',
    });
  }

  /** It stays after a good response: the mistake is still in the code. */
  #checkData(key: string, data: unknown): void {
    const status = failedStatusOf(data);
    if (status === undefined) return;
    this.#raise({
      kind: 'response',
      id: `response ${familyOf(key)}`,
      key,
      title: `The operation of ${labelOf(key)} returned a Response with status ${status}`,
      advice:
        'That counts as a success, so there is no error and the circuit never opens. Throw when response.ok is false, or use fetchJson.',
    });
  }

  /** One is enough for all queries, which most often share one HTTP client. */
  #checkError(key: string, error: unknown): void {
    const { driver, config } = inspectRoutine(this.#group, key) ?? {};
    if (!driver || config?.isFailure || !lacksStatus(error)) return;
    this.#raise({
      kind: 'status',
      id: 'status',
      key,
      title: `The errors of ${labelOf(key)} carry no HTTP status`,
      advice:
        'So a 404 counts as an outage, and a Retry-After is not seen. Throw an error that has the response, as fetchJson does, or keep the original error as its cause.',
    });
  }

  #raise(warning: Warning): void {
    const { kind, id, key, title, advice } = warning;
    const isKnown = this.#dismissed.has(id) || this.active.some((other) => other.id === id);
    if (isKnown || this.active.length >= MAX_WARNINGS) return;
    // The other kinds' advice would not fit a key that another library runs.
    if (kind !== 'status' && inspectRoutine(this.#group, key)?.driver) return;
    this.active = [...this.active, warning];
    this.#onChange();

    const ids = logged.get(this.#group) ?? new Set();
    logged.set(this.#group, ids);
    if (!ids.has(id)) console.warn(`[use-routine] ${title}. ${advice}`);
    ids.add(id);
  }

  #withdraw(isGone: (warning: Warning) => boolean): void {
    if (!this.active.some(isGone)) return;
    this.active = this.active.filter((warning) => !isGone(warning));
    this.#onChange();
  }
}
