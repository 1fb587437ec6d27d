import { EMPTY_STATE, type RoutineState } from '../core/index.js';
import type { Reader } from './feed.js';
import type { Listener } from './publish.js';
import { IS_LEGACY_SERVER } from './react-version.js';
import { Selection } from './selection.js';
import type { Source } from './source.js';

type Field = keyof RoutineState;
type Select = (data: never) => unknown;

const FIELDS = /* @__PURE__ */ Object.keys(EMPTY_STATE);

/**
 * One component's view of one key. Its snapshot is a proxy that notes which fields are read, and
 * it stays the same object until one of those changes.
 */
export class View<Result extends RoutineState = RoutineState>
  implements ProxyHandler<Result>, Reader
{
  readonly source: Source;
  readonly key: string | null;
  listener: Listener | undefined;
  /** What a server renders, and hydration with it. */
  serverSnapshot: Result | undefined;
  protected selection: Selection | undefined;
  #followed: readonly (keyof Result)[];
  /** The object behind the proxy. Fields that are not followed may be out of date. */
  #result: Result | undefined;
  #snapshot: Result | undefined;

  readonly subscribe = (listener: Listener): (() => void) => {
    this.listen(listener);
    return () => this.unlisten();
  };

  constructor(source: Source, key: string | null, followed: readonly (keyof Result)[] = []) {
    this.source = source;
    this.key = key;
    this.#followed = followed;
  }

  listen(listener: Listener): void {
    this.listener = listener;
    if (this.key) this.source.addReader(this.key, this);
    // React 19.2 may not look again when <Activity> shows a component that missed an update.
    if (this.#isNew(this.resultOf(this.state()))) listener();
  }

  unlisten(): void {
    this.listener = undefined;
    if (this.key) this.source.removeReader(this.key, this);
  }

  isAffected(last: RoutineState, next: RoutineState): boolean {
    return this.#followed.some((field) => !Object.is(last[field as Field], next[field as Field]));
  }

  /** The state that the component is to show. It notes no field as read. */
  state(isOnServer = false): RoutineState {
    return this.key && !isOnServer ? this.source.stateOf(this.key) : EMPTY_STATE;
  }

  snapshot(select?: Select): Result {
    if (IS_LEGACY_SERVER) return this.snapshotOnServer(select);
    // `select` reads `data` on the component's behalf.
    if (select) this.#follow('data');
    const result = this.resultOf(this.#selectFrom(this.state(), select));
    if (this.#isNew(result)) {
      this.#result = result;
      this.#snapshot = new Proxy(result, this);
    }
    return this.#snapshot!;
  }

  snapshotOnServer(select?: Select): Result {
    return (this.serverSnapshot ??= this.resultOf(this.#selectFrom(this.state(true), select)));
  }

  /** A new object for the hook to return. */
  protected resultOf(state: RoutineState): Result {
    return { ...state } as Result;
  }

  /** A trap of the proxy. Only the newest result catches up: one from an earlier render stays. */
  get(result: Result, name: string | symbol): unknown {
    const field = name as Field;
    if (FIELDS.includes(field) && this.#follow(field) && this.listener) {
      Object.assign(this.#result!, { [field]: this.state()[field] });
    }
    return result[field];
  }

  /** A trap of the proxy. A frozen result cannot catch up, so all of it is read now. */
  preventExtensions(result: Result): boolean {
    for (const name in result) this.get(result, name);
    return Reflect.preventExtensions(result);
  }

  /** Says whether the field was not followed yet. */
  #follow(field: Field): boolean {
    if (this.#followed.includes(field)) return false;
    this.#followed = this.#followed.concat(field);
    return true;
  }

  #selectFrom(state: RoutineState, select: Select | undefined): RoutineState {
    // `undefined` is data only as a run's result.
    if (!select || (state.data === undefined && state.updatedAt === undefined)) return state;
    this.selection ??= new Selection();
    return { ...state, data: this.selection.of(select, state.data as never) };
  }

  #isNew(result: Result): boolean {
    const last = this.#result;
    return !last || this.#followed.some((field) => !Object.is(last[field], result[field]));
  }
}
