import { EMPTY_STATE, type BasicGroup, type RoutineState } from '../core/index.js';
import { Feed, type Reader } from './feed.js';
import type { Listener } from './publish.js';
import { IS_LEGACY_SERVER } from './react-version.js';
import { Selection } from './selection.js';

type Field = keyof RoutineState;
type Select = (data: never) => unknown;
type Fields = Record<Field, unknown>;

const FIELDS = /* @__PURE__ */ Object.keys(EMPTY_STATE) as Field[];

/** Whether two states differ in any of some fields, given as one bit for each of `FIELDS`. */
function differ(a: Fields, b: Fields, fields: number): boolean {
  for (let index = 0; fields >> index; index++) {
    const field = FIELDS[index]!;
    if ((fields >> index) & 1 && !Object.is(a[field], b[field])) return true;
  }
  return false;
}

/**
 * One component's view of one key. Its snapshot is a proxy that notes which fields are read, and
 * it stays the same object until one of those changes.
 */
export class View<Result extends RoutineState = RoutineState>
  implements ProxyHandler<Fields>, Reader
{
  readonly group: BasicGroup;
  readonly key: string | null;
  listener: Listener | undefined;
  nextReader: Reader | undefined;
  previousReader: Reader | undefined;
  /** What a server renders, and hydration with it. */
  serverSnapshot: Result | undefined;
  protected selection: Selection | undefined;
  #feed: Feed | undefined;
  /** A bit for each field that has been read. */
  #read = 0;
  /** The object behind the proxy. Fields that nobody has read may be out of date. */
  #fields: Fields | undefined;
  #snapshot: Result | undefined;

  // React calls these unbound. A bound method is smaller than a closure with its scope.
  readonly subscribe = this.listen.bind(this);
  readonly getSnapshot: () => Result = this.snapshot.bind(this);

  constructor(group: BasicGroup, key: string | null) {
    this.group = group;
    this.key = key;
  }

  listen(listener: Listener): () => void {
    this.listener = listener;
    if (this.key !== null) this.#feed ??= Feed.join(this.group, this.key, this);
    // React 19.2 may not look again when <Activity> shows a component that missed an update.
    if (this.#hasChanged(this.state())) listener();
    return this.unlisten.bind(this);
  }

  unlisten(): void {
    this.#feed?.leave(this);
    this.#feed = this.listener = undefined;
  }

  isAffected(last: RoutineState, next: RoutineState): boolean {
    return differ(last, next, this.#read);
  }

  snapshot(select?: Select): Result {
    if (IS_LEGACY_SERVER) return this.snapshotOnServer(select);
    // A selector reads `data` on the component's behalf.
    if (select) this.noteRead('data');
    const state = this.#selectFrom(this.state(), select);
    if (this.#hasChanged(state)) {
      this.#fields = this.resultOf(state);
      this.#snapshot = new Proxy(this.#fields, this) as Result;
    }
    return this.#snapshot!;
  }

  snapshotOnServer(select?: Select): Result {
    if (this.serverSnapshot) return this.serverSnapshot;
    const result = this.resultOf(this.#selectFrom(this.state(true), select));
    for (const name in result) this.fill?.(result, name);
    return (this.serverSnapshot = result);
  }

  /** The state that the component is to show. It notes no field as read. */
  state(isOnServer = false): RoutineState {
    const { key } = this;
    if (key === null || isOnServer) return this.present(EMPTY_STATE);
    return this.present(this.#feed?.state ?? Feed.read(this.group, key));
  }

  /** Follows a field from now on. Says whether that is news. */
  noteRead(field: Field): boolean {
    const index = FIELDS.indexOf(field);
    const last = this.#read;
    if (index >= 0) this.#read |= 1 << index;
    return this.#read !== last;
  }

  /** What this component makes of the key's state. */
  protected present(state: RoutineState): RoutineState {
    return state;
  }

  /** A new object for the hook to return. */
  protected resultOf(state: RoutineState): Result {
    return { ...state } as Result;
  }

  /** Sets a member of a result that `resultOf` left for its first reading. */
  protected fill?(result: object, name: PropertyKey): void;

  /** A trap of the proxy. */
  get(fields: Fields, name: string | symbol): unknown {
    const field = name as Field;
    if (this.noteRead(field)) fields[field] = this.#fields![field] = this.state()[field];
    if (fields[field] === undefined) this.fill?.(fields, name);
    return fields[field];
  }

  /** A trap of the proxy. A frozen result cannot be brought up to date, so all of it is read now. */
  preventExtensions(fields: Fields): boolean {
    for (const name in fields) this.get(fields, name);
    return Reflect.preventExtensions(fields);
  }

  #selectFrom(state: RoutineState, select: Select | undefined): RoutineState {
    // `undefined` is data only as a run's result.
    if (!select || (state.data === undefined && state.updatedAt === undefined)) return state;
    this.selection ??= new Selection(undefined);
    return { ...state, data: this.selection.of(select, state.data as never) };
  }

  #hasChanged(state: RoutineState): boolean {
    return !this.#fields || differ(this.#fields, state, this.#read);
  }
}
