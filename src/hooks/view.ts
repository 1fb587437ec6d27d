import { EMPTY_STATE, type Group, type RoutineState, type RoutineStore } from '../core/index.js';
import { forget, notifyBatched } from './batch.js';
import { IS_LEGACY_SERVER } from './react-version.js';

type Field = keyof RoutineState;
type Fields = Record<Field, unknown>;

/** Hears when React subscribes to a view, which saves each component an effect of its own. */
export interface ViewOwner {
  onSubscribe(view: unknown): void;
  onUnsubscribe(view: unknown): void;
}

interface ViewOptions {
  owner?: ViewOwner;
  /** Laid over each snapshot. */
  actions?: object;
  /** Shown as `data` while the key has none, `previousData` first. */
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
  readonly #owner: ViewOwner | undefined;
  readonly #actions: object | undefined;
  readonly #initialData: unknown;
  #previousData: unknown;
  #read: Field[] = [];
  /** The object behind the proxy. Fields that nobody has read may be out of date. */
  #fields: Fields | undefined;
  #snapshot: Result | undefined;
  #serverSnapshot: Result | undefined;

  constructor(
    group: Group,
    key: string | null,
    { owner, actions, initialData, previousData }: ViewOptions = {},
  ) {
    this.group = group;
    this.key = key;
    if (key !== null) this.#store = group.store(key);
    this.#owner = owner;
    this.#actions = actions;
    this.#initialData = initialData;
    this.#previousData = previousData;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#owner?.onSubscribe(this);
    const first = this.state();
    let { phase, updatedAt } = first;
    const unsubscribe = this.#store?.subscribe(() => {
      const state = this.state();
      // Only runs come in crowds. `setData` moves neither field, and must show at once.
      const isFromRun = state.phase !== phase || state.updatedAt !== updatedAt;
      ({ phase, updatedAt } = state);
      if (!this.#hasChanged(state)) return;
      if (isFromRun) notifyBatched(listener, this.key);
      else listener();
    });
    // React 19.2 may not look again when <Activity> shows a component that missed an update.
    if (this.#hasChanged(first)) listener();
    return () => {
      unsubscribe?.();
      this.#owner?.onUnsubscribe(this);
      forget(listener, this.key);
    };
  };

  readonly getSnapshot = (): Result => {
    if (IS_LEGACY_SERVER) return this.getServerSnapshot();
    const state = this.state();
    if (this.#hasChanged(state)) {
      // Not a spread: in V8, one that then gains properties is many times slower and larger.
      this.#fields = Object.assign({}, state, this.#actions);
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

  /** The key's state now, with a placeholder for missing data. It notes no field as read. */
  state(): RoutineState {
    const state = this.#store?.getSnapshot() ?? EMPTY_STATE;
    const { data = this.#initialData } = state;
    if (
      state.updatedAt !== undefined ||
      (state.status !== 'pending' && data !== this.#initialData)
    ) {
      // For good: it must not come back when the key is forgotten.
      this.#previousData = undefined;
      return state;
    }
    return { ...state, data: this.#previousData === undefined ? data : this.#previousData };
  }

  /** A trap of the proxy. */
  get(fields: Fields, name: string | symbol): unknown {
    const field = name as Field;
    if (!this.#read.includes(field) && Object.hasOwn(EMPTY_STATE, field)) {
      // `push` would reserve room for 17.
      this.#read = this.#read.concat(field);
      fields[field] = this.#fields![field] = this.state()[field];
    }
    return fields[field];
  }

  /** A trap of the proxy. A frozen result cannot be brought up to date, so all of it is read now. */
  preventExtensions(fields: Fields): boolean {
    for (const field in fields) this.get(fields, field);
    return Reflect.preventExtensions(fields);
  }

  #hasChanged(state: RoutineState): boolean {
    const fields = this.#fields;
    return !fields || this.#read.some((field) => !Object.is(fields[field], state[field]));
  }
}
