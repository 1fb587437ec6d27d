import { version } from 'react';
import { EMPTY_STATE, type Group, type RoutineState, type RoutineStore } from '../core/index.js';
import { forget, notifyBatched } from './batch.js';

type Field = keyof RoutineState;
type Fields = Record<Field, unknown>;

/** What to show as `data` while a key has none. */
export interface Placeholders {
  initialData?: unknown;
  previousData?: unknown;
}

/**
 * One component's view of one key. Its snapshot is a proxy that notes which fields are read, and
 * it stays the same object until one of those changes.
 */
export class View<Result extends object> implements ProxyHandler<Fields> {
  readonly group: Group;
  readonly key: string | null;
  readonly #store: RoutineStore | undefined;
  readonly #actions: object | undefined;
  readonly #initialData: unknown;
  readonly #previousData: unknown;
  readonly #read: Field[] = [];
  /** The object behind the proxy. Fields that nobody has read may be out of date. */
  #fields: Fields | undefined;
  #snapshot: Result | undefined;
  #serverSnapshot: Result | undefined;

  constructor(group: Group, key: string | null, actions?: object, placeholders?: Placeholders) {
    this.group = group;
    this.key = key;
    this.#store = key === null ? undefined : group.store(key);
    this.#actions = actions;
    this.#initialData = placeholders?.initialData;
    this.#previousData = placeholders?.previousData;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    let last = this.state();
    const unsubscribe = this.#store?.subscribe(() => {
      const state = this.state();
      // Only runs come in crowds. `setData` moves neither field, and must show at once.
      const isFromRun = state.phase !== last.phase || state.updatedAt !== last.updatedAt;
      last = state;
      if (!this.#hasChanged(state)) return;
      if (isFromRun) notifyBatched(listener);
      else listener();
    });
    return () => {
      unsubscribe?.();
      forget(listener);
    };
  };

  readonly getSnapshot = (): Result => {
    // On React 17 the shim never asks for the server snapshot.
    if (typeof window === 'undefined' && version.startsWith('17.')) return this.getServerSnapshot();
    const state = this.state();
    if (this.#hasChanged(state)) {
      this.#fields = { ...state, ...this.#actions };
      this.#snapshot = new Proxy(this.#fields, this) as Result;
    }
    return this.#snapshot!;
  };

  readonly getServerSnapshot = (): Result =>
    (this.#serverSnapshot ??= {
      ...EMPTY_STATE,
      data: this.#initialData,
      ...this.#actions,
    } as Result);

  isServerSnapshot(snapshot: Result): boolean {
    return snapshot === this.#serverSnapshot;
  }

  /** The key's state now, with a placeholder for missing data. It notes no field as read. */
  state(): RoutineState {
    const state = this.#store?.getSnapshot() ?? EMPTY_STATE;
    if (state.updatedAt !== undefined) return state;
    let { data } = state;
    if (this.#previousData !== undefined && (data === undefined || state.status === 'pending')) {
      data = this.#previousData;
    }
    return { ...state, data: data === undefined ? this.#initialData : data };
  }

  /** The proxy's trap. */
  get(fields: Fields, name: string | symbol): unknown {
    const field = name as Field;
    if (!this.#read.includes(field) && Object.keys(EMPTY_STATE).includes(field)) {
      this.#read.push(field);
      fields[field] = this.#fields![field] = this.state()[field];
    }
    return fields[field];
  }

  #hasChanged(state: RoutineState): boolean {
    const fields = this.#fields;
    return !fields || this.#read.some((field) => !Object.is(fields[field], state[field]));
  }
}
