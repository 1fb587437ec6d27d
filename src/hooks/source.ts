import {
  checkRelease,
  getRegistry,
  type DataUpdate,
  type Group,
  type KeyMethods,
  type Registry,
  type RoutineState,
  type SetDataOptions,
} from '../core/index.js';
import { Feed, type Reader } from './feed.js';
import { publish, unpublished } from './publish.js';

/** A group as the hooks use it: the default one, or a provider's, which may be wrapped or written by hand. */
export class Source {
  /** Unset for the default group. */
  readonly given: Group | undefined;
  readonly #feeds = new Map<string, Feed>();

  constructor(given?: Group) {
    this.given = given;
  }

  /** A group that was written by hand has none. */
  get registry(): Registry | undefined {
    return this.given ? this.given.registry : getRegistry();
  }

  /** The public face wherever there is one, since the app may have replaced its methods. */
  get group(): KeyMethods {
    return this.given ?? getRegistry().face ?? getRegistry();
  }

  /** Grows at each `clear()` of the whole group. */
  get era(): number {
    return this.registry?.eras.current ?? 0;
  }

  stateOf(key: string): RoutineState {
    return this.#feeds.get(key)?.state ?? this.group.store(key).getSnapshot();
  }

  retry(key: string): Promise<RoutineState> {
    return this.registry?.refresh(key, 'retry') ?? this.group.forceUpdate(key);
  }

  /** `setData` for a caller from `era`. Once that is over, its data may be the last account's. */
  setData<T>(era: number, key: string, next: DataUpdate<T>, options?: SetDataOptions): void {
    if (!this.registry?.eras.isOver(era)) return this.group.setData<T>(key, next, options);
    const refresh = (): void => void this.group.forceUpdate(key);
    refresh();
    options?.during?.then(refresh, refresh);
  }

  addReader(key: string, reader: Reader): void {
    const { registry } = this;
    const feed = this.#feeds.get(key) ?? new Feed(this.group.store(key));
    this.#feeds.set(key, feed);
    feed.readers.add(reader);
    registry?.catchUpListeners.add(publish);
    registry?.eras.listeners.add(this.#publishAll);
  }

  removeReader(key: string, reader: Reader): void {
    const feed = this.#feeds.get(key);
    if (!feed?.readers.delete(reader) || feed.readers.size) return;
    this.#feeds.delete(key);
    feed.close();
    if (!this.#feeds.size) this.registry?.eras.listeners.delete(this.#publishAll);
  }

  /** In a new era every component gets a new `setData`, whether or not its key has changed. */
  readonly #publishAll = (): void => {
    for (const feed of this.#feeds.values()) unpublished.add(feed);
    publish();
  };
}

export const defaultSource = /* @__PURE__ */ new Source();
const sources = /* @__PURE__ */ new WeakMap<Group, Source>();

/** One for each group, so that hooks under two providers show one version of a key. */
export function sourceOf(group: Group | undefined): Source {
  if (!group || group === defaultSource.group) return defaultSource;
  checkRelease('RoutineProvider', group);
  const source = sources.get(group) ?? new Source(group);
  sources.set(group, source);
  return source;
}
